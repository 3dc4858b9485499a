"""The parts of global load in a plain table."""

import re
from dataclasses import dataclass
from enum import Enum
from zoneinfo import ZoneInfo

import numpy as np

from mirante.areas import area_code
from mirante.findings import Finding
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import file_label
from mirante.readers.grid import refuse_stray_dates, usual_step
from mirante.readers.names import (
    SECTOR_AREAS,
    Quantity,
    area_told,
    place_in_header,
    quantity_of,
    speaks_of_load,
    unit_of,
    words_of,
)
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW, read_numbers, refuse_cut_number
from mirante.readers.plain.intervals import Intervals, find_intervals
from mirante.readers.plain.load import placed, weather_beside
from mirante.readers.plain.rows import Rows
from mirante.readers.plain.units import power_factor, settled_unit
from mirante.readers.plain.weather import Readings, WeatherTable
from mirante.readers.table import Column
from mirante.series import DAY, Floats, Ints, Series


class Term(Enum):
    """Each is named as its column."""

    UNSUPERVISED = "geracao_nao_supervisionada"
    SUPERVISED = "geracao_supervisionada"
    INTERCHANGE = "intercambio"


_NAMES = {
    Term.UNSUPERVISED: re.compile("ger(acao)?naosup|unsupervised"),
    Term.SUPERVISED: re.compile("ger(acao)?sup|supervisedgen"),
    Term.INTERCHANGE: re.compile("intercambio|interchange"),
}
_TERM_WORDS = re.compile(
    r"(?<![^\W_])(gera[cç][aã]o|n[aã]o|supervisionada|interc[aâ]mbio)(?![^\W_])", re.IGNORECASE
)


@dataclass(frozen=True)
class Part:
    """One term in one file. `area` and `unit` are None where it names none."""

    place: str
    term: Term
    area: str | None
    suggested_area: str
    unit: str | None
    series: Series
    findings: tuple[Finding, ...]
    weather: tuple[WeatherTable, ...]


def part_columns(rows: Rows) -> dict[Column, Term]:
    """By their headers, or else by the name of the file. Empty if it has the load itself."""
    if rows.table.inquiry.chosen(DoubtKind.LOAD_COLUMNS):
        return {}
    terms = {column: term for column in rows.measures if (term := _term_of(column.name))}
    others = [
        column
        for column in rows.measures
        if column not in terms and quantity_of(column.name) in (Quantity.LOAD, Quantity.UNSTATED)
    ]
    if any(speaks_of_load(column.name) for column in others):
        return {}
    if not terms and (term := _term_of(rows.file_name)) and not speaks_of_load(rows.file_name):
        return dict.fromkeys(others, term)
    # Interchange is often just listed beside a load.
    return {} if others and set(terms.values()) == {Term.INTERCHANGE} else terms


def read_parts(
    rows: Rows, terms: dict[Column, Term], zone: ZoneInfo, notes: list[Message]
) -> list[Part]:
    inquiry, parts = rows.table.inquiry, []
    weather = weather_beside(rows, list(terms), notes)
    name = file_label(rows.file_name)
    suggested = file_label(_TERM_WORDS.sub("", name)) or "Carga"
    for column, term in terms.items():
        (unit,) = inquiry.chosen(DoubtKind.UNIT) or (unit_of(column.name)[0],)
        told = _area_in_header(column.name) or area_told(name)
        is_large = term is Term.SUPERVISED and told and unit in (None, "MW")
        numbers = read_numbers(column, notes, USUAL_SUBSYSTEM_MW if is_large else None)
        if term is Term.SUPERVISED and len(rows.groups) == 1:
            refuse_cut_number(column, numbers)
        if term is Term.SUPERVISED and not told and "" in rows.groups:
            offered = [*inquiry.whole.held.areas, *SECTOR_AREAS]
            suggested = inquiry.settle(
                DoubtKind.AREA, suggested, Standing.ASSUMED, notes, alternatives=offered
            )
            told = area_code(suggested) if inquiry.chosen(DoubtKind.AREA) else None
        for label, group in rows.groups.items():
            intervals = _intervals(rows, group, term, numbers[group], zone, notes)
            values = numbers[group] * power_factor(column, intervals.row_step, notes)
            series, findings = placed(intervals, column, group, values, zone, notes)
            area = area_code(label) or told
            own = tuple(Readings(c.name, c.is_temperature, c.values[group]) for c in weather)
            is_beside = own and term is Term.SUPERVISED
            table = (
                (WeatherTable(rows.file_name, intervals.starts, False, own),) if is_beside else ()
            )
            if len(series) and term is Term.SUPERVISED:
                unit = settled_unit(column, area or suggested, series, notes)
            if len(series):
                parts.append(
                    Part(rows.table.place, term, area, suggested, unit, series, findings, table)
                )
            if inquiry.glimpse:
                shown = (intervals.row_step, intervals.starts, values, column.lines, group)
                inquiry.glimpse.add(area, column.name, unit or "", *shown, is_load=True)
    if not parts:
        name = next(iter(terms)).name
        raise rows.table.error(Message("the column {column} has no values", column=name))
    return parts


def _area_in_header(name: str) -> str | None:
    """A subsystem, a code in capitals as in `intercambio_RJ`, or a header that is all a place."""
    place = place_in_header(_TERM_WORDS.sub("", name).strip(" _"))
    is_place = not _term_of(name) or re.fullmatch("[A-Z]{2,4}", place)
    return area_told(name) or (place if place and is_place else None)


def _term_of(name: str) -> Term | None:
    key = "".join(words_of(name))
    return next((term for term, pattern in _NAMES.items() if pattern.search(key)), None)


def _intervals(
    rows: Rows, group: Ints, term: Term, values: Floats, zone: ZoneInfo, notes: list[Message]
) -> Intervals:
    """Daily values have rows of their own, or stand in one of each day's hourly rows."""
    written = rows.stamps.written[group]
    if term is not Term.UNSUPERVISED:
        return find_intervals(rows, group, zone, notes)
    if (usual_step(written) or DAY) >= DAY:
        refuse_stray_dates(rows.time, written, group)
        starts = written
    else:
        hourly = find_intervals(rows, group, zone, notes)
        starts = hourly.starts
        filled_days = starts[~np.isnan(values)].astype("datetime64[D]")
        if len(np.unique(filled_days)) < len(filled_days):
            return hourly
    days = starts.astype("datetime64[D]").astype("datetime64[m]")
    return Intervals(days, days, DAY, DAY, is_zoned=True)
