"""Numbers that were typed, or pasted from a spreadsheet. One bad cell refuses them all."""

import math
import re

from mirante.errors import MiranteError
from mirante.i18n import Message

_SPACE_IN_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_THOUSANDS_MARK = {",": ".", ".": ","}
_GRAMMAR = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)",
        re.ASCII,
    )
    for mark, other in _THOUSANDS_MARK.items()
}
_LONGEST_CELL = 24
# The two readings of `45.123` are a thousand times apart, so at most one is this near a load.
_NEAR_FACTOR = 5


def read_pasted(text: str, near: float | None = None) -> list[float]:
    """A row or a column. Where no cell shows the decimal mark, the load they are `near` does."""
    rows = _rows(text)
    if len(rows) > 1 and any(len(row) > 1 for row in rows):
        raise MiranteError(Message("Paste a single row or a single column."))
    return _numbers([cell for row in rows for cell in row], near)


def read_block(text: str, near: float | None = None) -> list[list[float]]:
    """A rectangle of cells, by rows."""
    rows = _rows(text)
    if len(set(map(len, rows))) > 1:
        raise MiranteError(Message("The rows do not all have the same number of cells."))
    values = iter(_numbers([cell for row in rows for cell in row], near))
    return [[next(values) for _ in row] for row in rows]


def _numbers(cells: list[str], near: float | None) -> list[float]:
    readings = {mark: [_read(cell, mark) for cell in cells] for mark in _GRAMMAR}
    for place, cell in enumerate(cells):
        if all(math.isnan(values[place]) for values in readings.values()):
            raise MiranteError(_not_a_number(cell, place, len(cells)))
    whole = [values for values in readings.values() if not any(map(math.isnan, values))]
    if not whole:
        raise MiranteError(Message("The values mix decimal commas with decimal points."))
    if whole[0] == whole[-1]:
        return whole[0]
    likely = [values for values in whole if near and all(_is_near(v, near) for v in values)]
    if len(likely) == 1:
        return likely[0]
    doubtful = next(cell for cell, one, other in zip(cells, *whole, strict=True) if one != other)
    raise MiranteError(
        Message(
            '"{text}" can be read in two ways. Leave out the thousands mark, or give two decimals.',
            text=doubtful,
        )
    )


def read_typed(text: str, near: float | None = None) -> float:
    first, *others = read_pasted(text, near)
    if others:
        raise MiranteError(Message("Give a single number."))
    return first


def _rows(text: str) -> list[list[str]]:
    if not text.strip():
        raise MiranteError(Message("There is no number."))
    lines = text.rstrip("\r\n").splitlines()
    return [[cell.strip() for cell in line.split("\t")] for line in lines]


def _read(cell: str, mark: str) -> float:
    cell = _SPACE_IN_THOUSANDS.sub("", cell).replace("\u2212", "-")
    if len(cell) > _LONGEST_CELL or not _GRAMMAR[mark].fullmatch(cell):
        return math.nan
    return float(cell.replace(_THOUSANDS_MARK[mark], "").replace(mark, "."))


def _is_near(value: float, load: float) -> bool:
    return abs(load) / _NEAR_FACTOR <= abs(value) <= abs(load) * _NEAR_FACTOR


def _not_a_number(cell: str, place: int, count: int) -> Message:
    text = cell[:_LONGEST_CELL]
    if count == 1:
        return Message('"{text}" is not a number.', text=text)
    if not cell:
        return Message("Cell {place} is empty.", place=place + 1)
    return Message('Cell {place}, "{text}", is not a number.', place=place + 1, text=text)
