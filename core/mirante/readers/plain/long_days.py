"""Hours numbered from the start of a day that has 23 or 25 of them."""

import re
from dataclasses import replace
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import numpy as np

from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind
from mirante.readers.numbers import looks_like_number
from mirante.readers.packed import Coded, DaysAndTimes
from mirante.readers.split_stamps import is_time_part
from mirante.readers.stamps import read_stamps
from mirante.readers.table import Column, Table, file_note
from mirante.series import DAY, MINUTE, Flags, Ints

_CLOCK_TIME = re.compile(r" (\d\d?):(\d\d)(:00)?")
_DAY = DAY // MINUTE


def on_the_clock(
    column: Column, table: Table, zone: ZoneInfo, notes: list[Message]
) -> tuple[Column, Ints | None]:
    """`column` with clock times for such hours, and the rows to keep, or None for all.

    A row that only pads a day to 25 hours is dropped.
    """
    cells = column.cells
    if not isinstance(cells, DaysAndTimes):
        return column, None
    matches = [_CLOCK_TIME.fullmatch(text) for text in cells.times.texts]
    written = [60 * int(match[1]) + int(match[2]) for match in matches if match]
    if len(written) < len(matches) or len(set(written)) < 2:
        return column, None
    step = int(np.diff(np.unique(written)).min())
    # Numbers that start from 1 give the end of each interval.
    shift = 0 if min(written) == 0 else step
    elapsed = np.array(written)[cells.times.codes] - shift
    days = read_stamps(replace(column, cells=cells.days), notes).astype("datetime64[D]")
    lengths = {day: _length(day, zone) for day in np.unique(days).tolist()}
    odd = {day: length for day, length in lengths.items() if length != _DAY}
    beyond = elapsed + shift > _DAY
    suspect = beyond | np.isin(days, np.array(list(odd), dtype="datetime64[D]"))
    filled = _filled(table, column, suspect)
    on_day = {day: np.flatnonzero(days == np.datetime64(day)) for day in odd}
    counted = _counted_days(odd, {d: elapsed[r[filled[r]]] for d, r in on_day.items()}, step)
    texts, codes = list(cells.times.texts), cells.times.codes.copy()
    for day in counted:
        beyond[on_day[day]] = elapsed[on_day[day]] >= odd[day]
        for row in on_day[day][~beyond[on_day[day]]].tolist():
            local = (_dawn(day, zone) + int(elapsed[row]) * MINUTE).astimezone(zone)
            codes[row] = len(texts)
            texts.append(" {}:{:02}".format(*divmod(60 * local.hour + local.minute + shift, 60)))
    if len(wrong := np.flatnonzero(beyond & filled)):
        reason = Message(
            '"{text}" is past the end of that day on the clock of {zone}',
            text=cells[int(wrong[0])],
            zone=zone.key,
        )
        line = column.lines[int(wrong[0])]
        raise table.inquiry.blocked(DoubtKind.TIMEZONE, reason, line, [zone.key])
    if counted:
        text = Message(
            "on {count} day(s) when the clock changes, its hours were counted from the day's start",
            count=len(counted),
        )
        notes.append(file_note(table.place, text))
    if not counted and not beyond.any():
        return column, None
    kept = np.flatnonzero(~beyond)
    if not len(kept):
        return column, None
    used, codes = np.unique(codes[kept], return_inverse=True)
    times = Coded([texts[code] for code in used], codes)
    stamps = DaysAndTimes(Coded(cells.days.texts, cells.days.codes[kept]), times)
    if not beyond.any():
        return replace(column, cells=stamps), None
    return replace(column, cells=stamps, lines=np.asarray(column.lines)[kept].tolist()), kept


def _counted_days(lengths: dict[date, int], elapsed: dict[date, Ints], step: int) -> list[date]:
    """A day's hours are counted if all are there, from the first to its 23rd or 25th."""
    whole = [
        day
        for day, minutes in elapsed.items()
        if len(minutes) and minutes.max() == lengths[day] - step
        if lengths[day] > _DAY or len(np.unique(minutes)) == lengths[day] // step
    ]
    # One that is not over yet follows the others.
    unfinished = [
        day
        for day, minutes in elapsed.items()
        if whole and len(minutes) and minutes.max() < min(lengths[day], _DAY) - step
    ]
    return [*whole, *unfinished]


def _filled(table: Table, stamps: Column, suspect: Flags) -> Flags:
    """Which of the suspect rows have any number but zero."""
    filled = np.zeros(len(suspect), dtype=bool)
    rows = np.flatnonzero(suspect).tolist()
    for column in table.columns:
        if not is_time_part(column.key) and not stamps.name.startswith(f"{column.name} "):
            cells = map(column.cells.__getitem__, rows)
            filled[rows] |= np.array(
                [looks_like_number(cell) and bool(cell.strip("0.,")) for cell in cells], dtype=bool
            )
    return filled


def _dawn(day: date, zone: ZoneInfo) -> datetime:
    """The day's first instant, also where its midnight is skipped."""
    return datetime.combine(day, time(), zone).astimezone(UTC)


def _length(day: date, zone: ZoneInfo) -> int:
    return (_dawn(day + DAY, zone) - _dawn(day, zone)) // MINUTE
