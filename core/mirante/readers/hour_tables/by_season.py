"""The PATAMARES table of layout 1: a row an hour, and a column for each season and kind of day."""

from datetime import date

from mirante.calendars.patamares import HourRule
from mirante.calendars.weeks import pmo_year_span
from mirante.i18n import Message
from mirante.readers.numbers import read_integers
from mirante.readers.stamps import minute_of_day
from mirante.readers.table import Table

_SEASONS = {"inverno": (5, 6, 7, 8), "intermediario": (4, 9, 10), "verao": (1, 2, 3, 11, 12)}
_KINDS = {"diautil": True, "fds": False}
_LETTERS = {1: "P", 2: "M", 3: "L"}
KEYS = {"hora", *(kind + season for kind in _KINDS for season in _SEASONS)}


def read_rules(table: Table, deck_day: date | None) -> list[HourRule]:
    minutes = [minute_of_day(cell) for cell in table["hora"].cells]
    hours = range(0, 24 * 60, 60)
    if len(minutes) != len(hours) or set(minutes) != set(hours):
        raise table.error(Message("the table needs one row for each hour from 00:00 to 23:00"))
    valid = pmo_year_span(deck_day) if deck_day else (date.min, date.max)
    rules = []
    for season, months in _SEASONS.items():
        for kind, workday in _KINDS.items():
            numbers = dict(zip(minutes, read_integers(table[kind + season], 1, 3), strict=True))
            letters = "".join(_LETTERS[numbers[hour]] for hour in hours)
            rules.append(HourRule(months, workday, letters, *valid))
    return rules
