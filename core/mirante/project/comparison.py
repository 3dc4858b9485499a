"""Any two curves of the history, side by side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.errors import MiranteError
from mirante.half_hours import at_step
from mirante.i18n import Message
from mirante.results import Forecast, PatamarLoad
from mirante.series import DAY, Flags, Series, midnight
from mirante.stages import stage_slots


@dataclass(frozen=True)
class PeriodDifference:
    """The two curves' means from `start` to `end`, which is not included."""

    start: datetime
    end: datetime
    first: float
    second: float
    patamar: Patamar | None = None

    @property
    def difference(self) -> float:
        return self.second - self.first

    @property
    def percent(self) -> float:
        return 100 * self.difference / abs(self.first) if self.first else math.nan


@dataclass(frozen=True, eq=False)
class Comparison:
    """Over the time that the curves share. Every difference is `second` less `first`."""

    first: Series
    second: Series
    difference: Series
    days: tuple[PeriodDifference, ...]
    patamares: tuple[PeriodDifference, ...]
    stages: tuple[PeriodDifference, ...] = ()


def compare(
    first: Series,
    second: Series,
    patamares: Sequence[PatamarLoad] = (),
    staged: Forecast | None = None,
) -> Comparison:
    """At the longer of their steps. `patamares` give the periods, from either one's forecast.

    The stages are those of `staged`, each by patamar and then whole.
    """
    step = max(first.step, second.step)
    first, second = at_step(first, step), at_step(second, step)
    shared = first.between(max(first.start, second.start), min(first.end, second.end))
    other = second.between(shared.start, shared.end)
    difference = replace(shared, values=other.values - shared.values).trimmed()
    if not len(difference):
        raise MiranteError(Message("These two have no time in common, so they cannot be compared."))
    start, end = difference.start, difference.end

    first, second = first.between(start, end), second.between(start, end)
    known = ~np.isnan(difference.values)

    def means(
        since: datetime, until: datetime, patamar: Patamar | None, slots: Flags
    ) -> list[PeriodDifference]:
        if not (slots := slots & known).any():
            return []
        one, two = (float(each.values[slots].mean()) for each in (first, second))
        return [PeriodDifference(max(since, start), min(until, end), one, two, patamar)]

    def period(
        since: datetime, until: datetime, patamar: Patamar | None = None
    ) -> list[PeriodDifference]:
        slots = np.zeros(len(known), dtype=bool)
        slots[max(first.index_of(since), 0) : max(first.index_of(until), 0)] = True
        return means(since, until, patamar, slots)

    stages = []
    if staged:
        for stage in staged.stages:
            for patamar, slots in stage_slots(first, staged.patamares, stage.start, stage.end):
                stages += means(stage.start, stage.end, patamar, slots)
    days = [midnight(start) + day * DAY for day in range((end - midnight(start)).days + 1)]
    return Comparison(
        first,
        second,
        difference,
        tuple(found for day in days for found in period(day, day + DAY)),
        tuple(found for run in patamares for found in period(run.start, run.end, run.patamar)),
        tuple(stages),
    )
