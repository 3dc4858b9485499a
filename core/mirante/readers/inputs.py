"""From the paths that a user gives to a `Dataset`."""

from collections.abc import Iterable
from datetime import date

from mirante.areas import area_label, in_sector_order
from mirante.calendars.patamares import HourTable
from mirante.dataset import Dataset
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message, tr
from mirante.progress import Progress
from mirante.readers.deck import Deck, read_deck
from mirante.readers.deck_names import DeckName, parse_deck_name
from mirante.readers.files import AnyPath, FileFinder, InputFile
from mirante.readers.hour_tables import parse_hour_table
from mirante.readers.text import decode

_TABLES_READ = ("CARGAHIST", "EXOGENAHIST", "EXOGENAPREV", "FERIADOS", "PATAMARES")
_EXAMPLE_NAME = "SECO_2021-06-16_CARGAHIST.csv"


def read(*paths: AnyPath, progress: Progress | None = None) -> Dataset:
    """Read decks, given as folders, as zips or file by file.

    Raises `FileError` for unusable input. What was assumed or left out is in `Dataset.notes`.
    """
    if not paths:
        raise MiranteError(Message("No input was given."))
    progress = progress or Progress()
    notes: list[Message] = []
    finding = progress.part(0, 0, tr("Opening the files"))
    decks = _newest_decks(_find_deck_files(paths, finding), notes)
    areas = {}
    for index, deck in enumerate(decks):
        label = tr("Reading {area}", area=area_label(deck.area))
        part = progress.part(index / len(decks), (index + 1) / len(decks), label)
        part.report(0)
        areas[deck.area] = read_deck(deck, notes, part)
    hour_table = _read_hour_tables(decks, notes)
    progress.report(1)
    return Dataset(
        areas=areas,
        hour_table=hour_table,
        sources=tuple(
            deck.files[table].source()
            for deck in decks
            for table in _TABLES_READ
            if table in deck.files
        ),
        notes=tuple(dict.fromkeys(notes)),
    )


def _find_deck_files(
    paths: Iterable[AnyPath], progress: Progress
) -> list[tuple[DeckName, InputFile]]:
    finder = FileFinder(lambda name: parse_deck_name(name) is not None, progress)
    found = []
    for path in paths:
        files = finder.find(path)
        if not files:
            cause = Message("it holds no deck file, named like {example}", example=_EXAMPLE_NAME)
            raise FileError(path, cause)
        for file in files:
            name = parse_deck_name(file.name)
            if name is None:
                decode(file)  # That it is empty or binary says more than its name does.
                cause = Message(
                    "this is not a deck's file, named like {example}; Curva de Carga files and "
                    "plain tables are not supported",
                    example=_EXAMPLE_NAME,
                )
                raise FileError(file.place, cause)
            found.append((name, file))
    return found


def _newest_decks(files: list[tuple[DeckName, InputFile]], notes: list[Message]) -> list[Deck]:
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
        if name.table in _TABLES_READ and first.data != file.data:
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


def _read_hour_tables(decks: list[Deck], notes: list[Message]) -> HourTable:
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
