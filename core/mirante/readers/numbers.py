"""The one place that reads numbers, with either decimal mark and any thousands mark."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from mirante.i18n import Message
from mirante.readers.cells import CUT_SHORT
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.inquiry import FileInquiry
from mirante.readers.packed import blocks_of
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import Floats

USUAL_TEMPERATURE = (-60.0, 60.0)
USUAL_SUBSYSTEM_MW = (500.0, 500_000.0)

_BLANKS = {"", "-", "--", "\u2013", "\u2014", "na", "n/a", "nd", "n/d", "nan", "null", "none"}
_BLANKS |= {"#n/a", "#n/d", "#div/0!", "#value!", "#valor!", "#ref!", "#num!", "#núm!"}
_OTHER_MARK = {",": ".", ".": ","}
_MARK_NAMES = {",": "comma", ".": "point"}
_SPACE_IN_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_GRAMMAR = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][+-]?\d+)?"
    )
    for mark, other in _OTHER_MARK.items()
}
_UNGROUPED = {mark: re.compile(rf"[0-9{mark}\n-]*") for mark in (*_OTHER_MARK, "")}
_SAMPLE_CELLS = 200
_LARGEST = 1e15


def read_numbers(
    column: Column, notes: list[Message], usual: tuple[float, float] | None = None
) -> Floats:
    """The column's values, with NaN for blanks.

    Where every cell reads both ways, as `1.234` does, the `usual` range of the quantity decides.
    Failing that the table's other columns do, and then its separator, in which case `notes`
    gets the assumption.
    """
    values = _read_in_bulk(column.cells)
    if values is None:
        values = _read_any(column, notes, usual)
    if len(huge := np.flatnonzero(np.abs(values) > _LARGEST)):
        raise column.error(huge[0], _not_a_number(column, huge[0]))
    return values


def read_integers(column: Column, low: int, high: int) -> list[int]:
    values = read_numbers(column, [], (low, high))
    if len(wrong := np.flatnonzero(~np.isin(values, np.arange(low, high + 1)))):
        cause = Message(
            '{column} must be a whole number from {low} to {high}, not "{text}"',
            column=excerpt(column.name),
            low=low,
            high=high,
            text=excerpt(column.cells[wrong[0]]),
        )
        raise column.error(wrong[0], cause)
    return [int(value) for value in values]


def learn_decimal_mark(samples: Iterable[str], inquiry: FileInquiry) -> None:
    """From cells of a table's numbers, for those of its columns, and the next file's, in doubt."""
    marks = {fitting[0] for fitting in map(_marks_that_fit, samples) if len(fitting) == 1}
    if len(marks) == 1:
        inquiry.decimal_mark = marks.pop()
        if not inquiry.chosen(DoubtKind.DECIMAL_MARK):
            name = _MARK_NAMES[inquiry.decimal_mark]
            inquiry.record(DoubtKind.DECIMAL_MARK, [name], Standing.SHOWN, [])


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def looks_like_number(cell: str) -> bool:
    cell = _SPACE_IN_THOUSANDS.sub("", cell).replace("\u2212", "-")
    return any(grammar.fullmatch(cell) for grammar in _GRAMMAR.values())


def refuse_cut_number(column: Column, values: Floats) -> None:
    """For a quantity that moves slowly: refuse a file that stops inside its last number."""
    if not column.unended or len(values) < 2:
        return
    last = column.cells[-1]
    lost_digits = last.isdigit() and values[-2] >= 10 and 0 < values[-1] < values[-2] / 5
    if lost_digits or last.endswith((",", ".")):
        raise column.error(-1, CUT_SHORT)


def _read_in_bulk(cells: Sequence[str]) -> Floats | None:
    """The usual case: some cell shows the decimal mark, and every other agrees with it."""
    sample = (*cells[:_SAMPLE_CELLS], *cells[:: max(len(cells) // _SAMPLE_CELLS, 1)])
    telling = [cell for cell in sample if len(_marks_that_fit(cell)) == 1]
    mark = _marks_that_fit(telling[0])[0] if telling else ""
    other = _OTHER_MARK.get(mark, "")
    is_grouped = any(mark in cell and other in cell for cell in telling)
    values, start = np.empty(len(cells)), 0
    for block in blocks_of(cells):
        text = "\n".join(block)
        if not _UNGROUPED[mark].fullmatch(text) or "-" in block:
            block = ["" if is_blank(cell) else cell for cell in block]
            text = "\n".join(block)
            if is_grouped and all(map(_GRAMMAR[mark].fullmatch, filter(None, block))):
                text = text.replace(other, "")
            elif not _UNGROUPED[mark].fullmatch(text):
                return None
        numbers = text.replace(",", ".").split("\n")
        if len(numbers) != len(block):
            return None
        try:
            values[start : start + len(block)] = [float(number or "nan") for number in numbers]
        except ValueError:
            return None
        start += len(block)
    return values


def _marks_that_fit(cell: str) -> list[str]:
    return [mark for mark, grammar in _GRAMMAR.items() if grammar.fullmatch(cell)]


def _read_any(column: Column, notes: list[Message], usual: tuple[float, float] | None) -> Floats:
    cells = [_SPACE_IN_THOUSANDS.sub("", cell).replace("\u2212", "-") for cell in column.cells]
    readings = {mark: _read_with(mark, cells) for mark in _OTHER_MARK}
    known = {mark: ~np.isnan(values) for mark, values in readings.items()}
    for row in np.flatnonzero(~known[","] & ~known["."]).tolist():
        if not is_blank(cells[row]):
            raise column.error(row, _not_a_number(column, row))
    twofold = np.flatnonzero(known[","] & known["."] & (readings[","] != readings["."]))
    counts = {mark: int(flags.sum()) for mark, flags in known.items()}
    mark = max(counts, key=lambda mark: counts[mark])
    if len(twofold) and np.array_equal(known[","], known["."]):
        mark = _settled_mark(column, twofold[0], readings, usual, notes)
    elif (grouped := [row for row in twofold if mark not in cells[row]]) and _is_mixed(mark, cells):
        if not column.inquiry.chosen(DoubtKind.DECIMAL_MARK):
            cause = Message(
                'the column mixes decimal marks, so "{text}" can be read in two ways',
                text=cells[grouped[0]],
            )
            raise column.inquiry.blocked(
                DoubtKind.DECIMAL_MARK, cause, column.lines[int(grouped[0])]
            )
        mark = _settled_mark(column, twofold[0], readings, usual, notes)
    return np.where(known[mark], readings[mark], readings[_OTHER_MARK[mark]])


def _is_mixed(mark: str, cells: Sequence[str]) -> bool:
    """Whether no cell with decimals has thousands marks, so that a lone one is in doubt."""
    with_decimals = [cell for cell in cells if mark in cell]
    return bool(with_decimals) and not any(_OTHER_MARK[mark] in cell for cell in with_decimals)


def _read_with(mark: str, cells: Sequence[str]) -> Floats:
    fits, other = _GRAMMAR[mark].fullmatch, _OTHER_MARK[mark]
    return np.array(
        [float(c.replace(other, "").replace(mark, ".")) if fits(c) else np.nan for c in cells]
    )


def _mark_by_size(readings: dict[str, Floats], usual: tuple[float, float] | None) -> str | None:
    if usual is None:
        return None
    low, high = usual
    comma, point = (int(((readings[m] >= low) & (readings[m] <= high)).sum()) for m in ",.")
    return None if comma == point else "," if comma > point else "."


def _settled_mark(
    column: Column,
    row: int,
    readings: dict[str, Floats],
    usual: tuple[float, float] | None,
    notes: list[Message],
) -> str:
    shown = _mark_by_size(readings, usual) or column.inquiry.decimal_mark
    mark = shown or ("." if column.separator == "," else ",")
    reason = Message(
        'nothing shows which mark is the decimal one, so "{text}" in line {line} was read as '
        "{value}",
        text=column.cells[row],
        line=column.lines[row],
        value=f"{readings[mark][row]:g}".replace(".", mark),
    )
    if mark in column.cells[row]:
        # The value alone would be spelled just as the cell is.
        reason = Message("{reading}, with three decimals", reading=reason)
    standing = Standing.SHOWN if shown else Standing.ASSUMED
    name = column.inquiry.settle(
        DoubtKind.DECIMAL_MARK, _MARK_NAMES[mark], standing, notes, None if shown else reason
    )
    return "," if name == _MARK_NAMES[","] else "."


def _not_a_number(column: Column, row: int) -> Message:
    return Message(
        '"{text}" in the column {column} is not a number',
        text=excerpt(column.cells[row]),
        column=excerpt(column.name),
    )
