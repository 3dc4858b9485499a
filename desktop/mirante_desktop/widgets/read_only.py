"""The strip over a project that this window may not change."""

from PySide6.QtWidgets import QFrame

from mirante.i18n import tr
from mirante_desktop.widgets.basics import icon_label, label, row
from mirante_desktop.workspace import Workspace


class ReadOnlyStrip(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("role", "notice")
        self.cause = label(wrap=True)
        self.setLayout(
            row(6, icon_label("note"), label(tr("Read-only"), "heading"), (self.cause, 1), margin=6)
        )
        workspace.path_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        project = self._workspace.project
        self.setVisible(project.read_only)
        self.cause.setText(str(project.holder))
