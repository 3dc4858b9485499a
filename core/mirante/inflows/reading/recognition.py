"""Telling a file of inflows from one of load or weather, without reading it all."""

from collections.abc import Iterator
from pathlib import Path

from mirante.errors import FileError
from mirante.inflows.reading.header import read_monthly_table
from mirante.inflows.reading.inputs import table_finder, tables_in
from mirante.inflows.reading.pieces import area_of
from mirante.inflows.reading.rows import MonthlyRows, read_rows
from mirante.inflows.reading.wording import speaks_of_inflows
from mirante.readers import limits
from mirante.readers.deck_names import parse_deck_name
from mirante.readers.files import AnyPath, InputFile
from mirante.readers.inquiry import Inquiry
from mirante.readers.names import (
    SECTOR_AREAS,
    WEATHER_QUANTITIES,
    quantity_of,
    speaks_of_load,
    speaks_of_weather,
)
from mirante.readers.text import decode

_LARGEST_BYTES = 2 * limits.MEGABYTE
_MOST_FILES = 50
_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".json", ".zip")
_LINES_AT_EACH_END = 60
# The sector's inflows go back to 1931, and no record of its load goes back this far.
_BEFORE_LOAD_RECORDS = 1970


def looks_like_inflows(path: AnyPath) -> bool:
    """Whether every dated table in a file, a zip or a folder is plainly of monthly inflows."""
    has_inflows = False
    try:
        for file in _small_files(Path(path)):
            if file is None or parse_deck_name(file.name):
                return False
            for table in tables_in(file):
                verdict = _holds_inflows(table)
                if verdict is False:
                    return False
                has_inflows |= bool(verdict)
    except (FileError, OSError):
        return False
    return has_inflows


def _small_files(path: Path) -> Iterator[InputFile | None]:
    """None in place of what is too much for monthly tables."""
    paths = [path]
    if path.is_dir():
        paths = [
            each
            for each in sorted(path.iterdir())
            if each.suffix.lower() in _ENDINGS and not each.name.startswith((".", "~$"))
        ]
    finder = table_finder(Inquiry())
    for each in paths:
        if len(paths) > _MOST_FILES or each.stat().st_size > _LARGEST_BYTES:
            yield None
        else:
            yield from finder.find(each)


def _holds_inflows(file: InputFile) -> bool | None:
    """None for what has no dated table, such as a sheet of remarks."""
    lines = decode(file).split("\n")
    del lines[_LINES_AT_EACH_END:-_LINES_AT_EACH_END]
    try:
        table, shape = read_monthly_table(file, "\n".join(lines) + "\n")
    except FileError:
        return None
    rows = read_rows(table, shape, [])
    texts = [file.name, *table.above, *(column.name for column in table.columns)]
    months = {month + added for month in rows.months.tolist() for _, added in rows.measures}
    if len(months) < 2 or speaks_of_weather(file.name) or any(map(_names_other_data, texts)):
        return False
    is_old = min(months) // 12 < _BEFORE_LOAD_RECORDS
    return any(map(speaks_of_inflows, texts)) or (is_old and _has_subsystem(rows))


def _names_other_data(text: str) -> bool:
    return speaks_of_load(text) or quantity_of(text) in WEATHER_QUANTITIES


def _has_subsystem(rows: MonthlyRows) -> bool:
    areas = (area_of(rows, column, label) for column, _ in rows.measures for label in rows.groups)
    return any(area in SECTOR_AREAS for area, _ in areas)
