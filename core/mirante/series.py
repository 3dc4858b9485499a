"""Values on a regular grid of local clock time."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Times: TypeAlias = NDArray[np.datetime64]

WEEK = timedelta(days=7)
DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
HALF_HOUR = timedelta(minutes=30)
MINUTE = timedelta(minutes=1)


def midnight(day: date) -> datetime:
    """The start of a day, or of the day that a moment is in."""
    return datetime.combine(day, time())


@dataclass(frozen=True, eq=False)
class Series:
    """Consecutive intervals of naive local time, each stamped by its start; NaN where unknown.

    Every day has the same number of slots, even when the clock changes.
    """

    start: datetime
    step: timedelta
    values: Floats

    def __len__(self) -> int:
        return len(self.values)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Series)
            and (self.start, self.step) == (other.start, other.step)
            and np.array_equal(self.values, other.values, equal_nan=True)
        )

    @property
    def end(self) -> datetime:
        """The end of the last interval."""
        return self.time_at(len(self))

    @property
    def slots_per_day(self) -> int:
        return DAY // self.step

    def times(self) -> Times:
        """The start of each interval."""
        minutes = np.arange(len(self)) * (self.step // MINUTE)
        starts: Times = np.datetime64(self.start, "m") + minutes.astype("timedelta64[m]")
        return starts

    def time_at(self, index: int) -> datetime:
        return self.start + int(index) * self.step

    def index_of(self, moment: datetime) -> int:
        """The position of the interval that holds `moment`, which may be outside the series."""
        return (moment - self.start) // self.step

    def between(self, start: datetime, end: datetime) -> "Series":
        """A copy from `start` to `end`, with NaN where this series does not reach."""
        first, last = self.index_of(start), self.index_of(end)
        values = np.full(max(last - first, 0), np.nan)
        low, high = max(first, 0), min(last, len(self))
        if low < high:
            values[low - first : high - first] = self.values[low:high]
        return Series(self.time_at(first), self.step, values)

    def before(self, moment: datetime) -> "Series":
        """The intervals that have ended by `moment`."""
        return Series(self.start, self.step, self.values[: max(self.index_of(moment), 0)])

    def by_day(self, first: date, days: int) -> Floats:
        """The values as days by slots."""
        start = midnight(first)
        return self.between(start, start + days * DAY).values.reshape(days, self.slots_per_day)

    def whole_days(self) -> "Series":
        """From midnight to midnight, with NaN where the first or last day is incomplete."""
        return self.between(midnight(self.start), midnight(self.end - self.step) + DAY)

    def trimmed(self) -> "Series":
        """Without the unknown values at either end."""
        known = np.flatnonzero(~np.isnan(self.values))
        if not len(known):
            return Series(self.start, self.step, self.values[:0])
        return Series(self.time_at(known[0]), self.step, self.values[known[0] : known[-1] + 1])

    def overlaid(self, newer: "Series") -> "Series":
        """Both series in one, with the values of `newer` wherever it has them."""
        if newer.step != self.step:
            raise ValueError("the series have different steps")
        if not len(self) or not len(newer):
            return self if len(self) else newer
        start, end = min(self.start, newer.start), max(self.end, newer.end)
        under, over = self.between(start, end).values, newer.between(start, end).values
        return Series(start, self.step, np.where(np.isnan(over), under, over))
