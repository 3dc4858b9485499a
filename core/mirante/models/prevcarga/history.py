"""An area's days as rows, and which of them a model may learn from."""

from calendar import SUNDAY
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from mirante.calendars.clock import daylight_saving
from mirante.calendars.day_types import REST_TYPES, DayType
from mirante.models.interface import ModelInputs
from mirante.models.prevcarga.members import Variant
from mirante.running import lagged
from mirante.series import Flags, Floats, Ints

LEAST_PATTERNS = 4
WANTED_PATTERNS = 12
_TRAINING_DAYS = 3653
_TEMPERATURE_HELD_DAYS = 3
# The report's table 4: Carnival Monday and Tuesday share an indicator.
_TYPE_INDICATORS = np.eye(11)[[0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10], 1:]


@dataclass(frozen=True, eq=False)
class History:
    """Days by hours from `first` to the end of the last horizon, with NaN where unknown.

    It goes on past an origin, and each row depends only on the days up to its own. A day of
    type 12 has no `load`, and counts as normal in `types`. `mornings` has the given hours only.
    """

    first: date
    load: Floats
    mornings: Floats
    temperature: Floats
    types: Ints
    summer: Flags

    @classmethod
    def of(cls, inputs: ModelInputs, days: int, temperature: Floats) -> "History":
        first = inputs.load.start.date()
        types = inputs.calendar.day_types(first, days)
        atypical = types == DayType.ATYPICAL
        load = inputs.load.by_day(first, days)
        load[atypical | np.isnan(load).any(axis=1)] = np.nan
        mornings = inputs.mornings.by_day(first, days)[:, : inputs.given_slots]
        types[atypical] = DayType.NORMAL
        return cls(first, load, mornings, temperature, types, _summer(inputs, first, days))

    def before(self, origin: int) -> tuple[object, ...]:
        """All that is known at `origin`, for a `Memory`."""
        rows = self.load, self.mornings, self.temperature, self.types, self.summer
        return self.first, *(each[:origin] for each in rows)

    @cached_property
    def days(self) -> Ints:
        return np.arange(len(self.load))

    @cached_property
    def weekdays(self) -> Ints:
        return (self.first.weekday() + self.days) % 7

    @cached_property
    def months(self) -> Ints:
        """Counted on through the years."""
        return (np.datetime64(self.first) + self.days).astype("datetime64[M]").astype(np.int64)

    @cached_property
    def means(self) -> Floats:
        means: Floats = self.load.mean(axis=1)
        return means

    @cached_property
    def profiles(self) -> Floats:
        return self.load / self.means[:, None]

    @cached_property
    def known(self) -> Flags:
        return ~np.isnan(self.means)

    @cached_property
    def has_temperature(self) -> Flags:
        return ~np.isnan(self.temperature[:, 0])

    @cached_property
    def has_lags(self) -> Flags:
        return ~np.isnan(lagged(self.means, 1) + lagged(self.means, 7))

    @cached_property
    def is_plain(self) -> Flags:
        """A normal day, with normal days on D-1 and D-7."""
        special = (self.types != DayType.NORMAL).astype(np.float64)
        plain: Flags = special + lagged(special, 1, 0) + lagged(special, 7, 0) == 0
        return plain

    @cached_property
    def type_indicators(self) -> Floats:
        return _TYPE_INDICATORS[self.types]

    @cached_property
    def normal_weeks(self) -> Ints:
        """For each day, the two latest measured normal days on its weekday before it, or -1.

        Where there is only one, it serves twice.
        """
        sound = np.where(self.known & (self.types == DayType.NORMAL), self.days, -1)
        last = np.full(len(sound), -1)
        for weekday in range(7):
            last[weekday + 7 :: 7] = np.maximum.accumulate(sound[weekday::7])[:-1]
        earlier = np.where(last >= 0, last[last], -1)
        return np.column_stack([last, np.where(earlier >= 0, earlier, last)])

    @cached_property
    def filled(self) -> Floats:
        """For use as a lag: a lost day repeats its weekday, and a lost holiday a Sunday."""
        stand_in = self.normal_weeks[:, 0]
        coming_sunday = np.minimum(self.days + SUNDAY - self.weekdays, len(self.days) - 1)
        stand_in = np.where(np.isin(self.types, REST_TYPES), stand_in[coming_sunday], stand_in)
        source = np.where(self.known, self.days, stand_in)
        return np.where(source[:, None] >= 0, self.load[source], np.nan)

    @cached_property
    def held_temperature(self) -> Floats:
        """With short holes filled by the day before them."""
        source = np.maximum.accumulate(np.where(self.has_temperature, self.days, 0))
        is_near = self.days - source <= _TEMPERATURE_HELD_DAYS
        return np.where(is_near[:, None], self.temperature[source], np.nan)


@dataclass(frozen=True)
class Training:
    """The days before `cutoff`, as seen from a day of this month, weekday and clock.

    `heed_cancel` is called before each fit.
    """

    history: History
    cutoff: int
    month: int
    weekday: int
    is_summer: bool
    heed_cancel: Callable[[], None]

    def usable(self, needs_temperature: bool) -> Flags:
        history = self.history
        in_time = (history.days < self.cutoff) & (history.days >= self.cutoff - _TRAINING_DAYS)
        return in_time & history.known & (history.has_temperature | (not needs_temperature))

    def months_away(self, days: Ints) -> Ints:
        """From the month forecast, in whichever year is nearest."""
        return np.abs((self.history.months[days] - self.month + 6) % 12 - 6)

    def window(self, candidates: Flags) -> Ints:
        """Those on the weekday and clock in the three-month window, or else the nearest to it."""
        days = np.flatnonzero(candidates & (self.history.weekdays == self.weekday))
        months_out = np.maximum(self.months_away(days) - 1, 0)
        other_clock = self.history.summer[days] != self.is_summer
        inside = np.count_nonzero((months_out == 0) & ~other_clock)
        nearest = np.lexsort((-days, months_out, other_clock))
        return np.sort(days[nearest[: max(inside, WANTED_PATTERNS)]])


def temperature_inputs(hours: Floats, variant: Variant) -> Floats:
    """From days by hours, the columns that a variant adds to a daily mean's inputs."""
    if variant is Variant.NONE:
        return hours[:, :0]
    if variant is Variant.EXTREMES:
        return np.column_stack([hours.min(axis=1), hours.max(axis=1)])
    return np.column_stack([hours.mean(axis=1) if variant is Variant.MEAN else hours.max(axis=1)])


def _summer(inputs: ModelInputs, first: date, days: int) -> Flags:
    if not inputs.deck.summer_times:
        return daylight_saving(inputs.timezone, first, days)
    summer = np.zeros(days, dtype=bool)
    for start, end in inputs.deck.summer_times:
        summer[max((start - first).days, 0) : max((end - first).days, 0)] = True
    return summer
