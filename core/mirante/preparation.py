"""From an area's raw data to what a model is given."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.areas import area_code, area_label, in_sector_order
from mirante.dataset import AreaData, Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.models.interface import ModelInputs, Prediction
from mirante.series import Series
from mirante.treatment.daily_cycle import hourly_weather
from mirante.treatment.load import screen_load
from mirante.treatment.temperature import screened_column

LONGEST_HORIZON_DAYS = 92
_MOST_FILES_NAMED = 10


def chosen_areas(
    dataset: Dataset, names: Sequence[str] | None, *, totals: bool = False
) -> list[str]:
    if not dataset.areas:
        raise MiranteError(Message("There is no load to forecast. Import a deck first."))
    known = in_sector_order(dataset.tree.parents) if totals else list(dataset.areas)
    codes = list(dict.fromkeys(map(area_code, names))) if names else known
    for code in codes:
        if code not in known:
            raise MiranteError(
                Message(
                    'The input has no area "{area}". It has: {known}.',
                    area=code,
                    known=", ".join(map(area_label, known)),
                )
            )
    return codes


def with_file_names(dataset: Dataset, failure: Message) -> MiranteError:
    """The error for a run in which nothing worked, with the files that it was given."""
    names = [source.name for source in dataset.sources]
    if not 0 < len(names) <= _MOST_FILES_NAMED:
        return MiranteError(failure)
    return MiranteError(
        Message("{failure} The input was: {files}.", failure=failure, files=", ".join(names))
    )


def check_horizon(days: int, history_end: datetime | None = None) -> None:
    if 1 <= days <= LONGEST_HORIZON_DAYS:
        return
    most = LONGEST_HORIZON_DAYS
    if history_end is None:
        raise MiranteError(
            Message("A forecast covers 1 to {most} days, not {days}.", most=most, days=days)
        )
    raise MiranteError(
        Message(
            "The load is known only to {end}, and a forecast reaches at most {most} days on.",
            end=history_end,
            most=most,
        )
    )


def weather_from_days(area: AreaData) -> tuple[WeatherColumn, ...]:
    """A PMO deck's weather by the hour, and already screened.

    An hourly load takes it only for want of an hourly temperature.
    """
    if not area.is_daily and any(column.is_temperature for column in area.weather):
        return ()
    return hourly_weather(area.daily_weather)


def model_inputs(
    dataset: Dataset,
    code: str,
    load: Series,
    weather: Sequence[WeatherColumn],
    given_slots: int,
    lift: Lift | None = None,
) -> ModelInputs:
    """`weather` stands for the area's own columns, and then for those of `weather_from_days`."""
    area, calendar = dataset.areas[code], dataset.calendar(code)
    screened, own = screen_load(load, calendar, area.edits, lift), len(area.weather)
    filled, measured = (
        replace(each, values=each.values + screened.lift.amount)
        for each in (screened.filled, screened.measured)
    )
    return ModelInputs(
        load=filled,
        weather=(*(screened_column(each, area.edits) for each in weather[:own]), *weather[own:]),
        calendar=calendar,
        timezone=dataset.timezone,
        mornings=measured,
        given_slots=given_slots,
        lift=screened.lift,
        settings=dataset.settings,
        deck=area.deck_settings,
    )


def with_lift(prediction: Prediction, lift: Lift) -> Prediction:
    """A model's answer, marked with the lift that its inputs had."""
    if not lift:
        return prediction
    note = Message(
        "This is a net load, which falls to about zero or below. The model worked on it with "
        "{amount:load} added, and its own tables are in those terms.",
        amount=lift.amount,
    )
    load = prediction.load if lift.exports else np.maximum(prediction.load, lift.amount)
    return replace(prediction, load=load, lift=lift, notes=(*prediction.notes, note))
