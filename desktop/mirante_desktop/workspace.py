"""The open project, what of it is on show, and the jobs that change it. No widgets."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from mirante.areas import in_sector_order
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.merging import BasisConflictError
from mirante.models import DEFAULT_MODEL
from mirante.progress import Progress
from mirante.project import Project, RunEntry
from mirante.results import Run
from mirante_desktop.jobs import JobRunner

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Contents:
    """A project as the widgets see it, so that they never wait for its file."""

    dataset: Dataset
    history_end: datetime | None = None
    runs: tuple[RunEntry, ...] = ()
    run_id: int | None = None
    run: Run | None = None

    @property
    def areas(self) -> list[str]:
        in_run = {*self.run.forecasts, *self.run.failures} if self.run else set()
        return in_sector_order({*self.dataset.areas, *in_run})

    @property
    def synthetic(self) -> bool:
        return self.run.synthetic if self.run else self.dataset.synthetic


class Workspace(QObject):
    """A change is worked out in a job that can be cancelled, then stored in one that cannot.

    So a cancelled or failed job leaves the project as it was. The library's heavy modules are
    imported inside the jobs, which keeps them off the way to the first paint.
    """

    changed = Signal()
    area_changed = Signal()
    path_changed = Signal()
    failed = Signal(str, str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.jobs = JobRunner(self)
        self.project = Project.untitled()
        self.contents = Contents(self.project.dataset)
        self.area: str | None = None
        self._imported_paths: list[Path] = []

    @property
    def has_unsaved_work(self) -> bool:
        # The demo can be made again at any time.
        return self.project.has_unsaved_work and not self.project.dataset.synthetic

    def input_files(self) -> list[Path]:
        """The project and what was imported since it was opened: no export may replace them."""
        files = [self.project.path] if self.project.path else []
        for path in self._imported_paths:
            files.extend(path.rglob("*") if path.is_dir() else [path])
        return files

    def new(self) -> None:
        project = Project.untitled()
        self._adopt(project, Contents(project.dataset))

    def open(self, path: Path) -> None:
        def work(_: Progress) -> tuple[Project, Contents]:
            project = Project.open(path)
            try:
                runs = project.runs()
                return project, _read_contents(project, runs[-1].id if runs else None)
            except BaseException:
                project.close()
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

            project = Project.untitled()
            project.add_data(demo_dataset())
            return project, _read_contents(project, None)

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

    def import_data(self, paths: Sequence[Path], may_replace: Callable[[str], bool]) -> None:
        """Add files to the project. `may_replace` decides on a history that cannot be spliced."""
        report = self.reporter(tr("Nothing was imported."))
        timezone = self.contents.dataset.timezone

        def work(progress: Progress) -> Dataset:
            from mirante.readers.inputs import read

            return read(*paths, timezone=timezone, progress=progress)

        def store(dataset: Dataset, replacing: bool = False) -> None:
            def on_error(error: Exception) -> None:
                if not isinstance(error, BasisConflictError):
                    report(error)
                elif may_replace(str(error)):
                    store(dataset, replacing=True)

            self._imported_paths.extend(paths)
            self._store(lambda project: project.add_data(dataset, replace=replacing), on_error)

        self.jobs.start(tr("Reading {name}", name=paths[0].name), work, store, report)

    def forecast(
        self, model: str = DEFAULT_MODEL, start: date | None = None, days: int | None = None
    ) -> None:
        dataset = self.contents.dataset

        def work(progress: Progress) -> Run:
            from mirante.forecasting import forecast

            return forecast(dataset, model=model, start=start, days=days, progress=progress)

        def store(run: Run) -> None:
            failure = self.reporter(tr("The forecast could not be stored."))
            self._store(lambda project: project.add_run(run), failure)

        self.jobs.start(tr("Forecasting"), work, store, self.reporter(tr("The forecast failed.")))

    def set_temperature_error(self, degrees: Sequence[float]) -> None:
        run_id = self.contents.run_id

        def change(project: Project) -> int | None:
            project.set_temperature_error(degrees)
            return run_id

        self._store(change, self.reporter(tr("The assumed error was not changed.")))

    def select_area(self, code: str) -> None:
        if code != self.area:
            self.area = code
            self.area_changed.emit()

    def select_run(self, run_id: int) -> None:
        try:
            self._show(replace(self.contents, run_id=run_id, run=self.project.run(run_id)))
        except MiranteError as error:
            self.reporter(tr("The run could not be read."))(error)
            self.changed.emit()  # Puts the list's selection back on the run that is shown.

    def close(self) -> None:
        self.jobs.shut_down()
        self.project.close()

    def reporter(self, headline: str) -> Callable[[Exception], None]:
        """A job's error handler, which tells the user what failed and why."""

        def report(error: Exception) -> None:
            cause = str(error)
            if not isinstance(error, MiranteError):
                _log.error("Unexpected error in a job", exc_info=error)
                cause = tr("Mirante met an unexpected error: {error}", error=repr(error))
            self.failed.emit(headline, cause)

        return report

    def _store(
        self, change: Callable[[Project], int | None], on_error: Callable[[Exception], None]
    ) -> None:
        """Make a change, then show the run whose id it returns.

        New data returns none, so that yesterday's forecast is not taken for today's.
        """
        project = self.project
        self.jobs.start(
            tr("Updating the project"),
            lambda _: _read_contents(project, change(project)),
            self._show,
            on_error,
            cancellable=False,
        )

    def _adopt(self, project: Project, contents: Contents) -> None:
        self.project.close()
        self.project, self._imported_paths = project, []
        self._show(contents)
        self.path_changed.emit()

    def _show(self, contents: Contents) -> None:
        self.contents = contents
        if self.area not in contents.areas:
            self.area = next(iter(contents.areas), None)
        self.changed.emit()


def _read_contents(project: Project, run_id: int | None) -> Contents:
    from mirante.forecasting import default_start

    # The charts come next, and loading their library on the window's thread would stall it.
    import_module("pyqtgraph")
    dataset = project.dataset
    return Contents(
        dataset,
        default_start(dataset) if dataset.areas else None,
        tuple(project.runs()),
        run_id,
        None if run_id is None else project.run(run_id),
    )
