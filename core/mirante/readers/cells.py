"""Cutting the rows below a header into cells."""

import csv
import io
import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers.packed import Packed

CUT_SHORT = Message("the file ends in the middle of this row, so it was probably cut short")

# A block's strings fit the processor's cache, so a long file costs no more a row than a short one.
_BLOCK_LENGTH = 50_000
SUMMARY = re.compile(
    r"(m[eé]di[ao]|m(ax|áx|in|ín)(im[ao]|imum)?|mean|average|"
    r"sum|soma|total|subtotal|grand total)\b\D*",
    re.IGNORECASE,
)
_FILLING = "\n ;,|\t"
_REMARK = re.compile(
    r"\s*(#(?!N/|#|[\w/]+[!?])|(total|totais|soma|fonte|source)\b"
    r"|(gerado|emitido|atualizado|exportado|generated|updated|exported) (em|por|on|at|by)\b"
    r"|(obs\.?|observa[cç][aã]o|notas?|notes?):)",
    re.IGNORECASE,
)


class Header(NamedTuple):
    line: int
    separator: str
    names: list[str]


def split_rows(
    place: str, text: str, start: int, header: Header, progress: Progress
) -> tuple[list[Packed], Sequence[int]]:
    """Each column's trimmed cells in `text` from `start` on, and the line of each row."""
    width, last_line = len(header.names), text.count("\n") + 1
    columns = [Packed() for _ in range(width)]
    lines = array("q")
    line = header.line + 1
    for block in _blocks(text, start):
        count = block.count("\n") + 1
        numbers: Sequence[int] = range(line, line + count)
        progress.report(line / last_line / 2)
        cells = _split_evenly(block, header)
        if not block.strip(_FILLING):
            cells, numbers = [], ()
        if cells is None:
            cells, numbers = _split_with_care(place, block, header, line, last_line)
        for index, column in enumerate(columns):
            column.extend(list(map(str.strip, cells[index::width])))
        lines.extend(numbers)
        line += count
    return columns, lines


def rows_before_summary(columns: Sequence[Sequence[str]]) -> int:
    """How many rows there are without a closing mean, extreme or unlabelled total."""
    first, last = columns[0], columns[-1]
    count = len(first)
    if count < 3 or not re.search(r"^\d|\d{4}", first[0]):
        return count
    while count > 1 and SUMMARY.fullmatch(first[count - 1]):
        count -= 1
    if count > 2 and not first[count - 1] and first[count - 2]:
        count -= _whole_digits(last[count - 1]) > _whole_digits(last[count - 2]) > 0
    return count


def _whole_digits(number: str) -> int:
    return sum(map(str.isdigit, re.sub(r"[.,]\d*$", "", number)))


def _blocks(text: str, start: int) -> Iterator[str]:
    """Runs of whole lines, never cut inside quotation marks."""
    end = len(text) - text.endswith("\n")
    while start < end:
        cut = text.find("\n", start + _BLOCK_LENGTH, end)
        if cut < 0 or text.count('"', start, cut) % 2:
            cut = end
        yield text[start:cut]
        start = cut + 1


def _split_evenly(block: str, header: Header) -> list[str] | None:
    """The usual case, in bulk: every line is a row of data, of the header's width."""
    separator, width = header.separator, len(header.names)
    if '"' in block or len(block) > 2 * _BLOCK_LENGTH:
        return None
    if set(map(str.count, block.split("\n"), repeat(separator))) != {width - 1}:
        return None
    cells = block.replace("\n", separator).split(separator)
    for first in {cell.strip() for cell in cells[::width] if not cell[:1].isdigit()}:
        if not first or first == header.names[0] or _REMARK.match(first):
            return None
    return cells


def _split_with_care(
    place: str, block: str, header: Header, first_line: int, last_line: int
) -> tuple[list[str], list[int]]:
    separator, width = header.separator, len(header.names)
    reader = csv.reader(io.StringIO(block), delimiter=separator, skipinitialspace=True)
    cells: list[str] = []
    lines = []
    next_line = first_line
    try:
        for row in reader:
            line, next_line = next_line, first_line + reader.line_num
            # An open quote swallows the rows below it, which would vanish without a word.
            if next_line > line + 1 and any(cell.count(separator) > 1 for cell in row):
                raise FileError(place, Message("a quotation mark is never closed"), line)
            if not row or not (row[0][:1].isdigit() or _holds_data(row, header.names)):
                continue
            if len(row) != width:
                if line == last_line and len(row) < width:
                    raise FileError(place, CUT_SHORT, line)
                row = _fitted(place, row, width, line)
            cells += row
            lines.append(line)
    except csv.Error:
        cause = Message("a cell is far too long, or a quotation mark is never closed")
        raise FileError(place, cause, next_line) from None
    return cells, lines


def _holds_data(row: list[str], header: list[str]) -> bool:
    cells = [cell.strip() for cell in row]
    first = next(filter(None, cells), "")
    return bool(first) and not _REMARK.match(first) and cells[: len(header)] != header


def _fitted(place: str, row: list[str], width: int, line: int) -> list[str]:
    if any(cell.strip() for cell in row[width:]):
        cause = Message(
            "this row has {found} cells, and the header has {expected}",
            found=len(row),
            expected=width,
        )
        raise FileError(place, cause, line)
    return row[:width] + [""] * (width - len(row))
