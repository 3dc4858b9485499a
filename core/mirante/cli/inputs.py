"""From a command's input options to its dataset."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mirante.cli.console import warn
from mirante.errors import MiranteError
from mirante.i18n import Message

if TYPE_CHECKING:
    from mirante.dataset import Dataset


def read_input(arguments: argparse.Namespace) -> "Dataset":
    """The dataset that the input options describe. Warns of whatever its reading assumed."""
    from mirante.calendars.clock import find_zone
    from mirante.readers.hour_tables import read_hour_table

    if arguments.timezone:
        find_zone(arguments.timezone)
    dataset = _read_paths(arguments)
    if arguments.temperature_error:
        from mirante.models.weather_error import checked_temperature_error

        assumed = checked_temperature_error(arguments.temperature_error)
        dataset = replace(dataset, temperature_error=assumed)
    if arguments.set:
        from mirante.configuration import with_settings

        dataset = with_settings(dataset, dict(arguments.set))
    if arguments.holidays:
        from mirante.readers.special_days import with_holidays

        dataset = with_holidays(dataset, arguments.holidays)
    if arguments.patamares:
        table, notes = read_hour_table(arguments.patamares)
        dataset = replace(
            dataset, hour_table=dataset.hour_table.updated(table), notes=dataset.notes + notes
        )
    for note in dataset.notes:
        warn(note)
    return dataset


def input_paths(arguments: argparse.Namespace) -> list[Path]:
    """The files that a command reads, and so must never write over."""
    named = [*arguments.inputs, *(arguments.weather or ()), arguments.patamares, arguments.holidays]
    return [Path(path) for path in named if path]


def project_among(inputs: list[Path]) -> Path | None:
    if not any(path.suffix.lower() == ".mirante" for path in inputs):
        return None
    if len(inputs) > 1:
        raise MiranteError(Message("A project must be the only input."))
    return inputs[0]


def _read_paths(arguments: argparse.Namespace) -> "Dataset":
    if arguments.demo == bool(arguments.inputs):
        raise MiranteError(Message("Give either an input or --demo."))
    if arguments.demo:
        from mirante.demo import demo_dataset

        return _with_clock_and_weather(demo_dataset(), arguments)
    if path := project_among(arguments.inputs):
        from mirante.project import Project

        with Project.visit(path) as project:
            return _with_clock_and_weather(project.dataset, arguments)
    return _read_files(arguments)


def _read_files(arguments: argparse.Namespace) -> "Dataset":
    from mirante.readers.inputs import read
    from mirante.readers.supplement import Supplement

    dataset = read(
        *arguments.inputs,
        weather=arguments.weather or (),
        timezone=arguments.timezone,
        areas=arguments.area or (),
        own_weather=not arguments.no_weather,
        stamps=arguments.stamps,
        load_columns=arguments.load_column or (),
        unit=arguments.unit,
        **_choices_for_any_table(arguments),
    )
    if isinstance(dataset, Supplement):
        raise dataset.refusal()
    return dataset


def _with_clock_and_weather(dataset: "Dataset", arguments: argparse.Namespace) -> "Dataset":
    from mirante.readers.inputs import read
    from mirante.readers.supplement import Supplement

    dataset = replace(dataset, timezone=arguments.timezone or dataset.timezone)
    if arguments.no_weather:
        areas = {
            code: replace(area, weather=(), daily_weather=())
            for code, area in dataset.areas.items()
        }
        dataset = replace(dataset, areas=areas)
    if arguments.weather:
        weather = read(weather=arguments.weather, held=dataset, **_choices_for_any_table(arguments))
        assert isinstance(weather, Supplement)
        dataset = weather.added_to(dataset, arguments.area or ())
    return dataset


def _choices_for_any_table(arguments: argparse.Namespace) -> dict[str, Any]:
    names = ("date_order", "decimal_mark", "clock", "temperature_unit")
    return {name: getattr(arguments, name) for name in names} | {"sheets": arguments.sheet or ()}
