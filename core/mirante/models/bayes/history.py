"""What is known of an area before a day, as rows of days."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.models.area_weather import AreaWeather
from mirante.models.auto.calendar_features import calendar_features
from mirante.models.interface import ModelInputs
from mirante.series import DAY, Flags, Floats, Ints
from mirante.treatment.weather import fill_weather_gaps

YEAR = 364


@dataclass(frozen=True, eq=False)
class Days:
    """The calendar, which alone is known ahead. `rest` goes from 0 at midweek to 1 on a Sunday."""

    weekdays: Ints
    holiday: Flags
    special: Flags
    atypical: Flags
    summer_time: Floats
    rest: Floats
    season: Floats

    @classmethod
    def of(cls, inputs: ModelInputs, first: date, count: int) -> "Days":
        found = calendar_features(inputs.calendar, inputs.timezone, first, count)
        return cls(
            weekdays=found["weekday"].argmax(axis=1),
            holiday=(found["near"][:, 3] + found["kind"][:, -2:].sum(axis=1)) > 0,
            special=found["special"][:, 0] > 0,
            atypical=found["atypical"][:, 0] > 0,
            summer_time=found["dst"][:, 0],
            rest=found["rest"][:, 0],
            season=found["season"],
        )


@dataclass(frozen=True, eq=False)
class History:
    """It ends at an origin, so that nothing made from it can see further.

    `logs` is the log load, with NaN where unknown, and `filled` has the week before there.
    `usual` is its mean over the year before each day, and has a row for the origin too.
    `mornings` has the slots that a forecast from each day is given, also with that row.
    """

    first: date
    days: Days
    logs: Floats
    filled: Floats
    usual: Floats
    mornings: Floats
    temperature: Floats
    has_temperature: Flags

    @classmethod
    def before(
        cls, origin: date, inputs: ModelInputs, days: Days, weather: AreaWeather
    ) -> "History":
        first = inputs.load.start.date()
        count = (origin - first).days
        logs = np.log(inputs.load.by_day(first, count))
        filled = _filled(logs)
        sums, ends = np.append(0, filled.mean(axis=1).cumsum()), np.arange(count + 1)
        usual = (sums - sums[np.maximum(ends - YEAR, 0)]) / ends.clip(1, YEAR)
        mornings = np.log(inputs.mornings.by_day(first, count + 1)[:, : inputs.given_slots])
        degrees = weather.before(origin)
        known = ~np.isnan(degrees.sum(axis=1))
        degrees = fill_weather_gaps(degrees) if known.any() else degrees
        return cls(first, days, logs, filled, usual, mornings, degrees, known)

    def __len__(self) -> int:
        return len(self.logs)

    @property
    def whole(self) -> Flags:
        whole: Flags = ~np.isnan(self.logs.sum(axis=1))
        return whole

    def usable(self, with_temperature: bool) -> Flags:
        """The days that a network may learn from, or be judged on."""
        typical = self.whole & ~self.days.atypical[: len(self)]
        return typical & self.has_temperature if with_temperature else typical

    def shows_seasons(self, with_temperature: bool) -> bool:
        """With less, even in the part that is not held out, a season passes for a trend."""
        return bool(self.usable(with_temperature).sum() >= 1.5 * YEAR)

    def date_of(self, row: int) -> date:
        return self.first + int(row) * DAY

    def temperature_around(self, origins: Ints, before: int, after: int) -> Floats:
        """Origins by days by hours. Beyond the history, its last day goes on."""
        days = (origins[:, None] + np.arange(-before, after)).clip(0, len(self) - 1)
        temperature: Floats = self.temperature[days]
        return temperature


def _filled(logs: Floats) -> Floats:
    filled, known = logs.copy(), ~np.isnan(logs)
    for day in np.flatnonzero(~known.all(axis=1)):
        # The first week has none before it, so the first whole days stand in.
        earlier = filled[day - 7] if day >= 7 else logs[known.all(axis=1)][:7].mean(axis=0)
        filled[day] = np.where(known[day], logs[day], earlier)
    return filled
