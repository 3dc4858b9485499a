"""Changes to a PMO forecast, made to cells of its table of stages by patamares."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.results import Forecast
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import Floats
from mirante.stages import STAGE_PARTS, stage_slots

# A pasted mean was rounded to two decimals at most, and often to none.
_ROUNDING = 1e-3


def values_of(
    forecast: Forecast, start: datetime, end: datetime, parts: Sequence[Patamar | None]
) -> Floats:
    """The load in the hours of these patamares. `None` stands for all the hours."""
    load = forecast.load.between(start, end)
    if None in parts:
        return load.values
    slots = dict(stage_slots(load, forecast.patamares, start, end))
    return np.concatenate([np.empty(0), *(load.values[slots[p]] for p in parts if p in slots)])


def for_each_part(
    adjustment: Adjustment, parts: Sequence[Patamar | None], forecast: Forecast
) -> list[Adjustment]:
    """The change for each patamar that has hours in its period. A mean is set stage by stage."""
    periods = [(adjustment.start, adjustment.end)]
    if adjustment.operation is Operation.MEAN and forecast.stages:
        cut = (
            (max(s.start, adjustment.start), min(s.end, adjustment.end)) for s in forecast.stages
        )
        periods = [(start, end) for start, end in cut if start < end]
    return [
        replace(adjustment, start=start, end=end).within(part, forecast)
        for start, end in periods
        for part in parts
        if len(values_of(forecast, start, end, [part]))
    ]


def with_means(
    forecast: Forecast,
    means: Mapping[tuple[int, Patamar | None], float],
    reason: Reason,
    note: str = "",
) -> list[Adjustment]:
    """Adjustments that give `forecast` these means, by stage number and patamar.

    A stage's own mean follows from its patamares', so beside any of those it must agree with them.
    """
    made = []
    for stage in forecast.stages:
        given = {p: means[stage.number, p] for p in STAGE_PARTS if (stage.number, p) in means}
        given = {part: mean for part, mean in given.items() if stage.of(part)}
        if None in given and len(given) > 1:
            whole, loads = given.pop(None), stage.loads[:-1]
            energy = sum(given.get(each.patamar, each.load) * each.hours for each in loads)
            implied = energy / stage.whole.hours
            if abs(implied - whole) > _ROUNDING * (abs(whole) + forecast.lift.amount):
                raise MiranteError(
                    Message(
                        "The patamares of stage {number} give a mean of {implied:load}, and not "
                        "{whole:load}. Give the patamares or the mean, not both.",
                        number=stage.number,
                        implied=implied,
                        whole=whole,
                    )
                )
        for part, mean in given.items():
            change = Adjustment(Operation.MEAN, stage.start, stage.end, reason, note, mean)
            made.append(change.within(part, forecast))
    return made
