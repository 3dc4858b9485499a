"""What the calendar says about each day."""

from calendar import FRIDAY, MONDAY, SATURDAY, SUNDAY
from datetime import date

import numpy as np

from mirante.calendars.clock import daylight_saving
from mirante.calendars.day_types import HOLIDAY_TYPES, DayType
from mirante.calendars.special_days import Calendar
from mirante.calendars.weeks import weekdays_from
from mirante.models.auto.rest import rest
from mirante.series import DAY, Flags, Floats, Ints

_FEASTS = (DayType.FEAST, DayType.AFTER_FEAST, DayType.FEAST_EVE)
_LEAP_YEAR_MONTH_STARTS = np.cumsum([0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30])
# Days looked at beyond each end, so that the first and last days know their neighbours.
_MARGIN = 7


def calendar_features(calendar: Calendar, zone: str, first: date, days: int) -> dict[str, Floats]:
    first, days = first - _MARGIN * DAY, days + 2 * _MARGIN
    types = calendar.day_types(first, days)
    weekday = weekdays_from(first, days)
    holiday = np.isin(types, HOLIDAY_TYPES)
    half_off = (weekday == SATURDAY) | (types == DayType.FEAST_EVE)
    off = np.where(holiday | (weekday == SUNDAY), 1.0, 0.5 * half_off)
    workday = off == 0
    bridge = workday & (np.roll(off, 1) > 0) & (np.roll(off, -1) > 0)
    angle = 2 * np.pi * (first.toordinal() + np.arange(days)) / 365.2425
    tents = _year_end_tents(first, days)
    resting = rest(types, weekday, holiday, off, tents)
    features = {
        "one": np.ones(days),
        "day": np.arange(days) - _MARGIN,
        "trend": (np.arange(days) - _MARGIN) / 365,
        "rest": resting,
        "rest_before": np.roll(resting, 1),
        "off_after": np.roll(off, -1),
        "weekday": weekday[:, None] == np.arange(7),
        "week": np.where(holiday, SUNDAY, weekday)[:, None] == np.arange(7),
        "off": off,
        "off_kind": off[:, None] == np.array([0, 0.5, 1]),
        "off_before": np.roll(off, 1),
        "feast": types[:, None] == np.array(_FEASTS),
        "special": (types > 0) | bridge,
        "atypical": types == DayType.ATYPICAL,
        "season": np.column_stack([np.cos(angle), np.sin(angle)]),
        "date": _date_on_a_circle(first, days),
        "dst": daylight_saving(zone, first, days),
        "kind": _kinds(types, weekday, holiday),
        "near": _nearness(weekday, holiday, workday, bridge),
        "tents": np.hstack([tents, tents * workday[:, None]]),
    }
    return {
        name: np.asarray(values, dtype=np.float64).reshape(days, -1)[_MARGIN:-_MARGIN]
        for name, values in features.items()
    }


def _kinds(types: Ints, weekday: Ints, holiday: Flags) -> Flags:
    on_weekday = (types[:, None] == np.arange(1, 13)) & (weekday < SATURDAY)[:, None]
    return np.column_stack(
        [on_weekday, holiday & (weekday == SATURDAY), holiday & (weekday == SUNDAY)]
    )


def _nearness(weekday: Ints, holiday: Flags, workday: Flags, bridge: Flags) -> Flags:
    weekend = weekday >= SATURDAY
    return np.column_stack(
        [
            bridge,
            workday & np.roll(holiday, -1),
            workday & np.roll(holiday, 1),
            holiday & ~weekend,
            holiday & (weekday == MONDAY),
            holiday & (weekday == FRIDAY),
            *(weekend & np.roll(holiday, offset) for offset in (-2, -1, 1, 2, 3)),
            ~weekend & np.roll(holiday, 2),
        ]
    )


def _date_on_a_circle(first: date, days: int) -> Floats:
    """A day apart from one date to the next, and the same for a date in every year."""
    dates = np.datetime64(first) + np.arange(days).astype("timedelta64[D]")
    months = dates.astype("datetime64[M]")
    day_of_year = _LEAP_YEAR_MONTH_STARTS[months.astype(int) % 12] + (dates - months).astype(int)
    radius = 366 / (2 * np.pi)
    angle = day_of_year / radius
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def _year_end_tents(first: date, days: int) -> Floats:
    """Overlapping triangles, which together can draw the slowdown around Christmas."""
    dates = np.datetime64(first) + np.arange(days).astype("timedelta64[D]")
    next_new_year = (dates + np.timedelta64(183, "D")).astype("datetime64[Y]")
    since_christmas = (dates - next_new_year).astype(np.float64) + 7
    tents: Floats = np.maximum(0, 1 - np.abs(since_christmas[:, None] - np.arange(-8, 21, 4)) / 4)
    return tents
