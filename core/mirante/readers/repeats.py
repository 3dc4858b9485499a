"""Rows that give the same interval again."""

from dataclasses import dataclass
from datetime import timedelta
from zoneinfo import ZoneInfo

import numpy as np

from mirante.findings import Finding, FindingKind
from mirante.i18n import Message
from mirante.readers.table import Column, name_of
from mirante.readers.text import excerpt
from mirante.readers.zones import doubled
from mirante.series import MINUTE, Flags, Floats, Ints, Times


@dataclass(frozen=True, eq=False)
class Repeats:
    """The `overruled` rows in order of time, their `starts`, and whether each value `differs`."""

    overruled: Ints
    starts: Times
    differs: Flags

    def without(self, values: Floats) -> Floats:
        kept = values.copy()
        kept[self.overruled] = np.nan
        return kept

    def notes(self, column: Column, rows: Ints) -> list[Message]:
        """The values were read from these `rows` of `column`."""
        if not self.differs.any():
            return []
        text = Message(
            "this hour comes again with another {column}, and the later row is used "
            "({count} such row(s) in all)",
            column=excerpt(column.name),
            count=int(self.differs.sum()),
        )
        return [column.note(text, int(rows[self.overruled[self.differs].min()]))]

    def findings(
        self, series: str, column: Column, rows: Ints, step: timedelta
    ) -> tuple[Finding, ...]:
        """One for each run of consecutive intervals."""
        if not len(self.overruled):
            return ()
        minutes = step // MINUTE
        slots = self.starts.astype(np.int64) // minutes
        starts = (slots * minutes).astype("datetime64[m]")
        found = []
        for run in np.split(np.arange(len(slots)), np.flatnonzero(np.diff(slots) > 1) + 1):
            line = column.lines[int(rows[self.overruled[run].min()])]
            detail = _detail(name_of(column.place), line, len(run), int(self.differs[run].sum()))
            period = starts[run[0]].item(), starts[run[-1]].item() + step
            found.append(Finding(series, *period, FindingKind.DUPLICATE, detail))
        return tuple(found)


def find_repeats(
    instants: Times, starts: Times, values: Floats, zone: ZoneInfo, is_zoned: bool = False
) -> Repeats:
    """Of the rows with one instant the last stays, or the last two in the clock's doubled hour.

    Where the times have offsets, the two turns of that hour are two instants already.
    """
    known = np.flatnonzero(~np.isnan(values))
    order = known[np.argsort(instants[known], kind="stable")]
    ordered = instants[order]
    at = np.flatnonzero(ordered[:-1] == ordered[1:])
    if len(at) and not is_zoned:
        is_last_but_one = ~np.isin(at + 1, at)
        at = at[~(is_last_but_one & doubled(starts[order[at]], zone))]
    kept = np.searchsorted(ordered, ordered[at], side="right") - 1
    by_start = np.argsort(starts[order[at]], kind="stable")
    at, kept = at[by_start], kept[by_start]
    return Repeats(order[at], starts[order[at]], values[order[at]] != values[order[kept]])


def _detail(file: str, line: int, count: int, differing: int) -> Message:
    if not differing:
        return Message(
            "{count} row(s) of {file}, from line {line}, come again with the same value.",
            count=count,
            file=file,
            line=line,
        )
    return Message(
        "{count} row(s) of {file}, from line {line}, come again, {differing} with another value. "
        "The later row is used.",
        count=count,
        file=file,
        line=line,
        differing=differing,
    )
