"""Finding the header of a monthly table, and the shape that it shows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.inflows.reading.months import is_date, is_year, month_of
from mirante.inflows.reading.wording import DATE_KEY, MONTH_KEY, YEAR_KEY, area_in
from mirante.readers.cells import Header
from mirante.readers.files import InputFile
from mirante.readers.numbers import looks_like_number
from mirante.readers.plain.spacing import without_line_quotes
from mirante.readers.table import (
    SEPARATORS,
    Table,
    missing_header,
    opening_lines,
    split_line,
    table_below,
)
from mirante.readers.text import key_of

_EXAMPLE = Message("year;month;SE;S;NE;N")
_FEWEST_MONTH_COLUMNS = 3
_SPACED_CELL = re.compile(r'"[^"]*"|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?')


@dataclass(frozen=True)
class Shape:
    """The places of the columns that tell the time, among those that have a name.

    `across` has the columns that are named for a month or a year, with how many months each adds
    to its row's own time.
    """

    year: int | None = None
    month: int | None = None
    date: int | None = None
    across: dict[int, int] = field(default_factory=dict)

    @property
    def time_columns(self) -> list[int]:
        return [at for at in (self.year, self.month, self.date) if at is not None]


def read_monthly_table(file: InputFile, text: str) -> tuple[Table, Shape]:
    text = without_line_quotes(text)
    lines = opening_lines(text)
    found = _find_header(lines)
    if found is None and (found := _find_header([(n, _separated(line)) for n, line in lines])):
        text = _with_separators(file.place, text, *found)
    if found is None:
        raise missing_header(file.place, lines, _EXAMPLE)
    header, shape = found
    return table_below(file, text, header, with_summary=True), shape


def _find_header(lines: list[tuple[int, str]]) -> tuple[Header, Shape] | None:
    """A title may pass for a header, so the one over the most rows with a time is taken."""
    best = max(_candidates(lines), key=lambda candidate: candidate[0], default=None)
    return best[1:] if best else None


def _candidates(lines: list[tuple[int, str]]) -> Iterator[tuple[int, Header, Shape]]:
    for separator in SEPARATORS:
        rows = [(number, split_line(line, separator)) for number, line in lines]
        rows = [(number, cells) for number, cells in rows if len(cells) > 1]
        for index, (number, names) in enumerate(rows):
            below = [cells for _, cells in rows[index + 1 :]]
            if below and not re.search(r"\d", "".join(below[0])) and not below[0][0]:
                below = below[1:]
            if shape := _shape_of(names, below[0] if below else []):
                at = shape.time_columns[0]
                timed = takewhile(_is_timed, (cells[at : at + 1] for cells in below))
                yield len(list(timed)), *_named(Header(number, separator, names), shape)


def _is_timed(cells: list[str]) -> bool:
    return all(not cell or month_of(cell) or re.search(r"\d", cell) for cell in cells)


def _shape_of(names: list[str], row: list[str]) -> Shape | None:
    keys = list(map(key_of, names))
    cells = (row + [""] * len(names))[: len(names)]
    year = next((at for at, key in enumerate(keys) if YEAR_KEY.fullmatch(key)), None)
    month = next((at for at, key in enumerate(keys) if MONTH_KEY.fullmatch(key)), None)
    if months := _month_columns(names):
        years = (at for at, cell in enumerate(cells) if at not in months and is_year(cell))
        if (year := next(years, None) if year is None else year) is not None:
            return Shape(year=year, across=months)
    if year is not None and month is not None and not is_date(cells[month]):
        return Shape(year=year, month=month)
    across = {at: 12 * int(name.strip("*' ")) for at, name in enumerate(names) if is_year(name)}
    if month is not None and across and month_of(cells[month]):
        return Shape(month=month, across=across)
    if any(is_date(name) for name in names if not looks_like_number(name)):
        return None
    named = [at for at, key in enumerate(keys) if DATE_KEY.fullmatch(key)]
    # A number is a date, as a spreadsheet writes one, only under a name that says so.
    others = [at for at, cell in enumerate(cells) if not looks_like_number(cell)]
    if any(map(looks_like_number, names)) and not named:
        return None
    dated = next((at for at in (*named, *others) if is_date(cells[at])), None)
    if dated is None and named and any(map(looks_like_number, cells)):
        # A faulty first row can then be named.
        dated = next((at for at in named if at != month), None)
    return None if dated is None else Shape(date=dated)


def _month_columns(names: list[str]) -> dict[int, int]:
    bare = (re.sub(r"(?i)^(m|m[eê]s|month)[ _]?(?=\d)", "", name) for name in names)
    found = {at: month_of(name) or month_of(area_in(name)) for at, name in enumerate(bare)}
    months = {at: month - 1 for at, month in found.items() if month}
    if any(names[at][-1].isdigit() for at in months):
        # Numbers may as well be values, hours or days.
        return months if len(set(months.values())) == 12 and "13" not in names else {}
    return months if len(set(months.values())) >= _FEWEST_MONTH_COLUMNS else {}


def _named(header: Header, shape: Shape) -> tuple[Header, Shape]:
    """A table has only the columns with a name, and that of the time often has none."""
    times = shape.time_columns
    names = [name or (str(at + 1) if at in times else "") for at, name in enumerate(header.names)]
    place = {at: sum(map(bool, names[:at])) for at in range(len(names))}
    year, month, date = (
        None if at is None else place[at] for at in (shape.year, shape.month, shape.date)
    )
    across = {place[at]: months for at, months in shape.across.items()}
    return header._replace(names=names), Shape(year, month, date, across)


def _separated(line: str) -> str:
    return "" if not line.strip(" =_-") else ";".join(_SPACED_CELL.findall(line))


def _with_separators(place: str, text: str, header: Header, shape: Shape) -> str:
    """For cells that stand between spaces."""
    lines = text.rstrip().split("\n")
    for at in range(header.line - 1, len(lines)):
        lines[at] = _separated(lines[at])
        is_partial_year = bool(shape.across) and at == len(lines) - 1
        is_short = 0 < lines[at].count(";") < len(header.names) - 1
        if is_short and not is_partial_year and re.search(r";[\d.,]+$", lines[at]):
            cause = Message("this row lacks a cell, and spaces do not show which")
            raise FileError(place, cause, at + 1)
    return "\n".join(lines) + "\n"
