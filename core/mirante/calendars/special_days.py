"""The type of each day: the user's own list, completed from a public holiday calendar."""

from calendar import FRIDAY, SATURDAY, SUNDAY, THURSDAY, TUESDAY
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

import numpy as np
from dateutil.easter import easter

from mirante.calendars.day_types import DayType
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import DAY, Ints

# Days from Easter Sunday. Carnival and Corpus Christi stop Brazil, though no law says so.
_BRAZIL_MOVABLE_DAYS = {
    -51: DayType.HOLIDAY_EVE,
    -48: DayType.CARNIVAL_MONDAY,
    -47: DayType.CARNIVAL_TUESDAY,
    -46: DayType.ASH_WEDNESDAY,
    -3: DayType.HOLIDAY_EVE,
    -2: DayType.HOLIDAY_LIKE_SUNDAY,
    0: DayType.HOLIDAY_LIKE_SUNDAY,
    60: DayType.HOLIDAY_LIKE_SATURDAY,
}
_YEAR_END_DAYS = {
    (1, 1): DayType.FEAST,
    (1, 2): DayType.AFTER_FEAST,
    (12, 24): DayType.FEAST_EVE,
    (12, 25): DayType.FEAST,
    (12, 26): DayType.AFTER_FEAST,
    (12, 31): DayType.FEAST_EVE,
}


@dataclass(frozen=True)
class Calendar:
    """`holidays` is a code such as `BR`, `BR-SP` or `US-CA`. `special_days` override it."""

    holidays: str
    special_days: Mapping[date, DayType] = field(default_factory=dict)

    @property
    def is_brazilian(self) -> bool:
        return _is_brazil(self.holidays)

    def day_types(self, first: date, days: int) -> Ints:
        """The `DayType` of each of `days` days."""
        special: dict[date, DayType] = {}
        for year in range(first.year, (first + days * DAY).year + 1):
            special |= _derived_types(self.holidays, year)
        types = np.zeros(days, dtype=np.int64)
        for day, day_type in (special | dict(self.special_days)).items():
            if 0 <= (index := (day - first).days) < days:
                types[index] = day_type
        return types


def public_holidays(code: str, year: int) -> set[date]:
    import holidays

    country, _, subdivision = code.upper().partition("-")
    try:
        return set(holidays.country_holidays(country, subdiv=subdivision or None, years=year))
    except NotImplementedError:
        raise MiranteError(
            Message('"{code}" is not a known calendar. Use one like BR, BR-SP or US-CA.', code=code)
        ) from None


def _is_brazil(code: str) -> bool:
    return code.upper().partition("-")[0] == "BR"


@cache
def _derived_types(code: str, year: int) -> Mapping[date, DayType]:
    """CEPEL's types for a year, by the conventions of ONS's own FERIADOS tables."""
    public = public_holidays(code, year)
    types = dict.fromkeys(public, DayType.HOLIDAY_LIKE_SATURDAY)
    if _is_brazil(code):
        for offset, day_type in _BRAZIL_MOVABLE_DAYS.items():
            day = easter(year) + offset * DAY
            if day_type is not DayType.HOLIDAY_EVE or day not in public:
                types[day] = day_type
    if date(year, 12, 25) in public:
        for (month, day_of_month), day_type in _YEAR_END_DAYS.items():
            day = date(year, month, day_of_month)
            if day_type is DayType.FEAST or day not in public:
                types[day] = day_type
    return _neighbours_of_holidays(types) | types


def _neighbours_of_holidays(types: Mapping[date, DayType]) -> dict[date, DayType]:
    neighbours = {}
    for day in sorted(types):
        if types[day] is not DayType.HOLIDAY_LIKE_SATURDAY:
            continue
        if day.weekday() == TUESDAY:
            neighbours[day - DAY] = DayType.BRIDGE
        if day.weekday() == THURSDAY:
            neighbours[day + DAY] = DayType.BRIDGE
        elif day.weekday() not in (FRIDAY, SATURDAY, SUNDAY):
            neighbours[day + DAY] = DayType.AFTER_HOLIDAY
    return neighbours
