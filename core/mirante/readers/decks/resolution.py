"""Telling a PMO deck from an hourly one before either is read: their files have the same names."""

import re
from itertools import takewhile
from typing import TypeAlias

from mirante.errors import FileError
from mirante.readers.deck_names import DeckName
from mirante.readers.files import InputFile
from mirante.readers.table import SEPARATORS, opening_lines, split_line
from mirante.readers.text import decode, decode_opening, key_of
from mirante.readers.workbooks.sheets import is_workbook

DeckFiles: TypeAlias = list[tuple[DeckName, InputFile]]

_TIME_OF_DAY = re.compile(r"(?<![\d:])\d{1,2}[:h]\d\d")
# A title may have a time of its own, and daily rows may all have midnight's.
_MOST_TIMES_IF_DAILY = 2


def by_resolution(group: DeckFiles) -> dict[bool, DeckFiles]:
    """The files of one area and date, by whether their deck is daily.

    Where there are both, each file goes with the load that it lies nearest to.
    """
    loads = [(_has_daily_rows(file), file) for name, file in group if name.table == "CARGAHIST"]
    kinds = sorted({is_daily for is_daily, _ in loads})
    if len(kinds) < 2:
        return {any(kinds): group}
    split: dict[bool, DeckFiles] = {False: [], True: []}
    for name, file in group:
        if name.table == "CARGAHIST":
            split[_has_daily_rows(file)].append((name, file))
            continue
        nearness = [(_nearness(file, name.table, load), is_daily) for is_daily, load in loads]
        nearest, _ = max(nearness)
        for is_daily in {is_daily for near, is_daily in nearness if near == nearest}:
            split[is_daily].append((name, file))
    return split


def _nearness(file: InputFile, table: str, load: InputFile) -> tuple[int, bool]:
    """By folder, and then by the mark that a second download gets, such as " (1)"."""
    folders = (re.split(r"[/\\]", each.place.removesuffix(each.name)) for each in (file, load))
    shared = takewhile(lambda pair: pair[0] == pair[1], zip(*folders, strict=False))
    mark, load_mark = (
        each.name.upper().rpartition(word)[2].partition(".")[0]
        for each, word in ((file, table), (load, "CARGAHIST"))
    )
    return len(list(shared)), mark == load_mark


def _has_daily_rows(file: InputFile) -> bool:
    try:
        text = decode(file) if is_workbook(file) else decode_opening(file)
    except FileError:
        # If this deck is the one to be read, reading it will say what is wrong.
        return False
    lines = [line for _, line in opening_lines(text)]
    keys = {
        key_of(cell) for line in lines for mark in SEPARATORS for cell in split_line(line, mark)
    }
    times = {time for line in lines for time in _TIME_OF_DAY.findall(line)}
    has_dates = bool(keys & {"data", "dia"})
    return has_dates and not keys & {"datahora", "hora"} and len(times) <= _MOST_TIMES_IF_DAILY
