"""A JSON list of records, as a table."""

import json
import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import InputFile
from mirante.readers.table import Column, Table, WrongTableError, inquire_into, opening_lines
from mirante.readers.workbooks.sheets import number_text

_OPENING = re.compile(r'\s*(\[\s*)?\{\s*"|\s*\[\s*\]')


def is_json(file: InputFile, text: str) -> bool:
    return file.name.lower().endswith(".json") or bool(_OPENING.match(text))


def read_records(file: InputFile, text: str) -> Table:
    """The list may stand alone, or inside an object."""
    parsed = _parsed(file, text)
    lists = parsed.values() if isinstance(parsed, dict) else [parsed]
    records = next(filter(_holds_records, lists), None)
    if not isinstance(records, list):
        raise WrongTableError(file.place, Message("this JSON holds no list of records"), 1)
    names = list(dict.fromkeys(name for record in records for name in record))
    if len(names) > limits.MAX_COLUMNS:
        cause = Message("the table has over {limit} columns", limit=limits.MAX_COLUMNS)
        raise FileError(file.place, cause, 1)
    inquiry = inquire_into(file, sorted(names), opening_lines(text))
    lines = _lines(text, len(records))
    columns = tuple(
        Column(file.place, name, [_cell(r.get(name)) for r in records], lines, ",", False, inquiry)
        for name in names
    )
    return Table(file.place, lines[0], columns, inquiry=inquiry)


def _parsed(file: InputFile, text: str) -> object:
    if len(file.data) > limits.MAX_JSON_BYTES:
        limit = limits.MAX_JSON_BYTES // limits.MEGABYTE
        raise FileError(file.place, Message("the file is larger than {limit} MB", limit=limit))
    try:
        return json.loads(text, parse_float=number_text, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        cause = Message("the JSON is damaged or cut short at column {column}", column=error.colno)
        raise FileError(file.place, cause, error.lineno) from None
    except RecursionError:
        raise FileError(file.place, Message("the JSON is nested too deeply"), 1) from None


def _holds_records(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _cell(value: object) -> str:
    text = "" if value is None else str(value).strip()
    return text if text.isprintable() else "".join(filter(str.isprintable, text))


def _lines(text: str, records: int) -> Sequence[int]:
    """Where each record opens. Records are flat, so they are the last objects of the text."""
    openings = [0, *(match.start() for match in re.finditer(r"\{", text))]
    breaks = (text.count("\n", start, end) for start, end in pairwise(openings))
    return list(accumulate(breaks, initial=1))[-records:]
