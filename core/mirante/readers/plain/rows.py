"""A plain table sorted into its stamps, its measures and the rows of each area or station."""

import re
from dataclasses import dataclass, replace
from itertools import chain
from zoneinfo import ZoneInfo

import numpy as np

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.readers import limits
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.files import InputFile
from mirante.readers.grid import usual_step
from mirante.readers.names import words_of
from mirante.readers.numbers import is_blank, learn_decimal_mark, looks_like_number
from mirante.readers.plain import inmet, load_service
from mirante.readers.plain.day_rows import with_a_row_a_slot
from mirante.readers.plain.groups import GROUP_KEY, find_groups
from mirante.readers.plain.header import TIME_KEY, read_dated_table
from mirante.readers.plain.long_days import on_the_clock
from mirante.readers.plain.midnights import with_closing_midnights
from mirante.readers.plain.stamp_forms import with_usual_stamps
from mirante.readers.split_stamps import (
    date_from_parts,
    has_date_parts,
    is_time_part,
    with_time_of_day,
    without_day_summaries,
)
from mirante.readers.stamps import Stamps, looks_like_stamp, read_zoned_stamps
from mirante.readers.table import Column, Table
from mirante.readers.text import wide_encoding
from mirante.series import DAY, HOUR, MINUTE, Ints

CURVA_DE_CARGA_TIME = "dininstante"
END_WORDS = {"end", "ending", "fim", "final", "termino", "he", "referenciautc"}

_ZONE_IN_HEADER = re.compile(r"(?:utc|gmt)(?![a-z])\s*(?:([+-])(\d\d?)(?::?(\d\d))?)?", re.I)
_TRIAL_BYTES = 2**20
_SAMPLE_CELLS = 50
_COMPARED_CELLS = 20_000


@dataclass(frozen=True, eq=False)
class Rows:
    """`groups` has the rows of each area or station; a table that is not long has one, "".

    `measures` are the columns of numbers, and `unused` the names of those with text or nothing.
    """

    file_name: str
    table: Table
    time: Column
    stamps: Stamps
    groups: dict[str, Ints]
    measures: tuple[Column, ...]
    unused: tuple[str, ...]


def read_rows(file: InputFile, zone: ZoneInfo, notes: list[Message]) -> Rows:
    if len(file.data) > 8 * _TRIAL_BYTES and not wide_encoding(file.data):
        _try_opening(file, zone)
    table = load_service.simplified(inmet.simplified(read_dated_table(file, notes)))
    table = with_usual_stamps(without_day_summaries(with_a_row_a_slot(table)))
    dated = [column for column in table.columns if _holds_stamps(column)]
    time = _time_column(table, dated)
    is_dated = [column in dated for column in table.columns]
    is_utc = _ZONE_IN_HEADER.search(time.name) or table.inquiry.chosen(DoubtKind.CLOCK) == ("utc",)
    time, kept = on_the_clock(time, table, ZoneInfo("UTC") if is_utc else zone, notes)
    if kept is not None:
        table = table.take(kept.tolist())
    stamps = _with_zone_of_header(read_zoned_stamps(time, notes), time.name)
    stamps = with_closing_midnights(stamps, time, notes)
    rest = [
        column
        for column, flag in zip(table.columns, is_dated, strict=True)
        if not flag and not is_time_part(column.key)
    ]
    numeric = [_holds_numbers(column) for column in rest]
    texts = [column for column, flag in zip(rest, numeric, strict=True) if not flag]
    label, groups = find_groups(rest, texts, stamps.instants, notes)
    measures = [c for c, flag in zip(rest, numeric, strict=True) if flag and c is not label]
    unused = [c.name for c in texts if c is not label and not GROUP_KEY.fullmatch(c.key)]
    _refuse_too_many(table, stamps, groups, len(measures))
    learn_decimal_mark(chain.from_iterable(map(_sample, measures)), table.inquiry)
    return Rows(file.name, table, time, stamps, groups, tuple(measures), tuple(unused))


def _try_opening(file: InputFile, zone: ZoneInfo) -> None:
    """Name a fault near the top of a long file without first splitting all the rest."""
    opening = file.data[: file.data.rfind(b"\n", 0, _TRIAL_BYTES) + 1]
    apart = replace(file.inquiry, doubts={}, is_previewed=False, progress=Progress())
    try:
        read_rows(replace(file, data=opening, inquiry=apart), zone, [])
    except FileError as error:
        is_open = any(doubt.standing is Standing.BLOCKING for doubt in apart.doubts.values())
        # The cut itself may look like a fault, in the last lines or in the header.
        if not is_open and 1 < (error.line or 0) < opening.count(b"\n") // 2:
            raise


def _refuse_too_many(table: Table, stamps: Stamps, groups: dict[str, Ints], columns: int) -> None:
    """A few scattered rows could ask for more memory than any file of real data."""
    intervals = 0
    for group in groups.values():
        times = stamps.written[group]
        span = min((times.max() - times.min()).item(), limits.MAX_SPAN_YEARS * 366 * DAY)
        intervals += columns * (span // min(max(usual_step(times) or HOUR, 15 * MINUTE), HOUR))
    if intervals > limits.MAX_INTERVALS:
        cause = Message(
            "its series span over {limit} million intervals in all; check its dates",
            limit=limits.MAX_INTERVALS // 10**6,
        )
        raise FileError(table.place, cause)


def _sample(column: Column) -> list[str]:
    """Filled cells from all along the column, since a station may start late."""
    spread = column.cells[:: max(len(column.cells) // _SAMPLE_CELLS, 1)]
    filled = [cell for cell in spread if not is_blank(cell)]
    if len(filled) < 5:
        filled = [cell for cell in dict.fromkeys(column.cells) if not is_blank(cell)]
    return filled[:_SAMPLE_CELLS]


def _holds_numbers(column: Column) -> bool:
    sample = _sample(column)
    return bool(sample) and 2 * sum(map(looks_like_number, sample)) >= len(sample)


def _holds_stamps(column: Column) -> bool:
    is_named = TIME_KEY.fullmatch(column.key) and not re.search("carga|load|demand", column.key)
    sample = _sample(column)
    dates = [cell for cell in sample if is_named or not looks_like_number(cell)]
    return bool(sample) and 2 * sum(map(looks_like_stamp, dates)) >= len(sample)


def _time_column(table: Table, dated: list[Column]) -> Column:
    if not dated and has_date_parts({column.key for column in table.columns}):
        return with_time_of_day(date_from_parts(table), table)
    named = dated or [column for column in table.columns if TIME_KEY.fullmatch(column.key)]
    if not named:
        raise table.error(Message("no column holds dates"))
    if len(dated) > 1:
        # A time of issue or of update stays the same over many rows.
        counts = [len(set(column.cells[:_COMPARED_CELLS])) for column in named]
        named = [c for c, count in zip(named, counts, strict=True) if 2 * count > max(counts)]
    # The start of an interval on the local clock needs no assumption, so it is preferred.
    column = min(
        named,
        key=lambda column: (
            not _has_times(column),
            bool(_ZONE_IN_HEADER.search(column.name)),
            bool(END_WORDS.intersection(words_of(column.name))),
        ),
    )
    return column if _has_times(column) else with_time_of_day(column, table)


def _has_times(column: Column) -> bool:
    """Whether the cells hold a time of day other than midnight."""
    cells = (*column.cells[:_SAMPLE_CELLS], *column.cells[:: max(len(column.cells) // 97, 1)])
    times = (re.search(r"[T\s](\d\d?[:h].*?)([+-].*)?$|^\d{5}[.,](\d+)$", cell) for cell in cells)
    return any(time and re.search("[1-9]", time[1] or time[3]) for time in times)


def _with_zone_of_header(stamps: Stamps, name: str) -> Stamps:
    zone = _ZONE_IN_HEADER.search(name)
    if stamps.offsets is not None or not zone:
        return stamps
    minutes = (60 * int(zone[2] or 0) + int(zone[3] or 0)) * (-1 if zone[1] == "-" else 1)
    return replace(stamps, offsets=np.full(len(stamps.written), minutes))
