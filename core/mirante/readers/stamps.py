"""The one place that reads dates and times."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

import numpy as np

from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.choices import DateOrder
from mirante.readers.table import Column
from mirante.readers.text import excerpt, key_of
from mirante.series import Ints, Times

# Minutes from 1970 for each way a date is spelled, or None where it is no date.
_Reading: TypeAlias = dict[str, int | None]

_BEFORE_TIME = re.compile(r"[T\s](?=\d\d?[:h])")
_TIME = re.compile(
    r"(?P<hour>\d\d?)(?:[:h](?P<minute>\d\d?)?(?::(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r"\s*(?P<half>[ap]\.?m\.?)?\s*(?P<utc>z|utc|gmt)?"
    r"\s*(?:(?P<sign>[+-])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_DATE_PART = re.compile(r"\d+|[^\W\d]+")
_MONTH_NAMES = (
    "jan fev mar abr mai jun jul ago set out nov dez",
    "jan feb mar apr may jun jul aug sep oct nov dec",
)
_MONTHS = {name: month for names in _MONTH_NAMES for month, name in enumerate(names.split(), 1)}
_ORDERS = ("dmy", "mdy", "ymd")
_MINUTES_A_DAY = 1440
_EPOCH = date(1970, 1, 1)
_EXCEL_EPOCH = date(1899, 12, 30)
_CENTURY_PIVOT = 70


@dataclass(frozen=True, eq=False)
class Stamps:
    """Times as `written`, with their `offsets` from UTC in minutes if they have any.

    `reaches_24` if days close at 24:00 and none opens at 00:00.
    """

    written: Times
    offsets: Ints | None
    reaches_24: bool

    @property
    def instants(self) -> Times:
        """In UTC if there are offsets, and otherwise as written."""
        if self.offsets is None:
            return self.written
        utc: Times = self.written - self.offsets.astype("timedelta64[m]")
        return utc


def read_stamps(column: Column, notes: list[Message], *, consecutive: bool = True) -> Times:
    """The clock time written in each cell, to the nearest minute. A `Z` or an offset is ignored.

    Day and month take the order that makes most cells dates. Where both do, and the rows are
    `consecutive`, the shorter span wins. Failing that the day is first, and `notes` says so.
    """
    days, times = _split_day_from_time(column.cells)
    return _written(column, days, times, _read_days(column, set(days), notes, consecutive))


def read_zoned_stamps(column: Column, notes: list[Message], order: DateOrder | None) -> Stamps:
    """Like `read_stamps`, but with the offsets, and in the given `order` if there is one."""
    days, times = _split_day_from_time(column.cells)
    written = _written(column, days, times, _read_days(column, set(days), notes, True, order))
    distinct = set(times)
    offsets = {text: _offset(text[1:]) for text in distinct}
    hours = {text[1:].partition(":")[0].lstrip("0") for text in distinct}
    reaches_24 = "24" in hours and not any(minute_of_day(t[1:] or "0") == 0 for t in distinct)
    if set(offsets.values()) == {None}:
        return Stamps(written, None, reaches_24)
    if None in offsets.values():
        row = next(row for row, time in enumerate(times) if offsets[time] is None)
        cause = Message(
            '"{text}" has no offset from UTC, and other rows have one',
            text=excerpt(column.cells[row]),
        )
        raise column.error(row, cause)
    return Stamps(written, np.array([offsets[time] for time in times], np.int64), reaches_24)


def looks_like_stamp(cell: str) -> bool:
    (day,), (time,) = _split_day_from_time([cell])
    is_day = any(minutes is not None for minutes in _day_in_each_order(day))
    return is_day and minute_of_day(time[1:] or "0") is not None


def _written(column: Column, days: list[str], times: list[str], day_minutes: _Reading) -> Times:
    time_minutes = {text: minute_of_day(text[1:] or "0") for text in set(times)}
    if None in day_minutes.values() or None in time_minutes.values():
        row = next(
            row
            for row, (day, time) in enumerate(zip(days, times, strict=True))
            if day_minutes[day] is None or time_minutes[time] is None
        )
        cause = Message(
            '"{text}" in the column {column} is not a valid date or time',
            text=excerpt(column.cells[row]),
            column=excerpt(column.name),
        )
        raise column.error(row, cause)
    minutes = np.array([day_minutes[day] for day in days], dtype=np.int64)
    minutes += np.array([time_minutes[time] for time in times], dtype=np.int64)
    return minutes.astype("datetime64[m]")


def read_dates(column: Column, notes: list[Message]) -> list[date]:
    """Scattered dates, such as holidays."""
    stamps = read_stamps(column, notes, consecutive=False)
    return list(stamps.astype("datetime64[D]").tolist())


def minute_of_day(text: str) -> int | None:
    """The minutes from midnight to a time from `00:00` to `24:00`, or None if it is not one."""
    match = _TIME.fullmatch(text.strip())
    if not match:
        return None
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if match["half"][0] in "pP" else 0)
    minutes = 60 * hour + minute + round(second / 60)
    return minutes if minute < 60 and second <= 60 and minutes <= _MINUTES_A_DAY else None


def _offset(time: str) -> int | None:
    match = _TIME.fullmatch(time.strip())
    if not match or not (match["utc"] or match["sign"]):
        return None
    minutes = 60 * int(match["hours"] or 0) + int(match["minutes"] or 0)
    return -minutes if match["sign"] == "-" else minutes


def _split_day_from_time(cells: Sequence[str]) -> tuple[list[str], list[str]]:
    """Each distinct half is then read once, however many rows repeat it."""
    if first := _BEFORE_TIME.search(cells[0]):
        times = [cell[first.start() :] for cell in cells]
        if all(map(_BEFORE_TIME.match, set(times))):
            return [cell[: first.start()] for cell in cells], times
    found = map(_BEFORE_TIME.search, cells)
    cuts = [(cell, at.start() if at else len(cell)) for cell, at in zip(cells, found, strict=True)]
    return [cell[:cut] for cell, cut in cuts], [cell[cut:] for cell, cut in cuts]


def _read_days(
    column: Column,
    texts: Iterable[str],
    notes: list[Message],
    consecutive: bool,
    order: DateOrder | None = None,
) -> _Reading:
    readings: list[_Reading] = [{} for _ in _ORDERS]
    for text in texts:
        for reading, minutes in zip(readings, _day_in_each_order(text), strict=True):
            reading[text] = minutes
    if order:
        return readings[_ORDERS.index(order)]

    def doubt(reading: _Reading) -> tuple[int, int]:
        known = [minutes for minutes in reading.values() if minutes is not None]
        span = max(known) - min(known) if known and consecutive else 0
        return len(reading) - len(known), span

    best = min(readings, key=doubt)
    if any(other != best and doubt(other) == doubt(best) for other in readings):
        assumed = Message("nothing shows the order of day and month, so the day was read first")
        notes.append(column.note(assumed))
    return best


def _day_in_each_order(text: str) -> list[int | None]:
    text = text.strip(" ,'")
    if _SERIAL.fullmatch(text):
        days = float(text.replace(",", ".")) + (_EXCEL_EPOCH - _EPOCH).days
        return [round(days * _MINUTES_A_DAY)] * len(_ORDERS)
    if len(text) == 8 and text.isdecimal():
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = [part for part in _DATE_PART.findall(text) if part.lower() not in ("de", "z")]
    if len(parts) != 3:
        return [None] * len(_ORDERS)
    if len(parts[0]) == 4 and parts[0].isdecimal():
        return [_day(*parts)] * len(_ORDERS)
    return [_day(*(parts[order.index(field)] for field in "ymd")) for order in _ORDERS]


def _day(year: str, month: str, day: str) -> int | None:
    try:
        year_number = int(year)
        if len(year) == 2:
            year_number += 2000 if year_number < _CENTURY_PIVOT else 1900
        month_number = int(month) if month.isdecimal() else _MONTHS[key_of(month)[:3]]
        found = date(year_number, month_number, int(day))
    except (KeyError, OverflowError, ValueError):
        return None
    if not limits.FIRST_YEAR <= found.year <= limits.LAST_YEAR:
        return None
    return (found - _EPOCH).days * _MINUTES_A_DAY
