"""Every setting there is, and changing them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models import METHODS, find_method
from mirante.settings import Choice, Count, Setting

HORIZON = Choice(
    "daily.horizon",
    Message("Horizon"),
    Message("How far a daily run reaches."),
    "variable",
    {
        "variable": Message("To the Friday that closes the next day's operative week"),
        "fixed": Message("Eight days"),
        "deck": Message("To the date in the deck's HORIZONTE"),
    },
)
HALF_HOURLY_DAYS = Count(
    "daily.half_hourly_days",
    Message("Half-hourly days"),
    Message(
        "In PrevCargaDESSEM's BL file, the days given by half-hour, from the study's first. The "
        "rest are given by patamar."
    ),
    1,
    least=1,
    most=8,
)


def setting_groups() -> list[tuple[Message, tuple[Setting, ...]]]:
    """Each title with its settings. One that several methods share is listed with the first."""
    groups: list[tuple[Message, tuple[Setting, ...]]] = [
        (Message("Daily runs"), (HORIZON, HALF_HOURLY_DAYS))
    ]
    for method in METHODS:
        listed = {each.name for _, settings in groups for each in settings}
        if own := tuple(each for each in method.settings if each.name not in listed):
            groups.append((method.label, own))
    return groups


def with_settings(dataset: Dataset, changes: Mapping[str, str | float]) -> Dataset:
    """The dataset with these settings, by name, as in `{"daily.horizon": "fixed"}`."""
    known = {each.name: each for _, settings in setting_groups() for each in settings}
    settings = dict(dataset.settings)
    for name, value in changes.items():
        if name not in known:
            raise MiranteError(
                Message(
                    'There is no setting "{name}". The settings are: {known}.',
                    name=name,
                    known=", ".join(known),
                )
            )
        settings[name] = known[name].checked(value)
        if settings[name] == known[name].default:
            del settings[name]
    return replace(dataset, settings=settings)


def settings_notes(dataset: Dataset, model: str) -> Iterator[Message]:
    """So that a result says what it was made with."""
    names = [each.name for each in find_method(model).settings if each.name in dataset.settings]
    if names:
        listed = ", ".join(f"{name}={dataset.settings[name]}" for name in names)
        yield Message("The model's settings are not the defaults: {settings}.", settings=listed)
