"""Patamar tables in the words of the list and the rows of the grid."""

from collections.abc import Mapping, Sequence
from datetime import date

from mirante.calendars.hour_faults import describe_validity, disagreements, shape_faults
from mirante.calendars.hour_sheets import (
    DAY_KINDS,
    AppliedHours,
    DayKind,
    HourOrigin,
    HourSheet,
    days_by_origin,
)
from mirante.calendars.patamares import describe_hours
from mirante.i18n import Message, tr
from mirante_desktop.pages.calendars.hour_grid import HourRow
from mirante_desktop.widgets.entry_list import Entry

InUse = Mapping[DayKind, list[AppliedHours]]


def sheet_key(validity: tuple[date, date]) -> str:
    return "/".join(map(date.isoformat, validity))


def sheet_entry(sheet: HourSheet, faults: Sequence[Message], *, is_decks: bool) -> Entry:
    detail = (HourOrigin.DECK if is_decks else HourOrigin.USER).label
    if faults:
        detail = tr("{origin}, {count} remark(s)", origin=detail, count=len(faults))
    return Entry(
        sheet_key(sheet.validity),
        str(describe_validity(sheet)),
        detail,
        "import" if is_decks else "edited",
    )


def year_entry(year: int, in_use: InUse, *, is_past: bool) -> Entry:
    days, name = days_by_origin(in_use), tr("In use in {year}", year=year)
    if guessed := days[HourOrigin.GUESSED]:
        detail = tr("Guessed on {count} day(s)", count=guessed)
        return Entry(year, name, detail, "note" if is_past else "warning")
    return Entry(year, name, ", ".join(each.label for each in HourOrigin if days[each]), "done")


def sheet_rows(sheet: HourSheet, origin: Mapping[DayKind, HourRow]) -> dict[DayKind, HourRow]:
    """A row that is still the guess it was in `origin` stays marked as one."""
    rows = {}
    for kind in DAY_KINDS:
        hours, was = sheet.rows.get(kind), origin.get(kind, HourRow())
        if hours is None:
            rows[kind] = HourRow(state=tr("Not set"))
        elif was.is_guess and was.hours == hours:
            rows[kind] = was
        else:
            rows[kind] = HourRow(hours, tip=describe_hours(hours))
    return rows


def rows_in_use(in_use: InUse) -> dict[DayKind, HourRow]:
    """Where a month's days differ, the row has the commonest hours, and a star."""
    rows = {}
    for kind, applied in in_use.items():
        is_guess = any(each.origin is HourOrigin.GUESSED for each in applied)
        origin = HourOrigin.GUESSED if is_guess else applied[0].origin
        tip = "\n".join(str(_describe(each)) for each in applied)
        rows[kind] = HourRow(
            applied[0].hours, origin.label + "*" * (len(applied) > 1), is_guess, tip
        )
    return rows


def notes_in_use(in_use: InUse, sheet: HourSheet) -> tuple[list[Message], list[Message]]:
    """Notes on the hours of a year, of which `sheet` has the commonest; and warnings."""
    notes, warnings = [], [*shape_faults(sheet), *disagreements(sheet)]
    if guessed := days_by_origin(in_use)[HourOrigin.GUESSED]:
        warnings.append(
            Message(
                "On {count} day(s) the hours are a guess from the nearest known table. Import "
                "the current table, or correct this one and save it as your own.",
                count=guessed,
            )
        )
    if any(len(applied) > 1 for applied in in_use.values()):
        notes.append(Message("In a row with a star, some days differ. Point at it to see which."))
    return notes, warnings


def _describe(applied: AppliedHours) -> Message:
    return Message(
        "{origin}, on {count} day(s) from {first} to {last}: {hours}",
        origin=applied.origin.value,
        count=applied.days,
        first=applied.first,
        last=applied.last,
        hours=describe_hours(applied.hours),
    )
