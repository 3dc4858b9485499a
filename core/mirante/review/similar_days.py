"""Past days that are like a forecast day."""

from calendar import FRIDAY, MONDAY, SATURDAY, SUNDAY
from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.calendars.day_types import HOLIDAY_TYPES, DayType
from mirante.calendars.weeks import weekdays_from
from mirante.i18n import Message
from mirante.results import Forecast
from mirante.review.past import Past
from mirante.series import DAY, Floats, Ints, Series, midnight

# Each of these differences counts as one unit of distance.
_DEGREES, _DAYS_OF_SEASON, _YEARS = 1.5, 30, 2


@dataclass(frozen=True, eq=False)
class SimilarDay:
    """`curve` is that day's load laid on the forecast day, times `scale` to match its mean.

    A net load's days are left as they were measured.
    """

    day: date
    day_type: DayType
    why: tuple[Message, ...]
    scale: float
    curve: Series


def similar_days(past: Past, forecast: Forecast, day: date, count: int = 5) -> list[SimilarDay]:
    """The closest whole days by day type, season, weather and age, best first."""
    first = past.load.start.date()
    whole = (past.load.end.date() - first).days
    usable = ~np.isnan(past.load.by_day(first, whole).sum(axis=1))
    day_type = next(each.day_type for each in forecast.days if each.day == day)
    types, weekdays = past.day_types[:whole], weekdays_from(first, whole)
    age = (day - first).days - np.arange(whole)
    season = np.abs((age + 182.62) % 365.24 - 182.62)
    warmer = _temperature_difference(past.temperature[:whole], forecast, day)
    weather = np.sqrt(np.square(warmer).mean(axis=1)) / _DEGREES
    distance = (
        _calendar_distance(types, weekdays, day_type, day.weekday()) ** 2
        + (season / _DAYS_OF_SEASON).clip(max=3) ** 2
        + np.where(np.isnan(weather), 4, weather**2)
        + (age / 365 / _YEARS) ** 2
    )
    best = [index for index in np.argsort(distance).tolist() if usable[index]][:count]
    found = []
    for index in best:
        match = first + index * DAY
        curve, scale = _at_level_of(forecast, day, past.day(match, forecast.load.step))
        why = (
            _why_calendar(DayType(types[index]), match, day_type, day),
            Message("{days} day(s) apart in the season", days=round(season[index])),
            *_why_weather(warmer[index]),
        )
        found.append(SimilarDay(match, DayType(types[index]), why, scale, curve))
    return found


def _at_level_of(forecast: Forecast, day: date, values: Floats) -> tuple[Series, float]:
    """A day's `values` laid on `day`, and scaled to the forecast's mean where both have one."""
    target = forecast.load.by_day(day, 1)[0]
    shared, scale = ~np.isnan(target + values), 1.0
    if shared.any() and not forecast.lift:
        scale = float(target[shared].sum() / values[shared].sum())
    return Series(midnight(day), forecast.load.step, values * scale), scale


def _temperature_difference(temperature: Floats, forecast: Forecast, day: date) -> Floats:
    if forecast.temperature is None:
        return np.full(temperature.shape, np.nan)
    difference: Floats = temperature - forecast.temperature.by_day(day, 1)
    return difference


def _calendar_distance(types: Ints, weekdays: Ints, day_type: DayType, weekday: int) -> Floats:
    # Tuesday to Thursday are much the same day; the others are further from all the rest.
    place = np.zeros(7)
    place[[MONDAY, FRIDAY, SATURDAY, SUNDAY]] = 2, -0.7, -10, 10
    by_weekday: Floats = np.abs(place[weekdays] - place[weekday]) + 0.3 * (weekdays != weekday)
    if day_type is DayType.NORMAL:
        return np.where(types == DayType.NORMAL, by_weekday, by_weekday + 6)
    other = by_weekday + 5
    if day_type in HOLIDAY_TYPES:
        other = np.where(
            np.isin(types, HOLIDAY_TYPES), 3, np.where(weekdays == SUNDAY, 5, other + 5)
        )
    return np.where(types == day_type, by_weekday / 4, other)


def _why_calendar(match_type: DayType, match: date, day_type: DayType, day: date) -> Message:
    if match_type is not DayType.NORMAL:
        if match_type is day_type:
            return Message("Same type of day: {kind}", kind=match_type.message)
        return match_type.message
    if match.weekday() == day.weekday():
        return Message("Same weekday")
    if match.weekday() < SATURDAY:
        return Message("An ordinary workday")
    return Message("An ordinary weekend day")


def _why_weather(warmer: Floats) -> list[Message]:
    if np.isnan(warmer).any():
        return []
    degrees = float(warmer.mean())
    if degrees >= 0:
        return [Message("{degrees:.1f} °C warmer", degrees=degrees)]
    return [Message("{degrees:.1f} °C cooler", degrees=-degrees)]
