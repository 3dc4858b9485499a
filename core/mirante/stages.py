"""Means of a curve over the hours of each patamar in a stretch of days."""

from collections.abc import Iterator, Sequence
from datetime import datetime

import numpy as np

from mirante.calendars.patamares import Patamar, PatamarPeriod
from mirante.results import PatamarLoad
from mirante.series import Flags, Floats, Series

STAGE_PARTS: tuple[Patamar | None, ...] = (*Patamar, None)
_LEAST_KNOWN_SHARE = 0.95

Periods = Sequence[PatamarPeriod] | Sequence[PatamarLoad]


def known_mean(values: Floats) -> float:
    """NaN if so much is missing that the rest would mislead."""
    known = values[~np.isnan(values)]
    return float(known.mean()) if len(known) >= _LEAST_KNOWN_SHARE * len(values) > 0 else np.nan


def part_code(patamar: Patamar | None) -> str:
    return patamar.value if patamar else "ALL"


def stage_slots(
    grid: Series, periods: Periods, start: datetime, end: datetime
) -> Iterator[tuple[Patamar | None, Flags]]:
    """The slots of `grid` in each patamar that has any from `start` to `end`, then all of them."""
    slots = {part: np.zeros(len(grid), dtype=bool) for part in STAGE_PARTS}
    for period in periods:
        if start <= period.start < end:
            first, stop = (max(grid.index_of(each), 0) for each in (period.start, period.end))
            slots[period.patamar][first:stop] = slots[None][first:stop] = True
    return ((part, flags) for part, flags in slots.items() if flags.any())
