"""How much of a day off each day is, from 0 on a midweek workday to 1 on a Sunday.

One number lets every Sunday teach the model about holidays, which are too few to teach it alone.
The values are medians over Brazil's subsystems; the kernel's other terms learn an area's own.
"""

from calendar import FRIDAY, MONDAY, SATURDAY, SUNDAY

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.series import Flags, Floats, Ints

# On a weekday, a Saturday and a Sunday.
_BY_TYPE = {
    DayType.HOLIDAY_LIKE_SATURDAY: (0.69, 0.79, 1.05),
    DayType.HOLIDAY_LIKE_SUNDAY: (0.85, 0.79, 1.05),
    DayType.CARNIVAL_MONDAY: (0.65, 0.79, 1.05),
    DayType.CARNIVAL_TUESDAY: (0.77, 0.79, 1.05),
    DayType.ASH_WEDNESDAY: (0.21, 0.46, 1.0),
    DayType.FEAST: (1.4, 1.4, 1.4),
    DayType.AFTER_FEAST: (0.19, 0.65, 1.19),
    DayType.FEAST_EVE: (0.76, 0.74, 1.28),
}
_ORDINARY = (0.0, 0.46, 1.0)
_WORKDAY = {MONDAY: 0.14, FRIDAY: 0.02}
_BRIDGE, _BESIDE_HOLIDAY, _LONG_WEEKEND = 0.25, 0.045, 0.07
# Every four days from 17 December.
_YEAR_END = np.array([0.03, 0.15, 0.29, 0.35, 0.32, 0.07, 0.0, 0.0])


def rest(types: Ints, weekday: Ints, holiday: Flags, off: Floats, tents: Floats) -> Floats:
    table = np.array([_BY_TYPE.get(day_type, _ORDINARY) for day_type in DayType])
    share: Floats = table[types, (weekday == SATURDAY) + 2 * (weekday == SUNDAY)]
    workday = off == 0
    for day, value in _WORKDAY.items():
        share += value * (workday & (weekday == day))
    between = (np.roll(off, 1) > 0) & (np.roll(off, -1) > 0)
    bridge = workday & (between | (types == DayType.BRIDGE))
    beside = workday & ~bridge & (np.roll(holiday, 1) | np.roll(holiday, -1))
    near = np.any([np.roll(holiday, offset) for offset in (-2, -1, 1, 2, 3)], axis=0)
    share += _BRIDGE * bridge + _BESIDE_HOLIDAY * (beside & ~np.isin(types, list(_BY_TYPE)))
    share += _LONG_WEEKEND * ((weekday >= SATURDAY) & ~holiday & near)
    share += tents @ _YEAR_END * (1 - off) * (types != DayType.FEAST_EVE)
    return share
