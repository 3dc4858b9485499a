"""The form of every result table: `;` between columns and a decimal comma."""

import codecs
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from mirante.series import Floats, Times

# One text stands for the same text in every row.
Cells: TypeAlias = str | Sequence[str] | Floats | Times

# As many as ONS's own files have.
_DECIMALS = 4
_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_bytes(header: Sequence[str], blocks: Iterable[Sequence[Cells]]) -> bytes:
    """A table from blocks of rows, each given column by column. NaN becomes an empty cell."""
    lines = [";".join(header)]
    for block in blocks:
        if len(block) != len(header):
            raise ValueError("a block has other columns than the header")
        rows = max(len(cells) for cells in block if not isinstance(cells, str))
        if rows:
            lines += map(";".join, zip(*(_texts(cells, rows) for cells in block), strict=True))
    text = "\n".join(lines) + "\n"
    # Excel garbles accents without the mark, and plain scripts stumble on it.
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode(errors="replace")


def _texts(cells: Cells, rows: int) -> list[str]:
    if isinstance(cells, str):
        return [_escaped(cells)] * rows
    if not isinstance(cells, np.ndarray):
        escaped = {text: _escaped(text) for text in set(cells)}
        return [escaped[text] for text in cells]
    if cells.dtype.kind == "M":
        stamps = np.datetime_as_string(cells.astype("datetime64[m]")).tolist()
        return "\n".join(stamps).replace("T", " ").split("\n")
    numbers = "\n".join([f"%.{_DECIMALS}f"] * len(cells)) % tuple(cells.tolist())
    return numbers.replace("nan", "").replace(".", ",").split("\n")


def _escaped(text: str) -> str:
    if text.lstrip().startswith(_FORMULA_STARTS):
        text = "'" + text
    if any(mark in text for mark in ';"\r\n'):
        text = '"' + text.replace('"', '""') + '"'
    return text
