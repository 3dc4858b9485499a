"""Hourly weather for the models, from a PMO deck's one value a day."""

from collections.abc import Iterator, Sequence
from datetime import datetime

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.running import lagged, running_mean
from mirante.series import DAY, HOUR, Floats, Series
from mirante.treatment.daily_temperature import DailyStation, as_table, daily_stations, screen_days

_COOLEST_HOUR, _WARMEST_HOUR = 6, 14
# From 0 at the coolest hour to 1 at the warmest, and down again more slowly.
_CYCLE = 0.5 - 0.5 * np.cos(
    np.interp(
        (np.arange(24) - _COOLEST_HOUR) % 24,
        [0, _WARMEST_HOUR - _COOLEST_HOUR, 24],
        [0, np.pi, 2 * np.pi],
    )
)
_BEND = _CYCLE * (1 - _CYCLE)
# Assumed until the history shows it: how far the highest and the lowest are from the mean, in °C.
_USUAL_ABOVE, _USUAL_BELOW = 5.0, 4.0
_USUAL_HALF_LIFE = 30


def hourly_weather(columns: Sequence[WeatherColumn]) -> tuple[WeatherColumn, ...]:
    """One screened column for each place's temperatures. Any other quantity holds all day."""
    stations = map(_station_column, daily_stations(columns))
    others = (
        _column(each.name, False, _held(each.observed), [_held(f) for f in each.forecasts])
        for each in columns
        if not each.is_temperature
    )
    return *stations, *others


def rejected_forecast_days(columns: Sequence[WeatherColumn]) -> Iterator[tuple[str, datetime]]:
    """The column and the day of each value that screening drops from the latest forecast."""
    for station in daily_stations(columns):
        for issue in station.forecasts()[-1:]:
            start, table = _after_observed(station, issue)
            dropped = np.isnan(screen_days(table)) & ~np.isnan(table)
            for day, role in np.argwhere(dropped).tolist():
                if role in issue and (moment := start + day * DAY) >= issue[role].start:
                    yield station.columns[role].name, moment


def day_cycles(table: Floats) -> Floats:
    """Days by hours from days by highest, mean and lowest. The mean is kept exactly."""
    highest, mean, lowest = completed_days(table)
    span = np.maximum(highest - lowest, 0)
    hours = lowest[:, None] + span[:, None] * _CYCLE
    # Bending the hours between the extremes keeps those too, as far as it can.
    bend = np.clip((mean - hours.mean(axis=1)) / _BEND.mean(), -span, span)
    hours += bend[:, None] * _BEND
    kept: Floats = hours + (mean - hours.mean(axis=1))[:, None]
    return kept


def completed_days(table: Floats) -> tuple[Floats, Floats, Floats]:
    """What a day lacks follows from what it has, and from how the three lay on earlier days."""
    highest, mean, lowest = table.T
    share = _usual(
        (mean - lowest) / (highest - lowest), _USUAL_BELOW / (_USUAL_ABOVE + _USUAL_BELOW)
    )
    mean = _or(mean, lowest + share * (highest - lowest))
    above, below = _usual(highest - mean, _USUAL_ABOVE), _usual(mean - lowest, _USUAL_BELOW)
    mean = _or(mean, _or(highest - above, lowest + below))
    return _or(highest, mean + above), mean, _or(lowest, mean - below)


def _usual(values: Floats, assumed: float) -> Floats:
    return np.nan_to_num(lagged(running_mean(values, _USUAL_HALF_LIFE)), nan=assumed)


def _or(values: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def _station_column(station: DailyStation) -> WeatherColumn:
    observed = _hours(*as_table(station.observed())) if station.observed() else None
    forecasts = []
    for issue in station.forecasts():
        hours = _hours(*_after_observed(station, issue))
        forecasts.append(hours.between(min(each.start for each in issue.values()), hours.end))
    return _column(station.name, True, observed, forecasts)


def _after_observed(station: DailyStation, issue: dict[int, Series]) -> tuple[datetime, Floats]:
    """A forecast is judged and completed on what was observed before it."""
    issued = min(each.start for each in issue.values())
    readings = {
        role: past for role, each in station.observed().items() if (past := each.before(issued))
    }
    for role, series in issue.items():
        readings[role] = readings[role].overlaid(series) if role in readings else series
    return as_table(readings)


def _hours(start: datetime, table: Floats) -> Series:
    return Series(start, HOUR, day_cycles(screen_days(table)).ravel())


def _held(daily: Series | None) -> Series | None:
    return Series(daily.start, HOUR, daily.values.repeat(24)) if daily else None


def _column(
    name: str, is_temperature: bool, observed: Series | None, forecasts: Sequence[Series | None]
) -> WeatherColumn:
    issued = [each for each in forecasts if each]
    latest = issued.pop() if issued else None
    return WeatherColumn(name, is_temperature, observed, latest, tuple(issued))
