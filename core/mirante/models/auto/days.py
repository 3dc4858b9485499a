"""A stretch of days as `auto` sees them: load, calendar and weather."""

from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from mirante.i18n import Message
from mirante.models.auto.calendar_features import calendar_features
from mirante.models.auto.fit import History
from mirante.models.auto.kernel import Features
from mirante.models.auto.setup import Setup
from mirante.models.auto.station_weights import station_weights
from mirante.models.auto.weather_features import TemperatureFeatures, extra_features
from mirante.models.interface import ModelInputs
from mirante.series import DAY, Floats
from mirante.treatment.weather import combine_stations, estimate_error, weather_readings

BASE_DAYS = 28


class Days:
    """From the start of a setup's window to `leads` days past the last origin."""

    def __init__(self, inputs: ModelInputs, setup: Setup, last_origin: date, leads: int) -> None:
        self._inputs, self._first, self._leads = inputs, setup.first, leads
        past = (last_origin - setup.first).days
        count = past + leads
        logs = np.log(inputs.load.by_day(setup.first, past))
        features = calendar_features(inputs.calendar, inputs.timezone, setup.first, count)
        self._temperature = None
        if setup.stations:
            stations = [inputs.weather[number] for number in setup.stations]
            readings = weather_readings(stations, setup.first, count)
            level = np.where(features["special"][:past, 0], np.nan, logs.mean(axis=1))
            weighed = slice(setup.weighing_days)
            combined = combine_stations(
                readings, station_weights(readings[weighed], level[weighed])
            )
            self._temperature = TemperatureFeatures(
                combined, features["season"], setup.centring_days
            )
            self._blind, self._estimate_error = combined.blind, estimate_error(combined)
            features |= self._temperature.values
        if setup.extras:
            columns = [inputs.weather[number] for number, _ in setup.extras]
            readings = weather_readings(columns, setup.first, count).swapaxes(0, 1)
            centring = [days for _, days in setup.extras]
            features["extra"] = np.hstack(list(map(extra_features, readings, centring)))
        self._features = features

        self.base: Floats = logs[~np.isnan(logs).any(axis=1)][:BASE_DAYS].mean(axis=0)
        given = inputs.given_slots
        mornings = np.log(inputs.mornings.by_day(setup.first, past + 1)[:, :given])
        self.history = History(
            {name: values[:past] for name, values in features.items()},
            logs - self.base,
            mornings - self.base[:given],
        )

    def horizons(self, origins: Sequence[date]) -> tuple[Features, int]:
        """The features of the days ahead, in rows by origin, case and lead day; and the cases.

        Where the temperature is uncertain there are three: as forecast, warmer and cooler.
        """
        indices = [(origin - self._first).days for origin in origins]
        doubts = [self._temperature_doubt(index) for index in indices]
        cases = np.array([0, 1, -1] if np.any(doubts) else [0])
        rows = np.add.outer(indices, np.tile(np.arange(self._leads), len(cases)))
        features = {name: values[rows] for name, values in self._features.items()}
        for number, (origin, doubt) in enumerate(zip(origins, doubts, strict=True)):
            if self._temperature is None:
                break
            features["blind"][number] = 0
            missed = self._inputs.temperature_offsets(origin, self._leads)
            offsets = missed[:, None, :] + np.outer(doubt, cases)[:, :, None]
            if offsets.any():
                for name, change in self._temperature.changes(indices[number], offsets).items():
                    features[name][number] += change.swapaxes(0, 1).reshape(rows.shape[1], -1)
        return {name: each.reshape(rows.size, -1) for name, each in features.items()}, len(cases)

    def notes(self, origin: date) -> Iterator[Message]:
        if self._temperature is None:
            return
        index = (origin - self._first).days
        blind = np.flatnonzero(self._blind[index : index + self._leads]).tolist()
        if blind:
            yield Message(
                "The temperature is missing on {count} day(s), the first being {day}. It was "
                "estimated from the recent weeks, and the intervals are wider there.",
                count=len(blind),
                day=origin + blind[0] * DAY,
            )

    def _temperature_doubt(self, origin: int) -> Floats:
        """The likely error of each lead day's mean temperature, in °C."""
        if self._temperature is None:
            return np.zeros(self._leads)
        ahead = slice(origin, origin + self._leads)
        return np.maximum(self._inputs.temperature_doubt(self._leads), self._estimate_error[ahead])
