"""An area's past, as a review looks back on it."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import reduce

import numpy as np

from mirante.calendars.revisions import next_saturday
from mirante.dataset import Dataset
from mirante.forecasting.daily_history import with_weekly_histories
from mirante.half_hours import at_step
from mirante.preparation import weather_from_days
from mirante.series import DAY, Floats, Ints, Series, midnight
from mirante.totals import measured_parts, summed_load
from mirante.treatment.load import screen_load
from mirante.treatment.temperature import screened_column
from mirante.treatment.weather import combine_stations, weather_readings

_YEARS_BACK = 6


@dataclass(frozen=True, eq=False)
class Past:
    """Treated load before a forecast's start, at the history's own step, and its days' weather.

    `temperature` is days by hours from the load's first day, with NaN where it is unknown.
    """

    load: Series
    day_types: Ints
    temperature: Floats

    @classmethod
    def before(cls, dataset: Dataset, code: str, start: datetime) -> "Past":
        """Takes tens of milliseconds, so keep it while a run is under review.

        At the start of an operative week, it has the load that a weekly run would take.
        """
        parts = measured_parts(dataset, code)
        if start == midnight(next_saturday(start)):
            dataset = with_weekly_histories(dataset, parts, start)
        step = summed_load(dataset, parts).step
        earliest = min(dataset.areas[part].load.start for part in parts)
        first = min(max(earliest, start - _YEARS_BACK * 365 * DAY), start - DAY).date()
        days = (start.date() - first).days + 1
        begin = midnight(first)
        loads = []
        for part in parts:
            area = dataset.areas[part]
            screened = screen_load(
                area.load.between(begin, start), dataset.calendar(part), area.edits
            )
            treated = screened.filled.overlaid(screened.measured)
            loads.append(at_step(treated, step).between(begin, start).values)
        load = Series(begin, step, reduce(np.add, loads))
        types = dataset.calendar(parts[0]).day_types(first, days)
        return cls(load, types, _temperature(dataset, code, first, days))

    def day(self, day: date, step: timedelta) -> Floats:
        """One day's load at a forecast's step, with NaN where it is unknown."""
        return at_step(self.load.between(midnight(day), midnight(day) + DAY), step).values


def _temperature(dataset: Dataset, code: str, first: date, days: int) -> Floats:
    area = dataset.areas.get(code)
    stations = []
    if area:
        stations = [screened_column(e, area.edits) for e in area.weather if e.is_temperature]
        stations += [each for each in weather_from_days(area) if each.is_temperature]
    readings = weather_readings(stations, first, days)
    if np.isnan(readings).all():
        return np.full((days, 24), np.nan)
    combined = combine_stations(readings)
    return np.where(combined.blind[:, None], np.nan, combined.mean)
