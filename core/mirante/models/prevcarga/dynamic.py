"""The daily mean of the `RegDin` members: a regression whose errors are ARIMA(1, 1, 1)."""

from calendar import SATURDAY
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares
from scipy.signal import lfilter

from mirante.calendars.day_types import REST_TYPES
from mirante.memory import Memory
from mirante.models.prevcarga.history import History, Training, temperature_inputs
from mirante.models.prevcarga.members import Variant
from mirante.running import lagged
from mirante.series import Floats, Ints

_LEAST_DAYS, _MOST_DAYS = 42, 1096
_FIRST_GUESS, _LARGEST_ROOT = (0.5, -0.8), 0.99
_MILD_DEGREES, _DEGREES_UNIT = 22.0, 10.0
# Keeps the coefficient of a day type that was never seen at zero.
_RIDGE = 1e-6


@dataclass(frozen=True, eq=False)
class Arima:
    coefficients: Floats
    ar: float
    ma: float

    def next_changes(self, errors: Floats) -> Floats:
        """After each error of the regression, the change that is expected to follow."""
        changes = np.diff(errors, prepend=errors[0])
        expected: Floats = self.ar * changes + self.ma * _innovations(changes, self.ar, self.ma)
        return expected


_fits: Memory[Arima] = Memory(200)


def fit_arima(inputs: Floats, outputs: Floats) -> Arima:
    """By conditional least squares, as the exact likelihood is too slow to fit so often."""
    changes = np.diff(np.column_stack([inputs, outputs]), axis=0)

    def regress(ar: float, ma: float) -> tuple[Floats, Floats]:
        whitened = _innovations(changes, ar, ma)
        x, y = whitened[:, :-1], whitened[:, -1]
        moments = x.T @ x + _RIDGE * np.eye(x.shape[1])
        coefficients = np.linalg.solve(moments, x.T @ y).astype(np.float64)
        return coefficients, y - x @ coefficients

    bounds = -_LARGEST_ROOT, _LARGEST_ROOT
    ar, ma = least_squares(lambda roots: regress(*roots)[1], _FIRST_GUESS, bounds=bounds).x
    return Arima(regress(ar, ma)[0], float(ar), float(ma))


class DynamicMeans:
    """One variant's model, fitted on the days before a cutoff and run on up to each origin."""

    def __init__(self, training: Training, variant: Variant) -> None:
        history = self._history = training.history
        self._variant, self._arima = variant, None
        eves = lagged(history.held_temperature)
        # Lost days are closed up.
        self._days = np.flatnonzero(history.known & history.has_temperature & ~np.isnan(eves[:, 0]))
        learned = slice(int(np.searchsorted(self._days, training.cutoff)))
        if learned.stop < _LEAST_DAYS:
            return
        training.heed_cancel()
        days = self._days
        inputs = _inputs(history, days, variant, history.temperature[days], eves[days])
        logs = np.log(history.means[days])
        patterns = inputs[learned][-_MOST_DAYS:], logs[learned][-_MOST_DAYS:]
        self._arima = _fits.recall(patterns, lambda: fit_arima(*patterns))
        self._errors = logs - inputs @ self._arima.coefficients
        self._changes = self._arima.next_changes(self._errors)

    def forecast(self, day: int, origins: Ints, temperature: Floats, eves: Floats) -> Floats:
        """From each of `origins`, with its temperatures for the day and for the day before."""
        if (arima := self._arima) is None:
            return np.full(len(origins), np.nan)
        last = np.searchsorted(self._days, origins) - 1
        growth = (1 - arima.ar ** (day - self._days[last])) / (1 - arima.ar)
        days, eves = np.full(len(origins), day), np.where(np.isnan(eves), temperature, eves)
        inputs = _inputs(self._history, days, self._variant, temperature, eves)
        error = self._errors[last] + growth * self._changes[last]
        means: Floats = np.exp(inputs @ arima.coefficients + error)
        return means


def _innovations(changes: Floats, ar: float, ma: float) -> Floats:
    innovations: Floats = lfilter([1, -ar], [1, ma], changes, axis=0)
    return innovations


def _inputs(history: History, days: Ints, variant: Variant, hours: Floats, eves: Floats) -> Floats:
    today, yesterday = (
        (temperature_inputs(each, variant) - _MILD_DEGREES) / _DEGREES_UNIT
        for each in (hours, eves)
    )
    weekdays = history.weekdays[days]
    on_workdays = history.type_indicators[days] * (weekdays < SATURDAY)[:, None]
    on_saturdays = np.isin(history.types[days], REST_TYPES) & (weekdays == SATURDAY)
    calendar = np.eye(7)[weekdays, 1:], on_workdays, on_saturdays
    return np.column_stack([today, today**2, yesterday, *calendar])
