"""From the paths that a user gives to a `Dataset`."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal
from zoneinfo import ZoneInfo

from mirante.areas import area_label
from mirante.calendars.patamares import HourTable
from mirante.dataset import AreaData, Dataset
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message, tr
from mirante.progress import Progress
from mirante.readers.deck_names import parse_deck_name
from mirante.readers.decks.deck import Deck, read_deck
from mirante.readers.decks.files import newest_decks, read_hour_tables
from mirante.readers.doubts import DoubtKind
from mirante.readers.file_names import file_label
from mirante.readers.files import AnyPath, FileFinder, InputFile
from mirante.readers.history.joining import joined, pieces_by_area
from mirante.readers.hour_tables import parse_hour_file
from mirante.readers.inquiry import Inquiry
from mirante.readers.names import area_told
from mirante.readers.plain.load import Piece
from mirante.readers.plain.tables import read_tables
from mirante.readers.plain.weather import WeatherTable
from mirante.readers.sorting import Sorted, sort_files
from mirante.readers.special_days import parse_special_days, with_holidays
from mirante.readers.supplement import Supplement
from mirante.readers.weather_areas import with_tables


def read(
    *paths: AnyPath,
    weather: Sequence[AnyPath] = (),
    timezone: str | None = None,
    holidays: AnyPath | None = None,
    areas: Sequence[str] = (),
    own_weather: bool = True,
    stamps: Literal["start", "end"] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    decimal_mark: Literal["comma", "point"] | None = None,
    load_columns: Sequence[str] = (),
    unit: Literal["kW", "MW", "GW"] | None = None,
    clock: Literal["local", "utc"] | None = None,
    sheets: Sequence[str] = (),
    temperature_unit: Literal["C", "F", "K"] | None = None,
    held: Dataset | None = None,
    progress: Progress | None = None,
) -> Dataset:
    """Read decks, ONS's and INMET's files and plain tables, given as folders, zips or files.

    `weather` are tables to add to the input's own, which `own_weather=False` drops. Stamps in UTC
    or with offsets are put on the clock of `timezone`, by default São Paulo's. `areas` are those
    to be forecast: every area is still read, but one of them names a nameless load, and they take
    a weather file that is named for another. The keywords from `stamps` to `temperature_unit`
    settle what a table leaves in doubt. `held` is a project's dataset, whose clock and remembered
    answers are then used. `holidays` is a calendar such as `US-CA`, or a FERIADOS file, to take the
    place of the input's own special days.

    Weather or calendars without any load give a dataset with no areas, for `Project.add_data`.
    Raises `FileError` for unusable input. What was assumed or left out is in `Dataset.notes`.
    """
    single = {
        DoubtKind.STAMPS: stamps,
        DoubtKind.DATE_ORDER: date_order,
        DoubtKind.DECIMAL_MARK: decimal_mark,
        DoubtKind.UNIT: unit,
        DoubtKind.CLOCK: clock,
        DoubtKind.TIMEZONE: timezone,
        DoubtKind.TEMPERATURE_UNIT: temperature_unit,
    }
    choices: dict[DoubtKind, tuple[str, ...]] = {
        DoubtKind.LOAD_COLUMNS: tuple(load_columns),
        DoubtKind.SHEETS: tuple(sheets),
        **{kind: (value,) for kind, value in single.items() if value},
    }
    inquiry = Inquiry(choices, held=held or Dataset())
    dataset = read_with(inquiry, paths, weather, areas, own_weather, progress)
    return with_holidays(dataset, os.fspath(holidays)) if holidays else dataset


def read_with(
    inquiry: Inquiry,
    paths: Sequence[AnyPath],
    weather: Sequence[AnyPath] = (),
    areas: Sequence[str] = (),
    own_weather: bool = True,
    progress: Progress | None = None,
) -> Dataset:
    """`read`, with its doubts settled by the `inquiry`, which also keeps their record."""
    if not paths and not weather:
        raise MiranteError(Message("No input was given."))
    try:
        return _read(inquiry, paths, weather, areas, own_weather, progress or Progress())
    except MemoryError:
        cause = Message("there is not enough memory to read this; give fewer years or areas")
        raise FileError([*paths, *weather][0], cause) from None


def _read(
    inquiry: Inquiry,
    paths: Sequence[AnyPath],
    weather: Sequence[AnyPath],
    areas: Sequence[str],
    own_weather: bool,
    progress: Progress,
) -> Dataset:
    zone = inquiry.zone()
    notes: list[Message] = []
    finder = FileFinder(_is_deck_file, inquiry, progress.part(0, 0, tr("Opening the files")))
    files = sort_files(paths, weather, finder, notes)
    decks = newest_decks(files.decks, notes)
    share = len(decks) / max(len(decks) + len(files.tables) + len(files.weather), 1)
    pieces = _read_decks(decks, zone, notes, progress.part(0, share))
    tables = read_tables(files, zone, inquiry, notes, progress.part(share, 1))
    pieces += tables.pieces
    if not own_weather:
        pieces = [
            replace(p, data=replace(p.data, weather=(), daily_weather=()), weather=())
            for p in pieces
        ]
    deck_files = [file for deck in decks for _, file in sorted(deck.files.items())]
    deck_hours = read_hour_tables(decks, notes)
    dataset = Dataset(
        areas=_join_areas(pieces, areas, zone, notes),
        hour_table=deck_hours,
        deck_rules=deck_hours.rules,
        timezone=zone.key,
        sources=tuple(file.source() for file in deck_files),
    )
    loose = [*tables.recognised, *tables.given] if own_weather else tables.given
    supplement = _supplement(files, tables.files, loose, notes)
    supplement = replace(supplement, answers=inquiry.learnt())
    progress.report(1)
    return supplement.added_to(dataset, areas) if dataset.areas else supplement


def _is_deck_file(name: str) -> bool:
    return parse_deck_name(name) is not None


def _read_decks(
    decks: list[Deck], zone: ZoneInfo, notes: list[Message], progress: Progress
) -> list[Piece]:
    pieces = []
    for index, deck in enumerate(decks):
        label = tr("Reading {area}", area=area_label(deck.area))
        part = progress.part(index / len(decks), (index + 1) / len(decks), label)
        part.report(0)
        pieces.append(
            Piece(deck.files["CARGAHIST"].place, deck.area, read_deck(deck, zone, notes, part))
        )
    return pieces


def _join_areas(
    pieces: list[Piece], asked: Sequence[str], zone: ZoneInfo, notes: list[Message]
) -> dict[str, AreaData]:
    by_area = pieces_by_area(pieces, asked, notes)
    areas = {}
    for code, own in by_area.items():
        beside = [table for piece in own for table in piece.weather]
        areas[code] = with_tables(
            code, joined(code, own, notes), beside, zone, list(by_area), notes
        )
    return areas


def _supplement(
    files: Sorted, tables: list[InputFile], weather: list[WeatherTable], notes: list[Message]
) -> Supplement:
    hour_table = HourTable()
    for file in files.hour_tables:
        hour_table = hour_table.updated(parse_hour_file(file, notes))
    special_days = tuple(
        (area_told(file_label(file.name)), parse_special_days(file, notes))
        for file in files.special_days
    )
    return Supplement(
        hour_table=hour_table,
        sources=tuple(file.source() for file in (*tables, *files.hour_tables, *files.special_days)),
        notes=tuple(dict.fromkeys(notes)),
        weather=tuple(weather),
        special_days=special_days,
    )
