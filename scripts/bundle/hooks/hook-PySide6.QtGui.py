"""In place of PyInstaller's hook. A plugin dropped here takes its libraries with it."""

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

from scripts.bundle.contents import is_wanted_qt_plugin

hiddenimports, _plugins, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in _plugins if is_wanted_qt_plugin(source)]
