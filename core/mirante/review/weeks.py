"""Means by week and patamar to set a PMO forecast against. Each is NaN where unknown."""

from calendar import SATURDAY
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from mirante.calendars.day_types import HOLIDAY_TYPES
from mirante.calendars.patamares import HourTable, Patamar
from mirante.calendars.workdays import is_workday
from mirante.results import Forecast, Stage
from mirante.review.comparisons import other_curve
from mirante.series import HOUR, WEEK, Series
from mirante.stages import STAGE_PARTS, Periods, known_mean, stage_slots

RECENT_WEEKS = 8
# The same weekdays, a year before.
_YEAR = 52 * WEEK


@dataclass(frozen=True)
class PeriodMeans:
    """By patamar, with the whole period under `None`. `end` is not included."""

    start: datetime
    end: datetime
    loads: dict[Patamar | None, float]


def recent_weeks(
    load: Series, table: HourTable, saturday: datetime, count: int = RECENT_WEEKS
) -> list[PeriodMeans]:
    """The operative weeks before `saturday`, oldest first. The last is often still unfinished."""
    starts = [saturday - back * WEEK for back in range(count, 0, -1)]
    return [
        _means(load, table.periods(start, start + WEEK), start, start + WEEK) for start in starts
    ]


def last_year(load: Series, table: HourTable, forecast: Forecast) -> list[PeriodMeans]:
    """For each stage, the same weeks a year before, under that year's own patamares."""
    spans = [(stage.start - _YEAR, stage.end - _YEAR) for stage in forecast.stages]
    return [_means(load, table.periods(*span), *span) for span in spans]


def stage_means(curve: Series, forecast: Forecast) -> list[PeriodMeans]:
    """Another curve over each stage: the previous revision's, a daily run's or the measured.

    A curve of daily values gives each stage's mean, and tells nothing of the patamares.
    """
    load = curve if curve.step > HOUR else other_curve(curve, forecast)
    return [_means(load, forecast.patamares, each.start, each.end) for each in forecast.stages]


def stage_holidays(stage: Stage, forecast: Forecast, *, with_patamares: bool = True) -> list[date]:
    """The days that the area's calendar has as holidays, or that take a day off's patamares."""
    days = (each for each in forecast.days if stage.start.date() <= each.day < stage.end.date())
    return [
        each.day
        for each in days
        if each.day_type in HOLIDAY_TYPES
        or (with_patamares and each.day.weekday() < SATURDAY and not is_workday(each.day))
    ]


def _means(load: Series, periods: Periods, start: datetime, end: datetime) -> PeriodMeans:
    within = load.between(start, end)
    loads = dict.fromkeys(STAGE_PARTS, np.nan)
    if load.step > HOUR:
        loads[None] = known_mean(within.values)
    else:
        for part, slots in stage_slots(within, periods, start, end):
            loads[part] = known_mean(within.values[slots])
    return PeriodMeans(start, end, loads)
