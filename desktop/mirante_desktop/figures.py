"""How loads and days are written throughout the window."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from itertools import groupby

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.i18n import format_day, month_name, tr, weekday_name
from mirante.series import DAY, HOUR, MINUTE, Floats


def load_decimals(values: Floats) -> int:
    """Decimals that show about four figures: none for a subsystem, some for a small area."""
    largest = np.abs(values[np.isfinite(values)]).max(initial=0)
    return sum(1 for limit in (1000, 100, 10) if largest < limit)


def long_day(day: date) -> str:
    return f"{weekday_name(day)} {format_day(day)}"


def short_day(day: date) -> str:
    return f"{weekday_name(day)} {day.day}"


def day_and_month(day: date) -> str:
    return f"{day.day} {month_name(day.month)}"


def list_of_days(days: Iterable[date]) -> str:
    """Each month is named once, after its last day."""
    return "; ".join(
        f"{', '.join(str(day.day) for day in own)} {month_name(month)}"
        for month, own in groupby(days, key=lambda day: day.month)
    )


def days_between(start: datetime, end: datetime) -> str:
    """Without the year. `end` is not included."""
    return tr("{first} to {last}", first=day_and_month(start), last=day_and_month(end - DAY))


def part_name(patamar: Patamar | None) -> str:
    """A stage's patamar, or with `None` all its hours."""
    return patamar.label if patamar else tr("Mean")


def duration(length: timedelta) -> str:
    """In the largest unit that gives a whole number."""
    if not length % DAY:
        return tr("{count:.0f} d", count=length // DAY)
    if not length % HOUR:
        return tr("{count:.0f} h", count=length // HOUR)
    return tr("{count:.0f} min", count=length // MINUTE)
