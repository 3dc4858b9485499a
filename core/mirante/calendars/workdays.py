"""Which days take a workday's patamares."""

from calendar import SATURDAY
from datetime import date
from functools import cache

from dateutil.easter import easter

from mirante.series import DAY

_FIXED = ((1, 1), (4, 21), (5, 1), (9, 7), (10, 12), (11, 2), (11, 15), (12, 25))
# Carnival Tuesday, Good Friday and Corpus Christi.
_DAYS_FROM_EASTER = (-47, -2, 60)
_BLACK_CONSCIOUSNESS_SINCE = 2024


def is_workday(day: date) -> bool:
    """Carnival Monday, Ash Wednesday, eves, bridges and state holidays all count as workdays."""
    return day.weekday() < SATURDAY and day not in _holidays(day.year)


@cache
def _holidays(year: int) -> frozenset[date]:
    days = {date(year, month, day) for month, day in _FIXED}
    days |= {easter(year) + offset * DAY for offset in _DAYS_FROM_EASTER}
    if year >= _BLACK_CONSCIOUSNESS_SINCE:
        days.add(date(year, 11, 20))
    return frozenset(days)
