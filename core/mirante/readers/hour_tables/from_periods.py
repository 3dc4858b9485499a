"""The patamar hours that a DESSEM deck's TM records show."""

from collections import Counter
from datetime import date

from mirante.calendars.patamares import HourRule, HourTable, Patamar
from mirante.calendars.weeks import pmo_year_span
from mirante.calendars.workdays import is_workday
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.entdados import TM_PATAMAR, Entdados, find_dadvaz, read_study_date
from mirante.readers.files import InputFile
from mirante.readers.table import file_note
from mirante.series import DAY, HALF_HOUR

_ALL_MONTHS = tuple(range(1, 13))


def read_rules(file: InputFile, notes: list[Message]) -> HourTable:
    deck = Entdados(file)
    days = _whole_days(deck)
    if not days:
        raise FileError(file.place, Message("the table gives all 24 hours of no day"))
    if dadvaz := find_dadvaz(file.place):
        first = read_study_date(dadvaz, deck)
        return HourTable(_dated_rules({first + index * DAY: days[index] for index in days}))
    text = Message("no dadvaz.dat beside it gives its date, so its hours are used for every date")
    notes.append(file_note(file.place, text))
    commonest: dict[bool, str] = {}
    for hours, _ in Counter(days.values()).most_common():
        commonest.setdefault(_looks_like_workday(hours), hours)
    return HourTable(tuple(HourRule(_ALL_MONTHS, *shape) for shape in commonest.items()))


def _whole_days(deck: Entdados) -> dict[int, str]:
    """The 24 letters of each complete day, by its place in the study."""
    halves = "?" * (deck.periods[0].offset // HALF_HOUR)
    for period in deck.periods:
        name = period.record.text(TM_PATAMAR).upper()
        if name not in Patamar.__members__:
            raise period.record.bad_field(TM_PATAMAR)
        halves += Patamar(name).letter * (period.length // HALF_HOUR)
    days = {index: halves[48 * index : 48 * index + 48] for index in range(len(halves) // 48)}
    return {
        index: day[::2] for index, day in days.items() if "?" not in day and day[::2] == day[1::2]
    }


def _dated_rules(days: dict[date, str]) -> tuple[HourRule, ...]:
    """A rule for each month and kind seen, for its PMO year, after one for each odd day."""
    usual: list[HourRule] = []
    odd: list[HourRule] = []
    counts = Counter(days.values())
    for day, hours in sorted(days.items(), key=lambda item: -counts[item[1]]):
        workday = is_workday(day)
        rule = next((rule for rule in usual if rule.fits(day)), None)
        if rule is None and workday == _looks_like_workday(hours):
            usual.append(HourRule((day.month,), workday, hours, *pmo_year_span(day)))
        elif rule is None or rule.hours != hours:
            odd.append(HourRule((day.month,), workday, hours, day, day))
    return (*odd, *usual)


def _looks_like_workday(hours: str) -> bool:
    return Patamar.PESADA.letter in hours
