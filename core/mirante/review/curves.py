"""A forecast under another curve."""

from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.results import Bounds, Forecast, Stage
from mirante.series import DAY, Series, midnight
from mirante.stages import stage_slots


def with_load(forecast: Forecast, load: Series) -> Forecast:
    """Intervals keep their size in per cent, and every mean is taken of the new load."""
    if load == forecast.load:
        return forecast

    def moved(start: datetime, end: datetime, mean: float, bounds: Bounds) -> tuple[float, Bounds]:
        new = float(load.between(start, end).values.mean())
        return new, Bounds(*(bound * new / mean for bound in bounds))

    patamares, days = [], []
    for patamar in forecast.patamares:
        mean, bounds = moved(patamar.start, patamar.end, patamar.load, patamar.bounds)
        patamares.append(replace(patamar, load=mean, bounds=bounds))
    for summary in forecast.days:
        day = load.between(max(midnight(summary.day), load.start), midnight(summary.day) + DAY)
        mean, bounds = moved(day.start, day.end, summary.mean, summary.bounds)
        days.append(
            replace(
                summary,
                mean=mean,
                bounds=bounds,
                peak=float(day.values.max()),
                peak_time=day.time_at(int(np.argmax(day.values))),
                minimum=float(day.values.min()),
            )
        )
    stages = tuple(_stage_under(stage, load, forecast) for stage in forecast.stages)
    ratio = load.values / forecast.load.values
    return replace(
        forecast,
        load=load,
        lo95=forecast.lo95 * ratio,
        lo80=forecast.lo80 * ratio,
        hi80=forecast.hi80 * ratio,
        hi95=forecast.hi95 * ratio,
        patamares=tuple(patamares),
        days=tuple(days),
        stages=stages,
    )


def _stage_under(stage: Stage, load: Series, forecast: Forecast) -> Stage:
    slots = dict(stage_slots(load, forecast.patamares, stage.start, stage.end))
    loads = []
    for part in stage.loads:
        mean = float(load.values[slots[part.patamar]].mean())
        bounds = Bounds(*(bound * mean / part.load for bound in part.bounds))
        loads.append(replace(part, load=mean, bounds=bounds))
    return replace(stage, loads=tuple(loads))
