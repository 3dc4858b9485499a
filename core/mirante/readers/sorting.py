"""Sorting the files that a user gives by what they hold."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.deck_names import DeckName, parse_deck_name
from mirante.readers.decks.deck import WEATHER_TABLES
from mirante.readers.files import AnyPath, FileFinder, InputFile
from mirante.readers.hour_tables import has_periods, is_hour_table_header
from mirante.readers.special_days import is_special_days_header
from mirante.readers.table import SEPARATORS, file_note, opening_lines, split_line
from mirante.readers.text import decode_opening, key_of
from mirante.readers.workbooks.sheets import is_workbook, sheets_to_read

_USABLE_ALONE = (*WEATHER_TABLES, "FERIADOS", "PATAMARES")
_RESULT_KEYS = {"area", "start", "end"}
_FORECAST_KEYS = {"lo95", "hi95"}
_MOST_HOLIDAY_COLUMNS = 5


@dataclass
class Sorted:
    """`tables` may hold load or weather. Those `found` in a folder or zip may hold neither."""

    decks: list[tuple[DeckName, InputFile]] = field(default_factory=list)
    tables: list[InputFile] = field(default_factory=list)
    weather: list[InputFile] = field(default_factory=list)
    special_days: list[InputFile] = field(default_factory=list)
    hour_tables: list[InputFile] = field(default_factory=list)
    found: set[str] = field(default_factory=set)


def sort_files(
    paths: Iterable[AnyPath], weather: Iterable[AnyPath], finder: FileFinder, notes: list[Message]
) -> Sorted:
    files = Sorted()
    for path in paths:
        for file in _files_in(path, finder):
            if file.place != str(path):
                files.found.add(file.place)
            if name := parse_deck_name(file.name):
                files.decks.append((name, file))
            else:
                for table in _tables_in(file, files, notes):
                    _sort_by_content(table, files, notes)
    _release_lone_tables(files)
    for path in weather:
        for file in _files_in(path, finder):
            name = parse_deck_name(file.name)
            if name is None or name.table in WEATHER_TABLES or file.place == str(path):
                files.weather += [file] if name else _tables_in(file, files, notes)
    return files


def _tables_in(file: InputFile, files: Sorted, notes: list[Message]) -> list[InputFile]:
    """A workbook's sheets, of which one that was not asked for need not hold a table."""
    if not is_workbook(file):
        return [file]
    sheets, is_asked_for = sheets_to_read(file, notes)
    if file.place in files.found or not is_asked_for:
        files.found.update(sheet.place for sheet in sheets)
    return sheets


def _files_in(path: AnyPath, finder: FileFinder) -> list[InputFile]:
    """A folder's decks, or if it has none its tables, without those of its subfolders."""
    files = finder.find(path)
    if not files:
        raise FileError(path, Message("it holds no deck file and no table"))
    if decks := [file for file in files if parse_deck_name(file.name)]:
        return decks
    depths = [file.place.replace("\\", "/").count("/") for file in files]
    top = min(depths)
    return [file for file, depth in zip(files, depths, strict=True) if depth == top]


def _sort_by_content(file: InputFile, files: Sorted, notes: list[Message]) -> None:
    text = decode_opening(file)
    headers = [
        set(map(key_of, split_line(line, separator)))
        for _, line in opening_lines(text)
        if not line[:1].isdigit()
        for separator in SEPARATORS
    ]
    is_found = file.place in files.found
    results = [keys for keys in headers if keys >= _RESULT_KEYS]
    if any(is_found or keys >= _FORECAST_KEYS for keys in results):
        cause = Message("this is one of Mirante's results, so it is not read as measured load")
        if not is_found:
            raise FileError(file.place, cause)
        notes.append(file_note(file.place, cause))
    elif has_periods(text) or any(map(is_hour_table_header, headers)):
        files.hour_tables.append(file)
    elif any(map(_lists_special_days, headers)):
        files.special_days.append(file)
    else:
        files.tables.append(file)


def _lists_special_days(keys: set[str]) -> bool:
    is_narrow = len(keys) <= _MOST_HOLIDAY_COLUMNS
    has_load = any(key.startswith(("carga", "hora", "valor")) for key in keys)
    return is_special_days_header(keys) and is_narrow and not has_load


def _release_lone_tables(files: Sorted) -> None:
    """A deck's calendar or weather, given without its load, is read as any other would be."""
    loaded = {(name.area.upper(), name.day) for name, _ in files.decks if name.table == "CARGAHIST"}
    homes = {"FERIADOS": files.special_days, "PATAMARES": files.hour_tables}
    kept = []
    for name, file in files.decks:
        is_alone = (name.area.upper(), name.day) not in loaded and file.place not in files.found
        if is_alone and name.table in _USABLE_ALONE:
            homes.get(name.table, files.weather).append(file)
        else:
            kept.append((name, file))
    files.decks = kept
