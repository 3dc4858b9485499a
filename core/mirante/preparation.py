"""From an area's raw data to what a model is given."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from mirante.areas import area_code, area_label
from mirante.dataset import Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.interface import ModelInputs
from mirante.series import Series
from mirante.treatment.load import screen_load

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


def model_inputs(
    dataset: Dataset, code: str, load: Series, weather: Sequence[WeatherColumn], given_slots: int
) -> ModelInputs:
    inputs = ModelInputs(
        load=screen_load(load).filled,
        weather=tuple(weather),
        calendar=dataset.calendar(code),
        timezone=dataset.timezone,
    )
    if not given_slots:
        return inputs
    return replace(inputs, mornings=screen_load(load, given_slots).filled, given_slots=given_slots)
