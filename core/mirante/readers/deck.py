"""One area's deck, in either layout."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from mirante.areas import SIN, SUBSYSTEMS, area_label
from mirante.dataset import AreaData, WeatherColumn
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers.files import InputFile
from mirante.readers.grid import Grid, place_on_grid, usual_step
from mirante.readers.numbers import (
    USUAL_SUBSYSTEM_MW,
    USUAL_TEMPERATURE,
    read_numbers,
    refuse_cut_number,
)
from mirante.readers.special_days import parse_horizon_days, parse_special_days
from mirante.readers.split_stamps import date_from_parts, with_time_of_day
from mirante.readers.stamps import read_stamps
from mirante.readers.table import Column, Table, read_table
from mirante.readers.text import excerpt
from mirante.series import HOUR, MINUTE, Floats, Series, midnight

_OBSERVED, _FORECAST = ("EXOGENAHIST", "TEMPHIST"), ("EXOGENAPREV", "TEMPPREV")
WEATHER_TABLES = (*_OBSERVED, *_FORECAST)
TABLES_READ = ("CARGAHIST", *WEATHER_TABLES, "FERIADOS", "HORIZONTE", "PATAMARES")

_LOAD_KEY = re.compile(r"carga(?:([kmg]w)(?:h|hh|med|medio)?)?")
_UNIT = re.compile(r"(?<![a-z])[kmg]w", re.IGNORECASE)
_UNITS = {"kw": "kW", "mw": "MW", "gw": "GW"}
_TEMPERATURE_KEY = re.compile(r"(?!.*(orvalho|dew)).*temp(?!o|est)")


@dataclass(frozen=True)
class Deck:
    """The files of one area and date, by the table each holds. CARGAHIST is among them."""

    area: str
    day: date
    files: Mapping[str, InputFile]


def read_deck(deck: Deck, notes: list[Message], progress: Progress) -> AreaData:
    load, unit = _read_load(deck, notes)
    progress.report(0.5)
    observed = _read_weather(deck, _OBSERVED, notes)
    progress.report(0.9)
    forecast = _read_weather(deck, _FORECAST, notes)
    weather = tuple(
        WeatherColumn(
            name,
            bool(_TEMPERATURE_KEY.match(key)),
            observed[key][1] if key in observed else None,
            forecast[key][1] if key in forecast else None,
        )
        for key in observed | forecast
        for name, _ in [observed.get(key) or forecast[key]]
    )
    holidays = _optional_file(deck, "FERIADOS", notes)
    special_days = parse_special_days(holidays, notes) if holidays else {}
    if horizon := deck.files.get("HORIZONTE"):
        special_days |= parse_horizon_days(horizon)
    return AreaData(load, unit, weather, special_days)


def _read_load(deck: Deck, notes: list[Message]) -> tuple[Series, str]:
    file = deck.files["CARGAHIST"]
    table = read_table(
        file, lambda keys: _has_time(keys) and any(map(_LOAD_KEY.fullmatch, keys)), "DataHora;Carga"
    )
    grid = _hourly_grid(table, notes, stamped_by_end=True)
    column = table.only(_LOAD_KEY.fullmatch)
    named_unit = _UNIT.search(column.name.lower().replace("carga", ""))
    unit = _UNITS[named_unit[0]] if named_unit else "MW"
    is_large = unit == "MW" and deck.area in (*SUBSYSTEMS, SIN)
    values = read_numbers(column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
    refuse_cut_number(column, values)
    if glimpse := table.inquiry.glimpse:
        shown = (grid.step, grid.starts, values, column.lines)
        glimpse.add(deck.area, column.name, unit, *shown, is_load=True)
    load = _series(grid, column, values, notes).trimmed()
    if not len(load):
        raise table.error(Message("the column {column} has no values", column=excerpt(column.name)))
    if load.end < midnight(deck.day):
        text = Message(
            "the load ends at {end}, before the deck's date, {day}; the file may be incomplete",
            end=load.end,
            day=deck.day,
        )
        notes.append(column.note(text))
    return load, unit


def _read_weather(
    deck: Deck, names: tuple[str, str], notes: list[Message]
) -> dict[str, tuple[str, Series]]:
    """Each column's name and series, by its key. `names` are the table's in the two layouts."""
    name = next((name for name in names if name in deck.files), names[0])
    file = _optional_file(deck, name, notes)
    if file is None:
        return {}
    table = read_table(
        file, lambda keys: _has_time(keys) and any(map(_is_weather, keys)), "DataHora;Exo_..."
    )
    grid = _hourly_grid(table, notes, stamped_by_end=False)
    found = {}
    for column in table.columns:
        if not _is_weather(column.key):
            continue
        is_temperature = bool(_TEMPERATURE_KEY.match(column.key))
        values = read_numbers(
            table[column.key], notes, USUAL_TEMPERATURE if is_temperature else None
        )
        if is_temperature:
            refuse_cut_number(column, values)
        if glimpse := table.inquiry.glimpse:
            shown = (grid.step, grid.starts, values, column.lines)
            glimpse.add(deck.area, column.name, "°C" if is_temperature else "", *shown)
        if len(series := _series(grid, column, values, notes).trimmed()):
            found[column.key] = column.name, series
        else:
            text = Message("the column {column} has no values", column=excerpt(column.name))
            notes.append(column.note(text))
    return found


def _optional_file(deck: Deck, table: str, notes: list[Message]) -> InputFile | None:
    if table not in deck.files:
        notes.append(
            Message(
                "The deck of {area} has no {table} file.", area=area_label(deck.area), table=table
            )
        )
    return deck.files.get(table)


def _has_time(keys: set[str]) -> bool:
    """Also true of the daily layout, which `_hourly_grid` refuses by name."""
    return bool(keys & {"datahora", "data", "ano"})


def _is_weather(key: str) -> bool:
    return key.startswith(("exo", "temperatura"))


def _hourly_grid(table: Table, notes: list[Message], *, stamped_by_end: bool) -> Grid:
    if table.has("datahora"):
        column = table["datahora"]
    elif table.has("ano", "mes", "dia", "hora"):
        column = with_time_of_day(date_from_parts(table), table)
    else:
        raise table.error(
            Message("a DataHora column is needed; daily PMO decks (Data) are not supported")
        )
    stamps = read_stamps(column, notes)
    step = usual_step(stamps)
    if step not in (HOUR, None):
        cause = Message(
            "the rows are {minutes} minutes apart, and a deck has one an hour",
            minutes=(step or HOUR) // MINUTE,
        )
        raise FileError(table.place, cause)
    return place_on_grid(column, stamps, HOUR, stamped_by_end=stamped_by_end)


def _series(grid: Grid, column: Column, values: Floats, notes: list[Message]) -> Series:
    if len(overruled := grid.overruled_rows(values)):
        text = Message(
            "this hour comes again with another {column}, and the later row is used "
            "({count} such row(s) in all)",
            column=excerpt(column.name),
            count=len(overruled),
        )
        notes.append(column.note(text, overruled[0]))
    return grid.series(values)
