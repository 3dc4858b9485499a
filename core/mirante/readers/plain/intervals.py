"""The interval of local time that each row of a load table stands for."""

from dataclasses import dataclass
from datetime import timedelta
from zoneinfo import ZoneInfo

import numpy as np

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.grid import refuse_off_step, refuse_stray_dates, usual_step
from mirante.readers.names import words_of
from mirante.readers.plain.clocks import is_in_utc, note_zone
from mirante.readers.plain.rows import CURVA_DE_CARGA_TIME, END_WORDS, Rows
from mirante.readers.table import WrongTableError
from mirante.readers.zones import local_times
from mirante.series import DAY, HOUR, MINUTE, Ints, Times

_STEPS = (15 * MINUTE, 30 * MINUTE, HOUR)
_START_WORDS = {"start", "starting", "begin", "beginning", "inicio", "inicial"}
_DAY = DAY // MINUTE


@dataclass(frozen=True, eq=False)
class Intervals:
    """Each row's local start, and an `instants` value that is equal only for true repeats.

    The rows are `row_step` long, and finer ones are averaged to `step`.
    """

    starts: Times
    instants: Times
    row_step: timedelta
    step: timedelta
    is_zoned: bool


def find_intervals(rows: Rows, group: Ints, zone: ZoneInfo, notes: list[Message]) -> Intervals:
    written = rows.stamps.written[group]
    is_zoned = is_in_utc(rows, notes, is_weather=False)
    offsets = rows.stamps.offsets if is_zoned else None
    instants = written if offsets is None else written - offsets[group].astype("timedelta64[m]")
    refuse_stray_dates(rows.time, instants, group)
    row_step = usual_step(instants) or HOUR
    step = next((step for step in _STEPS if not step % row_step), None)
    if step is None:
        cause = Message(
            "the rows are {minutes} minutes apart, and load is needed every 60, 30 or 15 minutes",
            minutes=row_step // MINUTE,
        )
        raise (WrongTableError if row_step >= DAY else FileError)(rows.table.place, cause)
    if step != row_step:
        text = Message("its rows were averaged to {minutes} minutes", minutes=step // MINUTE)
        notes.append(rows.time.note(text))
    local = local_times(instants, zone) if is_zoned else written
    if is_zoned:
        note_zone(rows, written, instants, local, zone, notes)
    stamped_by = _stamped_by(rows, written, local, row_step // MINUTE, notes)
    refuse_off_step(rows.time, local, row_step, group)
    if stamped_by == "end":
        instants = instants - np.timedelta64(row_step // MINUTE, "m")
        local = local_times(instants, zone) if is_zoned else instants
    return Intervals(local, instants, row_step, step, is_zoned)


def _stamped_by(rows: Rows, written: Times, local: Times, step: int, notes: list[Message]) -> str:
    words = set(words_of(rows.time.name))
    firsts = {int(times.min().astype(np.int64)) % _DAY for times in (written, local)}
    last = int(local.max().astype(np.int64)) % _DAY
    own, standing, reason = "end", Standing.SHOWN, None
    if words & _START_WORDS or rows.time.key == CURVA_DE_CARGA_TIME:
        own = "start"
    elif words & END_WORDS:
        pass
    elif rows.stamps.reaches_24 or (step in firsts and 0 not in firsts and last != _DAY - step):
        if not rows.stamps.reaches_24 and last:
            standing = Standing.ASSUMED
        reason = Message(
            "its days run from {first} to 24:00, so each time was taken as the end of its interval",
            first=f"{step // 60:02}:{step % 60:02}",
        )
    else:
        own, standing = "start", Standing.ASSUMED
        reason = Message("each time was taken as the start of its interval")
    return rows.table.inquiry.settle(DoubtKind.STAMPS, own, standing, notes, reason)
