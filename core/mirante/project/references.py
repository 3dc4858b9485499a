"""Imported curves to compare with, such as ONS's own programme."""

import json
import sqlite3

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.project.packing import pack_series, unpack_series
from mirante.series import Series


def store_reference(database: sqlite3.Connection, area: str, name: str, series: Series) -> None:
    if not name.strip() or not len(series.trimmed()):
        raise MiranteError(Message("A curve to compare with needs a name and some values."))
    held = load_references(database, area).get(name)
    if held and held.step == series.step:
        series = held.overlaid(series)
    database.execute(
        "REPLACE INTO reference VALUES (?, ?, ?, ?, ?)",
        (area, json.dumps(name), *pack_series(series)),
    )


def load_references(database: sqlite3.Connection, area: str) -> dict[str, Series]:
    rows = database.execute("SELECT * FROM reference WHERE area = ? ORDER BY name_json", (area,))
    return {json.loads(name): unpack_series(*packed) for _, name, *packed in rows}


def delete_reference(database: sqlite3.Connection, area: str, name: str) -> None:
    query = "DELETE FROM reference WHERE (area, name_json) = (?, ?)"
    database.execute(query, (area, json.dumps(name)))
