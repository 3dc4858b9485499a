"""Whether a deck has the dates and hours of the study. A refusal shows both."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from itertools import zip_longest

from mirante.areas import area_label
from mirante.calendars.revisions import PmoRevision
from mirante.errors import FileError
from mirante.exports.decomp.stage_loads import StudyStage
from mirante.exports.subsystem_loads import SUBSYSTEM_NUMBERS
from mirante.i18n import Message, format_number, tr
from mirante.readers.dadger import Dadger, StageRecord
from mirante.series import HOUR, MINUTE, midnight

# Far more than a stage can last, and little enough to keep its dates on the calendar.
_MOST_HOURS = 24 * 366


def records_by_area(deck: Dadger, areas: Iterable[str]) -> dict[str, list[StageRecord]]:
    """Each area's record of every stage, in order. Those of one stage have the same hours."""
    found = {(each.subsystem, each.stage): each for each in deck.stage_records}
    numbers = range(1, max(each.stage for each in deck.stage_records) + 1)
    records: dict[str, list[StageRecord]] = {}
    for area in areas:
        for number in numbers:
            if (each := found.get((SUBSYSTEM_NUMBERS[area], number))) is None:
                cause = Message(
                    "stage {number} has no DP record of {area}",
                    number=number,
                    area=area_label(area),
                )
                raise FileError(deck.place, cause)
            records.setdefault(area, []).append(each)
            _check_hours(each, next(iter(records.values()))[number - 1])
    return records


def require_dates(deck: Dadger, records: Sequence[StageRecord], pmo: PmoRevision) -> None:
    spans, start = [], midnight(deck.saturday)
    for each in records:
        spans.append((start, start := start + sum(each.hours) * HOUR))
    if tuple(spans) == pmo.stages:
        return
    stages = _side_by_side(list(map(_span_text, spans)), list(map(_span_text, pmo.stages)))
    if deck.saturday == pmo.saturday:
        cause = Message(
            "its stages are not those of {pmo}.\n{stages}\nCheck the deck's DT record and the "
            "hours of its DP records, or export the records alone.",
            pmo=pmo.title,
            stages=stages,
        )
    else:
        cause = Message(
            "the deck starts on {deck_day} ({deck_pmo}), and the export on {day} ({pmo}).\n"
            "{stages}\nChoose the deck of {day}, or forecast and export from {deck_day}.",
            deck_day=deck.saturday,
            deck_pmo=PmoRevision(deck.saturday).title,
            day=pmo.saturday,
            pmo=pmo.title,
            stages=stages,
        )
    raise FileError(deck.place, cause)


def require_hours(
    deck: Dadger, records: Sequence[StageRecord], stages: Sequence[StudyStage], advice: Message
) -> None:
    theirs, ours = [each.hours for each in records], [each.hours for each in stages]
    if theirs != ours:
        cause = Message(
            "its hours of pesada / média / leve are not those of the hour table, so the means "
            "would be wrong.\n{stages}\n{advice}",
            stages=_side_by_side(list(map(_hours_text, theirs)), list(map(_hours_text, ours))),
            advice=advice,
        )
        raise FileError(deck.place, cause)


def odd_hours_notes(deck: Dadger, hours: Mapping[int, tuple[int, ...]]) -> list[Message]:
    """Of lines that the export leaves alone: node 11, and subsystems without a forecast."""
    return [
        Message(
            "Line {line} of the deck gives subsystem {subsystem} {found} in stage {number}, which "
            "has {hours}. It was left as it is.",
            line=each.record.line,
            subsystem=each.subsystem,
            found=_hours_text(each.hours),
            number=each.stage,
            hours=_hours_text(hours[each.stage]),
        )
        for each in deck.stage_records
        if each.hours != hours[each.stage]
    ]


def _check_hours(record: StageRecord, first_of_stage: StageRecord) -> None:
    if not 0 < sum(record.hours) <= _MOST_HOURS:
        cause = Message("a stage cannot last {hours}", hours=_hours_text(record.hours))
        raise record.record.error(cause)
    if record.hours != first_of_stage.hours:
        cause = Message(
            "this DP record has {hours}, and line {line} gives the same stage {other}",
            hours=_hours_text(record.hours),
            line=first_of_stage.record.line,
            other=_hours_text(first_of_stage.hours),
        )
        raise record.record.error(cause)


def _side_by_side(theirs: Sequence[str], ours: Sequence[str]) -> str:
    width = max(map(len, theirs))
    lines = []
    for number, (deck, own) in enumerate(zip_longest(theirs, ours, fillvalue="-"), start=1):
        line = tr(
            "Stage {number}:  deck {deck}  |  Mirante {own}",
            number=number,
            deck=deck.ljust(width),
            own=own,
        )
        lines.append(line if deck == own else tr("{stage}  (differs)", stage=line))
    return "\n".join(lines)


def _span_text(span: tuple[datetime, datetime]) -> str:
    start, end = span
    return tr(
        "{first} to {last}, {hours} h",
        first=start.date(),
        last=(end - MINUTE).date(),
        hours=_count_text((end - start) / HOUR),
    )


def _hours_text(hours: Iterable[float]) -> str:
    return " / ".join(map(_count_text, hours)) + " h"


def _count_text(hours: float) -> str:
    return format_number(hours, 2 if hours % 1 else 0, grouped=False)
