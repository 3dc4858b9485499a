"""The open project, what of it is on show, and the jobs that change it. No widgets."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.models import DEFAULT_MODEL
from mirante.progress import Progress
from mirante.project import Project
from mirante.results import Run
from mirante_desktop.contents import Contents, open_runs, read_contents
from mirante_desktop.jobs import Job, JobRunner
from mirante_desktop.review_session import ReviewSession
from mirante_desktop.routine import Routine

_log = logging.getLogger(__name__)


class Workspace(QObject):
    """A change is worked out in a job that can be cancelled, then stored in one that cannot.

    So a cancelled or failed job leaves the project as it was. The library's heavy modules are
    imported inside the jobs, which keeps them off the way to the first paint.
    """

    changed = Signal()
    area_changed = Signal()
    routine_changed = Signal()
    review_changed = Signal()  # Either routine's, or which of them is on show.
    review_applied = Signal()
    path_changed = Signal()
    inflows_changed = Signal()
    opened = Signal()
    run_added = Signal(Routine, object)  # With the id of the run that it replaces, if any.
    closing = Signal()
    failed = Signal(str, str)

    def __init__(self, parent: QObject | None = None, recovery_folder: Path | None = None) -> None:
        super().__init__(parent)
        self.jobs = JobRunner(self)
        self.recovery_folder = recovery_folder
        self.project = self._untitled()
        self.contents = Contents(self.project.dataset)
        self.area: str | None = None
        self.has_draft_table = False
        # As far as the window knows: a saved project with load is not asked until the page opens.
        self.has_inflows = self._has_own_inflows = False
        self.imported_paths: list[Path] = []
        self._forecasting: tuple[Job | None, Routine] | None = None
        self.sessions = {routine: ReviewSession(self, routine) for routine in Routine}
        for session in self.sessions.values():
            session.changed.connect(self.review_changed)
            session.applied.connect(self.review_applied)

    @property
    def routine(self) -> Routine:
        """The one that Run, Approve and Export act on."""
        return self.contents.routine

    @property
    def session(self) -> ReviewSession:
        return self.sessions[self.routine]

    @property
    def read_only(self) -> bool:
        return self.project.read_only

    @property
    def is_forecasting(self) -> bool:
        return self._forecasting == (self.jobs.current, self.routine)

    @property
    def has_unsaved_work(self) -> bool:
        # The demo can be made again at any time.
        dataset = self.project.dataset
        has_own_load = bool(dataset.areas) and not dataset.synthetic
        return self.project.path is None and (has_own_load or self._has_own_inflows)

    @property
    def is_empty(self) -> bool:
        return not (self.contents.dataset.areas or self.has_inflows)

    def note_inflows(self, *, synthetic: bool) -> None:
        self.has_inflows = True
        self._has_own_inflows |= not synthetic
        self.inflows_changed.emit()

    def input_files(self) -> list[Path]:
        """The project and what was imported since it was opened: no export may replace them."""
        files = list(self.project.files)
        for path in self.imported_paths:
            files.extend(path.rglob("*") if path.is_dir() else [path])
        return files

    def new(self) -> None:
        project = self._untitled()
        self._adopt(project, Contents(project.dataset))

    def open(self, path: Path) -> None:
        held = self.project.path
        if held and not self.read_only and held.exists() and path.exists() and path.samefile(held):
            # Opening it again would find it held, by this very window.
            self.store(_last_runs, self.reporter(tr("The project could not be opened.")))
        else:
            self._open(path, Project.open)

    def take_over(self, other: "Workspace") -> None:
        """Move another's project here, open as it is. The other is closed."""
        reviews = {routine: session.review for routine, session in other.sessions.items()}
        opened = {
            routine: (run_id, reviews[routine] or as_read)
            for routine, (run_id, as_read) in other.contents.opened.items()
        }
        project, other.project = other.project, Project.untitled()
        other.close()
        self.area = other.area
        self._adopt(project, replace(other.contents, opened=opened), other.has_inflows)
        self._has_own_inflows, self.imported_paths = other._has_own_inflows, other.imported_paths
        self.inflows_changed.emit()

    def recover(self, path: Path) -> None:
        self._open(path, Project.recover)

    def _open(self, path: Path, opener: Callable[[Path], Project]) -> None:
        def work(_: Progress) -> tuple[Project, Contents, bool]:
            project = opener(path)
            try:
                matters = project.path is None or not project.dataset.areas
                has_inflows = matters and project.has_inflows
                return project, read_contents(project, _last_runs(project)), has_inflows
            except BaseException:
                project.close(keep_recovery=True)
                raise

        self.jobs.start(
            tr("Opening {name}", name=path.name),
            work,
            lambda opened: self._adopt(*opened),
            self.reporter(tr("The project could not be opened.")),
            cancellable=False,
        )

    def open_demo(self) -> None:
        """Open the synthetic demo as a new project, and forecast it."""

        def work(_: Progress) -> tuple[Project, Contents]:
            from mirante.demo import demo_dataset

            project = self._untitled()
            project.add_data(demo_dataset())
            return project, read_contents(project)

        def show(opened: tuple[Project, Contents]) -> None:
            self._adopt(*opened)
            self.forecast()

        failure = self.reporter(tr("The demo could not be made."))
        self.jobs.start(tr("Making the synthetic demo"), work, show, failure, cancellable=False)

    def save_as(self, path: Path) -> bool:
        try:
            self.project.save_as(path)
        except MiranteError as error:
            self.reporter(tr("The project was not saved."))(error)
            return False
        self.path_changed.emit()
        return True

    def start_saving_as(self, path: Path) -> None:
        """In the background, since a project of some years takes seconds to copy."""
        project = self.project
        self.jobs.start(
            tr("Saving {name}", name=path.name),
            lambda _: project.save_as(path),
            lambda _: self.path_changed.emit(),
            self.reporter(tr("The project was not saved.")),
            cancellable=False,
        )

    def forecast(
        self, model: str = DEFAULT_MODEL, start: date | None = None, days: int | None = None
    ) -> None:
        dataset = self.contents.dataset

        def work(progress: Progress) -> Run:
            from mirante.forecasting import forecast

            return forecast(dataset, model=model, start=start, days=days, progress=progress)

        self._start_run(work, Routine.DAILY)

    def forecast_pmo(self, model: str = DEFAULT_MODEL, start: date | None = None) -> None:
        dataset = self.contents.dataset

        def work(progress: Progress) -> Run:
            from mirante.forecasting import forecast_pmo

            return forecast_pmo(dataset, model=model, start=start, progress=progress)

        self._start_run(work, Routine.WEEKLY)

    def _start_run(self, work: Callable[[Progress], Run], routine: Routine) -> None:
        failure = self.reporter(tr("The forecast failed."))
        self.jobs.start(tr("Forecasting"), work, self.add_run, failure)
        self._forecasting = self.jobs.current, routine
        self.jobs.changed.emit()  # Only now can listeners tell which job it is.

    def add_run(self, run: Run) -> None:
        routine = Routine.of(run.pmo)
        shown = self.sessions[routine].contents.run_id
        others = [run_id for run_id in self.contents.open_ids if run_id != shown]
        self.store(
            lambda project: [*others, project.add_run(run)],
            self.reporter(tr("The forecast could not be stored.")),
            lambda: self.run_added.emit(routine, shown),
        )

    def set_temperature_error(self, degrees: Sequence[float]) -> None:
        open_ids = self.contents.open_ids

        def change(project: Project) -> list[int]:
            project.set_temperature_error(degrees)
            return open_ids

        self.store(change, self.reporter(tr("The assumed error was not changed.")))

    def select_area(self, code: str) -> None:
        if code != self.area:
            self.area = code
            self.area_changed.emit()

    def turn_to(self, routine: Routine) -> None:
        if routine is not self.routine:
            area = self.area
            self._hold(replace(self.contents, routine=routine))
            self.routine_changed.emit()
            if self.area != area:
                self.area_changed.emit()
            self.review_changed.emit()

    def select_run(self, run_id: int) -> None:
        try:
            # A scheduled task may have added runs meanwhile.
            chosen, runs = open_runs(self.project, [run_id]), tuple(self.project.runs())
            self._show(replace(self.contents, runs=runs, opened={**self.contents.opened, **chosen}))
            self.turn_to(*chosen)
        except MiranteError as error:
            self.reporter(tr("The run could not be read."))(error)
            self.changed.emit()  # Puts the list's selection back on the run that is shown.

    def close(self, *, keep_recovery: bool = False) -> None:
        self.closing.emit()
        self.jobs.shut_down()
        self.project.close(keep_recovery=keep_recovery)

    def reporter(self, headline: str) -> Callable[[Exception], None]:
        """A job's error handler, which tells the user what failed and why."""
        return lambda error: self.failed.emit(headline, describe_error(error))

    def store(
        self,
        change: Callable[[Project], Sequence[int]],
        on_error: Callable[[Exception], None],
        then: Callable[[], object] | None = None,
    ) -> None:
        """Make a change, open the runs whose ids it returns, and call `then`.

        New data returns none, so that yesterday's forecast is not taken for today's.
        """
        project = self.project

        def show(contents: Contents) -> None:
            self._show(contents)
            if then:
                then()

        self.jobs.start(
            tr("Updating the project"),
            lambda _: read_contents(project, change(project)),
            show,
            on_error,
            cancellable=False,
        )

    def _untitled(self) -> Project:
        try:
            return Project.untitled(self.recovery_folder)
        except MiranteError as error:
            # The status bar then says that there is no recovery copy.
            _log.warning("No recovery file: %s", error)
            return Project.untitled()

    def _adopt(self, project: Project, contents: Contents, has_inflows: bool = False) -> None:
        self.project.close()
        self.has_inflows = self._has_own_inflows = has_inflows
        self.project, self.imported_paths = project, []
        self._show(contents)
        self.opened.emit()
        self.path_changed.emit()

    def _show(self, contents: Contents) -> None:
        self._hold(replace(contents, routine=self.routine))
        for session in self.sessions.values():
            session.follow(self.contents)
        self.changed.emit()
        self.review_changed.emit()

    def _hold(self, contents: Contents) -> None:
        self.contents = contents
        if self.area not in contents.areas:
            self.area = min(contents.areas, key=contents.is_bare_total, default=None)


def _last_runs(project: Project) -> list[int]:
    return list({Routine.of(run.pmo): run.id for run in project.runs()}.values())


def describe_error(error: Exception) -> str:
    """Why a job failed. An error that the user cannot have caused is logged as well."""
    if isinstance(error, MiranteError):
        return str(error)
    _log.error("Unexpected error in a job", exc_info=error)
    return tr("Mirante met an unexpected error: {error}", error=repr(error))
