"""Stamps that are spread over several columns, joined into one."""

import re
from dataclasses import replace

from mirante.readers import limits
from mirante.readers.numbers import looks_like_number, read_integers
from mirante.readers.packed import Coded, DaysAndTimes
from mirante.readers.table import Column, Table

_DATE_PARTS = (("ano", "mes", "dia"), ("year", "month", "day"))
_MINUTE_KEYS = ("min", "minuto", "minute")
_HOUR_KEY = re.compile(
    r"(?!.*(verao|dst))(hora|hour|hr(?![a-z]{4})|(local|utc|start|end)?time)[a-z]*|h|he|hh|hhmm"
    r"|(settlement|trading)?(period|periodo|interval|intervalo)"
)
_WHOLE = re.compile(r"(\d{1,4})(?:[.,]0+|\s*h)?\s*(utc|z)?", re.IGNORECASE)
_FRACTION = re.compile(r"\d{0,2}[.,]\d+")
_RANGE = re.compile(r"(\d\d?[:h]\d\d)\s*(?:-|\u2013|a|às|to)\s*\d\d?[:h]\d\d")
_TIME_OF_DAY = re.compile(r"[T\s]\d\d?[:h].*")
# Numbered periods: the most that a day can have, and their length in minutes.
_PERIODS = ((25, 60), (50, 30), (100, 15))


def has_date_parts(keys: set[str]) -> bool:
    return any(keys >= set(parts) for parts in _DATE_PARTS)


def date_from_parts(table: Table) -> Column:
    """The table must have a year, a month and a day."""
    keys = next(parts for parts in _DATE_PARTS if table.has(*parts))
    years, months, days = (table[key] for key in keys)
    parts = (
        _digits(years, limits.FIRST_YEAR, limits.LAST_YEAR),
        _digits(months, 1, 12),
        _digits(days, 1, 31),
    )
    # Joined with the year in full, which leaves no doubt about the order.
    full = parts[0].mapped(lambda year: f"20{year}" if len(year) == 2 else year)
    cells = full.joined("-", parts[1]).joined("-", parts[2])
    return replace(years, name=f"{years.name}/{months.name}/{days.name}", cells=cells)


def is_time_part(key: str) -> bool:
    parts = (*_DATE_PARTS[0], *_DATE_PARTS[1], *_MINUTE_KEYS)
    return key in parts or bool(_HOUR_KEY.fullmatch(key))


def with_time_of_day(dates: Column, table: Table) -> Column:
    """`dates` joined to the table's hour and minute columns, or as it is if there is no hour."""
    others = [column for column in table.columns if column is not dates]
    hours = next((column for column in others if _HOUR_KEY.fullmatch(column.key)), None)
    if hours is None:
        return dates
    times = Coded.of(hours.cells)
    times = times.mapped(_clock_times(set(times.texts)).__getitem__)
    if minutes := next((column for column in others if column.key in _MINUTE_KEYS), None):
        times = times.mapped(lambda time: time.partition(":")[0])
        times = times.joined(":", _digits(minutes, 0, 59).mapped(lambda minute: minute.zfill(2)))
    days = Coded.of(dates.cells).mapped(lambda day: _TIME_OF_DAY.sub("", day))
    cells = DaysAndTimes(days, times.mapped(" ".__add__))
    return replace(dates, name=f"{dates.name} {hours.name}", cells=cells)


def _digits(column: Column, low: int, high: int) -> Coded:
    """The cells of a date's part, without the marks that a spreadsheet gives to numbers."""
    cells = Coded.of(column.cells)
    if all(map(str.isdecimal, cells.texts)) or not any(map(looks_like_number, cells.texts)):
        return cells
    return Coded.of([str(number) for number in read_integers(column, low, high)])


def _clock_times(cells: set[str]) -> dict[str, str]:
    """`7`, `0700`, a period's number, Excel's fraction of a day or `07:00-08:00`, as `7:00`."""
    whole = {cell: match for cell in cells if (match := _WHOLE.fullmatch(cell))}
    numbers = {int(match[1]) for match in whole.values()}
    is_military = any(len(match[1]) > 2 for match in whole.values()) and all(
        number % 100 < 60 for number in numbers
    )
    # By how many there are, so that one mistyped hour does not turn the rest into half-hours.
    length = next((minutes for most, minutes in _PERIODS if len(numbers) <= most + 1), 15)
    if any(map(_FRACTION.fullmatch, cells - whole.keys())):
        # Beside fractions, a number counts days as in Excel, or hours if any is above 1.
        is_military, length = False, 60 if max(numbers, default=0) > 1 else 1440
    times = {}
    for cell in cells:
        if match := whole.get(cell):
            number = int(match[1])
            hour, minute = divmod(number, 100) if is_military else divmod(number * length, 60)
            times[cell] = f"{hour}:{minute:02}{'Z' if match[2] else ''}"
        elif _FRACTION.fullmatch(cell):
            hour, minute = divmod(round(float(cell.replace(",", ".")) * length), 60)
            times[cell] = f"{hour}:{minute:02}"
        else:
            times[cell] = span[1] if (span := _RANGE.fullmatch(cell)) else cell
    return times
