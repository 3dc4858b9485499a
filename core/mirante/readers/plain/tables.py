"""Reading each plain table as load or as weather."""

from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.progress import Progress
from mirante.readers.doubts import DoubtKind
from mirante.readers.files import InputFile
from mirante.readers.global_load.composing import composed
from mirante.readers.global_load.parts import Part, part_columns, read_parts
from mirante.readers.inquiry import Inquiry
from mirante.readers.plain.load import Piece, read_load
from mirante.readers.plain.roles import load_columns
from mirante.readers.plain.rows import read_rows
from mirante.readers.plain.weather import WeatherTable, read_weather
from mirante.readers.sorting import Sorted
from mirante.readers.table import WrongTableError
from mirante.readers.text import key_of


@dataclass
class Tables:
    """What the `files` held. Weather was `given` as such, or `recognised` among the inputs."""

    pieces: list[Piece] = field(default_factory=list)
    recognised: list[WeatherTable] = field(default_factory=list)
    given: list[WeatherTable] = field(default_factory=list)
    files: list[InputFile] = field(default_factory=list)


def read_tables(
    files: Sorted, zone: ZoneInfo, inquiry: Inquiry, notes: list[Message], progress: Progress
) -> Tables:
    tables = Tables()
    # A folder may hold the very file that is also given as weather.
    given = {file.data for file in files.weather}
    inputs = [file for file in files.tables if file.data not in given] or files.tables
    queue = [*inputs, *files.weather]
    headers: dict[str, str] = {}
    skipped = []
    parts: list[Part] = []
    for index, file in enumerate(queue):
        label = tr("Reading {name}", name=file.name)
        inquiry.progress = progress.part(index / len(queue), (index + 1) / len(queue), label)
        inquiry.progress.report(0)
        own_notes: list[Message] = []
        known_doubts = dict(inquiry.doubts)
        try:
            rows = read_rows(file, zone, own_notes)
            if index >= len(inputs):
                tables.given += read_weather(rows, zone, own_notes)
            elif terms := part_columns(rows):
                parts += read_parts(rows, terms, zone, own_notes)
            elif columns := load_columns(rows, own_notes):
                tables.pieces += read_load(rows, columns, zone, own_notes)
            else:
                tables.recognised += read_weather(rows, zone, own_notes)
        except WrongTableError as error:
            if file.place not in files.found:
                raise
            skipped.append(error)
            inquiry.doubts = known_doubts
            continue
        notes += own_notes
        tables.files.append(file)
        if index < len(inputs):
            headers |= {column.key: column.name for column in rows.measures}
    inquiry.progress = Progress()
    tables.pieces += composed(parts, notes)
    if skipped and not tables.files:
        raise skipped[0]
    notes += [Message("A file was left out. {fault}", fault=error.message) for error in skipped]
    for name in inquiry.choices.get(DoubtKind.LOAD_COLUMNS, ()):
        if headers and key_of(name) not in headers:
            raise MiranteError(
                Message(
                    'The input has no column of numbers called "{name}". It has: {known}.',
                    name=name,
                    known=", ".join(headers.values()),
                )
            )
    return tables
