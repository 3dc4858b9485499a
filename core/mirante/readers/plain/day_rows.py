"""A table with a row a day and a column an hour, turned into one with a row an hour."""

import re
from dataclasses import replace

from mirante.readers.table import Column, Table

_HOUR_NAME = re.compile(
    r"(?:h|he|hr|hora|hour)?[\s_]*"
    r"(\d\d?(?:[:h]\d\d){0,2}|100|\d\d?(?:[:h]\d\d|h)?\s*[-\u2013]\s*\d\d?(?:[:h]\d\d)?)h?",
    re.IGNORECASE,
)
SLOTS_A_DAY = (24, 25, 48, 50, 96, 100)
_DAY_SUMMARIES = ("total", "soma", "sum", "media", "mean", "max", "maxima", "min", "minima")


def with_a_row_a_slot(table: Table) -> Table:
    """Any other table is returned as it is."""
    slots = [(m[1], column) for column in table.columns if (m := _HOUR_NAME.fullmatch(column.name))]
    others = [column for column in table.columns if not _HOUR_NAME.fullmatch(column.name)]
    if len(slots) not in SLOTS_A_DAY or not others or _has_clock_times(others):
        return table
    first = slots[0][1]
    lines = [line for line in first.lines for _ in slots]

    def stretched(column: Column, name: str, cells: list[str]) -> Column:
        return replace(column, name=name, cells=cells, lines=lines, unended=False)

    rows = zip(*(column.cells for _, column in slots), strict=True)
    columns = (
        *(
            stretched(column, column.name, [cell for cell in column.cells for _ in slots])
            for column in others
            if column.key not in _DAY_SUMMARIES
        ),
        stretched(first, "hora", [time for time, _ in slots] * len(first.cells)),
        stretched(first, "valor", [cell for row in rows for cell in row]),
    )
    return replace(table, columns=columns)


def _has_clock_times(columns: list[Column]) -> bool:
    """If so, the numbered columns are areas or stations."""
    return any(
        column.key in ("hora", "hour") or re.search(r"(?<!\d)(?!00?:00)\d\d?:\d\d(?<!00:00)", cell)
        for column in columns
        for cell in column.cells[:3]
    )
