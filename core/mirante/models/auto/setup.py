"""Which history and which weather a forecast uses, decided from what is known at its origin."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.i18n import Message
from mirante.models.interface import ModelInputs
from mirante.models.past_weather import past_years
from mirante.series import Flags, Floats
from mirante.treatment.weather import LEAST_KNOWN_HOURS

_YEARS_BACK = 5
_RECENT_DAYS = 3
# Weather is centred on its first days: as many of these as the history has.
_CENTRING_DAYS = (365, 112, 21, 0)


@dataclass(frozen=True)
class Setup:
    """All that must be the same for origins to share one fit. Columns index `inputs.weather`."""

    first: date
    stations: tuple[int, ...]
    centring_days: int
    weighing_days: int
    extras: tuple[tuple[int, int], ...]


class SetupChooser:
    """Knows on which days each weather column has values, up to `end`."""

    def __init__(self, inputs: ModelInputs, first_origin: date, end: date) -> None:
        self._inputs = inputs
        self._first = self._window_start(first_origin)
        days = (end - self._first).days
        self._known: Flags = np.zeros((len(inputs.weather), days), dtype=bool)
        for known, column in zip(self._known, inputs.weather, strict=True):
            if column.observed:
                hours: Floats = column.observed.by_day(self._first, days)
                known[:] = (~np.isnan(hours)).sum(axis=1) >= LEAST_KNOWN_HOURS
        self._is_station = np.array([each.is_temperature for each in inputs.weather], dtype=bool)

    def setup(self, origin: date, days: int) -> Setup:
        first, index = self._window_start(origin), (origin - self._first).days
        past = self._known[:, (first - self._first).days : index]
        ahead = self._known[:, index : index + days][:, : self._inputs.weather_days]
        stations = self._is_station & past.any(axis=1)
        is_useful = ahead[stations].any() or _has_scenarios(past[stations].any(axis=0))
        centring_days = _centring_days(past[stations]) if is_useful else 0
        extras = [
            (column, _centring_days(past[[column]]))
            for column in np.flatnonzero(~self._is_station & ahead[:, :1].any(axis=1)).tolist()
        ]
        return Setup(
            first,
            tuple(np.flatnonzero(stations).tolist()) if centring_days else (),
            centring_days,
            _weighing_days(first, origin) if centring_days and stations.sum() > 1 else 0,
            tuple(extra for extra in extras if extra[1]),
        )

    def notes(self, setup: Setup, origin: date) -> Iterator[Message]:
        """What was left out, and why."""
        index = (origin - self._first).days
        if not self._is_station.any():
            yield Message("There is no temperature, so the forecast uses load and calendar alone.")
        elif not setup.stations:
            past = self._known[self._is_station, (setup.first - self._first).days : index]
            if _centring_days(past):
                yield Message(
                    "There is no temperature for the days ahead, so the forecast uses load and "
                    "calendar alone."
                )
            else:
                yield Message(
                    "The history has less than three weeks of temperature, so the forecast uses "
                    "load and calendar alone."
                )
        used = dict(setup.extras)
        for number, column in enumerate(self._inputs.weather):
            if not column.is_temperature and number not in used:
                yield Message(
                    "{column} was left out: it needs three weeks of history, and values for the "
                    "first day ahead.",
                    column=column.name,
                )

    def _window_start(self, origin: date) -> date:
        return max(date(origin.year - _YEARS_BACK, 1, 1), self._inputs.load.start.date())


def _has_scenarios(known: Flags) -> bool:
    """With no weather forecast, temperature helps only if it is up to date and has past years."""
    return bool(known[-_RECENT_DAYS:].any() and past_years(known))


def _weighing_days(first: date, origin: date) -> int:
    """Stations are weighed on the days before the origin's year, or on a young history's first."""
    young = next(days for days in _CENTRING_DAYS if days <= (origin - first).days)
    return max((date(origin.year, 1, 1) - first).days, young)


def _centring_days(known: Flags) -> int:
    """From whether each column (a row here) is known on each day."""
    count = np.count_nonzero(known.any(axis=0))
    return next(days for days in _CENTRING_DAYS if days <= count)
