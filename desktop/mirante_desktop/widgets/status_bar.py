"""The job under way, with its progress and Cancel, and where the project is kept."""

from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QProgressBar, QStatusBar, QWidget

from mirante.i18n import tr
from mirante_desktop.widgets.basics import action_button, label, plain_tooltip, row
from mirante_desktop.workspace import Workspace

_STEPS = 1000


class StatusBar(QStatusBar):
    def __init__(self, workspace: Workspace, cancel: QAction) -> None:
        super().__init__()
        self.setSizeGripEnabled(False)
        self._workspace = workspace
        self.activity = label()
        self.activity.setMinimumWidth(1)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Progress"))
        self.progress.setFixedWidth(200)
        self.cancel = action_button(cancel, "link")
        self.storage = label(role="muted")
        self.storage.setMinimumWidth(1)
        for passing in (self.progress, self.cancel):
            passing.hide()
        contents = QWidget()
        # The bar and Cancel come first, so that they hold still while the text changes.
        contents.setLayout(row(8, self.progress, self.cancel, self.activity, None, self.storage, 8))
        self.addPermanentWidget(contents, 1)

        workspace.jobs.changed.connect(self._show_job)
        workspace.jobs.progressed.connect(self._show_progress)
        workspace.jobs.cancelled.connect(self._show_cancelled)
        workspace.changed.connect(self._show_storage)
        workspace.path_changed.connect(self._show_storage)
        workspace.inflows_changed.connect(self._show_storage)

    def showEvent(self, event: QShowEvent) -> None:
        """It keeps Cancel's height, which is known once the style sheet has been applied."""
        super().showEvent(event)
        self.activity.setMinimumHeight(self.cancel.sizeHint().height())

    def _show_job(self) -> None:
        job = self._workspace.jobs.current
        self.activity.setText(job.label if job else "")
        self.progress.setRange(0, 0)
        self.progress.setVisible(job is not None)
        self.cancel.setVisible(job is not None)

    def _show_progress(self, fraction: float, text: str) -> None:
        self.activity.setText(text)
        self.progress.setRange(0, _STEPS)
        self.progress.setValue(round(fraction * _STEPS))

    def _show_cancelled(self) -> None:
        self.activity.setText(tr("Cancelled. The project is unchanged."))

    def _show_storage(self) -> None:
        path = self._workspace.project.path
        if path and self._workspace.read_only:
            self.storage.setText(tr("{name} is open read-only", name=path.name))
        elif path:
            self.storage.setText(tr("Every change is saved in {name}", name=path.name))
        elif self._workspace.is_empty:
            self.storage.clear()
        elif self._workspace.project.files:
            self.storage.setText(tr("Not saved yet. A recovery copy is kept."))
        else:
            self.storage.setText(tr("Not saved yet, and no recovery copy could be made."))
        self.storage.setToolTip(plain_tooltip(str(path)) if path else "")
