"""The one place that splits text into a table, keeping each row's line number."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import InputFile
from mirante.readers.text import decode, excerpt, key_of

CUT_SHORT = Message("the file ends in the middle of this row, so it was probably cut short")
SEPARATORS = ";\t,|"

_LINE = re.compile(r"^.*$", re.MULTILINE)
_HEADER_SEARCH_LINES = 50
_HEADER_LENGTH = 50_000
_NO_UNIT = re.compile(r"-?|[(\[].*")
_REMARK = re.compile(r"\s*(#(?!N/|#)|(total|soma|fonte|source)\b)", re.IGNORECASE)


class MissingHeaderError(FileError):
    """The file is text, but not a table of the kind sought."""


class Header(NamedTuple):
    line: int
    separator: str
    names: list[str]


@dataclass(frozen=True, eq=False)
class Column:
    """One column's cells, trimmed. `unended` if the last cell is the very end of the file."""

    place: str
    name: str
    cells: Sequence[str]
    lines: Sequence[int]
    separator: str = ";"
    unended: bool = False

    @property
    def key(self) -> str:
        return key_of(self.name)

    def error(self, row: int, cause: Message) -> FileError:
        return FileError(self.place, cause, self.lines[row])

    def note(self, text: Message, row: int | None = None) -> Message:
        return file_note(self.place, text, None if row is None else self.lines[row])

    def take(self, rows: Sequence[int]) -> "Column":
        cells, lines = [self.cells[row] for row in rows], [self.lines[row] for row in rows]
        unended = self.unended and lines[-1] == self.lines[-1]
        return Column(self.place, self.name, cells, lines, self.separator, unended)


@dataclass(frozen=True)
class Table:
    """The named columns of a file, and the lines `above` its header."""

    place: str
    header_line: int
    columns: tuple[Column, ...]
    above: tuple[str, ...] = ()

    def has(self, *keys: str) -> bool:
        return set(keys) <= {column.key for column in self.columns}

    def __getitem__(self, key: str) -> Column:
        return self.only(lambda other: other == key)

    def only(self, matches: Callable[[str], object]) -> Column:
        """The column whose key matches. The header must be known to have one."""
        first, *others = (column for column in self.columns if matches(column.key))
        if others:
            raise self.error(
                Message(
                    'the columns "{first}" and "{second}" mean the same; keep only one',
                    first=excerpt(first.name),
                    second=excerpt(others[0].name),
                )
            )
        return first

    def error(self, cause: Message) -> FileError:
        return FileError(self.place, cause, self.header_line)


def name_of(place: str) -> str:
    return re.split(r"[\\/]", place)[-1]


def file_note(place: str, text: Message, line: int | None = None) -> Message:
    """A note that names the file, without its folder."""
    name = name_of(place)
    if line is None:
        return Message("{file}: {cause}", file=name, cause=text)
    return Message("{file}, line {line}: {cause}", file=name, line=line, cause=text)


def read_table(
    file: InputFile,
    is_header: Callable[[set[str]], bool],
    example: str,
    *,
    may_be_empty: bool = False,
) -> Table:
    """Split a file below the first line whose keys (see `key_of`) satisfy `is_header`.

    Titles above it, blank rows, remarks, totals and repeats of the header are left out.
    A row of units joins the header. `example` shows the user a header that would do.
    """
    text = decode(file)
    lines = opening_lines(text)
    for number, line in lines:
        for separator in SEPARATORS:
            names = split_line(line, separator)
            if is_header(set(map(key_of, names))):
                header = Header(number, separator, names)
                return table_below(file.place, text, header, may_be_empty=may_be_empty)
    raise missing_header(file.place, lines, example)


def table_below(place: str, text: str, found: Header, *, may_be_empty: bool = False) -> Table:
    header_line, separator, header = found
    stream = io.StringIO(text)
    above = tuple(islice(stream, header_line))[:-1]
    if len(header) > limits.MAX_COLUMNS:
        cause = Message("the table has over {limit} columns", limit=limits.MAX_COLUMNS)
        raise FileError(place, cause, header_line)
    last_line = text.count("\n") + 1
    cells, lines = _split_rows(place, stream, separator, header, (header_line, last_line))
    width = len(header)
    if lines and is_units_row(cells[:width]):
        header = list(map(_with_unit, header, cells))
        del cells[:width], lines[0]
    if not lines and not may_be_empty:
        raise FileError(place, Message("there are no rows below the header"), header_line)
    unended = lines[-1:] == [last_line]
    columns = tuple(
        Column(
            place,
            name,
            list(map(str.strip, cells[index::width])),
            lines,
            separator,
            unended and index == width - 1,
        )
        for index, name in enumerate(header)
        if name
    )
    return Table(place, header_line, columns, above)


def opening_lines(text: str) -> list[tuple[int, str]]:
    """The filled lines among which a header is sought, with their numbers."""
    numbered = enumerate((line[0] for line in _LINE.finditer(text)), 1)
    filled = ((number, line) for number, line in numbered if line.strip())
    return list(islice(filled, _HEADER_SEARCH_LINES))


def split_line(line: str, separator: str) -> list[str]:
    """The cells of one line, trimmed, without the blank ones at its end."""
    reader = csv.reader([line[:_HEADER_LENGTH]], delimiter=separator, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def missing_header(place: str, lines: list[tuple[int, str]], example: str) -> FileError:
    number, line = lines[0]
    cause = Message(
        'a header like "{example}" is needed, and the file begins with "{found}"',
        example=example,
        found=excerpt(line),
    )
    return MissingHeaderError(place, cause, number)


def _split_rows(
    place: str, stream: Iterator[str], separator: str, header: list[str], span: tuple[int, int]
) -> tuple[list[str], list[int]]:
    """All cells in one list, which spares the garbage collector, and the line of each row."""
    header_line, last_line = span
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True)
    cells: list[str] = []
    lines = []
    width, next_line = len(header), header_line + 1
    try:
        for row in reader:
            line, next_line = next_line, header_line + reader.line_num + 1
            # An open quote swallows the rows below it, which would vanish without a word.
            if next_line > line + 1 and any(cell.count(separator) > 1 for cell in row):
                raise FileError(place, Message("a quotation mark is never closed"), line)
            if not row or not (row[0][:1].isdigit() or _holds_data(row, header)):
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


def is_units_row(row: list[str]) -> bool:
    return bool(_NO_UNIT.fullmatch(row[0].strip())) and not re.search(r"\d", "".join(row))


def _with_unit(name: str, unit: str) -> str:
    unit = unit.strip(" -()[]")
    return f"{name} ({unit})" if name and unit else name


def _fitted(place: str, row: list[str], width: int, line: int) -> list[str]:
    if any(cell.strip() for cell in row[width:]):
        cause = Message(
            "this row has {found} cells, and the header has {expected}",
            found=len(row),
            expected=width,
        )
        raise FileError(place, cause, line)
    return row[:width] + [""] * (width - len(row))
