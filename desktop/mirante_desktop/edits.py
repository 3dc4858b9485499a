"""The user's changes to the data and the calendars, on their way into the project."""

from collections import deque
from collections.abc import Callable
from typing import TypeAlias

from PySide6.QtCore import QObject, Signal

from mirante.dataset import Dataset
from mirante.i18n import tr
from mirante.project import Project
from mirante_desktop.jobs import Job
from mirante_desktop.workspace import Workspace

Change: TypeAlias = Callable[[Dataset], Dataset]


class Edits(QObject):
    """An edit waits its turn behind another, so the editors stay enabled and keep the focus.

    They are disabled in a read-only project and while any other job runs, which
    `availability_changed` tells.
    """

    availability_changed = Signal(bool)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._waiting: deque[tuple[Change, Callable[[], object] | None]] = deque()
        self._starting = False
        self._job: Job | None = None
        workspace.jobs.changed.connect(self._follow_job)
        workspace.path_changed.connect(self._follow_job)

    @property
    def available(self) -> bool:
        free = self._starting or self._workspace.jobs.current in (None, self._job)
        return free and not self._workspace.read_only

    def make(self, change: Change, then: Callable[[], object] | None = None) -> None:
        """Store a change, keeping the runs open. `then` is called if it was stored."""
        if self.available:
            self._waiting.append((change, then))
            self._follow_job()

    def _follow_job(self) -> None:
        if self._waiting and not self._workspace.jobs.busy:
            self._start(*self._waiting.popleft())
        self.availability_changed.emit(self.available)

    def _start(self, change: Change, then: Callable[[], object] | None) -> None:
        workspace = self._workspace
        contents = workspace.contents

        def store(project: Project) -> list[int]:
            project.change(change)
            return contents.open_ids

        def refuse(error: Exception) -> None:
            workspace.reporter(tr("Nothing was changed."))(error)
            workspace.changed.emit()  # Puts the editors back to what the project holds.

        self._starting = True
        workspace.store(store, refuse, then)
        self._starting, self._job = False, workspace.jobs.current
