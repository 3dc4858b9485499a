"""The project's inflows, what of them is on show, and the jobs that change them. No widgets."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from mirante.i18n import tr
from mirante.inflows.history import InflowHistory
from mirante.inflows.run import InflowRun
from mirante.progress import Progress
from mirante.project import Project
from mirante.project.inflows import Inflows
from mirante_desktop.jobs import Job, JobRunner
from mirante_desktop.pages.inflows.contents import InflowContents, read_inflow_contents
from mirante_desktop.workspace import Workspace, describe_error

# Of the progress bar: fitting the networks takes nearly all the time.
_EFFORT = {"parp": 1, "pen": 19}


@dataclass(frozen=True)
class ScenarioRequest:
    models: tuple[str, ...]
    count: int
    months: int
    conditioned: bool
    seed: int
    full_search: bool


class InflowSession(QObject):
    """It reads on a worker of its own, so that looking neither waits for a run nor replaces it."""

    changed = Signal()
    area_changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._project: Project | None = None
        self._drawing: Job | None = None
        self.reader = JobRunner(self)
        self.contents = InflowContents()
        self.failure = ""
        self.area = ""
        workspace.closing.connect(self.reader.shut_down)
        workspace.opened.connect(self._forget)

    @property
    def is_drawing(self) -> bool:
        return self._drawing is not None and self._drawing is self._workspace.jobs.current

    def follow_project(self) -> None:
        """Read the open project's inflows, unless that was done."""
        if self._project is not self._workspace.project:
            self._forget()
            self._project = self._workspace.project
            self.open_run(None)

    def open_run(self, run_id: int | None) -> None:
        project = self._workspace.project
        self.reader.start(
            tr("Reading the inflows"),
            lambda _: read_inflow_contents(project, run_id),
            self._show,
            self._fail_to_read,
            after_paint=True,
        )

    def select_area(self, code: str) -> None:
        if code != self.area:
            self.area = code
            self.area_changed.emit()

    def set_history(self, history: InflowHistory, then: Callable[[], object] | None = None) -> None:
        self._store(lambda inflows: inflows.set_history(history), tr("Nothing was imported."), then)

    def remove_run(self, run_id: int) -> None:
        self._store(lambda inflows: inflows.remove_run(run_id), tr("The run was not removed."))

    def draw(self, request: ScenarioRequest) -> None:
        if (history := self.contents.history) is None:
            return

        def keep(runs: list[InflowRun]) -> None:
            failure = tr("The scenarios could not be stored.")
            self._store(lambda inflows: max([inflows.add_run(run) for run in runs]), failure)

        jobs = self._workspace.jobs
        failure = self._workspace.reporter(tr("The scenarios could not be drawn."))
        jobs.start(
            tr("Drawing scenarios"), lambda part: _draw(history, request, part), keep, failure
        )
        self._drawing = jobs.current
        jobs.changed.emit()  # Only now can listeners tell which job it is.

    def _store(
        self,
        change: Callable[[Inflows], int | None],
        headline: str,
        then: Callable[[], object] | None = None,
    ) -> None:
        """Make a change, and open the run whose id it returns."""
        project = self._workspace.project

        def show(contents: InflowContents) -> None:
            self.reader.cancel()
            self._show(contents)
            if then:
                then()

        def fail(error: Exception) -> None:
            self._workspace.reporter(headline)(error)
            # Of two runs, the first may have been stored.
            self.open_run(self.contents.chosen.entry.id if self.contents.chosen else None)

        self._workspace.jobs.start(
            tr("Updating the project"),
            lambda _: read_inflow_contents(project, change(project.inflows)),
            show,
            fail,
            cancellable=False,
        )

    def _fail_to_read(self, error: Exception) -> None:
        self.failure = describe_error(error)
        if self.contents.shown_history:
            self._workspace.failed.emit(tr("The run could not be read."), self.failure)
        self.changed.emit()  # Puts the list's selection back on the run that is shown.

    def _forget(self) -> None:
        if self._project not in (None, self._workspace.project):
            self._project = None
            self.reader.cancel()
            self._show(InflowContents())

    def _show(self, contents: InflowContents) -> None:
        self.contents, self.failure = contents, ""
        if (history := contents.shown_history) and self.area not in history.areas:
            self.area = history.areas[0]
        if contents.history:
            self._workspace.note_inflows(synthetic=contents.history.synthetic)
        self.changed.emit()


def _draw(history: InflowHistory, request: ScenarioRequest, progress: Progress) -> list[InflowRun]:
    from mirante.inflows.generation import inflow_scenarios

    runs, done, whole = [], 0.0, sum(_EFFORT[model] for model in request.models)
    for model in request.models:
        start, done = done, done + _EFFORT[model] / whole
        run = inflow_scenarios(
            history,
            model=model,
            count=request.count,
            months=request.months,
            conditioned=request.conditioned,
            seed=request.seed,
            full_search=request.full_search and model == "pen",
            progress=progress.part(start, done),
        )
        runs.append(run)
    return runs
