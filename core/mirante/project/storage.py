"""The open file behind a project: its connection, its lock, and what may be written to it."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from mirante.errors import FileError
from mirante.i18n import Message, tr
from mirante.project import migrations, schema
from mirante.project.database import (
    check_pages,
    connect,
    connect_existing,
    reporting_damage,
    reporting_failed_write,
    transaction,
    write_copy,
)
from mirante.project.lock import Lock, LockRefusedError

_VISITING = Message("It was opened only to read it and to add to its record.")


@dataclass(eq=False)
class Storage:
    """`refusal` says why nothing may be changed. A visitor `may_append` to the record even so."""

    database: sqlite3.Connection
    file: Path | None = None
    lock: Lock | None = None
    refusal: Message | None = None
    may_append: bool = False
    is_untitled: bool = False
    backup: Path | None = None
    mutex: threading.RLock = field(default_factory=threading.RLock)

    @classmethod
    def new(cls, file: Path | None) -> Self:
        """Untitled, in a recovery file or else in memory."""
        with ExitStack() as undo, reporting_failed_write(file or tr("Untitled")):
            lock = None
            if file:
                file.parent.mkdir(parents=True, exist_ok=True)
                lock = _lock_or_fail(file)
                undo.callback(lock.release)
            database = undo.enter_context(closing(connect(file or ":memory:")))
            schema.create_tables(database)
            undo.pop_all()
        return cls(database, file, lock, is_untitled=True)

    @classmethod
    def open(cls, path: Path, *, visiting: bool = False) -> Self:
        with ExitStack() as undo, reporting_damage(path):
            storage = cls(connect_existing(path), path.absolute())
            undo.callback(storage.close)
            version = schema.check_format(storage.database, path)
            check_pages(storage.database, path)
            if not visiting or version < schema.FORMAT_VERSION:
                storage._take_lock(path)
                storage._migrate(path)
            if visiting and storage.refusal is None:
                storage._release_lock()
                storage.refusal, storage.may_append = _VISITING, True
            undo.pop_all()
        return storage

    def close(self, *, discard: bool = False) -> None:
        """`discard` removes an untitled project's recovery file."""
        with self.mutex:
            self.database.close()
            if discard and self.is_untitled and self.file and self.lock:
                with suppress(OSError):
                    self.file.unlink()
            self._release_lock()

    def move_to(self, path: Path) -> None:
        """Go on in a copy at `path`."""
        with self.mutex, ExitStack() as undo, reporting_failed_write(path):
            path.parent.stat()
            if self.file and path.exists() and self.file.exists() and path.samefile(self.file):
                self._check_writable(appends=False)
                self.is_untitled = False
                return
            lock = _lock_or_fail(path)
            undo.callback(lock.release)
            write_copy(self.database, path.resolve())
            saved = connect(path)
            undo.pop_all()
            self.close(discard=True)
            self.database, self.file, self.lock = saved, path, lock
            self.refusal, self.is_untitled = None, False

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self.mutex, reporting_damage(self._name), transaction(self.database, writes=False):
            yield self.database

    @contextmanager
    def writing(self, *, appends: bool = False) -> Iterator[sqlite3.Connection]:
        """One transaction. One that only `appends` cannot disturb whoever holds the project."""
        with self.mutex, reporting_failed_write(self._name):
            self._check_writable(appends=appends)
            with transaction(self.database, writes=True):
                yield self.database

    @property
    def _name(self) -> str | Path:
        return self.file or tr("Untitled")

    def _check_writable(self, *, appends: bool) -> None:
        if self.refusal and not (appends and self.may_append):
            cause = Message("the project is open read-only. {reason}", reason=self.refusal)
            raise FileError(self._name, cause)

    def _take_lock(self, path: Path) -> None:
        if not os.access(path, os.W_OK):
            self.refusal = Message("The project's file is marked as read-only.")
            return
        try:
            self.lock = Lock(path)
        except LockRefusedError as refused:
            self.refusal = refused.message

    def _release_lock(self) -> None:
        if self.lock:
            self.lock.release()
            self.lock = None

    def _migrate(self, path: Path) -> None:
        """Without the lock the file stays as it is, and a copy in memory is migrated."""
        version = schema.check_format(self.database, path)
        if version == schema.FORMAT_VERSION:
            return
        with reporting_failed_write(path):
            if self.lock:
                self.backup = migrations.back_up(self.database, path, version)
            else:
                with closing(self.database) as on_disk:
                    self.database = connect(":memory:")
                    on_disk.backup(self.database)
            migrations.migrate(self.database, version)


def _lock_or_fail(path: Path) -> Lock:
    try:
        return Lock(path)
    except LockRefusedError as refused:
        raise FileError(path, refused.message) from None
