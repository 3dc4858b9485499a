"""Changing what is assumed of the weather forecast."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from mirante_desktop.actions import Actions
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.dialogs.weather_error import WeatherErrorDialog


class WeatherCommands(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, actions: Actions) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        self.dialog: WeatherErrorDialog | None = None
        actions.weather_error.triggered.connect(self._ask_for_error)

    def _ask_for_error(self) -> None:
        from mirante_desktop.dialogs.weather_error import WeatherErrorDialog

        contents, area = self._workspace.contents, self._workspace.area
        if area is None or contents.history_end is None:
            return
        self.dialog = WeatherErrorDialog(
            self._window, contents.dataset, area, contents.history_end.date()
        )
        self.dialog.chosen.connect(self._workspace.set_temperature_error)
        self.dialog.finished.connect(self.dialog.deleteLater)
        self.dialog.open()
