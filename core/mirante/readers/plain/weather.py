"""The weather in a plain table."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from zoneinfo import ZoneInfo

import numpy as np

from mirante.i18n import Message
from mirante.readers.deck_names import parse_deck_name
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import file_label
from mirante.readers.grid import refuse_stray_dates, usual_step
from mirante.readers.names import WEATHER_QUANTITIES, Quantity, area_told, quantity_of
from mirante.readers.numbers import USUAL_TEMPERATURE, read_numbers, refuse_cut_number
from mirante.readers.plain.clocks import is_in_utc
from mirante.readers.plain.degrees import NO_READING, Scale, fits, scale_by_name, scale_by_range
from mirante.readers.plain.inmet import INMET
from mirante.readers.plain.rows import Rows
from mirante.readers.table import Column, WrongTableError, file_note
from mirante.readers.text import excerpt
from mirante.readers.zones import local_times
from mirante.series import HOUR, MINUTE, Floats, Ints, Times

_LONGEST_STEP = 6 * HOUR
# -9999, once a spreadsheet has given it a mark of thousands.
_GROUPED_NO_READING = -9.999
_MOST_OF_A_YEAR = 300
_MAY_BE_WEATHER = (*WEATHER_QUANTITIES, Quantity.UNSTATED)


@dataclass(frozen=True, eq=False)
class Readings:
    """One column's value in each row. A temperature is in °C."""

    name: str
    is_temperature: bool
    values: Floats


@dataclass(frozen=True, eq=False)
class WeatherTable:
    """Weather that is not yet on any area's clock, nor split into observed and forecast.

    `label` is the area or station of these rows in a long table.
    """

    file_name: str
    times: Times
    in_utc: bool
    columns: tuple[Readings, ...]
    label: str = ""


def read_weather(rows: Rows, zone: ZoneInfo, notes: list[Message]) -> list[WeatherTable]:
    """A table of weather alone."""
    place = rows.table.place
    columns = [c for c in rows.measures if quantity_of(c.name) in _MAY_BE_WEATHER]
    readings = read_columns(columns, rows, notes)
    if not readings:
        raise rows.table.error(Message("no column holds weather"))
    note_unused(rows, columns, notes)
    # The Z in a deck's stamps does not mean UTC.
    is_decks = parse_deck_name(rows.file_name) or all(c.key.startswith("exo") for c in columns)
    in_utc = not is_decks and is_in_utc(rows, notes, is_weather=True)
    times = rows.stamps.instants if in_utc else rows.stamps.written
    tables = []
    for label, group in rows.groups.items():
        refuse_stray_dates(rows.time, times[group], group)
        step = usual_step(times[group]) or HOUR
        if step > _LONGEST_STEP:
            raise WrongTableError(place, _too_coarse(step))
        own = tuple(Readings(c.name, c.is_temperature, c.values[group]) for c in readings)
        tables.append(WeatherTable(rows.file_name, times[group], in_utc, own, label))
        show_weather(rows, tables[-1], group, zone, label or area_told(file_label(rows.file_name)))
    return tables


def show_weather(
    rows: Rows, table: WeatherTable, group: Ints, zone: ZoneInfo, area: str | None
) -> None:
    """Add to the preview, if there is one, the `table` made of this `group` of rows."""
    if glimpse := rows.table.inquiry.glimpse:
        times = local_times(table.times, zone) if table.in_utc else table.times
        step = usual_step(times) or HOUR
        for each in table.columns:
            unit = Scale.CELSIUS.value if each.is_temperature else ""
            glimpse.add(area, each.name, unit, step, times, each.values, rows.time.lines, group)


def read_columns(columns: Sequence[Column], rows: Rows, notes: list[Message]) -> list[Readings]:
    """Each column is a temperature or not by its name, and where that is silent by its range."""
    numbers = [_numbers(column, notes) for column in columns]
    scales = [_scale(column, values) for column, values in zip(columns, numbers, strict=True)]
    found = []
    for column, values, scale in zip(columns, numbers, scales, strict=True):
        if np.isnan(values).all():
            continue
        quantity = quantity_of(column.name)
        # Beside stations in °C, a nameless column of 40 to 100 is more likely a humidity.
        if quantity is Quantity.UNSTATED and scale is not Scale.CELSIUS and Scale.CELSIUS in scales:
            scale = None
        if scale and scale is not scale_by_name(column.name) and not _is_in_celsius(rows, column):
            scale = _settled_scale(column, values, scale, rows.stamps.written, notes)
        if scale is None and quantity is not Quantity.OTHER_WEATHER:
            text = Message(
                "the values of {column} do not look like a temperature, so it is used as "
                "another quantity",
                column=excerpt(column.name),
            )
            notes.append(column.note(text))
        elif scale not in (None, Scale.CELSIUS):
            text = Message(
                "{column} was taken to be in {scale}, and converted to °C",
                column=excerpt(column.name),
                scale=scale.value,
            )
            notes.append(column.note(text))
        if scale:
            refuse_cut_number(column, values)
            values = scale.to_celsius(values)
        found.append(Readings(column.name, scale is not None, values))
    return found


def note_unused(rows: Rows, used: Sequence[Column], notes: list[Message]) -> None:
    names = [c.name for c in rows.measures if c not in used]
    if unused := [*names, *rows.unused]:
        text = Message(
            "these columns are not used: {columns}", columns=", ".join(map(excerpt, unused))
        )
        notes.append(file_note(rows.table.place, text))


def _numbers(column: Column, notes: list[Message]) -> Floats:
    is_other = quantity_of(column.name) is Quantity.OTHER_WEATHER
    values = read_numbers(column, notes, None if is_other else USUAL_TEMPERATURE)
    return np.where((values <= NO_READING) | (values == _GROUPED_NO_READING), np.nan, values)


def _scale(column: Column, values: Floats) -> Scale | None:
    quantity, named = quantity_of(column.name), scale_by_name(column.name)
    if quantity is Quantity.TEMPERATURE:
        candidates = (named, *Scale) if named else tuple(Scale)
        return next((scale for scale in candidates if fits(scale, values)), None)
    return scale_by_range(values) if quantity is Quantity.UNSTATED else None


def _is_in_celsius(rows: Rows, column: Column) -> bool:
    """By the format that the table is in."""
    is_decks = column.key.startswith("exo") or parse_deck_name(rows.file_name)
    return bool(is_decks) or rows.table.publisher == INMET


def _settled_scale(
    column: Column, values: Floats, own: Scale, times: Times, notes: list[Message]
) -> Scale:
    """A cold spell in °F looks like °C. A whole year that cold is found nowhere with a load."""
    days = np.unique(times[~np.isnan(values)].astype("datetime64[D]"))
    is_open = (
        own is Scale.CELSIUS and fits(Scale.FAHRENHEIT, values) and len(days) < _MOST_OF_A_YEAR
    )
    standing, reason = Standing.SHOWN, None
    if is_open:
        standing = Standing.ASSUMED
        reason = Message("it names no unit of temperature, so °C was assumed")
    letter = column.inquiry.settle(
        DoubtKind.TEMPERATURE_UNIT, own.value[-1], standing, notes, reason
    )
    return next(scale for scale in Scale if scale.value[-1] == letter)


def _too_coarse(step: timedelta) -> Message:
    return Message(
        "the rows are {minutes} minutes apart, and weather is needed at least every {hours} hours",
        minutes=step // MINUTE,
        hours=_LONGEST_STEP // HOUR,
    )
