"""The warning over a run that was made before the last change to the data."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame

from mirante.results import OUTDATED_NOTE
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import action_button, icon_label, label, row
from mirante_desktop.workspace import Workspace


class OutdatedStrip(QFrame):
    """Of one routine's run, or else of whichever is on show."""

    def __init__(
        self, workspace: Workspace, run_again: QAction, routine: Routine | None = None
    ) -> None:
        super().__init__()
        self._workspace, self._routine = workspace, routine
        self.setProperty("role", "warning")
        icon = icon_label("warning")
        icon.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        text = label(str(OUTDATED_NOTE), wrap=True)
        self.again = action_button(run_again, "link")
        self.setLayout(row(4, icon, (text, 1), self.again, margin=4))
        workspace.changed.connect(self._refresh)
        workspace.routine_changed.connect(self._refresh)
        self.setHidden(not self._is_outdated())

    def _is_outdated(self) -> bool:
        workspace = self._workspace
        return workspace.sessions[self._routine or workspace.routine].contents.run_is_outdated

    def _refresh(self) -> None:
        self.setVisible(self._is_outdated())
