"""A table with a row for each kind of day, its dates of validity, and a column an hour."""

import re
from datetime import date

from mirante.calendars.patamares import HourRule, Patamar
from mirante.i18n import Message
from mirante.readers.stamps import read_dates
from mirante.readers.table import Column, Table
from mirante.readers.text import excerpt, key_of

_HOUR_KEYS = [f"h{hour:02}" for hour in range(24)]
KEYS = {"months", "daykind", *_HOUR_KEYS}

_KINDS = {"workday": (True,), "satsunholiday": (False,), "any": (True, False)}
_LETTERS = {patamar.letter for patamar in Patamar}
_UNKNOWN = "?"


def read_rules(table: Table, notes: list[Message]) -> list[HourRule]:
    """Rows with an unknown hour give no rule."""
    kinds, months = table["daykind"], table["months"]
    hour_columns = [table[key] for key in _HOUR_KEYS]
    starts, ends = _dates(table, "validfrom", notes), _dates(table, "validto", notes)
    rules = []
    for row, kind in enumerate(kinds.cells):
        if key_of(kind) not in _KINDS:
            cause = Message('"{text}" is not workday, sat_sun_holiday or any', text=excerpt(kind))
            raise kinds.error(row, cause)
        first, last = starts.get(row, date.min), ends.get(row, date.max)
        if last < first:
            raise kinds.error(row, Message("valid_to comes before valid_from"))
        hours = "".join(_letter(column, row) for column in hour_columns)
        if _UNKNOWN not in hours:
            rules += [
                HourRule(_months(months, row), workday, hours, first, last)
                for workday in _KINDS[key_of(kind)]
            ]
        elif hours.strip(_UNKNOWN):
            notes.append(kinds.note(Message("some hours are unknown, so the row is not used"), row))
    return rules


def _dates(table: Table, key: str, notes: list[Message]) -> dict[int, date]:
    """By row, where the table gives one."""
    rows = [row for row, cell in enumerate(table[key].cells) if cell] if table.has(key) else []
    return dict(zip(rows, read_dates(table[key].take(rows), notes), strict=True)) if rows else {}


def _letter(column: Column, row: int) -> str:
    letter = column.cells[row].upper() or _UNKNOWN
    if letter != _UNKNOWN and letter not in _LETTERS:
        cause = Message(
            '"{text}" in the column {column} is not P, M, L or ?',
            text=excerpt(column.cells[row]),
            column=excerpt(column.name),
        )
        raise column.error(row, cause)
    return letter


def _months(column: Column, row: int) -> tuple[int, ...]:
    parts = re.split(r"[\s,;]+", column.cells[row])
    if not all(re.fullmatch(r"0?[1-9]|1[0-2]", part) for part in parts):
        cause = Message(
            '"{text}" is not a list of months like "4 9 10"', text=excerpt(column.cells[row])
        )
        raise column.error(row, cause)
    return tuple(sorted(set(map(int, parts))))
