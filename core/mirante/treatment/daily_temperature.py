"""Screening a PMO deck's temperatures: each day's highest, mean and lowest."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.readers.history.weather import column_key
from mirante.running import lagged, running_mean
from mirante.series import DAY, Floats, Series
from mirante.treatment.temperature import POSSIBLE_DEGREES, far_from_usual

HIGHEST, MEAN, LOWEST = range(3)
# The last such word in a column's name tells what it holds. With none, it is the mean.
_ROLE = re.compile(r"(.*)(?:(max)(?:im[ao]|imum)?|(med(?:i[ao])?|mean)|(min)(?:im[ao]|imum)?)(.*)")
# In °C. The three may come from sources that round differently.
_ROUNDING = 0.5


@dataclass(frozen=True)
class DailyStation:
    """The columns of one place, by `HIGHEST`, `MEAN` and `LOWEST`. Any two may be absent."""

    columns: dict[int, WeatherColumn]

    @property
    def name(self) -> str:
        return ", ".join(column.name for column in self.columns.values())

    def observed(self) -> dict[int, Series]:
        return {role: each.observed for role, each in self.columns.items() if each.observed}

    def forecasts(self) -> list[dict[int, Series]]:
        """By day of issue, oldest first."""
        issues: dict[datetime, dict[int, Series]] = {}
        for role, column in self.columns.items():
            for series in column.forecasts:
                issues.setdefault(series.start, {})[role] = series
        joined: list[dict[int, Series]] = []
        for start in sorted(issues):
            # A column whose first days are blank starts later than the others of its issue.
            if joined and joined[-1].keys().isdisjoint(issues[start]):
                joined[-1] |= issues[start]
            else:
                joined.append(issues[start])
        return joined


def daily_stations(columns: Sequence[WeatherColumn]) -> list[DailyStation]:
    places: dict[str, dict[int, WeatherColumn]] = {}
    for column in columns:
        if not column.is_temperature:
            continue
        place, role = column_key(column.name), MEAN
        if match := _ROLE.fullmatch(place):
            place, role = match[1] + match[5], HIGHEST if match[2] else LOWEST if match[4] else MEAN
        if role in places.get(place, {}):
            place = column.name
        places.setdefault(place, {})[role] = column
    return [DailyStation(each) for each in places.values()]


def as_table(readings: dict[int, Series]) -> tuple[datetime, Floats]:
    """The first midnight, and days by the three roles."""
    start = min(each.start for each in readings.values())
    end = max(each.end for each in readings.values())
    table = np.full(((end - start) // DAY, 3), np.nan)
    for role, series in readings.items():
        table[:, role] = series.between(start, end).values
    return start, table


def screen_days(table: Floats) -> Floats:
    """With NaN for what is not believable. Each day is judged on itself and earlier days."""
    low, high = POSSIBLE_DEGREES
    sound = np.where((table > low) & (table < high), table, np.nan)
    anomaly = sound - lagged(running_mean(sound, 15))
    sound[np.hstack([far_from_usual(each[:, None]) for each in anomaly.T])] = np.nan
    highest, mean, lowest = sound.T
    # Nothing tells which of them is wrong, so the day goes.
    sound[(highest <= lowest) | (mean > highest + _ROUNDING) | (mean < lowest - _ROUNDING)] = np.nan
    return sound
