"""The one place that reads dates and times."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import count
from typing import TypeAlias

import numpy as np

from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.packed import Coded, DaysAndTimes, blocks_of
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
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(?:00)?")
_WEEKDAY = re.compile(
    r"^(seg|ter|qua|qui|sex|s[aá]b|dom|mon|tue|wed|thu|fri|sat|sun)[^\W\d]*(-feira)?[.,\s]+",
    re.IGNORECASE,
)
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
    return _written(column, days, times, _read_days(column, days.texts, notes, consecutive))


def read_zoned_stamps(column: Column, notes: list[Message]) -> Stamps:
    """Like `read_stamps`, but with the offsets."""
    days, times = _split_day_from_time(column.cells)
    written = _written(column, days, times, _read_days(column, days.texts, notes, True))
    hours = {text[1:].partition(":")[0] for text in times.texts}
    reaches_24 = "24" in hours and all(minute_of_day(text[1:] or "0") for text in times.texts)
    offsets = times.spread([_offset(text[1:]) for text in times.texts])
    without = np.flatnonzero(np.isnan(offsets))
    if len(without) == len(offsets):
        return Stamps(written, None, reaches_24)
    if len(without):
        cause = Message(
            '"{text}" has no offset from UTC, and other rows have one',
            text=excerpt(column.cells[without[0]]),
        )
        raise column.error(without[0], cause)
    return Stamps(written, offsets.astype(np.int64), reaches_24)


def looks_like_stamp(cell: str) -> bool:
    (day,), (time,) = _cut([cell])
    is_day = any(minutes is not None for minutes in _day_in_each_order(day))
    return is_day and minute_of_day(time[1:] or "0") is not None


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


def _written(column: Column, days: Coded, times: Coded, day_minutes: _Reading) -> Times:
    minutes = days.spread([day_minutes[text] for text in days.texts])
    minutes += times.spread([minute_of_day(text[1:] or "0") for text in times.texts])
    if len(wrong := np.flatnonzero(np.isnan(minutes))):
        cause = Message(
            '"{text}" in the column {column} is not a valid date or time',
            text=excerpt(column.cells[wrong[0]]),
            column=excerpt(column.name),
        )
        raise column.error(wrong[0], cause)
    return minutes.astype(np.int64).astype("datetime64[m]")


def _split_day_from_time(cells: Sequence[str]) -> tuple[Coded, Coded]:
    """Each distinct half is then read once, however many rows repeat it."""
    if isinstance(cells, DaysAndTimes):
        return cells.days, cells.times
    if isinstance(cells, Coded):
        days, times = _cut(cells.texts)
        return Coded(days, cells.codes), Coded(times, cells.codes)
    numbers: list[dict[str, int]] = [defaultdict(count().__next__) for _ in range(2)]
    codes = np.empty((2, len(cells)), np.int64)
    start = 0
    for block in blocks_of(cells):
        for half, texts in enumerate(_cut(block)):
            codes[half, start : start + len(block)] = list(map(numbers[half].__getitem__, texts))
        start += len(block)
    return Coded(list(numbers[0]), codes[0]), Coded(list(numbers[1]), codes[1])


def _cut(cells: Sequence[str]) -> tuple[list[str], list[str]]:
    if first := _BEFORE_TIME.search(cells[0]):
        at = first.start()
        times = [cell[at:] for cell in cells]
        if all(map(_BEFORE_TIME.match, set(times))):
            return [cell[:at] for cell in cells], times
    found = map(_BEFORE_TIME.search, cells)
    cuts = [(cell, m.start() if m else len(cell)) for cell, m in zip(cells, found, strict=True)]
    return [cell[:cut] for cell, cut in cuts], [cell[cut:] for cell, cut in cuts]


def _read_days(
    column: Column,
    texts: Iterable[str],
    notes: list[Message],
    consecutive: bool,
) -> _Reading:
    readings: list[_Reading] = [{} for _ in _ORDERS]
    for text in texts:
        for reading, minutes in zip(readings, _day_in_each_order(text), strict=True):
            reading[text] = minutes
    if readings[0] == readings[1] == readings[2]:
        return readings[0]

    def doubt(reading: _Reading) -> tuple[int, int]:
        known = [minutes for minutes in reading.values() if minutes is not None]
        span = max(known) - min(known) if known and consecutive else 0
        return len(reading) - len(known), span

    best = min(readings, key=doubt)
    standing, reason = Standing.SHOWN, None
    if any(other != best and doubt(other) == doubt(best) for other in readings):
        standing = Standing.ASSUMED
        reason = Message("nothing shows the order of day and month, so the day was read first")
    own = _ORDERS[readings.index(best)]
    order = column.inquiry.settle(DoubtKind.DATE_ORDER, own, standing, notes, reason)
    reading = readings[_ORDERS.index(order)]
    if misfits := [text for text in best if reading[text] is None and best[text] is not None]:
        row = next(row for row, cell in enumerate(column.cells) if misfits[0] in cell)
        cause = Message('"{text}" is not a date in the order chosen', text=excerpt(misfits[0]))
        raise column.inquiry.blocked(DoubtKind.DATE_ORDER, cause, column.lines[row])
    return reading


def _day_in_each_order(text: str) -> list[int | None]:
    text = _WEEKDAY.sub("", text.strip(" ,'"))
    if compact := _COMPACT.fullmatch(text):
        day, time = _day(*compact.groups()[:3]), minute_of_day(f"{compact[4]}:{compact[5]}")
        return [None if day is None or time is None else day + time] * len(_ORDERS)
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
