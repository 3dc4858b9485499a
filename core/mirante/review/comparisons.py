"""Other curves to lay over a forecast. Each covers its days at its step, with NaN where unknown."""

from dataclasses import replace

import numpy as np

from mirante.dataset import Dataset
from mirante.forecasting import forecast_again
from mirante.half_hours import at_step
from mirante.progress import Progress
from mirante.results import Forecast
from mirante.review.past import Past
from mirante.series import DAY, Floats, Series, midnight


def yesterday(past: Past, forecast: Forecast) -> Series:
    """The last whole day before the forecast, repeated on each of its days."""
    values = past.day(forecast.load.start.date() - DAY, forecast.load.step)
    return _by_days(forecast, np.tile(values, len(forecast.days)))


def last_week(past: Past, forecast: Forecast) -> Series:
    """The latest measured day with the same weekday as each."""
    first = forecast.load.start.date()
    days = [first + (offset % 7 - 7) * DAY for offset in range(len(forecast.days))]
    return _by_days(forecast, np.concatenate([past.day(day, forecast.load.step) for day in days]))


def other_curve(curve: Series, forecast: Forecast) -> Series:
    """Another run's load, or an imported one such as ONS's programme."""
    load = forecast.load
    near = curve.between(midnight(load.start), load.end)
    return at_step(near, load.step).between(load.start, load.end)


def other_model(
    dataset: Dataset, forecast: Forecast, model: str, progress: Progress | None = None
) -> Series:
    run = forecast_again(dataset, forecast, model=model, progress=progress)
    return run.forecasts[forecast.area].load


def _by_days(forecast: Forecast, values: Floats) -> Series:
    load = forecast.load
    return replace(load, start=midnight(load.start), values=values).between(load.start, load.end)
