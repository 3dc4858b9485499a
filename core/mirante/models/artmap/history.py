"""From an area's load to the patterns of equation 35."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.calendars.day_types import DayType
from mirante.models.artmap import options
from mirante.models.interface import ModelInputs
from mirante.series import DAY, Floats, Ints

# A pattern is the slot and the weekday, from 0 to 1, and then loads: any statistics, and the lags.
CALENDAR_INPUTS = 2
LOAD_INPUTS = slice(CALENDAR_INPUTS, None)


@dataclass(frozen=True, eq=False)
class Start:
    """All that a forecast knows, besides what was learnt.

    `fixed` has the inputs that are not fed back, for seven days by slots. `morning` is the first
    day's load, and NaN where it is to be forecast.
    """

    fixed: Floats
    lags: Floats
    morning: Floats


class History:
    """Days are rows, counted from `first`. They go on past the origins, so each method stops short.

    Only the `usable` days, whole and not marked as atypical, are learnt or give statistics.
    """

    def __init__(self, inputs: ModelInputs, end: date) -> None:
        self.first = inputs.load.start.date()
        days = (end - self.first).days
        self.load = inputs.load.by_day(self.first, days)
        self.slots, self.given_slots = self.load.shape[1], inputs.given_slots
        self.day_types = inputs.calendar.day_types(self.first, days)
        whole = ~np.isnan(self.load.sum(axis=1))
        self.usable = np.flatnonzero(whole & (self.day_types != DayType.ATYPICAL))
        self._mornings = inputs.mornings.by_day(self.first, days)
        self._mornings[:, inputs.given_slots :] = np.nan
        self._lags = options.LAGS.of(inputs.settings)
        self._weeks = options.WEEKS.of(inputs.settings)

    def date_of(self, day: int) -> date:
        return self.first + int(day) * DAY

    def usable_before(self, day: int) -> Ints:
        return self.usable[: np.searchsorted(self.usable, day)]

    def patterns(self, day: int) -> tuple[Floats, Floats]:
        """The inputs and outputs that a day teaches, less those with an unknown input."""
        values = np.concatenate([self._lags_before(day), self.load[day]])
        lags = sliding_window_view(values[:-1], self._lags)
        inputs = np.hstack([self._fixed(day, before=day), lags])
        known = ~np.isnan(inputs.sum(axis=1))
        return inputs[known], self.load[day, known]

    def start(self, origin: int) -> Start | None:
        """`None` if some weekday has never been measured."""
        if len(set((self.usable_before(origin) % 7).tolist())) < 7:
            return None
        lags = self._lags_before(origin)
        for lag in np.flatnonzero(np.isnan(lags)):
            day, slot = divmod(origin * self.slots - self._lags + int(lag), self.slots)
            lags[lag] = self._same_weekdays(day, origin)[:, slot].mean()
        fixed = np.array([self._fixed(origin + lead, before=origin) for lead in range(7)])
        return Start(fixed, lags, self._mornings[origin])

    def lacks_lags(self, origin: int) -> bool:
        """Whether the last values before the first one to forecast are not all measured."""
        values = np.concatenate([self._lags_before(origin), self._mornings[origin]])
        return bool(np.isnan(values[self.given_slots :][: self._lags]).any())

    def _lags_before(self, day: int) -> Floats:
        known = self.load[:day].ravel()[-self._lags :]
        return np.concatenate([np.full(self._lags - len(known), np.nan), known])

    def _same_weekdays(self, day: int, before: int) -> Floats:
        days = self.usable_before(before)
        loads: Floats = self.load[days[days % 7 == day % 7][-max(self._weeks, 1) :]]
        return loads

    def _fixed(self, day: int, before: int) -> Floats:
        from_sunday = self.date_of(day).isoweekday() % 7
        columns = [np.linspace(0, 1, self.slots), np.full(self.slots, from_sunday / 6)]
        if self._weeks:
            like = self._same_weekdays(day, before)
            like = like if len(like) else np.full((1, self.slots), np.nan)
            columns += [like.max(axis=0), like.min(axis=0), like.mean(axis=0)]
        return np.column_stack(columns)


def input_count(lags: int, weeks: int) -> int:
    return CALENDAR_INPUTS + (3 if weeks else 0) + lags
