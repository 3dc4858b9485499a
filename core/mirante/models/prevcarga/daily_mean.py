"""The daily mean of the report's twelve members (its sections 3.3.1 and 3.3.2.1)."""

from calendar import SATURDAY
from collections.abc import Callable
from enum import Enum, auto

import numpy as np

from mirante.calendars.day_types import REST_TYPES, DayType
from mirante.models.prevcarga.history import (
    LEAST_PATTERNS,
    WANTED_PATTERNS,
    History,
    Training,
    temperature_inputs,
)
from mirante.models.prevcarga.learners import fit_one, fit_quantile
from mirante.models.prevcarga.members import Member, Variant
from mirante.series import Flags, Floats, Ints

_HOLIDAYS = DayType.HOLIDAY_LIKE_SATURDAY, DayType.HOLIDAY_LIKE_SUNDAY
_QUARTILES = 0.25, 0.75


class _Kind(Enum):
    PLAIN = auto()
    HOLIDAY = auto()
    WEEKDAY = auto()


class DailyMeans:
    """The models for the days of one `Training`, each fitted when first needed."""

    def __init__(self, training: Training) -> None:
        self._training, self._history = training, training.history
        self._chosen: dict[tuple[_Kind, bool], Ints] = {}
        self._fitted: dict[object, Callable[[Floats], Floats]] = {}

    def forecast(
        self, member: Member, day: int, lags: Floats, temperature: Floats
    ) -> tuple[Floats, Flags]:
        """For cases by D-1's and D-7's means, and cases by hours of temperature.

        Gives each case's mean, NaN if there is too little to learn from, and whether it came from
        quantile regression.
        """
        kind = self._kind(day, member.needs_temperature)
        days = self._patterns(kind, member.needs_temperature)
        means, unusual = np.full(len(lags), np.nan), np.zeros(len(lags), dtype=bool)
        if len(days) < LEAST_PATTERNS:
            return means, unusual
        calendar = self._calendar(kind, np.array([day])).repeat(len(lags), axis=0)
        inputs = np.hstack([lags, calendar, temperature_inputs(temperature, member.variant)])
        if kind is _Kind.PLAIN:
            levels = self._levels(member.needs_temperature, temperature.max(axis=1))
            unusual = ~np.isnan(levels)
            for level in set(levels[unusual].tolist()):
                cases = levels == level
                means[cases] = self._quantile(member.variant, days, level)(inputs[cases])
        if not unusual.all():
            means[~unusual] = self._model(member, kind, days)(inputs[~unusual])
        return means, unusual

    def _kind(self, day: int, needs_temperature: bool) -> _Kind:
        if self._history.is_plain[day]:
            return _Kind.PLAIN
        is_holiday = self._history.types[day] in _HOLIDAYS
        if is_holiday and len(self._patterns(_Kind.HOLIDAY, needs_temperature)) >= WANTED_PATTERNS:
            return _Kind.HOLIDAY
        return _Kind.WEEKDAY

    def _patterns(self, kind: _Kind, needs_temperature: bool) -> Ints:
        if (key := (kind, needs_temperature)) not in self._chosen:
            training, history = self._training, self._history
            usable = training.usable(needs_temperature) & history.has_lags
            if kind is _Kind.PLAIN:
                days = training.window(usable & history.is_plain)
            elif kind is _Kind.HOLIDAY:
                days = np.flatnonzero(usable & np.isin(history.types, _HOLIDAYS))
            else:
                days = np.flatnonzero(usable & (history.weekdays == training.weekday))
            self._chosen[key] = days
        return self._chosen[key]

    def _calendar(self, kind: _Kind, days: Ints) -> Floats:
        history = self._history
        if kind is _Kind.PLAIN:
            return np.empty((len(days), 0))
        if kind is _Kind.HOLIDAY:
            like_saturday = history.types[days] == DayType.HOLIDAY_LIKE_SATURDAY
            on_workday = history.weekdays[days] < SATURDAY
            return np.column_stack([like_saturday, on_workday, history.summer[days]]) * 1.0
        lags = [_lag_indicators(history, days - back) for back in (1, 7)]
        return np.column_stack([history.type_indicators[days], history.summer[days], *lags])

    def _examples(self, kind: _Kind, variant: Variant, days: Ints) -> tuple[Floats, Floats]:
        history = self._history
        lags = history.means[days - 1], history.means[days - 7]
        weather = temperature_inputs(history.temperature[days], variant)
        inputs = np.column_stack([*lags, self._calendar(kind, days), weather])
        return inputs, history.means[days]

    def _model(self, member: Member, kind: _Kind, days: Ints) -> Callable[[Floats], Floats]:
        if (key := (member, kind)) not in self._fitted:
            self._training.heed_cancel()
            self._fitted[key] = fit_one(member.learner, *self._examples(kind, member.variant, days))
        return self._fitted[key]

    def _quantile(self, variant: Variant, days: Ints, level: float) -> Callable[[Floats], Floats]:
        if (key := (variant, level)) not in self._fitted:
            self._training.heed_cancel()
            self._fitted[key] = fit_quantile(level, *self._examples(_Kind.PLAIN, variant, days))
        return self._fitted[key]

    def _levels(self, needs_temperature: bool, maxima: Floats) -> Floats:
        history, days = self._history, self._patterns(_Kind.PLAIN, needs_temperature)
        past = history.temperature[days[history.has_temperature[days]]].max(axis=1)
        return unusual_levels(past, maxima)


def unusual_levels(past: Floats, maxima: Floats) -> Floats:
    """The quantile of each maximum temperature that is outside the quartiles of `past`, or NaN."""
    if len(past) < WANTED_PATTERNS:
        return np.full(len(maxima), np.nan)
    ordered = np.sort(past)
    ranks = np.arange(len(past))
    low, high = np.interp(np.multiply(_QUARTILES, ranks[-1]), ranks, ordered)
    # The middle of its rank among n + 1, so that a record is not quantile 0 or 1.
    levels = (np.searchsorted(ordered, maxima, side="right") + 0.5) / (len(past) + 1)
    return np.where((maxima < low) | (maxima > high), levels, np.nan)


def _lag_indicators(history: History, days: Ints) -> Floats:
    """Whether each lag was a day of rest, and whether another special day."""
    types = history.types[days]
    rest = np.isin(types, REST_TYPES)
    return np.column_stack([rest, ~rest & (types != DayType.NORMAL)]) * 1.0
