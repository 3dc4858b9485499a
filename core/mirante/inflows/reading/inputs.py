"""From the files that a user gives to a history of inflows."""

from dataclasses import replace
from typing import Literal

from mirante.areas import area_code, in_sector_order
from mirante.dataset import Source
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message
from mirante.inflows.history import InflowHistory, no_such_area
from mirante.inflows.reading.header import read_monthly_table
from mirante.inflows.reading.joining import join
from mirante.inflows.reading.pieces import Piece, read_pieces
from mirante.inflows.reading.rows import read_rows
from mirante.progress import Progress
from mirante.readers.doubts import DoubtKind
from mirante.readers.files import AnyPath, FileFinder, InputFile
from mirante.readers.inquiry import Inquiry
from mirante.readers.table import WrongTableError, file_note
from mirante.readers.text import decode
from mirante.readers.workbooks.sheets import is_workbook, sheets_to_read


def read_inflows(
    *paths: AnyPath,
    area: str | None = None,
    decimal_mark: Literal["comma", "point"] | None = None,
) -> InflowHistory:
    """Read monthly inflow energy from tables, workbooks, folders and zips.

    `area` names the tables that name none, or the input's only area. Where the input names
    several, it picks one. `decimal_mark` settles numbers such as `1.234`.
    """
    if not paths:
        raise MiranteError(Message("No file of inflows was given."))
    inquiry = Inquiry({DoubtKind.DECIMAL_MARK: (decimal_mark,)} if decimal_mark else {})
    notes: list[Message] = []
    pieces: list[Piece] = []
    sources: list[Source] = []
    finder = table_finder(inquiry)
    for path in paths:
        found, used = _read_path(path, finder, notes)
        pieces += found
        sources += used
    areas, first_year, values = join(_named(pieces, area_code(area or ""), notes), notes)
    return InflowHistory(
        areas, first_year, values, tuple(dict.fromkeys(notes)), tuple(dict.fromkeys(sources))
    )


def table_finder(inquiry: Inquiry) -> FileFinder:
    """With no name wanted, it takes every table and workbook."""
    return FileFinder(lambda _: False, inquiry, Progress())


def tables_in(file: InputFile) -> list[InputFile]:
    return sheets_to_read(file, [])[0] if is_workbook(file) else [file]


def _read_path(
    path: AnyPath, finder: FileFinder, notes: list[Message]
) -> tuple[list[Piece], list[Source]]:
    """A folder, a zip or a workbook may also hold tables of other kinds."""
    pieces: list[Piece] = []
    sources, skipped = [], []
    for file in finder.find(path):
        for table in tables_in(file):
            own_notes: list[Message] = []
            try:
                rows = read_rows(*read_monthly_table(table, decode(table)), own_notes)
                pieces += read_pieces(rows, own_notes)
            except WrongTableError as error:
                skipped.append(error)
                continue
            notes += own_notes
            sources.append(file.source())
    if not pieces:
        raise skipped[0] if skipped else FileError(path, Message("it holds no table"))
    for fault in skipped:
        where = file_note(fault.file, fault.cause, fault.line)
        notes.append(Message("A file was left out. {fault}", fault=where))
    return pieces, sources


def _named(pieces: list[Piece], area: str, notes: list[Message]) -> list[Piece]:
    unnamed = [piece for piece in pieces if not piece.is_named]
    if not area:
        for piece in unnamed:
            text = Message("it names no subsystem, so its area is called {area}", area=piece.area)
            notes.append(file_note(piece.place, text))
        return pieces
    areas = in_sector_order({piece.area for piece in pieces})
    if len(areas) == 1:
        return [replace(piece, area=area) for piece in pieces]
    if chosen := [piece for piece in pieces if piece.area.casefold() == area.casefold()]:
        return chosen if not unnamed or not chosen[0].is_named else _with_unnamed_as(pieces, area)
    if unnamed:
        return _with_unnamed_as(pieces, area)
    raise no_such_area(area, areas)


def _with_unnamed_as(pieces: list[Piece], area: str) -> list[Piece]:
    return [piece if piece.is_named else replace(piece, area=area) for piece in pieces]
