"""The one place that splits text into a table, keeping each row's line number."""

import csv
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.cells import Header, rows_before_summary, split_rows
from mirante.readers.file_names import layout_of, split_sheet
from mirante.readers.files import InputFile
from mirante.readers.glimpses import FileGlimpse
from mirante.readers.inquiry import FileInquiry
from mirante.readers.packed import Packed
from mirante.readers.text import decode, excerpt, key_of

SEPARATORS = ";\t,|"

_LINE = re.compile(r"^.*$", re.MULTILINE)
_HEADER_SEARCH_LINES = 50
_MOST_BLANK_LINES = 100_000
_HEADER_LENGTH = 50_000
_SHOWN_LENGTH = 1000
_NO_UNIT = re.compile(r"-?|[(\[].*")


class WrongTableError(FileError):
    """The file is text, but not a table of the kind sought."""


@dataclass(frozen=True, eq=False)
class Column:
    """One column's cells, trimmed. `unended` if the last cell is the very end of the file."""

    place: str
    name: str
    cells: Sequence[str]
    lines: Sequence[int]
    separator: str = ";"
    unended: bool = False
    inquiry: FileInquiry = field(default_factory=FileInquiry)

    @property
    def key(self) -> str:
        return key_of(self.name)

    def error(self, row: int, cause: Message) -> FileError:
        return FileError(self.place, cause, self.lines[row])

    def note(self, text: Message, row: int | None = None) -> Message:
        return file_note(self.place, text, None if row is None else self.lines[row])

    def take(self, rows: Sequence[int]) -> "Column":
        cells, lines = Packed(self.cells[row] for row in rows), [self.lines[row] for row in rows]
        unended = self.unended and lines[-1] == self.lines[-1]
        return replace(self, cells=cells, lines=lines, unended=unended)


@dataclass(frozen=True)
class Table:
    """The named columns of a file, and the lines `above` its header.

    `publisher` is set where the table is in a known format.
    """

    place: str
    header_line: int
    columns: tuple[Column, ...]
    above: tuple[str, ...] = ()
    inquiry: FileInquiry = field(default_factory=FileInquiry)
    publisher: str = ""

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

    def take(self, rows: Sequence[int]) -> "Table":
        return replace(self, columns=tuple(column.take(rows) for column in self.columns))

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
                return table_below(file, text, header, may_be_empty=may_be_empty)
    raise missing_header(file.place, lines, example)


def table_below(
    file: InputFile,
    text: str,
    found: Header,
    *,
    may_be_empty: bool = False,
    with_summary: bool = False,
) -> Table:
    place, (header_line, separator, header) = file.place, found
    inquiry = inquire_into(file, header, opening_lines(text))
    if len(header) > limits.MAX_COLUMNS:
        cause = Message("the table has over {limit} columns", limit=limits.MAX_COLUMNS)
        raise FileError(place, cause, header_line)
    # A header that was supplied for a table without one may stand above the first line.
    top = list(islice(_LINE.finditer(text), header_line))
    start, header_line = top[-1].end() + 1 if top else 0, max(header_line, 1)
    cells, lines = split_rows(place, text, start, found, file.inquiry.progress)
    if lines and is_units_row(units := [column[0] for column in cells]):
        header = list(map(_with_unit, header, units))
        cells, lines = [Packed(islice(column, 1, None)) for column in cells], lines[1:]
    if not with_summary and (count := rows_before_summary(cells)) < len(lines):
        cells, lines = [Packed(islice(column, count)) for column in cells], lines[:count]
    if not lines and not may_be_empty:
        raise FileError(place, Message("there are no rows below the header"), header_line)
    unended = bool(lines) and lines[-1] == text.count("\n") + 1
    columns = tuple(
        Column(place, name, column, lines, separator, unended and column is cells[-1], inquiry)
        for name, column in zip(header, cells, strict=True)
        if name
    )
    return Table(place, header_line, columns, tuple(line[0] for line in top[:-1]), inquiry)


def inquire_into(file: InputFile, header: list[str], lines: list[tuple[int, str]]) -> FileInquiry:
    inquiry = file.inquiry.about(file.place, file.name, header)
    inquiry.decimal_mark = file.decimal_mark
    if file.inquiry.is_previewed:
        book, sheet = split_sheet(file.name)
        shown = tuple((number, line[:_SHOWN_LENGTH]) for number, line in lines)
        book_layout = layout_of(book, []) if sheet else ""
        inquiry.glimpse = FileGlimpse(file.name, inquiry.layout, shown, book_layout)
        file.inquiry.files.append(inquiry.glimpse)
    return inquiry


def opening_lines(text: str) -> list[tuple[int, str]]:
    """The filled lines among which a header is sought, with their numbers."""
    numbered = enumerate((line[0] for line in islice(_LINE.finditer(text), _MOST_BLANK_LINES)), 1)
    filled = (
        (number, line) for number, line in numbered if line.strip(" ;,\t") and not line.isspace()
    )
    return list(islice(filled, _HEADER_SEARCH_LINES))


def split_line(line: str, separator: str) -> list[str]:
    """The cells of one line, trimmed, without the blank ones at its end."""
    reader = csv.reader([line[:_HEADER_LENGTH]], delimiter=separator, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def missing_header(place: str, lines: list[tuple[int, str]], example: Message | str) -> FileError:
    number, line = lines[0] if lines else (1, "")
    cause = Message(
        'a header like "{example}" is needed, and the file begins with "{found}"',
        example=example,
        found=excerpt(line),
    )
    return WrongTableError(place, cause, number)


def is_units_row(row: list[str]) -> bool:
    return bool(_NO_UNIT.fullmatch(row[0].strip())) and not re.search(r"\d", "".join(row))


def _with_unit(name: str, unit: str) -> str:
    unit = unit.strip(" -()[]")
    return f"{name} ({unit})" if name and unit else name
