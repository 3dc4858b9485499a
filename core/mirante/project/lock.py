"""Who may change a project.

The lock is an open SQLite transaction on a small file beside the project. That is a lock of the
operating system, which goes when the process does; it works wherever the project's own locks do,
on Windows and on network drives; and it still lets others read who holds it.
"""

import getpass
import platform
import sqlite3
import uuid
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from mirante.i18n import Message

_ATTEMPTS = 4
_WAIT_SECONDS = 0.1


class LockRefusedError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class Lock:
    """Held from when it is made until `release`. Raises `LockRefusedError` if it cannot be."""

    def __init__(self, project: Path) -> None:
        real = project.resolve()
        self._path = real.with_name(f"{real.name}.lock")
        self._database: sqlite3.Connection | None = None
        reason: Message | str = ""
        for _ in range(_ATTEMPTS):
            try:
                if self._take():
                    return
            except sqlite3.Error as error:
                reason, code = str(error), error.sqlite_errorcode & 0xFF
                if code == sqlite3.SQLITE_BUSY:
                    holder = self._holder()
                    self._close()
                    raise LockRefusedError(holder) from None
                if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY):
                    reason = Message("it is read-only, or cannot be reached")
                if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                    # Left half written by a power cut.
                    self.release()
            self._close()
        raise LockRefusedError(
            Message("Nothing can be written in the project's folder ({reason}).", reason=reason)
        )

    def release(self) -> None:
        if self._database is None:
            return
        # Removed while still held, so that nobody locks a file that is about to go. Windows
        # refuses that, but there a file cannot be removed while another has it open either.
        try:
            self._path.unlink(missing_ok=True)
        except OSError:
            self._close()
            with suppress(OSError):
                self._path.unlink()
        self._close()

    def _take(self) -> bool:
        token, since = uuid.uuid4().hex, datetime.now().replace(microsecond=0)
        self._database = database = sqlite3.connect(
            self._path, _WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )
        database.execute("PRAGMA journal_mode = MEMORY")
        database.execute("PRAGMA synchronous = OFF")
        database.execute("BEGIN IMMEDIATE")
        database.execute("CREATE TABLE IF NOT EXISTS holder (token, user, machine, since)")
        database.execute("DELETE FROM holder")
        row = token, _user(), platform.node(), since.isoformat()
        database.execute("INSERT INTO holder VALUES (?, ?, ?, ?)", row)
        database.execute("COMMIT")
        database.execute("BEGIN IMMEDIATE")
        # Read by its name again, since the last holder may have removed the file meanwhile.
        with closing(sqlite3.connect(self._path, _WAIT_SECONDS)) as named:
            return named.execute("SELECT token FROM holder").fetchall() == [(token,)]

    def _holder(self) -> Message:
        assert self._database is not None
        try:
            self._database.rollback()
            query = "SELECT user, machine, since FROM holder"
            user, machine, since = self._database.execute(query).fetchone()
            return Message(
                "{user} has had this project open on {machine} since {since}.",
                user=str(user),
                machine=str(machine),
                since=datetime.fromisoformat(since),
            )
        except (sqlite3.Error, TypeError, ValueError):
            return Message("Another program has this project open.")

    def _close(self) -> None:
        if self._database is not None:
            self._database.close()
            self._database = None


def _user() -> str:
    try:
        return getpass.getuser().encode(errors="replace").decode()
    except (OSError, KeyError, ImportError):
        return "?"
