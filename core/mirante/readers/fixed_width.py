"""Records in fixed columns, as DESSEM's and DECOMP's decks have them."""

import codecs
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.files import InputFile
from mirante.readers.text import decode, excerpt, wide_encoding
from mirante.series import HALF_HOUR, HOUR


class Field(NamedTuple):
    """Columns count from 1, and both ends are included."""

    first: int
    last: int

    @property
    def width(self) -> int:
        return self.last - self.first + 1


class Moment(NamedTuple):
    day: Field
    hour: Field
    half: Field


KIND = Field(1, 2)


@dataclass(frozen=True)
class Record:
    """One line, as bytes with its line end. `line` counts from 1."""

    place: str
    line: int
    raw: bytes

    def text(self, field: Field) -> str:
        return self.raw[field.first - 1 : field.last].decode("latin-1").strip()

    def integer(self, field: Field, low: int, high: int) -> int:
        """A blank field is zero, as Fortran reads it."""
        text = self.text(field) or "0"
        if not (text.isdecimal() and low <= int(text) <= high):
            raise self.bad_field(field)
        return int(text)

    def time_of_day(self, moment: Moment) -> timedelta:
        return self.integer(moment.hour, 0, 24) * HOUR + self.integer(moment.half, 0, 1) * HALF_HOUR

    def bad_field(self, field: Field) -> FileError:
        cause = Message(
            '"{text}" is not valid in columns {first} to {last} of a {kind} record',
            text=excerpt(self.text(field)),
            first=field.first,
            last=field.last,
            kind=self.text(KIND),
        )
        return self.error(cause)

    def error(self, cause: Message) -> FileError:
        return FileError(self.place, cause, self.line)


def deck_lines(file: InputFile, program: str) -> tuple[bytes, list[bytes]]:
    """Any byte order mark, and the lines that joined after it give back the file's bytes."""
    decode(file)  # Refuses an empty or binary file.
    if wide_encoding(file.data):
        cause = Message(
            "{program}'s files cannot be in UTF-16; save it as ANSI or UTF-8", program=program
        )
        raise FileError(file.place, cause)
    mark = codecs.BOM_UTF8 if file.data.startswith(codecs.BOM_UTF8) else b""
    return mark, file.data.removeprefix(mark).splitlines(keepends=True)
