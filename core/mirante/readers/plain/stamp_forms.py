"""Rarer spellings of a time, rewritten as those that `stamps` reads."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime

from mirante.readers.packed import Coded
from mirante.readers.plain.header import TIME_KEY
from mirante.readers.stamps import looks_like_stamp
from mirante.readers.table import Column, Table

_SPAN = re.compile(r"^(.{6,12}\s\d\d?:\d\d(?::\d\d)?)\s+[-\u2013]\s+(?:.{6,12}\s)?\d\d?:\d\d.*")
_REWRITINGS = (
    (re.compile(r"\s(?:[àa]s|at|-)\s(?=\d\d?[:h])", re.IGNORECASE), " "),
    (re.compile(r"(?<=\s)(\d\d?)\s?(?=[ap]m$)", re.IGNORECASE), r"\1:00 "),
    (re.compile(r"\sBRT$"), "-03:00"),
    (re.compile(r"\sBRST$"), "-02:00"),
)
_TO_THE_HOUR = re.compile(r"\d{10}")
_UNIX_TIME = re.compile(r"(\d{9,10})(?:\d{3})?(?:[.,]0+)?")
_SAMPLE_CELLS = 50


def with_usual_stamps(table: Table) -> Table:
    columns = (_respelled(c) if TIME_KEY.fullmatch(c.key) else c for c in table.columns)
    return replace(table, columns=tuple(columns))


def _respelled(column: Column) -> Column:
    sample = column.cells[:_SAMPLE_CELLS]

    def changed(change: Callable[[str], str]) -> Column:
        return replace(column, cells=Coded.of(column.cells).mapped(change))

    if any(map(_SPAN.match, sample)):
        return replace(changed(lambda cell: _SPAN.sub(r"\1", cell)), name=f"{column.name} (start)")
    if all(_TO_THE_HOUR.fullmatch(cell) and looks_like_stamp(f"{cell}00") for cell in sample):
        return changed(lambda cell: f"{cell[:8]} {cell[8:]}:00")
    if all((match := _UNIX_TIME.fullmatch(cell)) and not int(match[1]) % 60 for cell in sample):
        return changed(_from_unix_time)
    if any(_rewritten(cell) != cell for cell in sample):
        return changed(_rewritten)
    return column


def _rewritten(cell: str) -> str:
    for pattern, replacement in _REWRITINGS:
        cell = pattern.sub(replacement, cell)
    return cell


def _from_unix_time(cell: str) -> str:
    match = _UNIX_TIME.fullmatch(cell)
    return datetime.fromtimestamp(int(match[1]), UTC).isoformat() if match else cell
