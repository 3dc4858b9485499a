"""Connections to a project file, whole copies of it, and its errors in the user's words."""

import errno
import os
import sqlite3
import uuid
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.project.schema import NOT_A_PROJECT

# Long enough for another program to store a run over a slow network.
_WAIT_SECONDS = 20
# Above this, reading every old run would slow each opening. Their checksums still guard them.
_BYTES_CHECKED_WHOLE = 64_000_000
_LARGE_TABLES = ("forecast", "approval", "series")
_BUSY = Message("another program is keeping the project busy; try again")


def connect(path: str | Path) -> sqlite3.Connection:
    # SQLite's default rollback journal stays: WAL needs shared memory, which network drives lack.
    database = sqlite3.connect(path, _WAIT_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("PRAGMA trusted_schema = OFF")
        # A commit is the removal of the journal, and only EXTRA makes that outlast a power cut.
        database.execute("PRAGMA synchronous = EXTRA")
    except BaseException:
        database.close()
        raise
    return database


def connect_existing(path: Path) -> sqlite3.Connection:
    # Never opened by hand: on POSIX, closing any handle drops this process's locks on the file.
    try:
        size = path.stat().st_size
        if path.is_dir():
            raise OSError(errno.EISDIR, "")
        if not os.access(path, os.R_OK):
            raise OSError(errno.EACCES, "")
    except OSError as error:
        raise FileError.from_os_error(path, error) from None
    if not size:
        raise FileError(path, Message("the file is empty"))
    return connect(path)


def check_pages(database: sqlite3.Connection, path: Path) -> None:
    checks = ["PRAGMA quick_check(1)"]
    if path.stat().st_size > _BYTES_CHECKED_WHOLE:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        small = [name for (name,) in tables if name.isidentifier() and name not in _LARGE_TABLES]
        checks = [f"PRAGMA quick_check('{name}')" for name in small]
    for check in checks:
        (verdict,) = database.execute(check).fetchall()[0]
        if verdict != "ok":
            raise sqlite3.DatabaseError(verdict.splitlines()[-1])


@contextmanager
def transaction(database: sqlite3.Connection, *, writes: bool) -> Iterator[None]:
    """All of a change is stored or none of it, and a reader sees one state throughout."""
    if database.in_transaction:
        yield
        return
    database.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
    try:
        yield
        database.commit()
    except BaseException:
        database.rollback()
        raise


def write_copy(database: sqlite3.Connection, path: Path) -> None:
    """Put a whole copy at `path`, or leave what is there."""
    draft = path.with_name(f".mirante-{uuid.uuid4().hex[:12]}.part")
    draft.write_bytes(b"")
    try:
        with closing(sqlite3.connect(draft)) as copy:
            copy.execute("PRAGMA journal_mode = MEMORY")
            database.backup(copy)
        # A journal that a crash left beside an older file would be played back into this one.
        journal = path.with_name(f"{path.name}-journal")
        if journal.exists() and path.exists():
            with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as older:
                older.execute("PRAGMA user_version")
        journal.unlink(missing_ok=True)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def reporting_damage(path: str | Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, zlib.error, ValueError, LookupError, TypeError) as error:
        unreadable = Message("the project cannot be read ({reason})", reason=str(error))
        known = {
            sqlite3.SQLITE_NOTADB: NOT_A_PROJECT,
            sqlite3.SQLITE_BUSY: _BUSY,
            sqlite3.SQLITE_IOERR: unreadable,
            sqlite3.SQLITE_READONLY: unreadable,
            sqlite3.SQLITE_CANTOPEN: unreadable,
        }
        cause = Message("the project is damaged ({reason})", reason=str(error))
        raise FileError(path, known.get(_code(error), cause)) from error


@contextmanager
def reporting_failed_write(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError.from_os_error(path, error) from error
    except (sqlite3.Error, zlib.error, UnicodeError) as error:
        unwritable = Message("the file or its folder is read-only, or was moved")
        known = {
            sqlite3.SQLITE_FULL: Message("the disk is full"),
            sqlite3.SQLITE_IOERR: Message("the disk is full, faulty or disconnected"),
            sqlite3.SQLITE_READONLY: unwritable,
            sqlite3.SQLITE_CANTOPEN: unwritable,
            sqlite3.SQLITE_BUSY: _BUSY,
        }
        reason = known.get(_code(error)) or str(error)
        cause = Message("the change could not be saved ({reason})", reason=reason)
        raise FileError(path, cause) from error


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
