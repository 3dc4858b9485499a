"""The load in a plain table, with any weather beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np

from mirante.areas import area_code
from mirante.dataset import AreaData
from mirante.i18n import Message
from mirante.readers.choices import Choices
from mirante.readers.grid import averaged
from mirante.readers.names import (
    SECTOR_AREAS,
    WEATHER_QUANTITIES,
    area_told,
    file_label,
    place_in_header,
    quantity_of,
    unit_of,
)
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW, read_numbers, refuse_cut_number
from mirante.readers.plain.intervals import Intervals, find_intervals
from mirante.readers.plain.rows import Rows
from mirante.readers.plain.weather import Readings, WeatherTable, note_unused, read_columns
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.readers.zones import comes_twice
from mirante.series import HOUR, Floats, Ints, Series

_NAMELESS_AREA = "Carga"


@dataclass(frozen=True)
class Piece:
    """One area's load in one file. Unless it `is_named`, the area's name is only a suggestion."""

    place: str
    area: str
    data: AreaData
    is_named: bool = True
    weather: WeatherTable | None = None


def read_load(
    rows: Rows, columns: Sequence[Column], zone: ZoneInfo, choices: Choices, notes: list[Message]
) -> list[Piece]:
    beside = [
        column
        for column in rows.measures
        if quantity_of(column.name) in WEATHER_QUANTITIES and column not in columns
    ]
    note_unused(rows, [*columns, *beside], notes)
    weather = read_columns(beside, notes)
    numbers = [_numbers(rows, column, choices, notes) for column in columns]
    pieces = []
    for label, group in rows.groups.items():
        intervals = find_intervals(rows, group, zone, choices.stamps, notes)
        own = tuple(Readings(c.name, c.is_temperature, c.values[group]) for c in weather)
        table = WeatherTable(rows.file_name, intervals.starts, False, own) if own else None
        for column, values in zip(columns, numbers, strict=True):
            area = _area_name(rows, label, column, len(columns))
            load = _series(intervals, column, group, values[group], zone, notes).trimmed()
            if not len(load):
                continue
            data = _in_power(load, intervals, column, area, choices, notes)
            is_named = bool(label) or len(columns) > 1 or area in SECTOR_AREAS
            pieces.append(Piece(rows.table.place, area, data, is_named, table))
    if not pieces:
        name = excerpt(columns[0].name)
        raise rows.table.error(Message("the column {column} has no values", column=name))
    return pieces


def _area_name(rows: Rows, label: str, column: Column, load_columns: int) -> str:
    if label:
        return area_code(label if load_columns == 1 else f"{label} {column.name}")
    if place := place_in_header(column.name):
        return place
    if load_columns > 1:
        return column.name
    name = file_label(rows.file_name)
    return area_told(name) or name or _NAMELESS_AREA


def _numbers(rows: Rows, column: Column, choices: Choices, notes: list[Message]) -> Floats:
    areas = {_area_name(rows, label, column, 1) for label in rows.groups}
    unit = choices.unit or unit_of(column.name)[0] or "MW"
    is_large = unit == "MW" and areas <= set(SECTOR_AREAS)
    values = read_numbers(column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
    if column.unended:
        last_group = max(rows.groups.values(), key=lambda group: int(group[-1]))
        refuse_cut_number(column, values[last_group])
    return values


def _series(
    intervals: Intervals,
    column: Column,
    group: Ints,
    values: Floats,
    zone: ZoneInfo,
    notes: list[Message],
) -> Series:
    """The two turns of an hour that the clock repeats are averaged; other repeats are restated."""
    known = np.flatnonzero(~np.isnan(values))
    order = known[np.argsort(intervals.instants[known], kind="stable")]
    instants = intervals.instants[order]
    repeated = np.flatnonzero(instants[:-1] == instants[1:])
    overruled = [at for at in repeated if not comes_twice(intervals.starts[order[at]].item(), zone)]
    changed = [order[at] for at in overruled if values[order[at]] != values[order[at + 1]]]
    if changed:
        text = Message(
            "this hour comes again with another {column}, and the later row is used "
            "({count} such row(s) in all)",
            column=excerpt(column.name),
            count=len(changed),
        )
        notes.append(column.note(text, int(group[min(changed)])))
    values = values.copy()
    values[order[overruled]] = np.nan
    return averaged(intervals.starts, values, intervals.step)


def _in_power(
    load: Series,
    intervals: Intervals,
    column: Column,
    area: str,
    choices: Choices,
    notes: list[Message],
) -> AreaData:
    unit, is_energy = unit_of(column.name)
    if choices.unit:
        return AreaData(load, choices.unit)
    if unit is None and area not in SECTOR_AREAS:
        text = Message("it names no unit, so MW was assumed; --unit changes that")
        notes.append(column.note(text))
    if unit and is_energy and intervals.row_step != HOUR:
        text = Message(
            "{column} is the energy of each interval, and was converted to mean {unit}",
            column=excerpt(column.name),
            unit=unit,
        )
        notes.append(column.note(text))
        load = Series(load.start, load.step, load.values * (HOUR / intervals.row_step))
    return AreaData(load, unit or "MW")
