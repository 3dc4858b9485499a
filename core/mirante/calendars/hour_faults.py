"""What is wrong or doubtful in a patamar table. None of it stops the table from being used."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import islice

from mirante.calendars.hour_sheets import DAY_KINDS, DayKind, HourSheet, days_between, sheets_of
from mirante.calendars.patamares import HourTable, describe_hours, shipped_rules
from mirante.i18n import Message
from mirante.series import DAY

# Any longer span has every kind of day.
_LONGEST_SCAN_DAYS = 400


def sheet_faults(sheet: HourSheet, others: Sequence[HourSheet] = ()) -> list[Message]:
    """Every fault of a table. `others` are the user's other tables."""
    return [
        *shape_faults(sheet),
        *_missing_rows(sheet),
        *_gap_before(sheet, others),
        *_overlaps(sheet, others),
        *disagreements(sheet),
    ]


def shape_faults(sheet: HourSheet) -> list[Message]:
    """Days unlike any that ONS has published."""
    found: dict[tuple[Message, bool], list[int]] = {}
    for kind, hours in sheet.rows.items():
        for fault in _shape_faults(kind.workday, hours):
            found.setdefault((fault, kind.workday), []).append(kind.month)
    return [
        Message(
            "The {days} of month(s) {months} have {fault}.",
            days=kind_of_day(workday),
            months=list_months(months),
            fault=fault,
        )
        for (fault, workday), months in found.items()
    ]


def disagreements(sheet: HourSheet) -> list[Message]:
    """Against the hours of real decks. An undated table is not compared, since the hours change."""
    if sheet.validity == (date.min, date.max):
        return []
    months: dict[tuple[bool, str, str], set[int]] = {}
    for known in sheets_of(HourTable(shipped_rules())):
        for kind in _differing_rows(sheet, known):
            shapes = (kind.workday, sheet.rows[kind], known.rows[kind])
            months.setdefault(shapes, set()).add(kind.month)
    return [
        Message(
            "The {days} of month(s) {months} have {hours}, where real decks of that time have "
            "{known}.",
            days=kind_of_day(workday),
            months=list_months(shared),
            hours=describe_hours(hours),
            known=describe_hours(known_hours),
        )
        for (workday, hours, known_hours), shared in months.items()
    ]


def describe_validity(sheet: HourSheet) -> Message:
    first, last = sheet.validity
    if first == date.min:
        return Message("Any date") if last == date.max else Message("Up to {last}", last=last)
    if last == date.max:
        return Message("From {first}", first=first)
    if first == last:
        return Message("Only {day}", day=first)
    return Message("{first} to {last}", first=first, last=last)


def kind_of_day(workday: bool) -> Message:
    return Message("workdays") if workday else Message("weekends and holidays")


def list_months(months: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(months)))


def _shape_faults(workday: bool, hours: str) -> Iterator[Message]:
    if workday and "P" not in hours:
        yield Message("no pesada hour")
    if not workday and "P" in hours:
        yield Message("pesada hours, as only workdays do")
    if len(re.findall("P+", hours)) > 1:
        yield Message("more than one run of pesada")
    if "M" not in hours:
        yield Message("no média hour")
    if "L" not in hours:
        yield Message("no leve hour")


def _missing_rows(sheet: HourSheet) -> Iterator[Message]:
    missing = _kinds_between(*sheet.validity) - set(sheet.rows)
    for workday in (True, False):
        if months := [kind.month for kind in missing if kind.workday == workday]:
            yield Message(
                "The {days} of month(s) {months} are missing, and take another table's hours or "
                "a guess.",
                days=kind_of_day(workday),
                months=list_months(months),
            )


def _gap_before(sheet: HourSheet, others: Sequence[HourSheet]) -> Iterator[Message]:
    ends = [other.valid_to for other in others if other.valid_from < sheet.valid_from]
    if ends and (sheet.valid_from - max(ends)).days > 1:
        yield Message(
            "None of your tables covers {first} to {last}, just before this one.",
            first=max(ends) + DAY,
            last=sheet.valid_from - DAY,
        )


def _overlaps(sheet: HourSheet, others: Sequence[HourSheet]) -> Iterator[Message]:
    for other in others:
        if differing := _differing_rows(sheet, other):
            yield Message(
                'The table "{dates}" gives other hours to some of the same days, in month(s) '
                "{months}. The one saved or imported last is used.",
                dates=describe_validity(other),
                months=list_months({kind.month for kind in differing}),
            )


def _differing_rows(one: HourSheet, other: HourSheet) -> list[DayKind]:
    """The kinds of day to which both tables apply, with different hours."""
    shared = _kinds_between(
        max(one.valid_from, other.valid_from), min(one.valid_to, other.valid_to)
    )
    shared &= one.rows.keys() & other.rows.keys()
    return [kind for kind in DAY_KINDS if kind in shared and one.rows[kind] != other.rows[kind]]


def _kinds_between(first: date, last: date) -> set[DayKind]:
    return set(map(DayKind.of, islice(days_between(first, last), _LONGEST_SCAN_DAYS)))
