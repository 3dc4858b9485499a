"""Refusing, before it is opened, a workbook that would fill the memory."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import ZIP_FAULTS, InputFile, refuse_swelling

DAMAGED = Message("this workbook is damaged or cut short, or is not an XLSX; save it again")

_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_CELL = re.compile(rb"<(?:\w+:)?c[\s>]")
_ROW = re.compile(rb"<(?:\w+:)?row[\s>/]")
_SHARED_TEXT = re.compile(rb"<(?:\w+:)?si[\s>/]")
_WHOLE_VALUE = re.compile(rb"""["']s["'][^<>]*>\s*<(?:\w+:)?v>\s*(\d{1,10})\s*<""")
_CHUNK_BYTES = 4 * limits.MEGABYTE
# A sheet is held as a full rectangle. One this large may not be this empty.
_SMALL_AREA, _MOST_AREA_A_CELL = 5_000_000, 20
_LONG_TEXT = 256


def refuse_heavy(file: InputFile) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            _check(file, archive)
    except (*ZIP_FAULTS, RuntimeError):
        raise FileError(file.place, DAMAGED) from None


def _check(file: InputFile, archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if not any(part.filename.lower().endswith("workbook.xml") for part in parts):
        raise FileError(file.place, DAMAGED)
    size = sum(part.file_size for part in parts)
    refuse_swelling(file.place, len(file.data), size)
    too_large = Message(
        "the workbook unpacks to over {limit} MB; save its tables as CSV",
        limit=limits.MAX_WORKBOOK_BYTES // limits.MEGABYTE,
    )
    if size > limits.MAX_WORKBOOK_BYTES or len(parts) > limits.MAX_ENTRIES:
        raise FileError(file.place, too_large)
    shared = [part for part in parts if part.filename.lower().endswith("sharedstrings.xml")]
    texts = _SHARED_TEXT.split(b"".join(_chunks(archive, shared[0])))[1:] if shared else []
    long_texts = {n: len(text) for n, text in enumerate(texts) if len(text) > _LONG_TEXT}
    for part in parts:
        last_row = last_column = rows = cells = 0
        for chunk in _chunks(archive, part):
            if places := _PLACE.findall(chunk):
                letters, numbers = zip(*places, strict=True)
                last_column = max(last_column, *map(_column_number, set(letters)))
                last_row = max(last_row, *map(int, set(numbers)))
            cells += len(_CELL.findall(chunk))
            rows += len(_ROW.findall(chunk))
            if long_texts:  # Each cell that refers to a text gets a copy of it.
                uses = Counter(map(int, _WHOLE_VALUE.findall(chunk)))
                size += sum(long_texts.get(n, 0) * times for n, times in uses.items())
        if size > limits.MAX_WORKBOOK_BYTES:
            raise FileError(file.place, too_large)
        area = max(last_row, rows) * last_column
        if rows and area > max(_SMALL_AREA, _MOST_AREA_A_CELL * cells):
            cause = Message(
                "a sheet reaches row {row} and column {column} but is nearly empty; delete the "
                "stray cells, or save the table as CSV",
                row=last_row,
                column=last_column,
            )
            raise FileError(file.place, cause)


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """Never cut inside a tag."""
    rest = b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            cut = chunk.rfind(b">") + 1 or len(chunk)
            yield rest + chunk[:cut]
            rest = chunk[cut:]
    yield rest


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters.upper()[:-9:-1]))
