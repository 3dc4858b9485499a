"""From an area's raw data to what a model is given."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime

import numpy as np

from mirante.areas import area_code, area_label
from mirante.calendars.special_days import Calendar
from mirante.dataset import AreaData, Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.interface import Model
from mirante.series import Series

LONGEST_HORIZON_DAYS = 92


def chosen_areas(dataset: Dataset, names: Sequence[str] | None) -> list[str]:
    if not dataset.areas:
        raise MiranteError(Message("There is no load to forecast. Import a deck first."))
    codes = list(dict.fromkeys(map(area_code, names))) if names else list(dataset.areas)
    for code in codes:
        if code not in dataset.areas:
            raise MiranteError(
                Message(
                    'The input has no area "{area}". It has: {known}.',
                    area=code,
                    known=", ".join(map(area_label, dataset.areas)),
                )
            )
    return codes


def area_calendar(dataset: Dataset, area: AreaData) -> Calendar:
    return Calendar(dataset.holidays, area.special_days)


def check_horizon(days: int, history_end: datetime | None = None) -> None:
    if 1 <= days <= LONGEST_HORIZON_DAYS:
        return
    if history_end is None:
        raise MiranteError(
            Message(
                "A forecast covers 1 to {most} days, not {days}.",
                most=LONGEST_HORIZON_DAYS,
                days=days,
            )
        )
    raise MiranteError(
        Message(
            "The load is known only to {end}, and a forecast reaches at most {most} days on.",
            end=history_end,
            most=LONGEST_HORIZON_DAYS,
        )
    )


def check_history(load: Series, origin: date, model: Model) -> None:
    first = load.start.date()
    days = load.by_day(first, max((origin - first).days, 0))
    measured = int((~np.isnan(days)).all(axis=1).sum())
    if measured < model.least_history_days:
        raise MiranteError(
            Message(
                "The model needs {needed} days of load before {day}, and there are {found}.",
                needed=model.least_history_days,
                day=origin,
                found=measured,
            )
        )


def weather_known_at(column: WeatherColumn, origin: datetime) -> WeatherColumn:
    """One series: the observed up to `origin` and the forecast after, each filling the other."""
    if column.observed is None or column.forecast is None:
        return replace(column, observed=column.observed or column.forecast, forecast=None)
    joined = column.observed.overlaid(column.forecast).overlaid(column.observed.before(origin))
    return replace(column, observed=joined, forecast=None)
