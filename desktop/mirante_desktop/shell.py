"""The main window on show, which gives way to a new one when the language changes."""

from PySide6.QtCore import QObject

from mirante.i18n import load_catalogues, tr
from mirante_desktop import language
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences
from mirante_desktop.steps import Stepper, Steps


class Shell(QObject):
    """Widgets take their texts when they are made, so none can be left in the old language."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._stepper = Stepper(self)
        self.window = self._make_window()

    @property
    def is_busy(self) -> bool:
        return self._stepper.busy or self.window.is_busy

    def _make_window(self) -> MainWindow:
        window = MainWindow(self._preferences)
        window.view.language_chosen.connect(self._change_language)
        return window

    def _change_language(self) -> None:
        workspace = self.window.workspace
        workspace.jobs.start(
            tr("Changing the language"),
            lambda _: load_catalogues(),
            lambda _: self._stepper.add(self._replace(self.window)),
            workspace.reporter(tr("The language was not changed.")),
            cancellable=False,
        )

    def _replace(self, old: MainWindow) -> Steps:
        if not old.isVisible():
            return  # It was closed meanwhile, and its project with it.
        self._preferences.geometry = old.saveGeometry()
        old.hide()  # Or it could take a command while its successor is made.
        language.apply(self._preferences.language)
        yield
        window = self._make_window()
        yield
        window.take_over(old)
        self.window = window
        yield
        self.window.show()
        yield
        yield from old.pages.tabs.dismantle()
        old.deleteLater()
