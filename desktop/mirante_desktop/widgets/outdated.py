"""The warning over a run that was made before the last change to the data."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QFrame

from mirante.i18n import tr
from mirante.results import OUTDATED_NOTE
from mirante_desktop.widgets.basics import action_button, icon_label, label, row
from mirante_desktop.workspace import Workspace


class OutdatedStrip(QFrame):
    def __init__(self, workspace: Workspace, run: QAction) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("role", "warning")
        icon = icon_label("warning")
        icon.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        text = label(str(OUTDATED_NOTE), wrap=True)
        again = action_button(run, "link", tr("Run again"))
        again.setIcon(QIcon())  # The action's is white, for a filled button.
        self.setLayout(row(4, icon, (text, 1), again, margin=4))
        workspace.changed.connect(self._refresh)
        self.setHidden(not workspace.contents.run_is_outdated)

    def _refresh(self) -> None:
        self.setVisible(self._workspace.contents.run_is_outdated)
