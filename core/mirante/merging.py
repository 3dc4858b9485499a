"""Adding newly read data to what a project already holds."""

from dataclasses import replace

import numpy as np

from mirante.areas import area_label, in_sector_order
from mirante.dataset import AreaData, Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.i18n import Message

# Routine restatements touch a few recent days; a new definition of load moves most hours.
_BASIS_TOLERANCE = 0.01


class BasisConflictError(MiranteError):
    """The new history cannot be spliced onto the old one; it can only replace it."""


def merge(held: Dataset, new: Dataset, *, replace_conflicting: bool = False) -> Dataset:
    """`held` with the hours of `new` added, and its values wherever both have one."""
    new = replace(new, temperature_error=held.temperature_error)
    if not held.areas:
        return new
    if held.synthetic != new.synthetic:
        if replace_conflicting:
            return new
        raise BasisConflictError(Message("Synthetic and real data cannot share a project."))
    areas = dict(held.areas)
    for code, data in new.areas.items():
        conflict = _basis_conflict(code, areas[code], data) if code in areas else None
        if conflict and not replace_conflicting:
            raise BasisConflictError(conflict)
        areas[code] = data if conflict or code not in areas else _merge_area(areas[code], data)
    return replace(
        held,
        areas={code: areas[code] for code in in_sector_order(areas)},
        hour_table=held.hour_table.updated(new.hour_table),
        sources=tuple(dict.fromkeys(held.sources + new.sources)),
        notes=new.notes,
    )


def _basis_conflict(code: str, held: AreaData, new: AreaData) -> Message | None:
    if (held.unit, held.load.step) != (new.unit, new.load.step):
        return Message(
            "The new load of {area} has another unit or time step than the project's.",
            area=area_label(code),
        )
    old = held.load.between(new.load.start, new.load.end).values
    shared = (old > 0) & (new.load.values > 0)
    if not shared.any():
        return None
    change = float(np.median(np.abs(new.load.values[shared] / old[shared] - 1)))
    if change <= _BASIS_TOLERANCE:
        return None
    return Message(
        "The new load of {area} differs from the project's by {percent:.1f} % on the same hours, "
        "so it is probably on another basis.",
        area=area_label(code),
        percent=100 * change,
    )


def _merge_area(held: AreaData, new: AreaData) -> AreaData:
    weather = {column.name: column for column in held.weather}
    for column in new.weather:
        old = weather.get(column.name, WeatherColumn(column.name, column.is_temperature))
        weather[column.name] = _merge_weather(old, column)
    return AreaData(
        load=held.load.overlaid(new.load),
        unit=held.unit,
        weather=tuple(weather.values()),
        special_days={**held.special_days, **new.special_days},
    )


def _merge_weather(old: WeatherColumn, new: WeatherColumn) -> WeatherColumn:
    """Every forecast is kept, so that its error can be measured once the weather is known."""
    observed = old.observed or new.observed
    if old.observed and new.observed:
        observed = old.observed.overlaid(new.observed)
    by_start = {series.start: series for series in (*old.forecasts, *new.forecasts)}
    issued = [by_start[start] for start in sorted(by_start)]
    latest = issued.pop() if issued else None
    return replace(new, observed=observed, forecast=latest, earlier_forecasts=tuple(issued))
