"""The tables of a project file, and its format version."""

import sqlite3
from pathlib import Path

from mirante.errors import FileError
from mirante.i18n import Message

APPLICATION_ID = int.from_bytes(b"MRNT")
FORMAT_VERSION = 1
NOT_A_PROJECT = Message("this is not a Mirante project")

# Times are ISO text on the local clock. Arrays are zlib-compressed little-endian doubles,
# and `details` and `record` zlib-compressed JSON. Any change here needs a new version and a
# migration.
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
CREATE TABLE reference (
    area TEXT NOT NULL,
    name_json TEXT NOT NULL,
    start TEXT NOT NULL,
    step_minutes INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (area, name_json)
);
CREATE TABLE run_source (id INTEGER PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE run (
    id INTEGER PRIMARY KEY,
    created TEXT NOT NULL,
    model TEXT NOT NULL,
    start TEXT NOT NULL,
    end TEXT NOT NULL,
    is_what_if INTEGER NOT NULL,
    pmo_saturday TEXT,
    areas_json TEXT NOT NULL,
    synthetic INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    program_version TEXT NOT NULL,
    details BLOB NOT NULL
);
CREATE TABLE forecast (
    run INTEGER NOT NULL REFERENCES run,
    area TEXT NOT NULL,
    start TEXT NOT NULL,
    step_minutes INTEGER NOT NULL,
    curves BLOB NOT NULL,
    temperature_start TEXT,
    temperature BLOB,
    details BLOB NOT NULL,
    PRIMARY KEY (run, area)
);
CREATE TABLE draft (
    run INTEGER NOT NULL,
    area TEXT NOT NULL,
    details BLOB NOT NULL,
    PRIMARY KEY (run, area),
    FOREIGN KEY (run, area) REFERENCES forecast
);
CREATE TABLE log (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL CHECK (kind IN ('run', 'revision', 'export')),
    moment TEXT NOT NULL,
    run INTEGER NOT NULL REFERENCES run,
    json TEXT NOT NULL
);
CREATE TABLE approval (
    id INTEGER PRIMARY KEY,
    log INTEGER NOT NULL REFERENCES log,
    run INTEGER NOT NULL,
    area TEXT NOT NULL,
    revision INTEGER NOT NULL,
    program_version TEXT NOT NULL,
    details BLOB NOT NULL,
    start TEXT NOT NULL,
    step_minutes INTEGER NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (run, area, revision),
    FOREIGN KEY (run, area) REFERENCES forecast
);
CREATE TABLE export (id INTEGER PRIMARY KEY REFERENCES log, record BLOB NOT NULL);
CREATE TABLE inflow_history (id INTEGER PRIMARY KEY CHECK (id = 1), details BLOB NOT NULL);
CREATE TABLE inflow_run (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    created TEXT NOT NULL,
    model TEXT NOT NULL,
    count INTEGER NOT NULL,
    months INTEGER NOT NULL,
    seed INTEGER NOT NULL,
    is_conditioned INTEGER NOT NULL,
    details BLOB NOT NULL,
    data BLOB NOT NULL
);
"""

# The tables that only grow, each with what finds the row that a REPLACE would overwrite.
_SAME_ID = "id = NEW.id"
_GROWING = {
    "run_source": _SAME_ID,
    "run": _SAME_ID,
    "forecast": "(run, area) = (NEW.run, NEW.area)",
    "log": _SAME_ID,
    "approval": f"{_SAME_ID} OR (run, area, revision) = (NEW.run, NEW.area, NEW.revision)",
    "export": _SAME_ID,
}
_TRIGGERS = """
CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table}
BEGIN SELECT RAISE(ABORT, 'the record only grows'); END;
CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table}
BEGIN SELECT RAISE(ABORT, 'the record only grows'); END;
CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table}
WHEN EXISTS (SELECT 1 FROM {table} WHERE {same})
BEGIN SELECT RAISE(ABORT, 'the record only grows'); END;
"""


def create_tables(database: sqlite3.Connection) -> None:
    triggers = "".join(_TRIGGERS.format(table=name, same=same) for name, same in _GROWING.items())
    database.executescript(
        f"BEGIN; PRAGMA application_id = {APPLICATION_ID}; "
        f"PRAGMA user_version = {FORMAT_VERSION}; {_TABLES} {triggers} COMMIT;"
    )


def check_format(database: sqlite3.Connection, path: Path) -> int:
    """The file's version. One that this program cannot read is refused, without touching it."""
    if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise FileError(path, NOT_A_PROJECT)
    version: int = database.execute("PRAGMA user_version").fetchone()[0]
    if version < 1:
        raise FileError(path, NOT_A_PROJECT)
    if version > FORMAT_VERSION:
        raise FileError(
            path,
            Message(
                "a newer Mirante saved this project (format {found}; this one reads up to {known})",
                found=version,
                known=FORMAT_VERSION,
            ),
        )
    return version
