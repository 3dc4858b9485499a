"""Which of an area's histories a run takes: the hourly one, or the PMO deck's daily one."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.dataset import AreaData, Dataset
from mirante.i18n import Message
from mirante.readers.history.resolutions import histories
from mirante.series import DAY, Series, midnight
from mirante.treatment.daily_cycle import rejected_forecast_days

# The hourly history may end this much before the daily one, and still count as up to date.
_ALLOWED_LAG = 2 * DAY
# A shorter hourly history gives way to a longer daily one.
_ENOUGH_DAYS = 56


def needs_shares(dataset: Dataset, code: str) -> bool:
    """Whether the area has only daily load, so that only the user can give its patamar shares."""
    return code in dataset.areas and dataset.areas[code].is_daily


def takes_daily_load(area: AreaData, start: datetime) -> bool:
    """Whether a weekly run from `start` is made from daily load. Nothing after `start` counts."""
    if area.daily_load is None:
        return area.is_daily
    (hourly_end, hourly_days), (daily_end, daily_days) = (
        _measured(each, start) for each in (area.load, area.daily_load)
    )
    return daily_end - hourly_end > _ALLOWED_LAG or hourly_days < min(daily_days, _ENOUGH_DAYS)


def weekly_history(area: AreaData, start: datetime) -> AreaData:
    """The area with only the load that a weekly run from `start` is made from."""
    return histories(area)[takes_daily_load(area, start)]


def with_weekly_histories(dataset: Dataset, codes: Iterable[str], start: datetime) -> Dataset:
    chosen = {code: weekly_history(dataset.areas[code], start) for code in codes}
    return replace(dataset, areas={**dataset.areas, **chosen})


def history_notes(area: AreaData, start: datetime) -> Iterator[Message]:
    """Which history a weekly run took, and why. With only an hourly one there is little to say."""
    if not takes_daily_load(area, start):
        if area.daily_load is not None:
            yield Message(
                "The hourly load is about as recent as the daily load, so the forecast is made "
                "from it, as a DESSEM run's is. The daily load is not used."
            )
        if area.patamar_shares:
            yield Message("The user's patamar shares are not used, since the load is hourly.")
        return
    if area.daily_load is None:
        yield Message("The days' means are forecast from daily load.")
        return
    end, days = _measured(area.load, start)
    if days >= _ENOUGH_DAYS:
        yield Message(
            "The days' means are forecast from daily load, since the hourly load ends at {end}.",
            end=end,
        )
    else:
        yield Message(
            "The days' means are forecast from daily load, since the hourly load has only {days} "
            "day(s) before the forecast.",
            days=days,
        )


def daily_weather_notes(area: AreaData, start: datetime) -> Iterator[Message]:
    if names := [column.name for column in area.daily_weather if column.is_temperature]:
        yield Message(
            "Hourly temperature was made from the daily {columns}, with an assumed daily cycle.",
            columns=", ".join(names),
        )
    rejected = rejected_forecast_days(area.daily_weather)
    if ahead := sorted((day, name) for name, day in rejected if day >= midnight(start)):
        yield Message(
            "{count} value(s) of {column} for the days ahead, from {first} on, were repaired "
            "or left out.",
            count=len(ahead),
            column=", ".join(dict.fromkeys(name for _, name in ahead)),
            first=ahead[0][0],
        )


def _measured(load: Series, start: datetime) -> tuple[datetime, int]:
    """Where the values above zero end, and how many days' worth of them there are."""
    known = np.flatnonzero(load.before(midnight(start)).values > 0)
    end = load.time_at(known[-1] + 1) if len(known) else datetime.min
    return end, len(known) // load.slots_per_day
