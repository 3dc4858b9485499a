"""The model's own past forecasts, each made with only what was known then."""

import numpy as np

from mirante.models.tlsar.fit import Fit
from mirante.models.tlsar.history import YEAR, History
from mirante.progress import Progress
from mirante.series import Floats, Ints
from mirante.settings import Settings


class Replay:
    """One forecast a day, refitted each Monday, so that any origin finds the same past."""

    def __init__(self, history: History, days: int, settings: Settings) -> None:
        self._history, self._days, self._settings = history, days, settings
        self._forecasts = np.full((len(history.load), days, history.load.shape[1]), np.nan)
        self._has_cycle = np.zeros(len(history.load), dtype=bool)
        self._mondays_done: set[int] = set()

    def errors(self, origin: int, count: int, progress: Progress) -> Floats:
        """Measured over forecast load, less one, of up to `count` origins before `origin`.

        As origins by lead days by slots, with NaN for what was not yet measured at `origin`.
        """
        history, rows = self._history, self._replayed(origin, count, progress)
        measured = np.full((origin + self._days, history.load.shape[1]), np.nan)
        np.copyto(measured[:origin], history.load[:origin], where=history.usable[:origin, None])
        ratios: Floats = measured[rows[:, None] + np.arange(self._days)] / self._forecasts[rows]
        return ratios - 1

    def shocks(self, origin: int, count: int, progress: Progress) -> Floats:
        """The first day's errors alone, in the load's unit, as origins by slots."""
        history, rows = self._history, self._replayed(origin, count, progress)
        shocks = history.load[rows] - self._forecasts[rows, 0]
        return np.where(history.usable[rows, None], shocks, np.nan)

    def _replayed(self, origin: int, count: int, progress: Progress) -> Ints:
        rows = np.arange(max(origin - count, 0), origin)
        mondays = sorted(set((rows - self._history.weekdays[rows]).tolist()) - self._mondays_done)
        for done, monday in enumerate(mondays):
            progress.report(done / len(mondays))
            self._forecast_week(monday)
        # The errors of a model with no yearly cycle say little of one that has it.
        mature = rows[np.logical_or.accumulate(self._has_cycle[rows])]
        return mature if len(mature) >= YEAR else rows

    def _forecast_week(self, monday: int) -> None:
        self._mondays_done.add(monday)
        if monday > 0 and (fit := Fit.before(self._history, monday, self._settings)):
            origins = np.arange(monday, min(monday + 7, len(self._forecasts) - self._days + 1))
            self._forecasts[origins] = fit.forecast(origins, self._days)
            self._has_cycle[origins] = fit.potential.terms.has_cycle
