"""Putting the parts of `auto` together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

import numpy as np
from threadpoolctl import threadpool_limits

from mirante.i18n import Message
from mirante.models.auto import constants
from mirante.models.auto.calendar_features import calendar_features
from mirante.models.auto.correction import corrections
from mirante.models.auto.kernel import Kernel
from mirante.models.auto.process import Replay, replay_process
from mirante.models.auto.weather_features import weather_features
from mirante.models.interface import ModelInputs, Prediction
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.running import lagged, running_mean
from mirante.series import Floats
from mirante.treatment.weather import combine_stations, station_readings

_YEARS_BACK = 5
_BASE_DAYS = 28
_SETTLING_DAYS = 14
_CENTRING_DAYS = (365, 112, 28, 0)


@dataclass(frozen=True)
class _Window:
    """All that must be the same for origins to share one fit."""

    first: date
    centring_days: int


class AutoModel:
    least_history_days = _BASE_DAYS

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        done = 0
        for window, group in groupby(origins, lambda origin: _window(inputs, origin)):
            shared = list(group)
            part = progress.part(done / len(origins), (done + len(shared)) / len(origins))
            with threadpool_limits(1):
                load, scaled_errors, spread = _replay(inputs, window, shared[-1], days, part)
            notes = (
                ()
                if window.centring_days
                else (
                    Message("The history has too little temperature, so the forecast uses none."),
                )
            )
            for origin in shared:
                index = (origin - window.first).days
                uncertainty = Uncertainty.from_replay(scaled_errors[:index], spread[index])
                yield Prediction(origin, load[index], uncertainty, notes)
            done += len(shared)


def _window(inputs: ModelInputs, origin: date) -> _Window:
    first = max(date(origin.year - _YEARS_BACK, 1, 1), inputs.load.start.date())
    stations = station_readings(inputs.weather, first, (origin - first).days)
    with_weather = np.any(~np.isnan(stations.sum(axis=2)), axis=1).sum()
    return _Window(first, next(days for days in _CENTRING_DAYS if days <= with_weather))


def _replay(
    inputs: ModelInputs, window: _Window, last_origin: date, leads: int, progress: Progress
) -> tuple[Floats, Floats, Floats]:
    past = (last_origin - window.first).days
    days = past + leads
    logs = np.log(inputs.load.by_day(window.first, days))
    logs[past:] = np.nan
    base = logs[~np.isnan(logs).any(axis=1)][:_BASE_DAYS].mean(axis=0)
    logs -= base
    level = logs.mean(axis=1, keepdims=True)
    features = calendar_features(inputs.calendar, inputs.timezone, window.first, days)
    if window.centring_days:
        temperature = combine_stations(station_readings(inputs.weather, window.first, days))
        features |= weather_features(temperature, window.centring_days)

    oddness = np.zeros(days)
    usual = [1.0, 1.0]

    def distrust(day: int, squared: float) -> float:
        oddness[day] = max(0.0, squared / (usual[0] / usual[1]) - 2.25)
        usual[:] = usual[0] * 0.5 ** (1 / 90) + squared, usual[1] * 0.5 ** (1 / 90) + 1
        return float(oddness[day])

    shapes = replay_process(
        Kernel(constants.SHAPE, features), logs - level, leads, distrust, progress.part(0, 0.5)
    )
    levels = replay_process(
        Kernel(constants.LEVEL, features),
        level,
        leads,
        lambda day, _: 0.3 * float(oddness[day]),
        progress.part(0.5, 1),
    )
    forecasts = levels.mean + shapes.mean
    actual = np.stack([lagged(logs, -lead) for lead in range(leads)], axis=1)
    forecasts += corrections(actual - forecasts, _SETTLING_DAYS)
    special = np.stack([lagged(features["special"], -lead) for lead in range(leads)], axis=1)
    variance = _recent_variance(levels, level) + _recent_variance(shapes, logs - level)
    spread = np.sqrt(variance)[:, :, None] * (1 + 0.25 * special) * np.ones(logs.shape[1])
    scaled_errors = (actual - forecasts) / spread
    scaled_errors[:_SETTLING_DAYS] = np.nan
    return np.exp(forecasts + base), scaled_errors, spread


def _recent_variance(replay: Replay, targets: Floats) -> Floats:
    surprise = np.abs(targets - replay.mean[:, 0]).mean(axis=1) / np.sqrt(replay.variance[:, 0])
    scale = sum(running_mean(lagged(surprise), days, prior=0.8) for days in (7, 90)) / 2
    variance: Floats = replay.variance * np.square(scale)[:, None]
    return variance
