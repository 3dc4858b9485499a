"""The area that a column of load belongs to."""

from mirante.areas import area_code, area_label
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import file_label, sheet_label, split_sheet
from mirante.readers.history.basis import continued_area
from mirante.readers.names import SECTOR_AREAS, area_told, place_in_header
from mirante.readers.plain.rows import Rows
from mirante.readers.table import Column
from mirante.series import Series

_NAMELESS_AREA = "Carga"


def area_name(rows: Rows, label: str, column: Column, load_columns: int) -> str:
    """By the row's `label` in a long table, or else the header, the sheet or the file's name."""
    if label:
        return area_code(label if load_columns == 1 else f"{label} {column.name}")
    if place := place_in_header(column.name):
        return place
    return column.name if load_columns > 1 else area_of_file(rows.file_name)


def area_of_file(file_name: str) -> str:
    book, sheet = split_sheet(file_name)
    name, sheet = file_label(book), sheet_label(sheet)
    told = area_told(sheet) or area_told(name)
    return told or place_in_header(sheet) or name or _NAMELESS_AREA


def settled_area(
    rows: Rows, column: Column, own: str, load: Series, notes: list[Message]
) -> tuple[str, bool]:
    """The area of a table's only load, and whether that is more than a suggestion."""
    inquiry = rows.table.inquiry
    held = inquiry.whole.held.areas
    is_named = own in SECTOR_AREAS
    standing = Standing.SHOWN if is_named or place_in_header(column.name) else Standing.ASSUMED
    reason, suggestions = None, [own, *held, *SECTOR_AREAS]
    if own in held:
        standing = Standing.SHOWN
    elif not is_named and (continued := continued_area(held, load)):
        own, standing = continued, Standing.ASSUMED
        reason = Message("its load continues that of {area}", area=area_label(own))
    area = inquiry.settle(DoubtKind.AREA, own, standing, notes, reason, suggestions)
    is_told = bool(inquiry.chosen(DoubtKind.AREA)) or area in held
    return area_code(area) or own, is_named or is_told
