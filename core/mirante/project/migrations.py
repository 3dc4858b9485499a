"""Bringing a project of an older format up to this one."""

import sqlite3
from collections.abc import Callable
from itertools import count
from pathlib import Path

from mirante.project import schema
from mirante.project.database import transaction, write_copy

# Each takes a project from its version to the next. It runs in a transaction, and must not end it.
MIGRATIONS: dict[int, Callable[[sqlite3.Connection], None]] = {}


def back_up(database: sqlite3.Connection, path: Path, version: int) -> Path:
    """A copy beside the project, never over an earlier one."""
    marks = ("" if number == 1 else f"-{number}" for number in count(1))
    names = (path.with_stem(f"{path.stem}.format-{version}{mark}") for mark in marks)
    backup = next(name for name in names if not name.exists())
    write_copy(database, backup)
    return backup


def migrate(database: sqlite3.Connection, version: int) -> None:
    """One version at a time. If any step fails, the project stays as it was."""
    with transaction(database, writes=True):
        for step in range(version, schema.FORMAT_VERSION):
            MIGRATIONS[step](database)
            database.execute(f"PRAGMA user_version = {step + 1}")
