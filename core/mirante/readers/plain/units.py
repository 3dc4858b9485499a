"""The unit of a column of load."""

from datetime import timedelta

import numpy as np

from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.names import SECTOR_AREAS, unit_of
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import HALF_HOUR, HOUR, Series

_LARGEST_FEEDER_MW = 20


def settled_unit(column: Column, area: str, load: Series, notes: list[Message]) -> str:
    unit, _ = unit_of(column.name)
    held = column.inquiry.whole.held.areas.get(area)
    low, high = USUAL_SUBSYSTEM_MW
    standing, reason = Standing.SHOWN, None
    if unit is None and area in SECTOR_AREAS and low <= np.nanmedian(load.values) <= high:
        unit, standing = "MW", Standing.USUAL
    elif unit is None:
        unit, standing = held.unit if held else _likely_unit(area, load), Standing.ASSUMED
        reason = Message("it names no unit, so {unit} was assumed", unit=unit)
    if standing is Standing.SHOWN and not column.inquiry.whole.choices.get(DoubtKind.UNIT):
        # Columns may differ in the units they name, so one answer cannot stand for them all.
        return unit
    return column.inquiry.settle(DoubtKind.UNIT, unit, standing, notes, reason)


def _likely_unit(area: str, load: Series) -> str:
    """Quarter-hours come from the meters of buildings and feeders, which seldom reach 20 MW."""
    is_metered = load.step < HALF_HOUR and area not in SECTOR_AREAS
    return "kW" if is_metered and np.nanmedian(np.abs(load.values)) > _LARGEST_FEEDER_MW else "MW"


def power_factor(column: Column, row_step: timedelta, notes: list[Message]) -> float:
    """What turns the column's values into mean power: 1 unless they are energy."""
    unit, is_energy = unit_of(column.name)
    if not unit or not is_energy or row_step == HOUR or column.inquiry.chosen(DoubtKind.UNIT):
        return 1.0
    text = Message(
        "{column} is the energy of each interval, and was converted to mean {unit}",
        column=excerpt(column.name),
        unit=unit,
    )
    notes.append(column.note(text))
    return HOUR / row_step
