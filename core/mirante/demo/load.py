"""Synthetic load, from the calendar and the temperature."""

from datetime import date

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.weeks import weekdays_from
from mirante.demo.chance import Chance, days_to_hours, running_mean
from mirante.demo.subsystems import Subsystem
from mirante.series import Floats, Ints

_DAY_OF_STATED_LEVELS = date(2026, 1, 1)
_COOLING_FROM, _HEATING_BELOW = 22.0, 15.0

# How far each day goes from a workday (0) towards a Sunday (1).
_REST_BY_WEEKDAY = np.array([0.06, 0.0, -0.02, -0.01, 0.05, 0.58, 1.0])
_REST_BY_TYPE = {
    DayType.HOLIDAY_LIKE_SATURDAY: 0.72,
    DayType.HOLIDAY_LIKE_SUNDAY: 0.95,
    DayType.CARNIVAL_MONDAY: 0.55,
    DayType.CARNIVAL_TUESDAY: 0.8,
    DayType.ASH_WEDNESDAY: 0.25,
    DayType.FEAST: 1.2,
    DayType.AFTER_FEAST: 0.35,
    DayType.FEAST_EVE: 0.6,
    DayType.HOLIDAY_EVE: 0.08,
    DayType.AFTER_HOLIDAY: 0.08,
    DayType.BRIDGE: 0.22,
}


def hourly_load(
    subsystem: Subsystem, chance: Chance, day_types: Ints, temperature: Floats
) -> Floats:
    code = subsystem.code
    # The small hours still belong to yesterday, which is why Monday starts low.
    rest = running_mean(np.repeat(_rest(chance.first_day, day_types), 24), half_life=2)
    workday, sunday = (
        np.tile(subsystem.workday, chance.days),
        np.tile(subsystem.sunday, chance.days),
    )
    shape = (workday + rest * (sunday - workday)) / 100

    days = np.arange(chance.days) + (chance.first_day - _DAY_OF_STATED_LEVELS).days
    trend = subsystem.yearly_growth * days / 365.25
    economy = 0.011 * chance.wander(f"{code} economy", half_life=9)
    noise = 0.007 * chance.wander(f"{code} load", half_life=4, per_day=24)
    change = days_to_hours(trend + economy) + _weather_effect(subsystem, temperature) + noise
    load: Floats = subsystem.level * shape * np.exp(change)
    return load


def _rest(first: date, day_types: Ints) -> Floats:
    rest: Floats = _REST_BY_WEEKDAY[weekdays_from(first, len(day_types))]
    for day_type, least in _REST_BY_TYPE.items():
        rest = np.where(day_types == day_type, np.maximum(rest, least), rest)
    return rest


def _weather_effect(subsystem: Subsystem, temperature: Floats) -> Floats:
    # Buildings take hours to warm up, and days to cool down after a hot spell.
    felt = 0.55 * running_mean(temperature, 2) + 0.45 * running_mean(temperature, 24)
    cooling = subsystem.cooling * _soft_excess(felt - _COOLING_FROM)
    heating = subsystem.heating * _soft_excess(_HEATING_BELOW - felt)
    return cooling + heating


def _soft_excess(degrees: Floats) -> Floats:
    return 1.5 * np.logaddexp(0, degrees / 1.5)
