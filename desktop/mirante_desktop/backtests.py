"""The backtests of the open project, one an area. They last only while its data does."""

from calendar import SATURDAY
from dataclasses import dataclass, fields
from datetime import date, time
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from mirante.dataset import Dataset
from mirante.i18n import tr
from mirante.progress import Progress
from mirante.totals import has_patamares
from mirante_desktop.jobs import Job
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante.evaluation.assessment import Assessment
    from mirante.evaluation.trials import Backtest


@dataclass(frozen=True)
class BacktestRequest:
    first: date
    last: date
    models: tuple[str, ...]
    every: int
    days: int
    cut: time | None
    weather_error: bool
    weather_days: int | None = None

    @property
    def is_weekly(self) -> bool:
        """Whether every forecast starts an operative week, and covers it."""
        return self.first.weekday() == SATURDAY and self.every % 7 == 0 and self.days >= 7


@dataclass(frozen=True, eq=False)
class BacktestResult:
    request: BacktestRequest
    dataset: Dataset
    backtest: "Backtest"
    assessments: "tuple[Assessment, ...]"

    @property
    def is_net(self) -> bool:
        return any(trial.is_net for trial in self.backtest.trials)

    @property
    def with_patamares(self) -> bool:
        return has_patamares(self.dataset, self.backtest.trials[0].area)

    @property
    def ranks_by_weeks(self) -> bool:
        """The PMO takes weekly means, and a weekly model forecasts nothing finer."""
        return self.request.is_weekly and any(each.weeks for each in self.assessments)

    def fits(self, dataset: Dataset) -> bool:
        """Whether a new backtest of `dataset` would be this one."""
        unused = ["outdated_through"]
        if not self.request.weather_error:
            unused.append("temperature_error")
        return all(
            getattr(dataset, field.name) is getattr(self.dataset, field.name)
            for field in fields(Dataset)
            if field.name not in unused
        )


class Backtests(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._results: dict[str, BacktestResult] = {}
        self._cleared: set[str] = set()
        self._job: Job | None = None
        workspace.changed.connect(self._drop_stale)
        workspace.area_changed.connect(self.changed)

    @property
    def current(self) -> BacktestResult | None:
        """That of the area on show."""
        return self._results.get(self._workspace.area or "")

    @property
    def was_cleared(self) -> bool:
        return self._workspace.area in self._cleared

    @property
    def running(self) -> bool:
        return self._job is not None and self._job is self._workspace.jobs.current

    def take_over(self, other: "Backtests") -> None:
        self._results = other._results
        self.changed.emit()

    def run(self, request: BacktestRequest) -> None:
        """Backtest the area on show. Its last result stays until the new one is ready."""
        dataset, area = self._workspace.contents.dataset, self._workspace.area
        if area is None:
            return

        def work(progress: Progress) -> BacktestResult:
            from mirante.evaluation.assessment import assess
            from mirante.evaluation.backtesting import backtest

            made = backtest(dataset, **vars(request), areas=[area], progress=progress.part(0, 0.9))
            progress.part(0.9, 1, tr("Scoring the forecasts")).report(0)
            return BacktestResult(request, dataset, made, tuple(map(assess, made.trials)))

        def keep(result: BacktestResult) -> None:
            self._results[area] = result
            self._drop_stale()

        failure = self._workspace.reporter(tr("The backtest could not be run."))
        self._workspace.jobs.start(tr("Running the backtest"), work, keep, failure)
        self._job = self._workspace.jobs.current
        self.changed.emit()

    def _drop_stale(self) -> None:
        dataset = self._workspace.contents.dataset
        kept = {area: result for area, result in self._results.items() if result.fits(dataset)}
        self._cleared = {*self._cleared, *self._results} & set(dataset.tree.parents) - set(kept)
        self._results = kept
        self.changed.emit()
