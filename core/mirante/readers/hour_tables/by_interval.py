"""A deck's PATAMARES table: one row for each run of a patamar, by weekday and month."""

from collections import Counter
from datetime import date
from typing import TypeAlias

from mirante.calendars.hour_faults import kind_of_day, list_months
from mirante.calendars.patamares import HourRule, Patamar
from mirante.calendars.weeks import pmo_year_span
from mirante.i18n import Message
from mirante.readers.numbers import read_integers
from mirante.readers.stamps import minute_of_day
from mirante.readers.table import Column, Table, file_note
from mirante.readers.text import excerpt, key_of

HEADER = "Patamar;Intervalo;DiaSemana;Mes;HoraIni;HoraFim"
KEYS = {"patamar", "diasemana", "mes", "horaini", "horafim"}

# For each month and weekday, the letters that the rows give to each hour.
_Days: TypeAlias = dict[tuple[int, int], list[list[str]]]

_LETTERS = {patamar.value.lower(): patamar.letter for patamar in Patamar}
_LETTERS |= {"pesado": "P", "medio": "M"}
_WEEKDAYS = {True: (2, 3, 4, 5, 6), False: (7, 1)}
_WEEKDAY_NAMES = {
    1: Message("Sundays"),
    2: Message("Mondays"),
    3: Message("Tuesdays"),
    4: Message("Wednesdays"),
    5: Message("Thursdays"),
    6: Message("Fridays"),
    7: Message("Saturdays"),
}


def read_rules(table: Table, deck_day: date | None, notes: list[Message]) -> list[HourRule]:
    days = _read_days(table)
    months_of: dict[tuple[bool, str], list[int]] = {}
    faults: dict[Message, list[int]] = {}
    for month in range(1, 13):
        for workday in _WEEKDAYS:
            hours, found = _hours_of_kind(days, month, workday)
            if hours:
                months_of.setdefault((workday, hours), []).append(month)
            for fault in found:
                faults.setdefault(fault, []).append(month)
    if months_of:
        for fault, months in faults.items():
            text = Message("in month(s) {months}, {fault}", months=list_months(months), fault=fault)
            notes.append(file_note(table.place, text))
    valid = pmo_year_span(deck_day) if deck_day else (date.min, date.max)
    return [
        HourRule(tuple(months), workday, hours, *valid)
        for (workday, hours), months in months_of.items()
    ]


def _read_days(table: Table) -> _Days:
    names, starts, ends = table["patamar"], table["horaini"], table["horafim"]
    months, weekdays = read_integers(table["mes"], 1, 12), read_integers(table["diasemana"], 1, 7)
    days: _Days = {}
    for row, name in enumerate(names.cells):
        if key_of(name) not in _LETTERS:
            cause = Message('"{text}" is not Pesada, Media or Leve', text=excerpt(name))
            raise names.error(row, cause)
        first, last = _hour(starts, row), _hour(ends, row)
        if last < first:
            raise names.error(row, Message("HoraFim comes before HoraIni"))
        hours = days.setdefault((months[row], weekdays[row]), [[] for _ in range(24)])
        for letters in hours[first : last + 1]:
            letters.append(_LETTERS[key_of(name)])
    return days


def _hour(column: Column, row: int) -> int:
    minutes = minute_of_day(column.cells[row])
    if minutes is None or minutes % 60 not in (0, 59):
        cause = Message('"{text}" is not a whole hour', text=excerpt(column.cells[row]))
        raise column.error(row, cause)
    return minutes // 60


def _hours_of_kind(days: _Days, month: int, workday: bool) -> tuple[str | None, list[Message]]:
    """The hours that most days of this kind have, and what is wrong with the others."""
    listed = {weekday: days.get((month, weekday), [[]]) for weekday in _WEEKDAYS[workday]}
    sound = {
        weekday: "".join(letters[0] for letters in hours)
        for weekday, hours in listed.items()
        if all(len(set(letters)) == 1 for letters in hours)
    }
    kind = kind_of_day(workday)
    if not sound:
        return None, [
            Message("{days} lack hours or have two patamares at once, and are not used", days=kind)
        ]
    usual = Counter(sound.values()).most_common(1)[0][0]
    faults = []
    for weekday, hours in listed.items():
        name = _WEEKDAY_NAMES[weekday]
        if (month, weekday) not in days:
            faults.append(
                Message("{days} are missing, and follow the other {kind}", days=name, kind=kind)
            )
        elif sound.get(weekday) != usual:
            faults.append(
                Message(
                    "{days} differ from the other {kind}, whose hours are used",
                    days=name,
                    kind=kind,
                )
            )
        elif any(len(letters) > 1 for letters in hours):
            faults.append(Message("{days} are listed twice", days=name))
    return usual, faults
