"""Each sheet of a workbook as the text of a table, with a line for each of its rows."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.file_names import sheet_label, with_sheet
from mirante.readers.files import InputFile
from mirante.readers.workbooks.weight import DAMAGED, refuse_heavy

if TYPE_CHECKING:
    from python_calamine import CalamineSheet, CalamineWorkbook

_XLSX_MARK, _XLS_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CONTROLS = re.compile(r"[\x00-\x1f]+")
_THREE_DECIMALS = re.compile(r"-?\d+\.\d{3}")


def is_workbook(file: InputFile) -> bool:
    return file.data.startswith((_XLSX_MARK, _XLS_MARK))


def first_sheet(file: InputFile) -> InputFile:
    """For a file that holds one table by its nature, as those of a deck do."""
    with _opened(file) as book:
        sheets = (_as_file(file, book, name) for name in _names(book, with_hidden=False))
        return next((sheet for sheet in sheets if sheet.data), replace(file, data=b""))


def sheets_to_read(file: InputFile, notes: list[Message]) -> tuple[list[InputFile], bool]:
    """Those chosen, or else all that are visible and filled; and whether they were chosen."""
    inquiry, kind = file.inquiry.about(file.place, file.name, []), DoubtKind.SHEETS
    with _opened(file) as book:
        names = _names(book, with_hidden=True)
        if (chosen := inquiry.chosen(kind)) is not None:
            found = [_sheet_called(name, names) for name in chosen]
            if not found or None in found:
                reason = Message(
                    "a sheet must be chosen from these: {sheets}", sheets=", ".join(names)
                )
                raise inquiry.blocked(kind, reason, alternatives=names)
            used = list(dict.fromkeys(filter(None, found)))
            inquiry.record(kind, used, Standing.CHOSEN, notes, alternatives=names)
            return [_as_file(file, book, name) for name in used], True
        sheets = {name: _as_file(file, book, name) for name in _names(book, with_hidden=False)}
    filled = {name: sheet for name, sheet in sheets.items() if sheet.data}
    if not filled:
        raise FileError(file.place, Message("the file is empty"))
    known = set(map(sheet_label, last)) if (last := inquiry.remembered(kind)) else None
    if len(filled) == 1:
        inquiry.record(kind, list(filled), Standing.USUAL, notes, alternatives=names)
    elif known == set(map(sheet_label, filled)):
        inquiry.record(kind, list(filled), Standing.REMEMBERED, notes, alternatives=names)
    else:
        reason = Message("all these sheets were tried: {sheets}", sheets=", ".join(filled))
        inquiry.record(kind, list(filled), Standing.ASSUMED, notes, reason, names)
    return list(filled.values()), len(filled) == 1


def number_text(number: str) -> str:
    """A true number, spelled so that its point cannot be taken for a mark of thousands."""
    return number + "0" if _THREE_DECIMALS.fullmatch(number) else number


@contextmanager
def _opened(file: InputFile) -> Iterator["CalamineWorkbook"]:
    if file.data.startswith(_XLS_MARK):
        cause = Message(
            "this workbook has a password or is in the old XLS format; save it as XLSX or CSV"
        )
        raise FileError(file.place, cause)
    refuse_heavy(file)
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(file.data)) as book:
            yield book
    except BaseException as error:
        # A panic of the Rust library is no Exception, and its class cannot be imported.
        is_panic = type(error).__name__ == "PanicException"
        if is_panic or isinstance(error, CalamineError | OSError | OverflowError | ValueError):
            raise FileError(file.place, DAMAGED) from None
        raise


def _names(book: "CalamineWorkbook", *, with_hidden: bool) -> list[str]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    return [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
        and (with_hidden or sheet.visible == SheetVisibleEnum.Visible)
    ]


def _sheet_called(wanted: str, names: list[str]) -> str | None:
    """Tomorrow's sheet may have another date in its name."""
    same = [name for name in names if name.casefold() == wanted.casefold()]
    is_dated = bool(re.search(r"\d{4}|\d\d[-_.]\d\d", wanted))
    alike = [name for name in names if is_dated and _shape(name) == _shape(wanted)]
    return (same or alike)[0] if len(same or alike) == 1 else None


def _shape(name: str) -> str:
    return re.sub(r"\d", "0", name.casefold())


def _as_file(file: InputFile, book: "CalamineWorkbook", name: str) -> InputFile:
    file.inquiry.progress.report(0)
    text = "".join(_lines(book.get_sheet_by_name(name)))
    return replace(
        file,
        place=with_sheet(file.place, name),
        name=with_sheet(file.name, name),
        data=text.encode() if text.strip(";\n") else b"",
    )


def _lines(sheet: "CalamineSheet") -> Iterator[str]:
    if sheet.start is None:
        return
    rows = sheet.to_python()
    top, left = sheet.start
    # A date or an area merged down its rows stands for each of them. A number might be a total.
    for (first, column), (last, right) in sheet.merged_cell_ranges or ():
        if column == right and 0 <= first - top < len(rows) and 0 <= column - left < len(rows[0]):
            value = rows[first - top][column - left]
            if isinstance(value, date) or (isinstance(value, str) and last - first > 2):
                for row in rows[first - top : last - top + 1]:
                    row[column - left] = value
    yield "\n" * top
    for row in rows:
        yield ";".join(map(_cell_text, row)) + "\n"


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else number_text(repr(value))
    if isinstance(value, date) and value.year <= 1900:  # 24:00 in a column of times.
        return "24:00" if not isinstance(value, datetime) or value.time() == time() else str(value)
    if isinstance(value, timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    text = _CONTROLS.sub(" ", str(value))
    return '"' + text.replace('"', '""') + '"' if ";" in text or '"' in text else text
