"""The one place that decodes bytes."""

import codecs
import re
import unicodedata
from dataclasses import replace

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.files import InputFile
from mirante.readers.workbooks.sheets import first_sheet, is_workbook

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = tuple(map(chr, (*range(0x09), *range(0x0E, 0x1C))))
_SAMPLE_BYTES = 4096
_OPENING_BYTES = 2**21
_QUOTED_LENGTH = 40


def decode(file: InputFile) -> str:
    """The text of a file, or of a workbook's first sheet, with plain newlines."""
    if is_workbook(file):
        file = first_sheet(file)
    text = _decoded(file).replace("\ufeff", "").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = unicodedata.normalize("NFC", text)
    if not text or text.isspace():
        raise FileError(file.place, Message("the file is empty"))
    if controls := [at for at in map(text.find, _CONTROLS) if at >= 0]:
        line = text.count("\n", 0, min(controls)) + 1
        raise FileError(file.place, Message("the file holds binary data, not text"), line)
    return text


def decode_opening(file: InputFile) -> str:
    """Enough of a file to tell what it holds, or that it is no text, without reading it all."""
    if len(file.data) <= _OPENING_BYTES or wide_encoding(file.data):
        return decode(file)
    return decode(replace(file, data=file.data[:_OPENING_BYTES]))


def wide_encoding(data: bytes) -> str | None:
    """The encoding, if it takes several bytes for every letter."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) * 0.4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def key_of(name: str) -> str:
    """A header or keyword without its case, accents, punctuation and bracketed unit."""
    letters = unicodedata.normalize("NFKD", re.sub(r"[(\[].*", "", name))
    return re.sub(r"[^a-z0-9]", "", letters.lower())


def excerpt(text: str) -> str:
    """Enough of a text to quote in a message."""
    text = " ".join(text.split())
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "..."


def _decoded(file: InputFile) -> str:
    if encoding := wide_encoding(file.data):
        try:
            return file.data.decode(encoding)
        except UnicodeDecodeError:
            raise FileError(file.place, Message("the text is damaged or cut short")) from None
    try:
        return file.data.decode("utf-8")
    except UnicodeDecodeError:
        data = file.data.removeprefix(codecs.BOM_UTF8)
    # A stray byte among many sound letters does not make the file Windows-1252.
    text = data.decode("utf-8", errors="replace")
    is_utf8 = len(data) - len(text) > text.count("\ufffd")
    return text if is_utf8 else data.decode("cp1252", errors="replace")
