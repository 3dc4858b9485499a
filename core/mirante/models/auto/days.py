"""A stretch of days as `auto` sees them: load, calendar and weather."""

from datetime import date

import numpy as np

from mirante.models.auto.calendar_features import calendar_features
from mirante.models.auto.fit import History
from mirante.models.auto.horizon import Horizon, horizon
from mirante.models.auto.setup import Setup
from mirante.models.auto.station_weights import station_weights
from mirante.models.auto.weather_features import TemperatureFeatures, extra_features
from mirante.models.interface import ModelInputs
from mirante.series import Floats
from mirante.treatment.weather import combine_stations, weather_readings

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

    def horizon(self, origin: date) -> Horizon:
        return horizon(
            self._inputs, self._features, self._temperature, self._first, origin, self._leads
        )
