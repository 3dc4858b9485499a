"""Finding the header of a table whose column names are not known beforehand."""

import re
from collections.abc import Iterator

from mirante.i18n import Message
from mirante.readers.cells import Header
from mirante.readers.files import InputFile
from mirante.readers.numbers import looks_like_number
from mirante.readers.plain.headless import supplied_header
from mirante.readers.plain.records import is_json, read_records
from mirante.readers.plain.spacing import with_separators, without_line_quotes
from mirante.readers.split_stamps import has_date_parts
from mirante.readers.stamps import looks_like_stamp
from mirante.readers.table import (
    SEPARATORS,
    Table,
    file_note,
    is_units_row,
    missing_header,
    opening_lines,
    split_line,
    table_below,
)
from mirante.readers.text import decode, excerpt, key_of

TIME_KEY = re.compile(r".*(dat[ae]|time|hora|hour|instante|fecha).*|d[st]|dia|day|din.*|start|end")
_EXAMPLE = Message("time;load")


def read_dated_table(file: InputFile, notes: list[Message]) -> Table:
    """The table whose header stands just above the first row with a date."""
    text = decode(file)
    if is_json(file, text):
        return read_records(file, text)
    text = without_line_quotes(text)
    lines = opening_lines(text)
    header = _own_header(lines)
    supplied = None if header else supplied_header(lines)
    if not header and not supplied and (spaced := with_separators(file.place, text)):
        text, rewritten = spaced, opening_lines(spaced)
        header, supplied = _own_header(rewritten), supplied_header(rewritten)
    if header:
        return table_below(file, text, header)
    if not supplied:
        raise missing_header(file.place, lines, _EXAMPLE)
    note = Message(
        "it has no header, so its columns were taken as: {names}",
        names=excerpt(", ".join(supplied.names)),
    )
    notes.append(file_note(file.place, note))
    return table_below(file, text, supplied)


def _own_header(lines: list[tuple[int, str]]) -> Header | None:
    headers = _headers(lines)
    first = next(headers, None)
    if first is None:
        return None
    # A title may be a table of one row, such as the report's date and author.
    below = [(number, line) for number, line in lines if number > first.line][:2]
    if len(below) == 2 and any(
        TIME_KEY.fullmatch(key_of(name)) for name in split_line(below[1][1], first.separator)[:1]
    ):
        return next((other for other in headers if other.line == below[1][0]), first)
    return first


def _headers(lines: list[tuple[int, str]]) -> Iterator[Header]:
    """The likeliest first. One known by its words alone lets a faulty first row be named."""
    by_words = []
    for index, (number, line) in enumerate(lines):
        for separator in SEPARATORS:
            names = split_line(line, separator)
            if len(names) < 2 or any(map(looks_like_stamp, filter(_is_no_number, names))):
                continue
            below = (split_line(text, separator) for _, text in lines[index + 1 :])
            row = next((cells for cells in below if cells and not is_units_row(cells)), [])
            keys = list(map(key_of, names))
            dated = _dated_column(names, row)
            if dated is not None:
                names[dated] = names[dated] or "time"
            if dated is not None or has_date_parts(set(keys)):
                yield Header(number, separator, names)
            elif any(map(TIME_KEY.fullmatch, keys)) and not names[0].endswith(":"):
                by_words.append(Header(number, separator, names))
    yield from by_words


def _dated_column(names: list[str], row: list[str]) -> int | None:
    for index, (name, cell) in enumerate(zip(names, row, strict=False)):
        is_named = bool(TIME_KEY.fullmatch(key_of(name)))
        # A number is a date, as Excel writes one, only under a name that says so.
        could_be = is_named or (_is_no_number(cell) and not any(map(looks_like_number, names)))
        if could_be and looks_like_stamp(cell):
            return index
    return None


def _is_no_number(cell: str) -> bool:
    return not looks_like_number(cell)
