"""Years and months as they are written. A month is counted from January of the year 0."""

import re
from dataclasses import replace
from datetime import date

import numpy as np

from mirante.errors import FileError
from mirante.i18n import Message, year_and_month
from mirante.readers import limits
from mirante.readers.doubts import DoubtKind
from mirante.readers.inquiry import FileInquiry, Inquiry
from mirante.readers.names import words_of
from mirante.readers.numbers import read_integers
from mirante.readers.stamps import looks_like_stamp, read_stamps
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import Ints, Times

# In full, since a header such as "Outros" or "Setor" only begins as a month does.
_NAMES = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "january february march april may june july august september october november december",
)
_MONTH_OF_WORD = {
    name[:length]: month
    for names in _NAMES
    for month, name in enumerate(names.split(), 1)
    for length in range(3, len(name) + 1)
}
_MONTH_NUMBER = re.compile(r"0?([1-9]|1[0-2])(?:[.,]0+)?")
_COMPACT = re.compile(r"(\d{4})(\d\d)")
_SHORT_YEAR = re.compile(r"\d\d?")
_LONG_YEAR = re.compile(r"\d{4}")
_FOOTNOTE = "*' "
_EPOCH_MONTH = 1970 * 12


def month_of(text: str) -> int | None:
    """From 1 to 12, for `3`, `mar.`, `Março` or `03 - March`."""
    if number := _MONTH_NUMBER.fullmatch(text.strip(_FOOTNOTE)):
        return int(number[1])
    months = {
        int(word) if _MONTH_NUMBER.fullmatch(word) else _MONTH_OF_WORD.get(word)
        for word in words_of(text.lower())
    }
    return months.pop() if len(months) == 1 and re.search("[A-Za-z]", text) else None


def is_year(text: str) -> bool:
    text = text.strip(_FOOTNOTE)
    return bool(_LONG_YEAR.fullmatch(text)) and limits.FIRST_YEAR <= int(text) <= limits.LAST_YEAR


def is_date(text: str) -> bool:
    """A month with its year, or a full date."""
    return looks_like_stamp(_as_full_date(text))


def last_likely_year() -> int:
    """A December's file may already hold the estimate for January."""
    return date.today().year + 1


def month_text(month: int) -> Message:
    return year_and_month(month // 12, month % 12 + 1)


def read_years(column: Column) -> Ints:
    cells = [cell.strip(_FOOTNOTE) for cell in column.cells]
    if all(map(_SHORT_YEAR.fullmatch, cells)):
        cells = list(map(_full_year, cells))
    years = read_integers(replace(column, cells=cells), limits.FIRST_YEAR, limits.LAST_YEAR)
    return np.array(years, dtype=np.int64)


def read_months_of_year(column: Column) -> Ints:
    """From 0 to 11."""
    months = {cell: month_of(cell) or 0 for cell in set(column.cells)}
    numbers = np.array([months[cell] - 1 for cell in column.cells], dtype=np.int64)
    if len(wrong := np.flatnonzero(numbers < 0)):
        cause = Message(
            '"{text}" in the column {column} is not a month',
            text=excerpt(column.cells[wrong[0]]),
            column=excerpt(column.name),
        )
        raise column.error(wrong[0], cause)
    return numbers


def read_dated_months(column: Column, notes: list[Message]) -> tuple[Ints, Times]:
    """The month of each cell, and the instant that it names."""
    full = {cell: _as_full_date(cell) for cell in set(column.cells)}
    column = replace(column, cells=[full[cell] for cell in column.cells])
    readings, faults = [], []
    for order in ("dmy", "mdy", "ymd"):
        inquiry = FileInquiry(Inquiry({DoubtKind.DATE_ORDER: (order,)}), column.place)
        try:
            readings.append(read_stamps(replace(column, inquiry=inquiry), []))
        except FileError as fault:
            faults.append(fault)
    if not readings:
        # The order that fits the other cells says which one is at fault.
        read_stamps(column, [])
        raise faults[0]
    # In the wrong order, the first days of twelve months are twelve days of January.
    stamps = max(readings, key=lambda each: (_count_months(each), -_count_days_of_month(each)))
    if _count_months(readings[0]) == 1 < _count_months(stamps):
        text = Message("its dates may be days of one month, and were read with the month first")
        notes.append(column.note(text))
    months = stamps.astype("datetime64[M]").astype(np.int64) + _EPOCH_MONTH
    is_short = np.array([not _LONG_YEAR.search(cell) for cell in column.cells])
    return months - 1200 * (is_short & (months // 12 > last_likely_year())), stamps


def _count_months(stamps: Times) -> int:
    return len(np.unique(stamps.astype("datetime64[M]")))


def _count_days_of_month(stamps: Times) -> int:
    return len(np.unique(stamps.astype("datetime64[D]") - stamps.astype("datetime64[M]")))


def _as_full_date(text: str) -> str:
    """The first day of a month such as `jan/13`. Any other text is left as it is."""
    bare = text.strip(_FOOTNOTE)
    compact = _COMPACT.fullmatch(bare)
    parts = list(compact.groups()) if compact else words_of(bare.lower())
    parts = [part for part in parts if part not in ("de", "of", "m")]
    if len(parts) == 2:
        for name, year in (parts, parts[::-1]):
            month = month_of(name)
            if month and len(year) == 2 and year.isdecimal():
                return f"{_full_year(year)}-{month:02}-01"
            if month and is_year(year):
                return f"{year}-{month:02}-01"
    return text


def _full_year(short: str) -> str:
    """A history is in the past, so `31` is 1931."""
    year = 2000 + int(short)
    return str(year if year <= last_likely_year() else year - 100)
