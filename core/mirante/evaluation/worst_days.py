"""The days that a trial missed by most, and the forecasts that missed them."""

from dataclasses import dataclass
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.evaluation.scores import percent_errors, whole_days
from mirante.evaluation.trials import Trial
from mirante.evaluation.weeks import NO_PATAMAR
from mirante.series import DAY, Floats, Series, midnight


@dataclass(frozen=True)
class MissedDay:
    """One day as forecast from one origin. `mape` and the signed `mean_error` are in per cent."""

    day: date
    origin: date
    day_type: DayType
    mape: float
    mean_error: float

    @property
    def lead(self) -> int:
        return (self.day - self.origin).days


class PatamarRun(NamedTuple):
    start: datetime
    end: datetime
    patamar: Patamar


@dataclass(frozen=True, eq=False)
class PastForecast:
    """One origin's forecast in a trial, from the end of the load that it was given."""

    unit: str
    load: Series
    lo95: Floats
    lo80: Floats
    hi80: Floats
    hi95: Floats
    naive: Series
    patamares: tuple[PatamarRun, ...]
    day_types: dict[date, DayType]


def worst_days(trial: Trial, count: int = 20, lead: int | None = None) -> list[MissedDay]:
    """By falling MAPE. A day is listed once: with its worst forecast, or that of one `lead` day.

    Days with much of their load missing are left out.
    """
    origins, leads = np.nonzero(whole_days(trial))
    if lead is not None:
        origins, leads = origins[leads == lead], leads[leads == lead]
    errors = percent_errors(trial)[origins, leads]
    mapes = np.nanmean(np.abs(errors), axis=1)
    worst: dict[date, MissedDay] = {}
    for index in np.argsort(-mapes, kind="stable"):
        if len(worst) == count:
            break
        origin = trial.origins[origins[index]]
        day = origin + int(leads[index]) * DAY
        if day not in worst:
            day_type = DayType(trial.day_types[origins[index], leads[index]])
            mean_error = float(np.nanmean(errors[index]))
            worst[day] = MissedDay(day, origin, day_type, float(mapes[index]), mean_error)
    return list(worst.values())


def past_forecast(trial: Trial, origin: date) -> PastForecast:
    index, given, step = trial.origins.index(origin), trial.given_slots, trial.step
    start = midnight(origin) + given * step
    load, naive, lo95, lo80, hi80, hi95 = (
        values[index].ravel()[given:] for values in (trial.load, trial.naive, *trial.bounds)
    )
    periods, moment = [], start
    for lead, patamares in enumerate(trial.patamares[index]):
        for number, run in groupby(patamares[0 if lead else given :]):
            end = moment + len(list(run)) * step
            if number != NO_PATAMAR:
                periods.append(PatamarRun(moment, end, tuple(Patamar)[number]))
            moment = end
    return PastForecast(
        trial.unit,
        Series(start, step, load),
        lo95,
        lo80,
        hi80,
        hi95,
        Series(start, step, naive),
        tuple(periods),
        {origin + lead * DAY: DayType(kind) for lead, kind in enumerate(trial.day_types[index])},
    )
