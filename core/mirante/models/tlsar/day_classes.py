"""The method's ten classes of day: the weekdays, numbered as Python does, and three more."""

from calendar import SATURDAY, SUNDAY
from datetime import date

import numpy as np

from mirante.calendars.day_types import REST_TYPES, DayType
from mirante.calendars.special_days import Calendar
from mirante.calendars.weeks import weekdays_from
from mirante.series import DAY, Ints

HOLIDAY, AFTER_HOLIDAY, BEFORE_HOLIDAY = 7, 8, 9
CLASSES = 10

_SLOW_DAYS = (DayType.ASH_WEDNESDAY, DayType.AFTER_FEAST, DayType.AFTER_HOLIDAY, DayType.BRIDGE)


def day_classes(calendar: Calendar, first: date, days: int) -> Ints:
    """Only a working day is classed by its neighbour, and a Sunday is always a Sunday."""
    types, weekday = calendar.day_types(first - DAY, days + 2), weekdays_from(first - DAY, days + 2)
    working, holiday = weekday < SATURDAY, np.isin(types, REST_TYPES)
    after = np.roll(holiday & working, 1) | np.isin(types, _SLOW_DAYS)
    before = np.roll(holiday & working, -1) | (types == DayType.HOLIDAY_EVE)
    classes = np.select(
        [holiday & (weekday != SUNDAY), working & after, working & before],
        [HOLIDAY, AFTER_HOLIDAY, BEFORE_HOLIDAY],
        weekday,
    )
    return classes[1:-1]
