"""The rows of a table that hold inflows, with the month and the area of each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mirante.areas import SUBSYSTEMS, area_code
from mirante.i18n import Message
from mirante.inflows.reading.header import Shape
from mirante.inflows.reading.months import (
    month_text,
    read_dated_months,
    read_months_of_year,
    read_years,
)
from mirante.inflows.reading.wording import (
    DATE_KEY,
    FINER_KEY,
    MONTH_KEY,
    UNIT_KEY,
    YEAR_KEY,
    is_statistic,
    subsystem_in,
)
from mirante.readers.names import SECTOR_AREAS
from mirante.readers.numbers import is_blank, looks_like_number
from mirante.readers.plain.groups import GROUP_KEY, find_groups
from mirante.readers.table import Column, Table, WrongTableError
from mirante.readers.text import excerpt
from mirante.series import Ints

_PLACE_KEYS = ("ree", "bacia", "basin", "sistema", "system", "subsis", "subsist", "sub", "ssis")
_SUBSYSTEM_OF_NUMBER = {str(number): code for number, code in enumerate(SUBSYSTEMS, 1)}


@dataclass(frozen=True, eq=False)
class MonthlyRows:
    """`groups` has the rows of each area, under a blank name where the rows name none.

    `measures` are the columns of numbers, each with the months that it adds to `months`.
    """

    table: Table
    shape: Shape
    months: Ints
    groups: dict[str, Ints]
    measures: list[tuple[Column, int]]

    @property
    def titles(self) -> list[str]:
        """The texts that speak for the whole table, the nearest first."""
        corner = [self.table.columns[at].name for at in self.shape.time_columns]
        return [*corner, *reversed(self.table.above)]


def read_rows(table: Table, shape: Shape, notes: list[Message]) -> MonthlyRows:
    table, blocks = _data_rows(table, shape, notes)
    months, instants = _months_of_rows(table, shape, notes)
    taken = {*shape.time_columns, *shape.across}
    others = [column for at, column in enumerate(table.columns) if at not in taken]
    finer = [c for c in others if FINER_KEY.fullmatch(c.key) or DATE_KEY.fullmatch(c.key)]
    others = [c for c in others if c not in finer and not _describes_row(c)]
    labels = [column for column in others if _names_areas(column)]
    texts = [column for column in others if column not in labels and _is_text(column)]
    groups = _groups(labels, texts, blocks, months, notes)
    moments = list(zip(instants, *(column.cells for column in finer), strict=True))
    for rows in groups.values():
        _refuse_finer_rows(table, months, moments, rows)
    _refuse_odd_months(table, shape)
    measures = [(table.columns[at], added) for at, added in shape.across.items()] or [
        (column, 0) for column in others if column not in labels and column not in texts
    ]
    return MonthlyRows(table, shape, months, groups, measures)


def _data_rows(table: Table, shape: Shape, notes: list[Message]) -> tuple[Table, list[str]]:
    """Without statistics and remarks; and the subsystem whose title each row stands under."""
    names = [column.name for column in table.columns]
    times = shape.time_columns
    first_title = map(subsystem_in, (names[times[0]], *reversed(table.above)))
    block, has_blocks, in_statistics = next(filter(None, first_title), ""), False, False
    kept, blocks = [], []
    for row, cells in enumerate(zip(*(column.cells for column in table.columns), strict=True)):
        filled, time = list(filter(None, cells)), "".join(cells[at] for at in times)
        is_header = sum(map(str.__eq__, cells, names)) >= max(len(names) - 1, 2)
        if not filled or is_header or (len(filled) == 1 and not looks_like_number(filled[0])):
            if named := subsystem_in(cells[0] if is_header else "".join(filled)):
                block, has_blocks = named, True
            continue
        labels = [cells[at] for at in times if cells[at]] or filled[:1]
        if any(not label[0].isdigit() and is_statistic(label) for label in labels):
            # "MLT" may be written once for its twelve months, as a year is.
            in_statistics = is_statistic(cells[times[0]]) if cells[times[0]] else in_statistics
        elif not time and row == len(table.columns[0].cells) - 1:
            text = Message("this last row has no year or month, and was left out")
            notes.append(table.columns[0].note(text, row))
        elif cells[times[0]] or not (in_statistics and time):
            in_statistics = False
            kept.append(row)
            blocks.append(block)
    if not kept:
        raise table.error(Message("there are no rows below the header"))
    return table.take(kept), blocks if has_blocks else []


def _months_of_rows(table: Table, shape: Shape, notes: list[Message]) -> tuple[Ints, list[int]]:
    """Each row's month, and a number that differs between two dates of one month."""
    if shape.date is not None:
        column = table.columns[shape.date]
        months, stamps = read_dated_months(_filled_down(column), notes)
        return months, stamps.astype(np.int64).tolist()
    months = np.zeros(len(table.columns[0].cells), dtype=np.int64)
    if shape.year is not None:
        months += 12 * read_years(_filled_down(table.columns[shape.year]))
    if shape.month is not None:
        months += read_months_of_year(table.columns[shape.month])
    return months, months.tolist()


def _filled_down(column: Column) -> Column:
    """A year or an area may be written once for all its rows."""
    cells = list(column.cells)
    for row in range(1, len(cells)):
        cells[row] = cells[row] or cells[row - 1]
    return replace(column, cells=cells)


def _describes_row(column: Column) -> bool:
    return any(key.fullmatch(column.key) for key in (UNIT_KEY, YEAR_KEY, MONTH_KEY))


def _names_areas(column: Column) -> bool:
    if GROUP_KEY.fullmatch(column.key) or column.key in _PLACE_KEYS:
        return any(column.cells)
    names = set(filter(None, column.cells))
    return 2 * sum(area_code(name) in SECTOR_AREAS for name in names) > len(names)


def _is_text(column: Column) -> bool:
    """A subsystem's column is never taken for remarks, so that its faults are named."""
    filled = [cell for cell in column.cells if not is_blank(cell)]
    is_mostly_text = 2 * sum(map(looks_like_number, filled)) < len(filled)
    return is_mostly_text and not subsystem_in(column.name)


def _groups(
    labels: list[Column], texts: list[Column], blocks: list[str], months: Ints, notes: list[Message]
) -> dict[str, Ints]:
    if blocks and not labels:
        return {name: np.flatnonzero(np.array(blocks) == name) for name in dict.fromkeys(blocks)}
    labels = list(map(_filled_down, [c for c in labels if _is_text(c)] or labels))
    labels = [_with_numbers_named(column, notes) for column in labels]
    stamps = months.astype("datetime64[m]")
    column, groups = find_groups(labels, labels or texts, stamps, notes)
    if column is None and labels:
        # Areas that share no month tell no rows apart.
        named = replace(labels[0], name="area")
        return find_groups([named], [named], stamps, notes)[1]
    return groups


def _with_numbers_named(column: Column, notes: list[Message]) -> Column:
    if "sub" not in column.key or not set(column.cells) <= set(_SUBSYSTEM_OF_NUMBER):
        return column
    notes.append(column.note(Message("the subsystems 1 to 4 were taken as SE/CO, S, NE and N")))
    return replace(column, cells=[_SUBSYSTEM_OF_NUMBER[cell] for cell in column.cells])


def _refuse_finer_rows(table: Table, months: Ints, moments: Sequence[object], rows: Ints) -> None:
    lines = table.columns[0].lines
    first_rows: dict[int, int] = {}
    for row, month in zip(rows.tolist(), months[rows].tolist(), strict=True):
        first = first_rows.setdefault(month, row)
        if moments[first] != moments[row]:
            cause = Message(
                "this row and line {other} are at different times of {month}, as in a daily or "
                "hourly table; inflows need one mean for each month",
                other=lines[first],
                month=month_text(month),
            )
            raise WrongTableError(table.place, cause, lines[row])


def _refuse_odd_months(table: Table, shape: Shape) -> None:
    if shape.year is None or not shape.across:
        return
    order = list(shape.across.values())
    if absent := sorted(set(range(12)) - set(order)):
        cause = Message("no column is named for the month {month}", month=absent[0] + 1)
        raise table.error(cause)
    if len(order) > 12:
        again = next(at for n, at in enumerate(shape.across) if order[n] in order[:n])
        cause = Message(
            'the month "{name}" has two columns; give each table a sheet or a file of its own',
            name=excerpt(table.columns[again].name),
        )
        raise table.error(cause)
    if order[0] and order == [(order[0] + step) % 12 for step in range(12)]:
        cause = Message(
            'the months start at "{name}", so a row may span two years; start them at January',
            name=excerpt(table.columns[next(iter(shape.across))].name),
        )
        raise table.error(cause)
