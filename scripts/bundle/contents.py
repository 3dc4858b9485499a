"""What goes into the program, beyond or short of what PyInstaller finds by itself."""

import re
import sys
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path, PurePath

from scripts.bundle import ROOT
from scripts.bundle.distributions import foreign_modules

# A row of PyInstaller's tables: the name in the program, the source file, and the kind.
Entry = tuple[str, str, str]

PACKAGES = (
    ROOT / "core" / "mirante",
    ROOT / "desktop" / "mirante_desktop",
    ROOT / "resources" / "mirante_resources",
)
# Without the input contexts, dead keys type no accents on Linux.
_QT_PLUGINS = re.compile(
    r"(lib)?(qwindows|qxcb|qoffscreen|qsvg|qsvgicon|qxdgdesktopportal"
    r"|(compose|ibus)platforminputcontextplugin)\.(so|dll)"
)
_UNUSED_MODULES = """
    _ssl ssl readline curses tkinter lib2to3 pydoc_data xmlrpc
    PySide6.QtNetwork PySide6.QtDBus PySide6.QtTest PySide6.QtUiTools PySide6.QtPrintSupport
    pyqtgraph.examples pyqtgraph.opengl
    PIL._avif PIL._webp PIL._imagingft PIL._imagingcms PIL._imagingtk PIL.ImageQt
"""
_UNUSED_FILES = re.compile(
    r"""
    PySide6/(.*/)?translations/(?!qtbase_pt_BR\.qm).*
    | (.*/)?(opengl32sw|ucrtbase|api-ms-win-[\w-]+)\.dll  # Windows 10 has the last two itself.
    | (sklearn/datasets|statsmodels/datasets|pyqtgraph/icons/peegee)/.*
    | (?!mirante_resources/).*(/tests?/.*|\.(pyi|pyx|pxd|pxi|tp|c|h|cpp|build))
    """,
    re.VERBOSE | re.IGNORECASE,
)


def hidden_imports() -> list[str]:
    """The product and `holidays` import modules by name, and Windows has no time zones."""
    modules = [name for package in (*PACKAGES, _holidays()) for name in _modules_in(package)]
    # pyqtgraph too asks for these by name.
    return [*modules, "tzdata", "PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"]


def excluded_modules() -> list[str]:
    # PyInstaller's own loader needs some of the standard library, whoever else claims the name.
    foreign = [name for name in foreign_modules() if name not in sys.stdlib_module_names]
    return [*_UNUSED_MODULES.split(), *foreign]


def data_files() -> list[tuple[str, str]]:
    """Each file with its folder in the program."""
    resources, holidays = PACKAGES[-1], _holidays()
    files = [(file, resources) for file in resources.rglob("*") if file.is_file()]
    files += [(file, holidays) for file in holidays.rglob("*.mo")]
    return [
        (str(file), str(file.parent.relative_to(package.parent)))
        for file, package in files
        if file.suffix not in (".py", ".pyc")
    ]


def is_wanted_qt_plugin(source: str) -> bool:
    return bool(_QT_PLUGINS.fullmatch(PurePath(source).name))


def without_unused_files(entries: Iterable[Entry]) -> list[Entry]:
    return [each for each in entries if not _UNUSED_FILES.fullmatch(each[0].replace("\\", "/"))]


def without_the_window(entries: Iterable[Entry]) -> list[Entry]:
    """So that the command line starts without Qt, and on a machine that could not load it."""
    return [
        entry
        for entry in entries
        if not re.match(
            r"(mirante_desktop|pyqtgraph|PySide6|pyi_rth_py(side|qt)|window$)", entry[0]
        )
    ]


def without_the_command_line(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry[0] != "command_line"]


def _holidays() -> Path:
    spec = find_spec("holidays")
    assert spec and spec.origin
    return Path(spec.origin).parent


def _modules_in(package: Path) -> list[str]:
    paths = (file.relative_to(package.parent).with_suffix("") for file in package.rglob("*.py"))
    names = (".".join(path.parts).removesuffix(".__init__") for path in paths)
    return sorted(name for name in names if not name.endswith("__main__"))
