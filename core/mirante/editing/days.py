"""The special days of an area, the user's changes to them, and the calendar and clock in use."""

from dataclasses import dataclass, replace
from datetime import date
from enum import Enum

from mirante.calendars.clock import find_zone
from mirante.calendars.day_types import DayType
from mirante.calendars.holiday_names import holiday_names
from mirante.calendars.special_days import Calendar, public_holidays
from mirante.dataset import Dataset
from mirante.editing.areas import find_area, with_area
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import DAY

FIRST_YEAR, LAST_YEAR = 1900, 2199


class DayOrigin(Enum):
    USER = Message("Yours")
    DECK = Message("Deck")
    PUBLIC = Message("Public calendar")

    @property
    def label(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class SpecialDay:
    """`overruled` is the type that the next origin in line gives it, where that is another."""

    day: date
    name: str
    day_type: DayType
    origin: DayOrigin
    overruled: DayType | None = None


def special_days(dataset: Dataset, code: str, year: int) -> list[SpecialDay]:
    """The days of a year that have a type, or that the user or a deck has made normal."""
    area, holidays = find_area(dataset, code), dataset.calendar(code).holidays
    _check_year(year)
    first = date(year, 1, 1)
    derived = Calendar(holidays).day_types(first, (date(year + 1, 1, 1) - first).days)
    public = {first + index * DAY: DayType(kind) for index, kind in enumerate(derived) if kind}
    origins = {
        DayOrigin.USER: area.day_edits,
        DayOrigin.DECK: area.special_days,
        DayOrigin.PUBLIC: public,
    }
    names, listed = holiday_names(holidays, year), []
    for day in sorted({day for days in origins.values() for day in days if day.year == year}):
        (origin, kind), *rest = ((each, days[day]) for each, days in origins.items() if day in days)
        overruled = rest[0][1] if rest and rest[0][1] != kind else None
        listed.append(SpecialDay(day, names.get(day, ""), kind, origin, overruled))
    return listed


def set_day_type(
    dataset: Dataset, day: date, day_type: DayType, area: str | None = None
) -> Dataset:
    """For one area, or else for all. `DayType.NORMAL` undoes a holiday."""
    _check_year(day.year)
    if day_type not in list(DayType):
        raise MiranteError(Message("A day's type is a number from 0 to 12."))
    for code in _codes(dataset, area):
        held = find_area(dataset, code)
        edits = {**held.day_edits, day: DayType(day_type)}
        dataset = with_area(dataset, code, replace(held, day_edits=edits))
    return dataset


def clear_day_type(dataset: Dataset, day: date, area: str | None = None) -> Dataset:
    """Give the day back to the deck or the public calendar."""
    for code in _codes(dataset, area):
        held = find_area(dataset, code)
        edits = {each: kind for each, kind in held.day_edits.items() if each != day}
        dataset = with_area(dataset, code, replace(held, day_edits=edits))
    return dataset


def set_holidays(dataset: Dataset, holidays: str) -> Dataset:
    """The public calendar of every area that has none of its own: `BR`, `BR-SP`, `US-CA`."""
    code = _checked_calendar(holidays)
    return dataset if code == dataset.holidays else replace(dataset, holidays=code)


def set_area_holidays(dataset: Dataset, area: str, holidays: str | None) -> Dataset:
    """With `None`, the area follows the project again."""
    code = None if holidays is None else _checked_calendar(holidays)
    return with_area(dataset, area, replace(find_area(dataset, area), holidays=code))


def set_timezone(dataset: Dataset, name: str) -> Dataset:
    """The clock of summer time and of later imports. Stored values keep their times."""
    zone = find_zone(name.strip()).key
    return dataset if zone == dataset.timezone else replace(dataset, timezone=zone)


def _codes(dataset: Dataset, area: str | None) -> list[str]:
    return list(dataset.areas) if area is None else [area]


def _check_year(year: int) -> None:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise MiranteError(
            Message("The year must be from {first} to {last}.", first=FIRST_YEAR, last=LAST_YEAR)
        )


def _checked_calendar(holidays: str) -> str:
    code = holidays.strip().upper()
    public_holidays(code, 2000)  # Refuses an unknown code, whatever the year.
    return code
