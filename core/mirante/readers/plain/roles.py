"""Which columns of a plain table hold load."""

import numpy as np

from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import file_label
from mirante.readers.names import (
    SECTOR_AREAS,
    WEATHER_QUANTITIES,
    Quantity,
    area_told,
    place_in_header,
    quantity_of,
    speaks_of_weather,
)
from mirante.readers.numbers import read_numbers
from mirante.readers.plain.degrees import Scale, scale_by_range
from mirante.readers.plain.rows import Rows
from mirante.readers.table import Column, WrongTableError
from mirante.readers.text import excerpt, key_of
from mirante.series import Floats, Times

_LEAST_WEEKS = 6
# Standard errors by which a day of the week must stand out. Weather stays well under it.
_RHYTHM = 6.0


def load_columns(rows: Rows, notes: list[Message]) -> list[Column]:
    """Empty for a table of weather alone."""
    inquiry, kind = rows.table.inquiry, DoubtKind.LOAD_COLUMNS
    names = [column.name for column in rows.measures]
    chosen = inquiry.chosen(kind)
    if (found := _named(rows, chosen or ())) or chosen == ():
        standing, reason = Standing.CHOSEN, None
    else:
        found, standing, reason = _judged(rows)
        if standing is Standing.ASSUMED and (last := inquiry.remembered(kind)) is not None:
            found, standing, reason = _named(rows, last), Standing.REMEMBERED, None
    if reason and standing is Standing.BLOCKING:
        raise inquiry.blocked(kind, reason, rows.table.header_line, names)
    inquiry.record(kind, [column.name for column in found], standing, notes, reason, names)
    return found


def _named(rows: Rows, names: tuple[str, ...]) -> list[Column]:
    keys = set(map(key_of, names))
    exact = [column for column in rows.measures if column.name in names]
    return exact or [column for column in rows.measures if column.key in keys]


def _judged(rows: Rows) -> tuple[list[Column], Standing, Message | None]:
    by_quantity: dict[Quantity, list[Column]] = {quantity: [] for quantity in Quantity}
    for column in rows.measures:
        by_quantity[quantity_of(column.name)].append(column)
    unstated = by_quantity[Quantity.UNSTATED]
    if stated := by_quantity[Quantity.LOAD] or by_quantity[Quantity.PLANNED_LOAD]:
        return _among_stated(rows, stated, unstated)
    if unstated and _is_weather(rows, unstated):
        return [], Standing.ASSUMED, Message("it was read as weather, judging by its values")
    if not unstated:
        if any(by_quantity[quantity] for quantity in WEATHER_QUANTITIES):
            return [], Standing.SHOWN, None
        if not rows.measures:
            cause = Message("no column holds numbers")
            raise WrongTableError(rows.table.place, cause, rows.table.header_line)
        return [], Standing.BLOCKING, Message("no column is named as load or weather")
    if len(unstated) > 1 and len(rows.groups) > 1:
        return [], Standing.BLOCKING, _which_is_load(unstated)
    if all(map(_names_a_subsystem, unstated)):
        return unstated, Standing.SHOWN, None
    reason = Message("these columns were read as load: {columns}", columns=_listed(unstated))
    return unstated, Standing.ASSUMED, reason


def _among_stated(
    rows: Rows, stated: list[Column], unstated: list[Column]
) -> tuple[list[Column], Standing, Message | None]:
    """A column called just "load" is the one. Otherwise each is the load of an area."""
    bare = [column for column in stated if not place_in_header(column.name)]
    if len(bare) > 1 or (not bare and len(stated) > 1 and len(rows.groups) > 1):
        return [], Standing.BLOCKING, _which_is_load(bare or stated)
    subsystems = [column for column in unstated if _names_a_subsystem(column)]
    if subsystems and len(rows.groups) == 1:  # Such as "SE;S;NE;N;Carga total".
        own = [*subsystems, *(column for column in stated if column not in bare)]
        reason = Message("these columns were read as load: {columns}", columns=_listed(own))
        return (own, Standing.ASSUMED, reason) if bare else (own, Standing.SHOWN, None)
    return bare or stated, Standing.SHOWN, None


def _names_a_subsystem(column: Column) -> bool:
    return place_in_header(column.name) in SECTOR_AREAS


def _which_is_load(columns: list[Column]) -> Message:
    return Message("any of the columns {columns} may be the load", columns=_listed(columns))


def _listed(columns: list[Column]) -> str:
    return ", ".join(excerpt(column.name) for column in columns)


def _is_weather(rows: Rows, columns: list[Column]) -> bool:
    """For columns that name only a place: whether they are stations rather than areas."""
    label = file_label(rows.file_name)
    if quantity_of(label) in (Quantity.LOAD, Quantity.PLANNED_LOAD):
        return False
    if speaks_of_weather(label):
        return True
    places = {place_in_header(column.name) for column in columns}
    if "" in places and len(columns) < len(rows.measures):  # Such as "value" and "temperature".
        return False
    scales = set()
    for column in columns:
        values = read_numbers(column, [])
        if _follows_the_week(rows.stamps.written, values):
            return False
        scales.add(scale_by_range(values))
    has_stations = area_told(label) is not None and not places & {"", *SECTOR_AREAS}
    return scales == {Scale.CELSIUS} or (has_stations and scales != {None})


def _follows_the_week(stamps: Times, values: Floats) -> bool:
    """People keep weekends, and the weather does not."""
    known = ~np.isnan(values)
    if not known.any():
        return False
    days = stamps[known].astype("datetime64[D]").astype(np.int64)
    days -= days.min()
    counts = np.bincount(days)
    means = np.bincount(days, values[known]) / np.where(counts, counts, np.nan)
    changes = np.diff(means)
    weeks = changes[: len(changes) // 7 * 7].reshape(-1, 7)
    weeks = weeks[~np.isnan(weeks).any(axis=1)]
    if len(weeks) < _LEAST_WEEKS:
        return False
    error = weeks.std(axis=0) / np.sqrt(len(weeks))
    return bool((np.abs(weeks.mean(axis=0)) > _RHYTHM * error + 1e-9).any())
