"""Enough of a file, and of what was read from it, for a person to compare the two."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import numpy as np

from mirante.series import Floats, Ints, Times

ROWS_SHOWN = 12


@dataclass(frozen=True)
class RowGlimpse:
    """A value as read, the local start of its interval, and the line of the file it came from."""

    line: int
    start: datetime
    value: float | None


@dataclass(frozen=True)
class SeriesGlimpse:
    """One series of one file. `name` is its column's, and `count` the number of its values.

    `area` is a code for `area_label`, or None for weather that names no area. `unit` is empty
    where it is not known. `end` is not included. `first_rows` are in the file's own order.
    """

    area: str | None
    name: str
    is_load: bool
    unit: str
    step: timedelta
    start: datetime
    end: datetime
    count: int
    first_rows: tuple[RowGlimpse, ...]


@dataclass(frozen=True)
class FileGlimpse:
    """A file or a sheet: its `first_lines` with their numbers, and the `series` read from it.

    `layout`, and `book` for a sheet, are the keys of its doubts. A calendar, or a file that
    failed, has no series.
    """

    name: str
    layout: str
    first_lines: tuple[tuple[int, str], ...]
    book: str = ""
    series: list[SeriesGlimpse] = field(default_factory=list)

    def add(
        self,
        area: str | None,
        name: str,
        unit: str,
        step: timedelta,
        starts: Times,
        values: Floats,
        lines: Sequence[int],
        rows: Ints | None = None,
        *,
        is_load: bool = False,
    ) -> None:
        """`starts` and `values` are those of these `rows` of the table, by default all."""
        known = starts[~np.isnan(values)]
        if not len(known):
            return
        first_rows = tuple(
            RowGlimpse(
                lines[at if rows is None else int(rows[at])],
                starts[at].item(),
                None if np.isnan(values[at]) else float(values[at]),
            )
            for at in range(min(ROWS_SHOWN, len(values)))
        )
        span = known.min().item(), known.max().item() + step
        self.series.append(
            SeriesGlimpse(area, name, is_load, unit, step, *span, len(known), first_rows)
        )
