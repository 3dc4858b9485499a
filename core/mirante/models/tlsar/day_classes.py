"""The method's ten classes of day: the weekdays, numbered as Python does, and three more."""

from calendar import SATURDAY, SUNDAY
from datetime import date

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.series import DAY, Ints

HOLIDAY, AFTER_HOLIDAY, BEFORE_HOLIDAY = 7, 8, 9
CLASSES = 10

_HOLIDAYS = (
    DayType.HOLIDAY_LIKE_SATURDAY,
    DayType.HOLIDAY_LIKE_SUNDAY,
    DayType.CARNIVAL_MONDAY,
    DayType.CARNIVAL_TUESDAY,
    DayType.FEAST,
    DayType.FEAST_EVE,
)
_SLOW_DAYS = (DayType.ASH_WEDNESDAY, DayType.AFTER_FEAST, DayType.AFTER_HOLIDAY, DayType.BRIDGE)


def weekdays(first: date, days: int) -> Ints:
    return (first.weekday() + np.arange(days, dtype=np.int64)) % 7


def day_classes(calendar: Calendar, first: date, days: int) -> Ints:
    """Only a working day is classed by its neighbour, and a Sunday is always a Sunday."""
    types, weekday = calendar.day_types(first - DAY, days + 2), weekdays(first - DAY, days + 2)
    working, holiday = weekday < SATURDAY, np.isin(types, _HOLIDAYS)
    after = np.roll(holiday & working, 1) | np.isin(types, _SLOW_DAYS)
    before = np.roll(holiday & working, -1) | (types == DayType.HOLIDAY_EVE)
    classes = np.select(
        [holiday & (weekday != SUNDAY), working & after, working & before],
        [HOLIDAY, AFTER_HOLIDAY, BEFORE_HOLIDAY],
        weekday,
    )
    return classes[1:-1]
