"""Adding newly read data to what a project already holds."""

from dataclasses import replace

import numpy as np

from mirante.areas import area_label, in_sector_order
from mirante.dataset import AreaData, Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.readers.basis import BASIS_TOLERANCE, basis_change
from mirante.readers.joining import spans_too_long
from mirante.readers.names import SECTOR_AREAS
from mirante.readers.supplement import Supplement
from mirante.readers.weather_history import caught_up, column_key, updated
from mirante.series import DAY

_WEEK = 7 * DAY


class BasisConflictError(MiranteError):
    """The new history cannot be spliced onto the old one; it can only replace it."""


def merge(held: Dataset, new: Dataset, *, replace_conflicting: bool = False) -> Dataset:
    """`held` with the hours of `new` added, and its values wherever both have one.

    Weather or a calendar that was read alone goes to the areas that `held` has.
    """
    if isinstance(new, Supplement):
        return new.added_to(replace(held, notes=()))
    new = replace(new, temperature_error=held.temperature_error)
    if not held.areas:
        return new
    if held.synthetic != new.synthetic:
        if replace_conflicting:
            return new
        raise BasisConflictError(Message("Synthetic and real data cannot share a project."))
    new = _under_held_name(held, new)
    areas = dict(held.areas)
    for code, data in new.areas.items():
        conflict = _basis_conflict(code, areas[code], data) if code in areas else None
        if conflict and not replace_conflicting:
            raise BasisConflictError(conflict)
        if code not in areas:
            areas[code] = data
        else:
            areas[code] = (_replace_area if conflict else _merge_area)(areas[code], data)
    return replace(
        held,
        areas={code: areas[code] for code in in_sector_order(areas)},
        hour_table=held.hour_table.updated(new.hour_table),
        sources=tuple(dict.fromkeys(held.sources + new.sources)),
        notes=new.notes,
        answers=held.answers_with(new.answers),
    )


def _basis_conflict(code: str, held: AreaData, new: AreaData) -> Message | None:
    if (held.unit, held.load.step) != (new.unit, new.load.step):
        return Message(
            "The new load of {area} has another unit or time step than the project's.",
            area=area_label(code),
        )
    if spans_too_long(held.load, new.load):
        return Message(
            "The new load of {area} is too many years away from the project's.",
            area=area_label(code),
        )
    change = basis_change(held.load, new.load) or 0.0
    if change <= BASIS_TOLERANCE:
        return None
    return Message(
        "The new load of {area} differs from the project's by {percent:.1f} % on the same hours, "
        "so it is probably on another basis.",
        area=area_label(code),
        percent=100 * change,
    )


def _under_held_name(held: Dataset, new: Dataset) -> Dataset:
    """A lone load takes its name from its file, so today's may come under another name."""
    if len(new.areas) != 1:
        return new
    ((name, data),) = new.areas.items()
    if name in held.areas or name in SECTOR_AREAS:
        return new
    continued = [code for code, area in held.areas.items() if _continues(area, data)]
    if len(continued) != 1:
        return new
    note = Message(
        'The load of "{name}" continues that of {area}, and was added to it.',
        name=name,
        area=area_label(continued[0]),
    )
    return replace(new, areas={continued[0]: data}, notes=(*new.notes, note))


def _continues(held: AreaData, new: AreaData) -> bool:
    """Whether `new` repeats some of `held`, or else starts where it ends, at about its level."""
    if held.load.step != new.load.step or held.unit != new.unit:
        return False
    if (change := basis_change(held.load, new.load)) is not None:
        return change <= BASIS_TOLERANCE
    if not held.load.end <= new.load.start <= held.load.end + _WEEK:
        return False
    last_week = held.load.between(held.load.end - _WEEK, held.load.end).values
    level = np.nanmedian(new.load.before(new.load.start + _WEEK).values)
    return bool(np.nanmin(last_week) <= level <= np.nanmax(last_week))


def _replace_area(held: AreaData, new: AreaData) -> AreaData:
    """A table of load alone leaves the weather and the special days in place."""
    return replace(
        new,
        weather=new.weather or held.weather,
        special_days=new.special_days or held.special_days,
    )


def _merge_area(held: AreaData, new: AreaData) -> AreaData:
    load = held.load.overlaid(new.load)
    weather = {column_key(column.name): column for column in held.weather}
    for column in new.weather:
        old = weather.get(column_key(column.name))
        weather[column_key(column.name)] = updated(old, column) if old else column
    return AreaData(
        load=load,
        unit=held.unit,
        weather=tuple(caught_up(column, load.end) for column in weather.values()),
        special_days={**held.special_days, **new.special_days},
    )
