"""The temperature of days that no weather forecast covers, from the same season of past years."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from mirante.i18n import Message
from mirante.series import DAY, Flags, Floats
from mirante.treatment.weather import (
    SPELL_PERSISTENCE,
    Temperature,
    estimate_error,
    fill_weather_gaps,
)

_YEAR_DAYS = 365.25
# Each year serves several times, moved by these days; the fewer the years, the more of them.
_SHIFTS = (-3, 3, -9, 9, -15, 15, 0, -6, 6, -12, 12)
_LEAST_SHIFTS, _WANTED_CASES = 4, 20
_SEPARATE_CASES_A_YEAR = 3
# A year is judged on a fixed stretch, so that a short and a long forecast choose the same years.
_JUDGED_DAYS = 92
_LEAST_KNOWN_SHARE = 0.75


@dataclass(frozen=True, eq=False)
class WeatherAhead:
    """Temperatures from an origin on, as days by hours in °C.

    On `unknown` days each of the `cases` is a past year's weather, and `mean` is their mean. With
    no past year there are no cases: `mean` is an estimate, likely to be off by `doubt` each day.
    """

    unknown: Flags
    mean: Floats
    doubt: Floats
    cases: Mapping[str, Floats]
    years: int = 0

    def doubt_with(self, forecast_error: Floats) -> Floats:
        """Each day's likely error in °C. A forecast's lingers into the unknown days after it."""
        carried = np.where(self.unknown, 0, forecast_error)
        for day in np.flatnonzero(self.unknown[1:]) + 1:
            carried[day] = SPELL_PERSISTENCE * carried[day - 1]
        doubt: Floats = np.hypot(carried, self.doubt)
        return doubt

    def notes(self, origin: date) -> Iterator[Message]:
        if not self.unknown.any():
            return
        count, day = int(self.unknown.sum()), origin + int(self.unknown.argmax()) * DAY
        if self.cases:
            yield Message(
                "No weather forecast covers {count} day(s), the first being {day}. The load there "
                "is the mean over {cases} scenarios from the weather of {years} past year(s), and "
                "the intervals include their spread.",
                count=count,
                day=day,
                cases=len(self.cases),
                years=self.years,
            )
        else:
            yield Message(
                "The temperature is missing on {count} day(s), the first being {day}. With no past "
                "year's weather to draw on, it was estimated from the recent weeks, and the "
                "intervals are wider there.",
                count=count,
                day=day,
            )


def mix_cases(logs: Floats, weather: WeatherAhead) -> tuple[Floats, dict[str, Floats]]:
    """From the log load under each case: the log of their mean, and `Uncertainty.cases`.

    Load bends with temperature, so the mean of the loads is not the load of the mean.
    """
    # The cases of one year overlap, and so tell the spread and the mean less well than their count.
    separate = _SEPARATE_CASES_A_YEAR * weather.years
    scale = ((separate + 1) / (separate - 1) / len(logs)) ** 0.5
    deviations = scale * (logs - logs.mean(axis=0))
    return np.log(np.exp(logs).mean(axis=0)), dict(zip(weather.cases, deviations, strict=True))


def weather_ahead(
    temperature: Temperature, origin: int, days: int, known_days: int | None = None
) -> WeatherAhead:
    """`origin` indexes the days of `temperature`, which is not read from `known_days` after it."""
    stop = origin + days
    blind = temperature.blind[:stop].copy()
    if known_days is not None:
        blind[origin + known_days :] = True
    unknown, degrees = blind[origin:], temperature.mean[:stop]
    if not unknown.any():
        return WeatherAhead(unknown, degrees[origin:], np.zeros(days), {})
    years = past_years(~blind[:origin])
    if not years:
        filled = fill_weather_gaps(np.where(blind[:, None], np.nan, degrees))
        doubt = estimate_error(replace(temperature, mean=filled, blind=blind))[origin:]
        return WeatherAhead(unknown, np.where(blind[:, None], filled, degrees)[origin:], doubt, {})
    shifts = _SHIFTS[: max(_LEAST_SHIFTS, -(-_WANTED_CASES // len(years)))]
    lags = [round(year * _YEAR_DAYS) - shift for year in years for shift in shifts]
    cases = {f"weather of {lag} days before": _case(degrees, blind, origin, lag) for lag in lags}
    mean = np.mean(list(cases.values()), axis=0)
    return WeatherAhead(unknown, mean, np.zeros(days), cases, len(years))


def past_years(known: Flags) -> list[int]:
    """The years back that have weather for the season ahead, from whether each past day has any."""
    years = []
    for year in range(1, int(len(known) / _YEAR_DAYS) + 1):
        start = len(known) - round(year * _YEAR_DAYS)
        enough = known[start : start + _JUDGED_DAYS].mean() >= _LEAST_KNOWN_SHARE
        if enough and start + min(_SHIFTS) > 0:
            years.append(year)
    return years


def _case(degrees: Floats, blind: Flags, origin: int, lag: int) -> Floats:
    """The past year's days, joined to the last known day: the gap between them fades as a spell."""
    case = degrees[origin:].copy()
    gap = float(degrees[origin - 1].mean() - degrees[origin - 1 - lag].mean())
    for day in range(origin, len(degrees)):
        if blind[day]:
            gap *= SPELL_PERSISTENCE
            case[day - origin] = degrees[day - lag] + gap
        else:
            gap = float(degrees[day].mean() - degrees[day - lag].mean())
    return case
