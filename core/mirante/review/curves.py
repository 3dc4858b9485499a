"""A forecast under another curve."""

from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.results import BOUND_NAMES, Bounds, Forecast, Stage
from mirante.series import DAY, Floats, Series, midnight
from mirante.stages import stage_slots


def with_load(forecast: Forecast, load: Series) -> Forecast:
    """Intervals keep their size, in per cent or for a net load in its unit. Means are new."""
    if load == forecast.load:
        return forecast

    def moved(start: datetime, end: datetime, mean: float, bounds: Bounds) -> tuple[float, Bounds]:
        new = float(load.between(start, end).values.mean())
        return new, Bounds(*_moved(np.array(bounds), mean, new, forecast).tolist())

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
    curves = np.array([getattr(forecast, name) for name in BOUND_NAMES])
    lo95, lo80, hi80, hi95 = _moved(curves, forecast.load.values, load.values, forecast)
    return replace(
        forecast,
        load=load,
        lo95=lo95,
        lo80=lo80,
        hi80=hi80,
        hi95=hi95,
        patamares=tuple(patamares),
        days=tuple(days),
        stages=stages,
    )


def _moved(bounds: Floats, old: Floats | float, new: Floats | float, forecast: Forecast) -> Floats:
    return bounds + (new - old) if forecast.lift else bounds * (new / old)


def _stage_under(stage: Stage, load: Series, forecast: Forecast) -> Stage:
    slots = dict(stage_slots(load, forecast.patamares, stage.start, stage.end))
    loads = []
    for part in stage.loads:
        mean = float(load.values[slots[part.patamar]].mean())
        bounds = Bounds(*_moved(np.array(part.bounds), part.load, mean, forecast).tolist())
        loads.append(replace(part, load=mean, bounds=bounds))
    return replace(stage, loads=tuple(loads))
