"""Text whose cells are not set apart by a separator, rewritten line for line so that they are."""

import re

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.numbers import looks_like_number
from mirante.readers.stamps import looks_like_stamp
from mirante.readers.table import SEPARATORS, opening_lines

_QUOTED_LINE = re.compile(r'^"((?:[^"\n]|"")*+)"$', re.MULTILINE)
_TIME_OF_DAY = re.compile(r"\d\d?[:h]\d\d\S*")
_NAME = re.compile(r'"[^"]*"|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?')
_CELL = re.compile(r'"[^"]*"|\S+(?: [ap]m\b)?', re.IGNORECASE)
_RULE = re.compile(r"[\s=_-]*")


def without_line_quotes(text: str) -> str:
    """A spreadsheet that took each line for one cell saves it inside quotation marks."""
    lines = opening_lines(text)
    quoted = [m[1] for _, line in lines if (m := _QUOTED_LINE.fullmatch(line))]
    if 2 * sum(any(mark in cell for mark in SEPARATORS) for cell in quoted) <= len(lines):
        return text
    return _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)


def with_separators(place: str, text: str) -> str | None:
    """Cells that stand between spaces, joined by `;`. None if the text is no such table."""
    lines = [(number, line) for number, line in opening_lines(text) if not _RULE.fullmatch(line)]
    first = next((at for at, (_, line) in enumerate(lines) if _is_row(_CELL.findall(line))), None)
    if first is None:
        return None
    start, row = lines[first][0], _CELL.findall(lines[first][1])
    day = next(at for at, cell in enumerate(row) if _is_date(cell))
    is_timed = bool(_TIME_OF_DAY.match(row[day + 1]))
    written = text.split("\n")
    rewritten, width = [""] * len(written), len(row)
    if first and (names := _names(lines[first - 1][1], width, is_timed=is_timed)):
        rewritten[lines[first - 1][0] - 1], width = ";".join(names), len(names)
    for number, line in enumerate(written[start - 1 :], start):
        cells = [] if _RULE.fullmatch(line) else _CELL.findall(line)
        is_dated = len(cells) > day and cells[day][:1].isdigit()
        # Only where a row has one value can spaces show which one is missing.
        if is_dated and len(cells) < len(row) and len(row) > 2 + is_timed:
            cause = Message("this row lacks a cell, and spaces do not show which")
            raise FileError(place, cause, number)
        if is_dated and width < len(row):
            cells[day : day + 2] = [" ".join(cells[day : day + 2])]
        rewritten[number - 1] = ";".join(cells)
    return "\n".join(rewritten)


def _is_date(cell: str) -> bool:
    return not looks_like_number(cell) and looks_like_stamp(cell.strip('"'))


def _is_row(cells: list[str]) -> bool:
    return any(map(_is_date, cells[:2][: len(cells) - 1])) and looks_like_number(cells[-1])


def _names(line: str, width: int, *, is_timed: bool) -> list[str] | None:
    """The header's names, if they match the cells. One name may cover a date and its time."""
    for names in (re.split(r"\s{2,}|\t", line.strip()), _NAME.findall(line)):
        if len(names) in (width, width - is_timed):
            return names
    return None
