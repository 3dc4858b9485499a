"""Reading a `forecast.csv` back, also after a spreadsheet saved it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import TypeAlias

import numpy as np

from mirante.areas import SUBSYSTEMS, area_code, area_label
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.files import AnyPath, file_beside, open_file
from mirante.readers.grid import place_on_grid
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW, read_numbers, refuse_cut_number
from mirante.readers.stamps import read_stamps
from mirante.readers.table import Column, Table, read_table
from mirante.readers.text import decode
from mirante.series import MINUTE, Floats, Series, Times

# The tags in a run's notes are the same in every language, so that they can be read back.
NOTES_NAME = "notes.txt"
STAGES_NAME = "stages.csv"
SYNTHETIC_TAG = "[synthetic]"
_UNIT_TAG = re.compile(r"^\[([^\]\n]+); ([^\]\n]+)\] ", re.MULTILINE)

_HEADER = "area;start;end;load"
_STAGES_HEADER = "area;start;end;patamar;load"
_STEP_MINUTES = (15, 30, 60)

# Loads by area, start, end and patamar.
SavedStages: TypeAlias = dict[tuple[str, datetime, datetime, str], float]


def unit_tag(area: str, unit: str) -> str:
    return f"[{area}; {unit}]"


@dataclass
class SavedForecast:
    """Loads by area. `units` and `synthetic` are known only from the notes written beside them."""

    loads: dict[str, Series] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    synthetic: bool = False
    files: list[AnyPath] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def read_forecasts(paths: Iterable[AnyPath]) -> SavedForecast:
    """Several files may hold other areas or other days, but not other values for the same time."""
    saved = SavedForecast()
    for path in paths:
        file = open_file(path)
        saved.files.append(path)
        table = read_table(file, lambda keys: keys >= set(_HEADER.split(";")), _HEADER)
        loads = _read_loads(table, saved.notes)
        for area, load in loads.items():
            held = saved.loads.get(area)
            saved.loads[area] = load if held is None else _joined(path, area, held, load)
        if file.name.lower().startswith("forecast"):
            _read_tags(path, loads, saved)
    saved.notes = list(dict.fromkeys(saved.notes))
    return saved


def read_stages_beside(paths: Iterable[AnyPath], saved: SavedForecast) -> SavedStages:
    """The `stages.csv` written with each `forecast.csv`. One that cannot be read is only noted."""
    stages: SavedStages = {}
    for path in paths:
        beside = file_beside(path, STAGES_NAME)
        if beside is None or not Path(path).name.lower().startswith("forecast"):
            continue
        saved.files.append(beside)
        try:
            stages |= _read_stages(beside)
        except FileError as error:
            saved.notes.append(error.message)
    return stages


def _read_stages(path: AnyPath) -> SavedStages:
    names = set(_STAGES_HEADER.split(";"))
    table = read_table(open_file(path), lambda keys: keys >= names, _STAGES_HEADER)
    starts, ends = (read_stamps(table[name], []).tolist() for name in ("start", "end"))
    areas = map(area_code, table["area"].cells)
    keys = zip(areas, starts, ends, table["patamar"].cells, strict=True)
    return dict(
        zip(keys, read_numbers(table["load"], [], USUAL_SUBSYSTEM_MW).tolist(), strict=True)
    )


def _read_loads(table: Table, notes: list[Message]) -> dict[str, Series]:
    if table.has("patamar"):
        raise table.error(Message("this table is by patamar, and forecast.csv is needed"))
    areas, start_column, load_column = table["area"], table["start"], table["load"]
    rows_of: dict[str, list[int]] = {}
    for row, name in enumerate(areas.cells):
        if not name:
            raise areas.error(row, Message("the area is blank"))
        rows_of.setdefault(area_code(name.removeprefix("'")), []).append(row)
    starts, ends = read_stamps(start_column, notes), read_stamps(table["end"], notes)
    is_large = not rows_of.keys().isdisjoint(SUBSYSTEMS)
    values = read_numbers(load_column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
    refuse_cut_number(load_column, values)
    return {
        area: _series(start_column.take(rows), starts[rows], ends[rows], values[rows])
        for area, rows in rows_of.items()
    }


def _series(column: Column, starts: Times, ends: Times, values: Floats) -> Series:
    lengths = ends.astype(np.int64) - starts.astype(np.int64)
    if len(odd := np.flatnonzero((lengths != lengths[0]) | ~np.isin(lengths, _STEP_MINUTES))):
        cause = Message("all rows of an area must last 15, 30 or 60 minutes alike")
        raise column.error(odd[0], cause)
    grid = place_on_grid(column, starts, int(lengths[0]) * MINUTE)
    if len(overruled := grid.overruled_rows(values)):
        raise column.error(overruled[0], Message("this time comes again with another load"))
    return grid.series(values)


def _joined(path: AnyPath, area: str, held: Series, new: Series) -> Series:
    if held.step != new.step or held.overlaid(new) != new.overlaid(held):
        cause = Message("an earlier file has another forecast of {area}", area=area_label(area))
        raise FileError(path, cause)
    return held.overlaid(new)


def _read_tags(path: AnyPath, loads: dict[str, Series], saved: SavedForecast) -> None:
    beside = file_beside(path, NOTES_NAME)
    if beside is None:
        return
    saved.files.append(beside)
    try:
        text = decode(open_file(beside))
    except FileError as error:
        saved.notes.append(error.message)
        return
    saved.synthetic |= SYNTHETIC_TAG in text
    saved.units |= {area: unit for area, unit in _UNIT_TAG.findall(text) if area in loads}
