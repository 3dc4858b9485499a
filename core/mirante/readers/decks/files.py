"""From a heap of decks' files to the decks to be read."""

from datetime import date

from mirante.areas import area_label, in_sector_order
from mirante.calendars.patamares import HourTable
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.decks.deck import Deck
from mirante.readers.decks.resolution import DeckFiles, by_resolution
from mirante.readers.files import InputFile
from mirante.readers.hour_tables import parse_hour_table
from mirante.readers.text import decode


def newest_decks(files: DeckFiles, notes: list[Message]) -> list[Deck]:
    """One hourly and one daily deck an area: those of other dates may be on other bases."""
    groups: dict[tuple[str, date], DeckFiles] = {}
    for name, file in files:
        groups.setdefault((name.area.upper(), name.day), []).append((name, file))
    decks: dict[str, dict[bool, Deck]] = {}
    for (area, day), group in sorted(groups.items(), reverse=True):
        held = decks.setdefault(area, {})
        for is_daily, own in by_resolution(group).items():
            has_load = any(name.table == "CARGAHIST" for name, _ in own)
            if not held or (is_daily not in held and has_load):
                held[is_daily] = _as_deck(own)
                continue
            notes.append(
                Message(
                    "The files of {area} dated {day} were left out, since there is a newer deck.",
                    area=area_label(next(iter(held.values())).area),
                    day=day,
                )
            )
    by_code = {next(iter(held.values())).area: held for held in decks.values()}
    return [deck for code in in_sector_order(by_code) for deck in by_code[code].values()]


def _as_deck(group: DeckFiles) -> Deck:
    tables: dict[str, InputFile] = {}
    for name, file in group:
        first = tables.setdefault(name.table, file)
        if first.data != file.data:
            for each in (first, file):
                decode(each)  # An empty or binary one is refused as such.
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
