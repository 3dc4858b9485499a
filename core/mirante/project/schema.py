"""The tables of a project file, and its format version."""

import sqlite3
from pathlib import Path

from mirante.errors import FileError
from mirante.i18n import Message

APPLICATION_ID = int.from_bytes(b"MRNT")
FORMAT_VERSION = 1
NOT_A_PROJECT = Message("this is not a Mirante project")

# Times are ISO text on the local clock. Arrays are zlib-compressed little-endian doubles.
_TABLES = """
CREATE TABLE setting (name TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE source (name TEXT NOT NULL, sha256 TEXT NOT NULL);
CREATE TABLE area (
    code TEXT PRIMARY KEY,
    unit TEXT NOT NULL,
    columns_json TEXT NOT NULL,
    decisions_json TEXT NOT NULL
);
CREATE TABLE series (
    area TEXT NOT NULL REFERENCES area ON DELETE CASCADE,
    role TEXT NOT NULL CHECK (role IN ('load', 'observed', 'forecast', 'earlier')),
    name TEXT NOT NULL,
    is_daily INTEGER NOT NULL,
    start TEXT NOT NULL,
    step_minutes INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (area, role, name, is_daily, start)
);
CREATE TABLE special_day (
    area TEXT NOT NULL REFERENCES area ON DELETE CASCADE,
    day TEXT NOT NULL,
    type INTEGER NOT NULL,
    PRIMARY KEY (area, day)
);
CREATE TABLE deck_settings (
    area TEXT PRIMARY KEY REFERENCES area ON DELETE CASCADE,
    json TEXT NOT NULL
);
CREATE TABLE run (
    id INTEGER PRIMARY KEY,
    created TEXT NOT NULL,
    model TEXT NOT NULL,
    start TEXT NOT NULL,
    synthetic INTEGER NOT NULL,
    failures_json TEXT NOT NULL
);
CREATE TABLE forecast (
    run INTEGER NOT NULL REFERENCES run,
    area TEXT NOT NULL,
    model TEXT NOT NULL,
    unit TEXT NOT NULL,
    start TEXT NOT NULL,
    step_minutes INTEGER NOT NULL,
    curves BLOB NOT NULL,
    temperature_start TEXT,
    temperature BLOB,
    patamares_json TEXT NOT NULL,
    days_json TEXT NOT NULL,
    notes_json TEXT NOT NULL,
    PRIMARY KEY (run, area)
);
"""


def create_tables(database: sqlite3.Connection) -> None:
    database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    database.executescript(_TABLES)


def check_format(database: sqlite3.Connection, path: Path) -> None:
    """Refuse, without touching it, a file that this version cannot read."""
    if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise FileError(path, NOT_A_PROJECT)
    version = database.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION:
        raise FileError(
            path,
            Message(
                "a newer Mirante saved this project (format {found}; this one reads up to {known})",
                found=version,
                known=FORMAT_VERSION,
            ),
        )
