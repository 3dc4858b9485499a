"""The findings of each area, worked out in the background whenever its data changes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from mirante.dataset import Dataset
from mirante.editing.attention import is_routine, recent_findings
from mirante.findings import Finding
from mirante.i18n import tr
from mirante.progress import Progress
from mirante_desktop.jobs import JobRunner
from mirante_desktop.workspace import Workspace, describe_error

if TYPE_CHECKING:
    from mirante.treatment.treated import TreatedArea


@dataclass(frozen=True, eq=False)
class Check:
    """What checking one area of `dataset` gave, or else why it failed."""

    dataset: Dataset
    treated: "TreatedArea | None" = None
    failure: str = ""


class Checks(QObject):
    """They have a worker of their own, so that no command waits for them."""

    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.jobs = JobRunner(self)
        self._workspace = workspace
        self._done: dict[str, Check] = {}
        self._under_way: tuple[str, Dataset] | None = None
        workspace.changed.connect(self._follow_data)
        workspace.closing.connect(self.jobs.shut_down)

    def of(self, code: str) -> Check | None:
        """The last check of this area's load. After an edit, it stays until the next is ready."""
        return self._done.get(code)

    def is_current(self, code: str) -> bool:
        return code in self._done and self._fits(code, self._done[code].dataset)

    def recent(self, code: str, *, routine: bool = False) -> list[Finding]:
        """The findings of the last days that call for the operator, or else the routine ones."""
        check, end = self.of(code), self._workspace.contents.history_end
        if check is None or check.treated is None or end is None:
            return []
        recent = recent_findings(check.treated.findings, end)
        return [finding for finding in recent if is_routine(finding) == routine]

    def _fits(self, code: str, checked: Dataset) -> bool:
        now = self._workspace.contents.dataset
        same_calendar = (checked.holidays, checked.timezone) == (now.holidays, now.timezone)
        return same_calendar and checked.areas[code] is now.areas.get(code)

    def _follow_data(self) -> None:
        areas = self._workspace.contents.dataset.areas
        self._done = {
            code: check
            for code, check in self._done.items()
            if code in areas
            and check.dataset.areas[code].load is areas[code].load
            and check.dataset.areas[code].weather is areas[code].weather
        }
        if not (self._under_way and self._fits(*self._under_way)):
            self._check_next()
        self.changed.emit()

    def _check_next(self) -> None:
        dataset = self._workspace.contents.dataset
        waiting = [code for code in dataset.areas if not self.is_current(code)]
        if not waiting:
            self._under_way = None
            self.jobs.cancel()
            return
        code = next((each for each in waiting if each == self._workspace.area), waiting[0])
        self._under_way = code, dataset

        def work(progress: Progress) -> Check:
            from mirante.checking import check

            return Check(dataset, check(dataset, areas=[code], progress=progress)[code])

        def keep(check: Check) -> None:
            self._done[code] = check
            self._check_next()
            self.changed.emit()

        def fail(error: Exception) -> None:
            keep(Check(dataset, failure=describe_error(error)))

        self.jobs.start(tr("Checking the data"), work, keep, fail, after_paint=True)
