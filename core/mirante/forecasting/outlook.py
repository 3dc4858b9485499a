"""The weather that a run is given for the days ahead, and how far to trust it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from mirante.dataset import WeatherColumn
from mirante.i18n import Message
from mirante.models.weather_error import assumed_error, measure_error
from mirante.series import Floats, Series, midnight


@dataclass(frozen=True)
class Outlook:
    """Each column's `observed` series runs on through the horizon.

    `temperature_error` is in °C for each day from the origin, and zero where it was observed.
    """

    weather: tuple[WeatherColumn, ...]
    temperature_error: tuple[float, ...]
    notes: tuple[Message, ...]


def weather_outlook(
    weather: Sequence[WeatherColumn],
    assumption: Sequence[float],
    origin: date,
    start: datetime,
    end: datetime,
) -> Outlook:
    """Observed weather up to `start`, then the forecast, then the observed where there is none."""
    days = (end.date() - origin).days
    joined = []
    # For each hour, how many days old its forecast is; -1 if it was observed.
    ages = np.full((days, 24), np.nan)
    for column in weather:
        layers = _layers(column, origin, start)
        series = layers[0][0] if layers else None
        for layer, _ in layers[1:]:
            series = series.overlaid(layer) if series else layer
        joined.append(WeatherColumn(column.name, column.is_temperature, series))
        if column.is_temperature:
            ages = np.fmax(ages, _ages(layers, origin, days))

    age = np.nan_to_num(ages, nan=-1).max(axis=1).astype(int)
    assumed = assumed_error(assumption, int(age.max()) + 2)
    measured = measure_error(weather, origin, len(assumed)).degrees
    error = np.where(age < 0, 0, np.where(np.isnan(measured), assumed, measured)[age])
    ahead = ages.ravel()[(start - midnight(origin)).days * 24 + start.hour :]
    notes = _notes(ahead, error[age >= 0], np.isnan(measured[age[age >= 0]]).tolist())
    return Outlook(tuple(joined), tuple(error.tolist()), tuple(notes))


def _layers(
    column: WeatherColumn, origin: date, start: datetime
) -> list[tuple[Series, date | None]]:
    """Series with their day of issue, each to be laid over those before it."""
    observed = [column.observed] if column.observed else []
    # Of forecasts issued after a run's start, the first is nearest to what was known then.
    later = [each for each in reversed(column.forecasts) if each.start > start]
    issued = [each for each in column.forecasts if each.start <= start]
    if column.observed:
        needed_from = min(column.observed.end, midnight(origin))
        issued = [each for each in issued if each.end > needed_from]
    return [
        *((each, None) for each in observed),
        *((each, each.start.date()) for each in (*later, *issued)),
        *((each.before(start), None) for each in observed),
    ]


def _ages(layers: list[tuple[Series, date | None]], origin: date, days: int) -> Floats:
    ages = np.full((days, 24), np.nan)
    for series, issued in layers:
        age = np.arange(days)[:, None] + (origin - issued).days if issued else -1
        ages = np.where(np.isnan(series.by_day(origin, days)), ages, age)
    return ages


def _notes(ages: Floats, errors: Floats, assumed: list[bool]) -> Iterator[Message]:
    if (ages == -1).any():
        yield Message(
            "Observed temperature stands in for {hours} hour(s) that no weather forecast covers, "
            "which flatters the result.",
            hours=int((ages == -1).sum()),
        )
    if not len(errors):
        return
    least, most = float(errors.min()), float(errors.max())
    if all(assumed):
        yield Message(
            "The intervals allow for an assumed error of {least:.1f} to {most:.1f} °C in the "
            "temperature forecast.",
            least=least,
            most=most,
        )
    else:
        yield Message(
            "The intervals allow for an error of {least:.1f} to {most:.1f} °C in the temperature "
            "forecast, measured on earlier forecasts for {measured} of {days} day(s).",
            least=least,
            most=most,
            measured=assumed.count(False),
            days=len(assumed),
        )
