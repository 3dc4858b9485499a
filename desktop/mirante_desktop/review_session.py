"""The review of a routine's open run: its changes, and what the checks say of it. No widgets."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal

from mirante.alerts import Alert
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.progress import Progress
from mirante.project import Project
from mirante.results import Run
from mirante.review.review import Review
from mirante.series import Series
from mirante_desktop.contents import Contents
from mirante_desktop.jobs import JobRunner
from mirante_desktop.routine import Routine

if TYPE_CHECKING:
    from mirante.review.past import Past
    from mirante.review.stage_history import StageHistory
    from mirante_desktop.workspace import Workspace

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class _Background:
    """What an area's curve is checked against."""

    past: "Past | None" = None
    previous: Series | None = None
    stages: "StageHistory | None" = None


class ReviewSession(QObject):
    """`review` is already the new run's when the workspace says that it has changed."""

    changed = Signal()
    applied = Signal()

    def __init__(self, workspace: "Workspace", routine: Routine) -> None:
        super().__init__(workspace)
        self.routine = routine
        self.contents = replace(workspace.contents, routine=routine)
        self.review: Review | None = None
        self._workspace = workspace
        self._shown: tuple[Project, int | None, Dataset] | None = None
        self._backgrounds: dict[str, _Background | None] = {}
        self._alerts: dict[str, tuple[Series, list[Alert]]] = {}
        self._runners: dict[str, JobRunner] = {}
        self._closed = False
        workspace.closing.connect(self._shut_down)

    @property
    def read_only(self) -> bool:
        return self._workspace.read_only

    @property
    def busy(self) -> bool:
        return any(runner.busy for runner in self._runners.values())

    def apply(self, step: Callable[[Review], Review]) -> bool:
        """Store what `step` makes of the review. If either fails, say why and change nothing."""
        workspace, run_id = self._workspace, self.contents.run_id
        if self.review is None or run_id is None:
            return False
        try:
            review = step(self.review)
            workspace.project.store_review(run_id, review)
        except MiranteError as error:
            workspace.reporter(tr("Nothing was changed."))(error)
            self.changed.emit()  # Puts the editors back to what the project holds.
            return False
        self.review = review
        self.applied.emit()
        self.changed.emit()
        return True

    def alerts(self, area: str) -> list[Alert] | None:
        """The open warnings, or `None` while they are not known."""
        background = self._backgrounds.get(area)
        if self.review is None or background is None:
            return None
        if background.past is None:
            return list(self.review.run.forecasts[area].alerts)
        from mirante.review.checks import open_alerts

        load = self.review.adjusted_load(area)
        if area not in self._alerts or self._alerts[area][0] != load:
            raised = open_alerts(self.review, area, background.past, background.previous)
            self._alerts[area] = load, raised
        return list(self._alerts[area][1])

    def is_checking(self, area: str) -> bool:
        forecasts = self.review.run.forecasts if self.review else {}
        return area in forecasts and area not in self._backgrounds

    def past(self, area: str) -> "Past | None":
        background = self._backgrounds.get(area)
        return background.past if background else None

    def previous(self, area: str) -> Series | None:
        """The area's adjusted load in the run before. It is known as soon as `past` is."""
        background = self._backgrounds.get(area)
        return background.previous if background else None

    def stage_history(self, area: str) -> "StageHistory | None":
        """Of a weekly run, as soon as `past` is known."""
        background = self._backgrounds.get(area)
        return background.stages if background else None

    def keep_run(self, run: Run) -> None:
        """Store a run of its own, show it, and offer it the adjustments made so far."""
        self._workspace.add_run(run)

    def compute(
        self,
        work: Callable[[Progress], Result],
        on_done: Callable[[Result], None],
        key: str,
        on_error: Callable[[Exception], None] | None = None,
        on_progress: Callable[[float], object] | None = None,
    ) -> None:
        """A job that leaves the window free. It takes the place of any other with this `key`.

        Opening another project drops them all.
        """
        if self._closed:
            return
        if key not in self._runners:
            self._runners[key] = JobRunner(self)
        report = on_error or self._workspace.reporter(tr("That could not be worked out."))
        self._runners[key].start(
            key, work, on_done, report, after_paint=True, on_progress=on_progress
        )

    def cancel(self, key: str) -> None:
        if key in self._runners:
            self._runners[key].cancel()

    def follow(self, contents: Contents) -> None:
        """For the workspace to call, before it tells anyone else of new contents."""
        self.contents = contents = replace(contents, routine=self.routine)
        shown, project = self._shown, self._workspace.project
        same_project = shown is not None and shown[0] is project
        same_run = same_project and shown is not None and shown[1] == contents.run_id
        if not same_project:
            for runner in self._runners.values():
                runner.cancel()
        if not same_run:
            # Of the same run, ours may be newer than the one that a job has read.
            self.review = contents.opened_review
        self._shown = project, contents.run_id, contents.dataset
        if not (same_run and shown and shown[2] is contents.dataset):
            self._backgrounds, self._alerts = {}, {}
            self._look_back()

    def _look_back(self) -> None:
        """One area at a time, the selected one first."""
        workspace = self._workspace
        project, run_id, dataset = workspace.project, self.contents.run_id, self.contents.dataset
        run = self.review.run if self.review else None
        waiting = [code for code in run.forecasts if code not in self._backgrounds] if run else []
        if run is None or run_id is None or not waiting:
            self.cancel("past")
            return
        area = workspace.area if workspace.area in waiting else waiting[0]

        def keep(background: _Background | None) -> None:
            self._backgrounds[area] = background
            self._look_back()
            self.changed.emit()

        def fail(error: Exception) -> None:
            workspace.reporter(tr("The forecast could not be checked."))(error)
            keep(None)

        self.compute(
            lambda _: _read_background(project, dataset, run_id, run, area), keep, "past", fail
        )

    def _shut_down(self) -> None:
        self._closed = True
        for runner in self._runners.values():
            runner.shut_down()


def _read_background(
    project: Project, dataset: Dataset, run_id: int, run: Run, area: str
) -> _Background:
    """Empty for a run whose data the project no longer holds."""
    from mirante.review.past import Past
    from mirante.review.stage_history import StageHistory

    if area not in dataset.tree.parents or run.synthetic != dataset.synthetic:
        return _Background()
    past = Past.before(dataset, area, run.forecasts[area].load.start)
    earlier = project.previous_run(run_id, area)
    previous = None if earlier is None else project.review(earlier).adjusted_load(area)
    stages = StageHistory.of(dataset, past, run.forecasts[area]) if run.pmo else None
    return _Background(past, previous, stages)
