"""The one place that puts stamped rows on a regular grid."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import DAY, MINUTE, Floats, Ints, Series, Times

_EPOCH = datetime(1970, 1, 1)
_DAY = DAY // MINUTE
# At most this many rows, this far beyond all the others, are taken for a typing mistake.
_STRAY_ROWS = 100
_STRAY_SPAN = 4 * _DAY
_STRAY_GAP = 180 * _DAY
_YEAR_JUMP = 300 * _DAY


@dataclass(frozen=True, eq=False)
class Grid:
    """The slot of each row of a table. The rows may come in any order."""

    start: datetime
    step: timedelta
    slots: Ints

    def series(self, values: Floats) -> Series:
        """The rows' values in their slots. Of several in one slot, the last known one stays."""
        rows = np.flatnonzero(~np.isnan(values))[::-1]
        slots, first = np.unique(self.slots[rows], return_index=True)
        placed = np.full(self.slots.max() + 1, np.nan)
        placed[slots] = values[rows[first]]
        return Series(self.start, self.step, placed)

    def overruled_rows(self, values: Floats) -> Ints:
        """The rows whose value gives way to a different one with the same stamp."""
        kept = self.series(values).values[self.slots]
        return np.flatnonzero(~np.isnan(values) & (values != kept))


def place_on_grid(column: Column, starts: Times, step: timedelta) -> Grid:
    """`starts` were read from `column`, which names the line of any that cannot be right."""
    rows = np.arange(len(starts))
    refuse_off_step(column, starts, step, rows)
    refuse_stray_dates(column, starts, rows)
    minutes = starts.astype(np.int64)
    return Grid(starts.min().item(), step, (minutes - minutes.min()) // (step // MINUTE))


def averaged(starts: Times, values: Floats, step: timedelta) -> Series:
    """The mean of the known values that start in each slot."""
    slots = starts.astype(np.int64) // (step // MINUTE)
    first = int(slots.min())
    known = ~np.isnan(values)
    slots, size = slots[known] - first, int(slots.max()) - first + 1
    counts = np.bincount(slots, minlength=size)
    means = np.bincount(slots, values[known], size) / np.where(counts, counts, np.nan)
    return Series(_EPOCH + first * step, step, means)


def refuse_off_step(column: Column, stamps: Times, step: timedelta, rows: Ints) -> None:
    """`stamps` were read from these `rows` of `column`."""
    if len(wrong := rows[stamps.astype(np.int64) % (step // MINUTE) != 0]):
        cause = Message(
            '"{text}" does not fall on a step of {minutes} minutes',
            text=excerpt(column.cells[wrong[0]]),
            minutes=step // MINUTE,
        )
        raise column.error(wrong[0], cause)


def refuse_stray_dates(column: Column, stamps: Times, rows: Ints) -> None:
    """`stamps` were read from these `rows` of `column`."""
    minutes = stamps.astype(np.int64)
    for stray in (_row_out_of_sequence(minutes), _row_far_outside(minutes)):
        if stray is not None:
            cause = Message(
                '"{text}" is far from the dates around it; check its year',
                text=excerpt(column.cells[rows[stray]]),
            )
            raise column.error(rows[stray], cause)
    if np.ptp(minutes) > limits.MAX_SPAN_YEARS * 366 * _DAY:
        cause = Message("the dates span over {limit} years", limit=limits.MAX_SPAN_YEARS)
        raise column.error(rows[minutes.argmax()], cause)


def usual_step(stamps: Times) -> timedelta | None:
    """The commonest distance between stamps, or None if there is only one."""
    gaps = np.diff(np.sort(stamps.astype(np.int64)))
    steps, counts = np.unique(gaps[gaps > 0], return_counts=True)
    return int(steps[counts.argmax()]) * MINUTE if len(steps) else None


def _row_out_of_sequence(minutes: Ints) -> int | None:
    """In a file that is in order, the first of a few rows that leave for another year."""
    moves = np.diff(minutes)
    jumps = np.flatnonzero(np.abs(moves) > _YEAR_JUMP)
    if len(jumps) < 2 or max(np.mean(moves >= 0), np.mean(moves <= 0)) < 0.9:
        return None
    for away, back in pairwise(jumps):
        if back - away <= _STRAY_ROWS and abs(minutes[back + 1] - minutes[away]) < _YEAR_JUMP:
            return int(away) + 1
    return None


def _row_far_outside(minutes: Ints) -> int | None:
    order = np.argsort(minutes, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(minutes[order]) > _STRAY_GAP) + 1)
    outer = min(groups[-1], groups[0], key=len)
    is_brief = len(outer) <= _STRAY_ROWS and np.ptp(minutes[outer]) <= _STRAY_SPAN
    return (
        int(outer.min())
        if len(groups) > 1 and (is_brief or len(outer) <= _STRAY_ROWS // 2)
        else None
    )
