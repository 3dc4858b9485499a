"""The load in a plain table, with any weather beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from mirante.areas import area_code
from mirante.dataset import AreaData
from mirante.findings import LOAD, Finding
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind
from mirante.readers.grid import averaged
from mirante.readers.names import (
    SECTOR_AREAS,
    WEATHER_QUANTITIES,
    quantity_of,
    unit_of,
)
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW, read_numbers, refuse_cut_number
from mirante.readers.plain.intervals import Intervals, find_intervals
from mirante.readers.plain.load_service import LOAD_SERVICE, without_hours_to_come
from mirante.readers.plain.naming import area_name, settled_area
from mirante.readers.plain.rows import Rows
from mirante.readers.plain.units import power_factor, settled_unit
from mirante.readers.plain.weather import (
    Readings,
    WeatherTable,
    note_unused,
    read_columns,
    show_weather,
)
from mirante.readers.repeats import find_repeats
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import Floats, Ints, Series


@dataclass(frozen=True)
class Piece:
    """One area's load in one file. Unless it `is_named`, the area's name is only a suggestion."""

    place: str
    area: str
    data: AreaData
    is_named: bool = True
    weather: tuple[WeatherTable, ...] = ()


def read_load(
    rows: Rows, columns: Sequence[Column], zone: ZoneInfo, notes: list[Message]
) -> list[Piece]:
    weather = weather_beside(rows, columns, notes)
    numbers = [_numbers(rows, column, notes) for column in columns]
    glimpse, lines = rows.table.inquiry.glimpse, rows.time.lines
    pieces = []
    for index, (label, group) in enumerate(rows.groups.items()):
        rows.table.inquiry.whole.progress.report(0.5 + index / len(rows.groups) / 2)
        intervals = find_intervals(rows, group, zone, notes)
        own = tuple(Readings(c.name, c.is_temperature, c.values[group]) for c in weather)
        table = WeatherTable(rows.file_name, intervals.starts, False, own) if own else None
        for column, in_all_rows in zip(columns, numbers, strict=True):
            values = in_all_rows[group] * power_factor(column, intervals.row_step, notes)
            if rows.table.publisher == LOAD_SERVICE:
                values = without_hours_to_come(intervals.instants, values)
            load, findings = placed(intervals, column, group, values, zone, notes)
            if not len(load):
                continue
            area, is_named = area_name(rows, label, column, len(columns)), True
            if not label and len(columns) == 1:
                area, is_named = settled_area(rows, column, area, load, notes)
            unit = settled_unit(column, area, load, notes)
            data = AreaData(load, unit, findings=findings)
            pieces.append(Piece(rows.table.place, area, data, is_named, (table,) if table else ()))
            if glimpse:
                shown = (intervals.row_step, intervals.starts, values, lines, group)
                glimpse.add(area, column.name, unit, *shown, is_load=True)
        if table:
            show_weather(rows, table, group, zone, label or None)
    if not pieces:
        name = excerpt(columns[0].name)
        raise rows.table.error(Message("the column {column} has no values", column=name))
    return pieces


def weather_beside(rows: Rows, columns: Sequence[Column], notes: list[Message]) -> list[Readings]:
    beside = [
        column
        for column in rows.measures
        if quantity_of(column.name) in WEATHER_QUANTITIES and column not in columns
    ]
    note_unused(rows, [*columns, *beside], notes)
    return read_columns(beside, rows, notes)


def _numbers(rows: Rows, column: Column, notes: list[Message]) -> Floats:
    inquiry = column.inquiry
    areas = inquiry.chosen(DoubtKind.AREA) or [
        area_name(rows, label, column, 1) for label in rows.groups
    ]
    (unit,) = inquiry.chosen(DoubtKind.UNIT) or (unit_of(column.name)[0] or "MW",)
    is_large = unit == "MW" and set(map(area_code, areas)) <= set(SECTOR_AREAS)
    values = read_numbers(column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
    if column.unended:
        last_group = max(rows.groups.values(), key=lambda group: int(group[-1]))
        refuse_cut_number(column, values[last_group])
    return values


def placed(
    intervals: Intervals,
    column: Column,
    group: Ints,
    values: Floats,
    zone: ZoneInfo,
    notes: list[Message],
) -> tuple[Series, tuple[Finding, ...]]:
    """The `values` of a `group` of the column's rows as a series, and the repeats among them."""
    repeats = find_repeats(intervals.instants, intervals.starts, values, zone, intervals.is_zoned)
    notes += repeats.notes(column, group)
    load = averaged(intervals.starts, repeats.without(values), intervals.step).trimmed()
    return load, repeats.findings(LOAD, column, group, intervals.step)
