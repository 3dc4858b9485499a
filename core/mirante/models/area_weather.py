"""One temperature for an area, and a model's forecast under what is known of the days ahead."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from mirante.i18n import Message
from mirante.models.interface import ModelInputs
from mirante.models.past_weather import mix_cases, weather_ahead
from mirante.models.uncertainty import Uncertainty
from mirante.series import Floats
from mirante.treatment.weather import combine_stations, weather_readings


@dataclass(frozen=True, eq=False)
class Weathered:
    """A load, as days by slots, with what the weather adds to its uncertainty."""

    load: Floats
    deviation: Floats
    cases: Mapping[str, Floats] = field(default_factory=dict)
    notes: tuple[Message, ...] = ()

    def added_to(self, uncertainty: Uncertainty) -> Uncertainty:
        return replace(uncertainty, weather=self.deviation, cases=self.cases)


class AreaWeather:
    """The stations' mean over `days` days from `first`, which must cover every horizon."""

    def __init__(self, inputs: ModelInputs, first: date, days: int) -> None:
        self._inputs, self._first = inputs, first
        stations = [column for column in inputs.weather if column.is_temperature]
        readings = weather_readings(stations, first, days)
        self._temperature = None if np.isnan(readings).all() else combine_stations(readings)

    def before(self, origin: date) -> Floats:
        """Days by hours in °C from `first` to `origin`, with NaN on days that have too little."""
        days, temperature = (origin - self._first).days, self._temperature
        if temperature is None:
            return np.full((days, 24), np.nan)
        return np.where(temperature.blind[:days, None], np.nan, temperature.mean[:days])

    def forecast(
        self, origin: date, days: int, load_under: Callable[[Floats], Floats]
    ) -> Weathered:
        """Call only if `before(origin)` has some temperature.

        `load_under` turns variants by days by hours of temperature into variants by days by slots
        of load. The variants carry the user's "what if", a weather forecast's error, and past
        years' weather where no forecast reaches.
        """
        assert self._temperature is not None
        inputs, index = self._inputs, (origin - self._first).days
        ahead = weather_ahead(self._temperature, index, days, inputs.weather_days)
        doubt = ahead.doubt_with(inputs.temperature_doubt(days))[:, None]
        sides = [ahead.mean + doubt, ahead.mean - doubt] if doubt.any() else []
        variants = np.array([ahead.mean, *sides, *ahead.cases.values()])
        logs = np.log(
            load_under(variants + inputs.temperature_offsets(origin, days, ~ahead.unknown))
        )
        (expected,), moved, cases = np.split(logs, [1, 1 + len(sides)])
        deviation = np.sqrt(np.square(moved - expected).sum(axis=0) / 2)
        expected, spread = mix_cases(cases, ahead) if ahead.cases else (expected, {})
        return Weathered(np.exp(expected), deviation, spread, tuple(ahead.notes(origin)))
