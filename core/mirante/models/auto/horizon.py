"""The days ahead of one origin, under each weather that `auto` must try."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.models.auto.kernel import Features
from mirante.models.auto.weather_features import TemperatureFeatures
from mirante.models.interface import ModelInputs
from mirante.models.past_weather import WeatherAhead, weather_ahead
from mirante.running import running_mean
from mirante.series import Floats

_USUAL_HALF_LIFE = 15


@dataclass(frozen=True, eq=False)
class Horizon:
    """`features` are variants by lead days by columns.

    The first variant is the expected weather. Where that is in doubt, two more are warmer and
    cooler. Then comes one for each of the weather's cases from past years.
    """

    features: Features
    weather: WeatherAhead | None = None

    @property
    def variants(self) -> int:
        return len(self.features["one"])


def horizon(
    inputs: ModelInputs,
    features: Features,
    temperature: TemperatureFeatures | None,
    first: date,
    origin: date,
    leads: int,
) -> Horizon:
    """`features` are those of every day from `first` on."""
    index = (origin - first).days
    ahead = {name: values[None, index : index + leads].copy() for name, values in features.items()}
    known_days = inputs.weather_days
    if "extra" in ahead and known_days is not None:
        usual = running_mean(features["extra"][: index + known_days], _USUAL_HALF_LIFE)[-1]
        ahead["extra"][0, known_days:] = usual
    if temperature is None:
        return Horizon(ahead)

    weather = weather_ahead(temperature.source, index, leads, known_days)
    ahead["blind"][:] = 0
    doubt = weather.doubt_with(inputs.temperature_doubt(leads))
    sides = np.outer(doubt, [0, 1, -1] if doubt.any() else [0])[:, :, None]
    offsets = inputs.temperature_offsets(origin, leads, ~weather.unknown)[:, None]
    variants = sides.shape[1] + len(weather.cases)
    ahead = {name: values.repeat(variants, axis=0) for name, values in ahead.items()}
    # Days before the first unknown one are worked as in a forecast that ends there, to equal it.
    sure = int(weather.unknown.argmax()) if weather.unknown.any() else leads
    moved: Floats = np.pad(sides, [(0, 0), (0, len(weather.cases)), (0, 0)]) + offsets
    if moved[:sure].any():
        for name, change in temperature.changes(index, moved[:sure]).items():
            ahead[name][:, :sure] += change.swapaxes(0, 1)
    if sure < leads:
        degrees = np.stack([*[weather.mean] * sides.shape[1], *weather.cases.values()], axis=1)
        for name, values in temperature.under(index, degrees + moved, weather.unknown).items():
            ahead[name][:, sure:] = values[sure:].swapaxes(0, 1)
    return Horizon(ahead, weather)
