"""One area's deck, in either layout, hourly or daily."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from mirante.areas import SIN, SUBSYSTEMS, area_label
from mirante.dataset import AreaData, WeatherColumn
from mirante.errors import FileError
from mirante.findings import LOAD, Finding
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers.decks.settings import declared_decimal_mark, read_settings
from mirante.readers.files import InputFile
from mirante.readers.grid import averaged, refuse_off_step, refuse_stray_dates, usual_step
from mirante.readers.numbers import (
    USUAL_SUBSYSTEM_MW,
    USUAL_TEMPERATURE,
    read_numbers,
    refuse_cut_number,
)
from mirante.readers.plain.units import power_factor
from mirante.readers.repeats import find_repeats
from mirante.readers.special_days import parse_horizon_days, parse_special_days
from mirante.readers.split_stamps import date_from_parts, with_time_of_day
from mirante.readers.stamps import read_stamps
from mirante.readers.table import Column, Table, read_table
from mirante.readers.text import excerpt
from mirante.series import DAY, HOUR, MINUTE, Floats, Series, Times, midnight

_OBSERVED, _FORECAST = ("EXOGENAHIST", "TEMPHIST"), ("EXOGENAPREV", "TEMPPREV")
WEATHER_TABLES = (*_OBSERVED, *_FORECAST)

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


@dataclass(frozen=True)
class _Reading:
    """A column on the grid, and the rows that it repeats."""

    name: str
    series: Series
    findings: tuple[Finding, ...]


def read_deck(deck: Deck, zone: ZoneInfo, notes: list[Message], progress: Progress) -> AreaData:
    mark = declared_decimal_mark(deck.files, notes)
    deck = replace(deck, files={n: replace(f, decimal_mark=mark) for n, f in deck.files.items()})
    load, unit = _read_load(deck, zone, notes)
    progress.report(0.5)
    observed = _read_weather(deck, _OBSERVED, zone, notes)
    progress.report(0.9)
    forecast = _read_weather(deck, _FORECAST, zone, notes)
    holidays = _optional_file(deck, "FERIADOS", notes)
    special_days = parse_special_days(holidays, notes) if holidays else {}
    if horizon := deck.files.get("HORIZONTE"):
        special_days |= parse_horizon_days(horizon)
    readings = (load, *observed.values(), *forecast.values())
    return AreaData(
        load.series,
        unit,
        _weather_columns(observed, forecast, HOUR),
        special_days,
        findings=tuple(finding for reading in readings for finding in reading.findings),
        daily_weather=_weather_columns(observed, forecast, DAY),
        deck_settings=read_settings(deck.files, deck.day, notes),
    )


def _weather_columns(
    observed: dict[str, _Reading], forecast: dict[str, _Reading], step: timedelta
) -> tuple[WeatherColumn, ...]:
    known, ahead = (
        {key: each.series for key, each in table.items() if each.series.step == step}
        for table in (observed, forecast)
    )
    return tuple(
        WeatherColumn(
            (forecast | observed)[key].name,
            bool(_TEMPERATURE_KEY.match(key)),
            known.get(key),
            ahead.get(key),
        )
        for key in known | ahead
    )


def _read_load(deck: Deck, zone: ZoneInfo, notes: list[Message]) -> tuple[_Reading, str]:
    file = deck.files["CARGAHIST"]
    table = read_table(
        file, lambda keys: _has_time(keys) and any(map(_LOAD_KEY.fullmatch, keys)), "DataHora;Carga"
    )
    starts, step = _intervals(table, notes, stamped_by_end=True)
    column = table.only(_LOAD_KEY.fullmatch)
    named_unit = _UNIT.search(column.name.lower().replace("carga", ""))
    unit = _UNITS[named_unit[0]] if named_unit else "MW"
    is_large = unit == "MW" and deck.area in (*SUBSYSTEMS, SIN)
    values = read_numbers(column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
    refuse_cut_number(column, values)
    if step == DAY:
        values = values * power_factor(column, DAY, notes)
    if glimpse := table.inquiry.glimpse:
        glimpse.add(deck.area, column.name, unit, step, starts, values, column.lines, is_load=True)
    load = _placed(LOAD, column, starts, step, values, zone, notes)
    if not len(load.series):
        raise table.error(Message("the column {column} has no values", column=excerpt(column.name)))
    if load.series.end < midnight(deck.day):
        text = Message(
            "the load ends at {end}, before the deck's date, {day}; the file may be incomplete",
            end=load.series.end,
            day=deck.day,
        )
        notes.append(column.note(text))
    return load, unit


def _read_weather(
    deck: Deck, names: tuple[str, str], zone: ZoneInfo, notes: list[Message]
) -> dict[str, _Reading]:
    """By the key of each column. `names` are the table's in the two layouts."""
    name = next((name for name in names if name in deck.files), names[0])
    file = _optional_file(deck, name, notes)
    if file is None:
        return {}
    table = read_table(
        file, lambda keys: _has_time(keys) and any(map(_is_weather, keys)), "DataHora;Exo_..."
    )
    starts, step = _intervals(table, notes, stamped_by_end=False)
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
            unit = "°C" if is_temperature else ""
            glimpse.add(deck.area, column.name, unit, step, starts, values, column.lines)
        reading = _placed(column.name, column, starts, step, values, zone, notes)
        if len(reading.series):
            found[column.key] = reading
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
    return bool(keys & {"datahora", "data"}) or keys >= {"ano", "mes", "dia"}


def _is_weather(key: str) -> bool:
    return key.startswith(("exo", "temperatura"))


def _intervals(
    table: Table, notes: list[Message], *, stamped_by_end: bool
) -> tuple[Times, timedelta]:
    """Each row's start, and the step: an hour, or in a PMO deck a day, stamped by its date."""
    if table.has("datahora"):
        column = table["datahora"]
    else:
        column = table["data"] if table.has("data") else date_from_parts(table)
        column = with_time_of_day(column, table)
    stamps = read_stamps(column, notes)
    has_hours = table.has("datahora") or table.has("hora")
    step = usual_step(stamps) or (HOUR if has_hours else DAY)
    if step != HOUR and (step != DAY or has_hours):
        cause = Message(
            "the rows are {minutes} minutes apart, and a deck has one an hour, or one a day "
            "under the header Data",
            minutes=step // MINUTE,
        )
        raise FileError(table.place, cause, column.lines[1])
    rows = np.arange(len(stamps))
    refuse_off_step(column, stamps, step, rows)
    refuse_stray_dates(column, stamps, rows)
    return (stamps - np.timedelta64(60, "m") if stamped_by_end and step == HOUR else stamps), step


def _placed(
    series: str,
    column: Column,
    starts: Times,
    step: timedelta,
    values: Floats,
    zone: ZoneInfo,
    notes: list[Message],
) -> _Reading:
    rows = np.arange(len(values))
    repeats = find_repeats(starts, starts, values, zone)
    notes += repeats.notes(column, rows)
    placed = averaged(starts, repeats.without(values), step).trimmed()
    return _Reading(column.name, placed, repeats.findings(series, column, rows, step))
