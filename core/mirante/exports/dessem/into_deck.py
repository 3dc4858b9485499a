"""A copy of `entdados.dat` in which only the load columns of DP records change."""

import re
from datetime import date, datetime
from typing import NamedTuple

from mirante.areas import area_label
from mirante.errors import FileError
from mirante.exports.dessem.study_date import study_date
from mirante.exports.dp_records import surprise_notes, with_loads
from mirante.exports.subsystem_loads import SUBSYSTEM_NUMBERS, SubsystemLoads
from mirante.i18n import Message
from mirante.readers.entdados import DP_END, DP_LOAD, DP_START, DP_SUBSYSTEM, Entdados
from mirante.readers.files import AnyPath, open_file
from mirante.readers.fixed_width import Moment, Record
from mirante.series import DAY, HOUR, midnight


class _LoadRecord(NamedTuple):
    record: Record
    start: datetime
    end: datetime


def into_deck(
    loads: SubsystemLoads, path: AnyPath, first_day: date | None, notes: list[Message]
) -> bytes:
    deck = Entdados(open_file(path))
    first_day = study_date(deck, first_day, loads.start.date() + DAY, notes)
    loads.require(*deck.span(first_day))
    lines = list(deck.lines)
    for area in loads.areas:
        records = _load_records(deck, area, first_day)
        means = [loads.mean(area, start, end) for _, start, end in records]
        for (record, _, _), mean in zip(records, means, strict=True):
            lines[record.line - 1] = _with_load(record, mean)
        notes += _area_notes(deck, area, first_day, records, means)
    notes += loads.absence_notes(in_deck=True)
    notes += _deck_notes(deck)
    return deck.mark + b"".join(lines)


def _load_records(deck: Entdados, area: str, first_day: date) -> list[_LoadRecord]:
    """A subsystem's DP records, with the time that each one governs."""
    records = [
        record
        for record in deck.records("DP")
        if record.integer(DP_SUBSYSTEM, 0, 99) == SUBSYSTEM_NUMBERS[area]
    ]
    if not records:
        raise FileError(deck.place, Message("it has no DP record of {area}", area=area_label(area)))
    study = deck.span(first_day)
    starts = [_moment(record, DP_START, study) or study[0] for record in records]
    found = []
    for record, start in zip(records, starts, strict=True):
        following = min((other for other in starts if other > start), default=study[1])
        end = min(_moment(record, DP_END, study) or following, study[1])
        if not study[0] <= start < end:
            raise record.error(Message("this DP record is outside the periods of the TM records"))
        found.append(_LoadRecord(record, start, end))
    return found


def _moment(record: Record, fields: Moment, study: tuple[datetime, datetime]) -> datetime | None:
    """None for `I`, the study's start, and for `F`, its end."""
    if record.text(fields.day).upper() in ("I" if fields is DP_START else "F", ""):
        return None
    day, day_of_month = midnight(study[0]), record.integer(fields.day, 1, 31)
    while day.day != day_of_month:
        day += DAY
    return day + record.time_of_day(fields)


def _with_load(record: Record, load: float) -> bytes:
    body = record.raw.rstrip(b"\r\n")
    before, after = body[: DP_LOAD.first - 1], body[DP_LOAD.last :]
    line = with_loads(record, {DP_LOAD: load})
    if len(before) < DP_LOAD.first - 1 or before[-1:].isdigit() or re.match(rb"[\d.]", after):
        cause = Message(
            "the load of this DP record is not within columns {first} to {last}",
            first=DP_LOAD.first,
            last=DP_LOAD.last,
        )
        raise record.error(cause)
    return line


def _area_notes(
    deck: Entdados, area: str, first_day: date, records: list[_LoadRecord], means: list[float]
) -> list[Message]:
    notes = []
    starts = {start for _, start, _ in records}
    period_starts = [midnight(first_day) + period.offset for period in deck.periods]
    if missing := [start for start in period_starts if start not in starts]:
        notes.append(
            Message(
                "{count} period(s) have no DP record of {area}, the first at {moment}. "
                "Each record got the mean of all the time that it covers.",
                count=len(missing),
                area=area_label(area),
                moment=missing[0],
            )
        )
    old_energy = new_energy = 0.0
    for (record, start, end), mean in zip(records, means, strict=True):
        hours = (end - start) / HOUR
        old_energy += hours * float(record.text(DP_LOAD) or 0)
        new_energy += hours * mean
    return notes + surprise_notes(area, old_energy, new_energy)


def _deck_notes(deck: Entdados) -> list[Message]:
    notes = []
    if with_network := sum(period.has_network for period in deck.periods):
        notes.append(
            Message(
                "{count} period(s) have the network flag on. There DESSEM probably takes the load "
                "from the network files, which this export does not change.",
                count=with_network,
            )
        )
    if special_loads := len(deck.records("DE")):
        notes.append(
            Message(
                "The deck's {count} DE record(s) were not changed. "
                "Any that were derived from the old load are now out of date.",
                count=special_loads,
            )
        )
    return notes
