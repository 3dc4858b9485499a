"""The main window on show, which gives way to a new one when the language changes."""

from PySide6.QtCore import QObject, Qt

from mirante_desktop import language
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences


class Shell(QObject):
    """Widgets take their texts when they are made, so none can be left in the old language."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.window = self._make_window()

    def _make_window(self) -> MainWindow:
        window = MainWindow(self._preferences)
        # Queued, since the menu that asks for it goes with the old window.
        window.view.language_chosen.connect(self._reopen, Qt.ConnectionType.QueuedConnection)
        return window

    def _reopen(self) -> None:
        old = self.window
        self._preferences.geometry = old.saveGeometry()
        language.apply(self._preferences.language)
        self.window = self._make_window()
        self.window.take_over(old)
        self.window.show()
        old.hide()
        old.deleteLater()
