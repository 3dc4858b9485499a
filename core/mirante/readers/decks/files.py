"""From a heap of decks' files to one deck for each area."""

from datetime import date

from mirante.areas import area_label, in_sector_order
from mirante.calendars.patamares import HourTable
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.deck_names import DeckName
from mirante.readers.decks.deck import Deck
from mirante.readers.files import InputFile
from mirante.readers.hour_tables import parse_hour_table


def newest_decks(files: list[tuple[DeckName, InputFile]], notes: list[Message]) -> list[Deck]:
    """One deck an area: histories of different dates may be on different bases."""
    groups: dict[tuple[str, date], list[tuple[DeckName, InputFile]]] = {}
    for name, file in files:
        groups.setdefault((name.area.upper(), name.day), []).append((name, file))
    decks: dict[str, Deck] = {}
    for (area, day), group in sorted(groups.items(), reverse=True):
        if area not in decks:
            decks[area] = _as_deck(group)
            continue
        notes.append(
            Message(
                "The files of {area} dated {day} were left out, since there is a newer deck.",
                area=area_label(decks[area].area),
                day=day,
            )
        )
    by_code = {deck.area: deck for deck in decks.values()}
    return [by_code[code] for code in in_sector_order(by_code)]


def _as_deck(group: list[tuple[DeckName, InputFile]]) -> Deck:
    tables: dict[str, InputFile] = {}
    for name, file in group:
        first = tables.setdefault(name.table, file)
        if first.data != file.data:
            cause = Message(
                "it differs from {other}, which is the same table of the same deck; keep only one",
                other=first.place,
            )
            raise FileError(file.place, cause)
    for name, _ in group:
        if name.table == "CARGAHIST":
            return Deck(name.area, name.day, tables)
    cause = Message("the CARGAHIST file of this deck, which holds the load, is missing")
    raise FileError(group[0][1].place, cause)


def read_hour_tables(decks: list[Deck], notes: list[Message]) -> HourTable:
    """The decks' tables, the first deck's winning. An unusable one does not stop a forecast."""
    merged = HourTable()
    seen = set()
    for deck in decks:
        file = deck.files.get("PATAMARES")
        if file is None or (deck.day, file.data) in seen:
            continue
        seen.add((deck.day, file.data))
        try:
            merged = parse_hour_table(file, deck.day, notes).updated(merged)
        except FileError as error:
            notes.append(
                Message("The deck's patamar table was not used. {fault}", fault=error.message)
            )
    return merged
