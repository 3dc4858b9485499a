"""Giving plain weather tables to the areas that they are for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from mirante.areas import area_code, area_label
from mirante.dataset import AreaData, WeatherColumn
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.deck_names import parse_deck_name
from mirante.readers.file_names import file_label
from mirante.readers.grid import averaged
from mirante.readers.history.joining import spans_too_long
from mirante.readers.history.weather import column_key, split_at, updated
from mirante.readers.names import SECTOR_AREAS, area_told, place_in_header
from mirante.readers.plain.weather import WeatherTable
from mirante.readers.table import file_note
from mirante.readers.zones import local_times
from mirante.series import HOUR, Series

# Columns of one name that disagree for this long are two stations, not a restatement.
_RIVAL_HOURS = 30 * 24
_RIVAL_SHARE = 0.5
_ROUNDING = 0.05


def with_weather(
    areas: Mapping[str, AreaData],
    tables: Sequence[WeatherTable],
    zone: ZoneInfo,
    asked: Sequence[str],
    notes: list[Message],
) -> dict[str, AreaData]:
    """A table goes to the area that its name tells, and otherwise to all.

    An area `asked` for that no table names takes those that name an area not asked for.
    """
    wanted = [code for code in map(area_code, asked) if code in areas]
    told = [_area_of(table, areas) for table in tables]
    unserved = [code for code in wanted if code not in told]
    given: dict[str, list[WeatherTable]] = {code: [] for code in areas}
    for table, own in zip(tables, told, strict=True):
        if own is None:
            codes = list(areas)
            if len(wanted or codes) > 1:
                text = Message("its name tells no area, so its weather is used for all of them")
                notes.append(file_note(table.file_name, text))
        else:
            borrowers = unserved if own not in wanted and not table.label else []
            codes = [*borrowers, own] if own in areas else borrowers
            notes += _other_area_notes(table, own, borrowers, is_used=bool(codes))
        if table.in_utc and codes:
            text = Message("its times were put on the clock of {zone}", zone=zone.key)
            notes.append(file_note(table.file_name, text))
        for code in codes:
            given[code].append(table)
    return {
        code: with_tables(code, data, given[code], zone, list(areas), notes)
        for code, data in areas.items()
    }


def with_tables(
    code: str,
    data: AreaData,
    tables: Sequence[WeatherTable],
    zone: ZoneInfo,
    codes: Sequence[str],
    notes: list[Message],
) -> AreaData:
    """The area with these tables' columns, less those named for another of `codes`."""
    columns = {column_key(column.name): column for column in data.weather}
    held = set(columns)
    for table in sorted(tables, key=lambda table: int(table.times.max().astype(np.int64))):
        times = local_times(table.times, zone) if table.in_utc else table.times
        deck_name = parse_deck_name(table.file_name)
        is_forecast = deck_name is not None and deck_name.table.endswith("PREV")
        for readings in table.columns:
            series = averaged(times, readings.values, HOUR).trimmed()
            place = place_in_header(readings.name)
            if not len(series) or (place in codes and place != code):
                continue
            if spans_too_long(data.load, series):
                cause = Message("the dates span over {limit} years", limit=limits.MAX_SPAN_YEARS)
                raise FileError(table.file_name, cause)
            name = f"{table.label} {readings.name}".strip()
            apart = f"{name} ({file_label(table.file_name)})"
            if column_key(apart) in columns or _is_rival(columns.get(column_key(name)), series):
                name = apart
            issued = series.start if is_forecast else data.load_end
            new = split_at(name, readings.is_temperature, series, issued)
            old = columns.get(column_key(name))
            if _replaces_forecast(old, new) and column_key(name) in held:
                text = Message(
                    "it replaces the forecast issued at {issued}; if it is a later one, import "
                    "the newer load and then this file again",
                    issued=issued,
                )
                notes.append(file_note(table.file_name, text))
            columns[column_key(name)] = updated(old, new) if old else new
    notes += [
        Message(
            'The weather column "{column}" of {area} has no values before the end of the load, so '
            "nothing can be learnt from it. A forecast needs the name of its observed column.",
            column=column.name,
            area=area_label(code),
        )
        for column in columns.values()
        if tables and column.observed is None
    ]
    return replace(data, weather=tuple(columns.values()))


def _area_of(table: WeatherTable, areas: Mapping[str, AreaData]) -> str | None:
    if area_code(table.label) in (*areas, *SECTOR_AREAS):
        return area_code(table.label)
    told = area_told(file_label(table.file_name), areas)
    # Where the load is not a subsystem's, a subsystem's name only says where the stations are.
    is_comparable = told in areas or any(code in SECTOR_AREAS for code in areas)
    return told if is_comparable else None


def _other_area_notes(
    table: WeatherTable, own: str, borrowers: list[str], *, is_used: bool
) -> list[Message]:
    if borrowers:
        text = Message(
            "it is named for {area}, and is used for {others}, as asked",
            area=area_label(own),
            others=", ".join(map(area_label, borrowers)),
        )
    elif not is_used:
        text = Message(
            "its weather is for {area}, which has no load here, so it is not used",
            area=area_label(own),
        )
    else:
        return []
    return [file_note(table.file_name, text)]


def _replaces_forecast(old: WeatherColumn | None, new: WeatherColumn) -> bool:
    if old is None or old.forecast is None or new.forecast is None:
        return False
    return old.forecast.start == new.forecast.start and old.forecast != new.forecast


def _is_rival(column: WeatherColumn | None, series: Series) -> bool:
    if column is None or column.observed is None:
        return False
    gaps = np.abs(column.observed.between(series.start, series.end).values - series.values)
    gaps = gaps[~np.isnan(gaps)]
    return len(gaps) >= _RIVAL_HOURS and float(np.mean(gaps > _ROUNDING)) > _RIVAL_SHARE
