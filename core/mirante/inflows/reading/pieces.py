"""The inflows of each area in one table, in mean MW."""

from dataclasses import dataclass

import numpy as np

from mirante.i18n import Message
from mirante.inflows.reading.rows import MonthlyRows
from mirante.inflows.reading.wording import (
    UNIT_KEY,
    area_in,
    is_flow,
    is_other_quantity,
    is_share,
    is_statistic,
    is_storable,
    speaks_of_inflows,
    subsystem_in,
)
from mirante.readers.file_names import file_label, sheet_label, split_sheet
from mirante.readers.names import SECTOR_AREAS, area_told, unit_of
from mirante.readers.numbers import (
    USUAL_SUBSYSTEM_MW,
    learn_decimal_mark,
    read_numbers,
    refuse_cut_number,
)
from mirante.readers.table import Column, WrongTableError, file_note
from mirante.readers.text import excerpt
from mirante.series import Floats, Ints

_MW_IN_UNIT = {"kW": 0.001, "MW": 1.0, "GW": 1000.0}
_HOURS_A_MONTH = 730


@dataclass(frozen=True, eq=False)
class Piece:
    """One column's values for one area. Unless `is_named`, the area is only the file's name."""

    area: str
    is_named: bool
    place: str
    months: Ints
    values: Floats
    lines: Ints


def read_pieces(rows: MonthlyRows, notes: list[Message]) -> list[Piece]:
    measures = inflow_columns(rows, notes)
    learn_decimal_mark((c for column, _ in measures for c in column.cells), rows.table.inquiry)
    pieces = []
    doubts: list[Message] = []
    conversions: list[Message] = []
    for column, added in measures:
        areas = {label: area_of(rows, column, label) for label in rows.groups}
        is_sector = all(area in SECTOR_AREAS for area, _ in areas.values())
        months = rows.months + added
        values = _mean_power(rows, column, months, is_sector, doubts, conversions)
        lines = np.array(column.lines, dtype=np.int64)
        pieces += [
            Piece(*areas[label], column.place, months[own], values[own], lines[own])
            for label, own in rows.groups.items()
        ]
    # Every column of a table would say the same.
    notes += [*doubts[:1], *dict.fromkeys(conversions)]
    return pieces


def inflow_columns(rows: MonthlyRows, notes: list[Message]) -> list[tuple[Column, int]]:
    """The measures that are inflow energy. A table with none is refused."""
    table = rows.table
    kept = [each for each in rows.measures if rows.shape.across or _may_be_inflows(each[0].name)]
    statements = [_unit_statement(rows, column) for column, _ in kept]
    kept = [
        each
        for each, text in zip(kept, statements, strict=True)
        if not is_share(text) and not is_flow(text)
    ]
    if not kept:
        raise WrongTableError(table.place, _why_none(statements), table.header_line)
    if not rows.shape.across:
        kept = [(column, 0) for column in _one_for_each_area(rows, [c for c, _ in kept])]
    if left := [each[0].name for each in rows.measures if each not in kept]:
        text = Message("these columns were left out: {names}", names=", ".join(map(excerpt, left)))
        notes.append(file_note(table.place, text))
    return kept


def area_of(rows: MonthlyRows, column: Column, label: str) -> tuple[str, bool]:
    """By the row, the header, the sheet, a title or the file; and whether one of them names it."""
    book, sheet = split_sheet(rows.table.inquiry.name)
    sheet = sheet_label(sheet)
    named = (
        label
        or ("" if rows.shape.across else area_in(column.name))
        or subsystem_in(sheet)
        or area_told(sheet)
        or next(filter(None, map(subsystem_in, rows.titles)), "")
        or area_told(file_label(book))
    )
    if named:
        return subsystem_in(named) or named, True
    return area_in(sheet) or area_in(file_label(book)) or "ENA", False


def _may_be_inflows(name: str) -> bool:
    return is_share(name) or not (is_statistic(name) or is_other_quantity(name))


def _one_for_each_area(rows: MonthlyRows, columns: list[Column]) -> list[Column]:
    is_long = "" not in rows.groups
    by_area: dict[str, list[Column]] = {}
    for column in columns:
        by_area.setdefault("" if is_long else area_in(column.name), []).append(column)
    chosen = []
    for rivals in by_area.values():
        rivals = [column for column in rivals if not is_storable(column.name)] or rivals
        rivals = [column for column in rivals if speaks_of_inflows(column.name)] or rivals
        rivals = [column for column in rivals if any(column.cells)] or rivals[:1]
        if len(rivals) > 1:
            cause = Message(
                'the columns "{first}" and "{second}" may both be the inflow; keep only one',
                first=excerpt(rivals[0].name),
                second=excerpt(rivals[1].name),
            )
            raise rows.table.error(cause)
        chosen.append(rivals[0])
    return chosen


def _why_none(statements: list[str]) -> Message:
    if shares := list(filter(is_share, statements)):
        return Message(
            '"{text}" is a percentage, and inflows are needed in MWmed', text=excerpt(shares[0])
        )
    if statements:
        return Message(
            '"{text}" is a flow of water, and its energy is needed in MWmed',
            text=excerpt(statements[0]),
        )
    return Message("no column holds inflows")


def _unit_statement(rows: MonthlyRows, column: Column) -> str:
    """The nearest text that says what the column is measured in."""
    table = rows.table
    units = [_only_unit(other) for other in table.columns if UNIT_KEY.fullmatch(other.key)]
    book, sheet = split_sheet(table.inquiry.name)
    if _states_unit(column.name):
        return column.name
    # A title that gives both MW and a percentage leaves the latter to the columns that say so.
    stated = next(filter(_states_unit, (*units, *rows.titles, sheet, book)), "")
    unit, is_energy = unit_of(stated)
    return unit + "h" * is_energy if unit else stated.strip(" ;,\t")


def _states_unit(text: str) -> bool:
    return unit_of(text)[0] is not None or is_share(text) or is_flow(text)


def _only_unit(column: Column) -> str:
    first = next(filter(None, column.cells), "")
    for row, cell in enumerate(column.cells):
        if cell and cell.casefold() != first.casefold():
            cause = Message(
                'the unit changes from "{first}" to "{second}"; keep the rows of only one',
                first=excerpt(first),
                second=excerpt(cell),
            )
            raise column.error(row, cause)
    return first


def _mean_power(
    rows: MonthlyRows,
    column: Column,
    months: Ints,
    is_sector: bool,
    doubts: list[Message],
    conversions: list[Message],
) -> Floats:
    unit, is_energy = unit_of(_unit_statement(rows, column))
    factor = _MW_IN_UNIT[unit or "MW"]
    low, high = (
        each / factor * (_HOURS_A_MONTH if is_energy else 1) for each in USUAL_SUBSYSTEM_MW
    )
    values = read_numbers(column, doubts, (low, high) if is_sector else None)
    # Inflows may fall steeply, so a short last number shows a cut only among those with decimals.
    if np.any(values[:-1] % 1 > 0):
        refuse_cut_number(column, values)
    if unit and (is_energy or unit != "MW"):
        text = Message("{unit} was converted to MWmed", unit=unit + "h" * is_energy)
        conversions.append(column.note(text))
    return values * factor / _hours_in(months) if is_energy else values * factor


def _hours_in(months: Ints) -> Floats:
    starts = np.datetime64("0000-01") + months.astype("timedelta64[M]")
    ends = starts + np.timedelta64(1, "M")
    hours: Floats = (ends.astype("datetime64[h]") - starts).astype(np.float64)
    return hours
