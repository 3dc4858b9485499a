"""Patamar tables, from any of the files that hold one."""

from datetime import date

from mirante.calendars.hour_faults import disagreements, shape_faults
from mirante.calendars.hour_sheets import sheets_of
from mirante.calendars.patamares import HourTable
from mirante.i18n import Message
from mirante.readers.deck_names import parse_deck_name
from mirante.readers.files import AnyPath, InputFile, open_file
from mirante.readers.hour_tables import by_hour, by_interval, by_season, from_periods
from mirante.readers.table import file_note, read_table
from mirante.readers.text import decode

_TM_STARTS = ("TM  ", "tm  ")
_LAYOUTS = (by_interval.KEYS, by_hour.KEYS, by_season.KEYS)


def read_hour_table(path: AnyPath) -> tuple[HourTable, tuple[Message, ...]]:
    """The rules in a PATAMARES file, an entdados or a table with a column an hour, with notes."""
    notes: list[Message] = []
    return parse_hour_file(open_file(path), notes), tuple(notes)


def has_periods(text: str) -> bool:
    """Whether this is the text of an entdados."""
    return text.startswith(_TM_STARTS) or any(f"\n{start}" in text for start in _TM_STARTS)


def is_hour_table_header(keys: set[str]) -> bool:
    return any(keys >= layout for layout in _LAYOUTS)


def parse_hour_file(file: InputFile, notes: list[Message]) -> HourTable:
    if has_periods(decode(file)):
        table = from_periods.read_rules(file, notes)
        notes += _doubts(file.place, table)
    else:
        name = parse_deck_name(file.name)
        table = parse_hour_table(file, name.day if name else None, notes)
    first = min(rule.valid_from for rule in table.rules)
    last = max(rule.valid_to for rule in table.rules)
    if date.min < first and last < date.max:
        text = Message("its hours apply from {first} to {last} only", first=first, last=last)
        notes.append(file_note(file.place, text))
    return table


def parse_hour_table(file: InputFile, deck_day: date | None, notes: list[Message]) -> HourTable:
    """A table with no dates of its own holds for the PMO year of `deck_day`, or else always."""
    table = read_table(file, is_hour_table_header, by_interval.HEADER)
    if table.has(*by_interval.KEYS):
        rules = by_interval.read_rules(table, deck_day, notes)
    elif table.has(*by_hour.KEYS):
        rules = by_hour.read_rules(table, notes)
    else:
        rules = by_season.read_rules(table, deck_day)
    if not rules:
        raise table.error(Message("the table gives all 24 hours of no day"))
    hour_table = HourTable(tuple(rules))
    notes += _doubts(file.place, hour_table)
    return hour_table


def _doubts(place: str, table: HourTable) -> list[Message]:
    """What is odd in hours that were read well, and are used as they are."""
    sheets = sheets_of(table)
    faults = [fault for each in sheets for fault in (*shape_faults(each), *disagreements(each))]
    return [
        file_note(place, Message("its hours are used, but check them. {fault}", fault=fault))
        for fault in dict.fromkeys(faults)
    ]
