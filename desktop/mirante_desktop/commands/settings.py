"""Changing the settings of the runs and the models."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from mirante.configuration import with_settings
from mirante_desktop.edits import Edits
from mirante_desktop.steps import Stepper, Steps
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.dialogs.settings import SettingsDialog


class SettingsCommands(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, edits: Edits) -> None:
        super().__init__(window)
        self._window, self._workspace, self._edits = window, workspace, edits
        self._builder = Stepper(workspace)
        self.dialog: SettingsDialog | None = None

    def ask(self, model: str) -> None:
        """Open the dialog at this model's settings, if it has any."""
        if not self._builder.busy:
            self._builder.add(self._open(model))

    def _open(self, model: str) -> Steps:
        from mirante_desktop.dialogs.settings import SettingsDialog

        self.dialog = SettingsDialog(self._window, self._workspace.contents.dataset.settings)
        yield from self.dialog.build(model)
        self.dialog.chosen.connect(self._store)
        self.dialog.finished.connect(self.dialog.deleteLater)
        self.dialog.open()

    def _store(self, changes: Mapping[str, str | float]) -> None:
        if changes:
            self._edits.make(partial(with_settings, changes=changes))
