"""What a day's load would be if it were like the nearest days of its kind."""

from calendar import SATURDAY, SUNDAY
from datetime import date

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.calendars.weeks import weekdays_from
from mirante.series import Flags, Floats, Ints

_LIKE = {
    DayType.HOLIDAY_LIKE_SATURDAY: SATURDAY,
    DayType.CARNIVAL_MONDAY: SATURDAY,
    DayType.FEAST_EVE: SATURDAY,
    DayType.HOLIDAY_LIKE_SUNDAY: SUNDAY,
    DayType.CARNIVAL_TUESDAY: SUNDAY,
    DayType.FEAST: SUNDAY,
}


class LikeDays:
    """Each day is like the ordinary days of one weekday: its own, or a weekend's on a holiday."""

    def __init__(self, calendar: Calendar, first: date, days: int) -> None:
        types = calendar.day_types(first, days)
        self.ordinary: Flags = types == DayType.NORMAL
        self.atypical: Flags = types == DayType.ATYPICAL
        near_feast = np.convolve(types == DayType.FEAST, np.ones(15))[7 : 7 + days]
        self.year_end: Flags = near_feast > 0
        self.weekday: Ints = weekdays_from(first, days)
        like = np.array([_LIKE.get(day_type, 0) for day_type in DayType])
        self.like: Ints = np.maximum(self.weekday, like[types])

    def nearest(self, logs: Floats, usable: Flags, ranks: tuple[int, ...]) -> Floats:
        """Ranks by days by slots. Rank -1 is the latest like day before each, and 1 the next."""
        chosen = np.full((len(ranks), len(logs)), -1)
        for weekday in range(7):
            pool = np.flatnonzero(usable & self.ordinary & (self.weekday == weekday))
            days = np.flatnonzero(self.like == weekday)
            for row, rank in enumerate(ranks):
                place = np.searchsorted(pool, days, "left" if rank < 0 else "right") + rank
                place -= rank > 0
                exists = (place >= 0) & (place < len(pool))
                chosen[row, days[exists]] = pool[place[exists]]
        padded = np.vstack([logs, np.full(logs.shape[1], np.nan)])
        found: Floats = padded[chosen]
        return found


def middle_of_three(values: Floats) -> Floats:
    """Along the first axis. Where some are NaN, one of the others."""
    first, second, third = values
    middle: Floats = np.fmax(np.fmin(first, second), np.fmin(np.fmax(first, second), third))
    return middle


def mean_of_known(values: Floats, axis: int = 0) -> Floats:
    """Like `np.nanmean`, without its warning where nothing is known."""
    count = np.count_nonzero(~np.isnan(values), axis=axis)
    mean: Floats = np.nansum(values, axis=axis) / np.where(count, count, np.nan)
    return mean
