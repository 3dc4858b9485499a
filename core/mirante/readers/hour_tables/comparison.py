"""A user's table against the hours known from real decks."""

from collections.abc import Iterable
from datetime import date

from mirante.calendars.patamares import HourTable, describe_hours, shipped_rules
from mirante.i18n import Message
from mirante.readers.table import file_note


def disagreements(place: str, table: HourTable) -> list[Message]:
    """One note for each difference. Undated rules are not compared, since the hours change."""
    months: dict[tuple[bool, str, str], set[int]] = {}
    for rule in table.rules:
        if (rule.valid_from, rule.valid_to) == (date.min, date.max):
            continue
        for known in shipped_rules():
            overlaps = rule.valid_from <= known.valid_to and known.valid_from <= rule.valid_to
            shared = set(rule.months) & set(known.months)
            if overlaps and shared and rule.workday == known.workday and rule.hours != known.hours:
                months.setdefault((rule.workday, rule.hours, known.hours), set()).update(shared)
    return [
        file_note(
            place,
            Message(
                "{days} of month(s) {months} have {hours}, where real decks of that time have "
                "{known}; the file's hours are used",
                days=kind_of_day(workday),
                months=list_months(shared),
                hours=describe_hours(hours),
                known=describe_hours(known_hours),
            ),
        )
        for (workday, hours, known_hours), shared in months.items()
    ]


def kind_of_day(workday: bool) -> Message:
    return Message("workdays") if workday else Message("weekends and holidays")


def list_months(months: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(months)))
