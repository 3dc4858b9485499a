"""How wrong a temperature forecast is: assumed at first, and measured once that is possible."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import Floats

LEAST_FORECASTS = 30
LARGEST_DEGREES = 10.0
_RECENT_DAYS = 365
# A forecast that is too warm on one day tends to be too warm on the next.
_DAY_TO_DAY_CORRELATION = 0.6
# Each hour strays from its day's error by this share of it, and for some hours at a time.
_HOURLY_SHARE = 0.7
_KNOT_HOURS = 6


@dataclass(frozen=True)
class MeasuredError:
    """By lead day: the root mean square error of the day's mean in °C, and of how many forecasts.

    `degrees` is NaN for a lead day with fewer than `LEAST_FORECASTS`.
    """

    degrees: Floats
    counts: tuple[int, ...]


def checked_temperature_error(degrees: Sequence[float]) -> tuple[float, ...]:
    if not len(degrees) or not all(0 <= each <= LARGEST_DEGREES for each in degrees):
        raise MiranteError(
            Message(
                "The temperature error needs a value from 0 to {most:.0f} °C for each lead day.",
                most=LARGEST_DEGREES,
            )
        )
    return tuple(map(float, degrees))


def assumed_error(assumption: Sequence[float], days: int) -> Floats:
    """The assumption for each of `days` lead days; its last value holds from there on."""
    return np.array(assumption, dtype=np.float64)[np.minimum(np.arange(days), len(assumption) - 1)]


def measure_error(weather: Sequence[WeatherColumn], before: date, days: int) -> MeasuredError:
    """From the past year's forecasts of the stations' mean, against days observed `before`."""
    by_issue: dict[date, list[Floats]] = {}
    for column in weather:
        if not column.is_temperature or column.observed is None:
            continue
        for forecast in column.forecasts:
            issued = forecast.start.date()
            if 0 < (before - issued).days <= _RECENT_DAYS:
                missed = forecast.by_day(issued, days) - column.observed.by_day(issued, days)
                missed[(before - issued).days :] = np.nan
                by_issue.setdefault(issued, []).append(missed.mean(axis=1))
    squares, counts = np.zeros(days), np.zeros(days, dtype=np.int64)
    for stations in by_issue.values():
        reporting = (~np.isnan(stations)).sum(axis=0)
        squares += (np.nansum(stations, axis=0) / np.maximum(reporting, 1)) ** 2
        counts += reporting > 0
    degrees = np.sqrt(squares / np.where(counts >= LEAST_FORECASTS, counts, np.nan))
    return MeasuredError(degrees, tuple(counts.tolist()))


def draw_error(degrees: Floats, origin: date) -> Floats:
    """One possible error of a forecast issued on `origin`, as days by hours, seeded by that day."""
    hours = np.arange(24)
    knots = np.arange(0, 25, _KNOT_HOURS)
    draws = np.random.default_rng(origin.toordinal()).standard_normal(
        (len(degrees), 1 + len(knots))
    )
    daily = draws[:, 0].copy()
    for day in range(1, len(daily)):
        kept = _DAY_TO_DAY_CORRELATION
        daily[day] = kept * daily[day - 1] + (1 - kept**2) ** 0.5 * daily[day]
    hourly = np.array([np.interp(hours, knots, each) for each in draws[:, 1:]])
    hourly -= hourly.mean(axis=1, keepdims=True)
    error: Floats = degrees[:, None] * (daily[:, None] + _HOURLY_SHARE * hourly)
    return error
