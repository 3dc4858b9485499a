"""Names for the columns of a table that has no header."""

import re

from mirante.readers.cells import Header
from mirante.readers.numbers import looks_like_number
from mirante.readers.plain.day_rows import SLOTS_A_DAY
from mirante.readers.stamps import looks_like_stamp
from mirante.readers.table import SEPARATORS, split_line

_HOUR = re.compile(r"\d\d?[:h].*|\d\d?|[012]\d[0-5]\d")
_ROWS_NEEDED = 3


def supplied_header(lines: list[tuple[int, str]]) -> Header | None:
    """One for the line above the first of the dated rows."""
    for separator in SEPARATORS:
        rows = [split_line(line, separator) for _, line in lines]
        dated = list(map(_date_column, rows))
        for index, at in enumerate(dated):
            # Most rows will do, so that a faulty one is named and not taken for a title.
            count = dated[index:].count(at)
            if at is not None and count >= _ROWS_NEEDED and 2 * count > len(dated) - index:
                own = [row for row, other in zip(rows, dated, strict=True) if other == at]
                names = _names(own, at)
                if separator == "," and _may_be_cut_at_decimals(own, names):
                    return None
                return Header(lines[index][0] - 1, separator, names)
    return None


def _may_be_cut_at_decimals(rows: list[list[str]], names: list[str]) -> bool:
    """Only a header tells `43399,03` from two columns of whole numbers."""
    values = [at for at, name in enumerate(names) if name.startswith("column")][-2:]
    cells = (row[at] for row in rows for at in values if at < len(row))
    return len(values) == 2 and all(cell.lstrip("-").isdecimal() for cell in cells)


def _date_column(row: list[str]) -> int | None:
    dates = (
        at for at, cell in enumerate(row) if not looks_like_number(cell) and looks_like_stamp(cell)
    )
    return next(dates, None) if len(row) > 1 else None


def _names(rows: list[list[str]], dated: int) -> list[str]:
    width = max(map(len, rows))
    names = [f"column {number}" for number in range(1, width + 1)]
    names[dated] = "date"
    after = width - dated - 1
    if not any(":" in row[dated] for row in rows):
        if after in SLOTS_A_DAY and len({tuple(row[: dated + 1]) for row in rows}) == len(rows):
            return [*names[: dated + 1], *map(str, range(1, after + 1))]
        if after > 1 and all(_HOUR.fullmatch("".join(row[dated + 1 :][:1])) for row in rows):
            names[dated + 1] = "hour"
    values = [
        at
        for at, name in enumerate(names)
        if name != "hour" and any(looks_like_number(row[at]) for row in rows if at < len(row))
    ]
    if len(values) == 1:
        names[values[0]] = "value"
    return names
