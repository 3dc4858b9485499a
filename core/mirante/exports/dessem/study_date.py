"""The date of a deck, whose own records give only days of the month."""

from calendar import FRIDAY
from datetime import date

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.entdados import Entdados, find_dadvaz, read_study_date
from mirante.series import DAY, MINUTE

# Far enough to reach a month of any length.
_SEARCH_DAYS = 4 * 366


def study_date(deck: Entdados, given: date | None, near: date, notes: list[Message]) -> date:
    """The `given` date, or else that of `dadvaz.dat`, or else the one that fits nearest `near`."""
    dadvaz = find_dadvaz(deck.place)
    if given is None:
        return read_study_date(dadvaz, deck) if dadvaz else _inferred(deck, near, notes)
    if not deck.starts_on(given):
        cause = Message(
            "its TM records, from day {first} to day {last}, do not fit a study starting on {day}",
            first=deck.periods[0].day_of_month,
            last=deck.periods[-1].day_of_month,
            day=given,
        )
        raise FileError(deck.place, cause)
    try:
        if dadvaz and (written := read_study_date(dadvaz, deck)) != given:
            notes.append(
                Message(
                    "The study was taken to start on {day}, although dadvaz.dat says {written}.",
                    day=given,
                    written=written,
                )
            )
    except FileError as error:
        notes.append(error.message)
    return given


def _inferred(deck: Entdados, near: date, notes: list[Message]) -> date:
    offsets = sorted(range(-_SEARCH_DAYS, _SEARCH_DAYS), key=abs)
    day = next(filter(deck.starts_on, (near + offset * DAY for offset in offsets)), None)
    if day is None:
        raise FileError(deck.place, Message("the days of its TM records do not follow one another"))
    notes.append(
        Message(
            "There is no dadvaz.dat beside the deck, so the study was taken to start on {day}.",
            day=day,
        )
    )
    if (deck.span(day)[1] - MINUTE).weekday() != FRIDAY:
        notes.append(
            Message("That study would not end on a Friday: the deck may be of another month.")
        )
    return day
