"""Stamps that are spread over several columns, joined into one."""

import re
from dataclasses import replace

import numpy as np

from mirante.readers import limits
from mirante.readers.cells import SUMMARY
from mirante.readers.numbers import looks_like_number, read_integers
from mirante.readers.packed import Coded, DaysAndTimes
from mirante.readers.table import Column, Table

_DATE_PARTS = (("ano", "mes", "dia"), ("year", "month", "day"))
_MINUTE_KEYS = ("min", "minuto", "minute")
_HOUR_KEY = re.compile(
    r"(?!.*(verao|dst))(hora|hour|hr(?![a-z]{4})|(local|utc|start|end)?time)[a-z]*|h|he|hh|hhmm"
    r"|uhrzeit|heures?"
    r"|(settlement|trading)?(period|periodo|interval|intervalo)"
)
_WHOLE = re.compile(r"(?:he?\s*)?(\d{1,4})(?:[.,]0+|\s*h)?\s*(utc|z)?", re.IGNORECASE)
_FRACTION = re.compile(r"\d{0,2}[.,]\d+")
_RANGE = re.compile(r"(\d\d?)(?:[:h](\d\d)|h)?\s*(?:-|\u2013|a|às|to)\s*\d\d?(?:[:h]\d\d|h)?")
_TIME_OF_DAY = re.compile(r"[T\s]\d\d?[:h].*")
# Numbered periods: the most that a day can have, and their length in minutes.
_PERIODS = ((25, 60), (50, 30), (100, 15))
_ROWS_OF_A_DAY = 2000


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
    name = f"{dates.name} {hours.name}"
    if all(map(_RANGE.fullmatch, times.texts)):
        name += " (start)"
    days = _carried_down(Coded.of(dates.cells), times)
    times = times.mapped(_clock_times(set(times.texts)).__getitem__)
    if minutes := next((column for column in others if column.key in _MINUTE_KEYS), None):
        times = times.mapped(lambda time: time.partition(":")[0])
        times = times.joined(":", _digits(minutes, 0, 59).mapped(lambda minute: minute.zfill(2)))
    days = days.mapped(lambda day: _TIME_OF_DAY.sub("", day))
    cells = DaysAndTimes(days, times.mapped(" ".__add__))
    return replace(dates, name=name, cells=cells)


def without_day_summaries(table: Table) -> Table:
    """Without the rows that have a word such as "Total" for their hour."""
    hours = next((c for c in table.columns if _HOUR_KEY.fullmatch(c.key)), None)
    if hours is None or not any(map(SUMMARY.fullmatch, hours.cells[:_ROWS_OF_A_DAY])):
        return table
    kept = [row for row, cell in enumerate(hours.cells) if not SUMMARY.fullmatch(cell)]
    return table.take(kept) if kept else table


def _carried_down(days: Coded, times: Coded) -> Coded:
    """Where a date is written once for all its hours, as merged cells are saved."""
    if "" not in days.texts:
        return days
    is_blank = days.codes == days.texts.index("")
    lacks_time = "" in times.texts and (times.codes[is_blank] == times.texts.index("")).any()
    if is_blank[0] or lacks_time or is_blank.mean() < 0.5:
        return days
    rows = np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(days))))
    used, codes = np.unique(days.codes[rows], return_inverse=True)
    return Coded([days.texts[code] for code in used], codes)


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
        elif span := _RANGE.fullmatch(cell):
            times[cell] = f"{span[1]}:{span[2] or '00'}"
        else:
            times[cell] = cell
    return times
