"""Opening, changing and saving a project."""

import dataclasses
import os
import sqlite3
import threading
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from mirante.dataset import Answer, Dataset
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message, tr
from mirante.merging import merge
from mirante.models.weather_error import checked_temperature_error
from mirante.progress import Progress
from mirante.project import datasets, runs, schema
from mirante.results import Run

if TYPE_CHECKING:
    from mirante.readers.preview import Preview

SUFFIX = ".mirante"
_SQLITE_HEADER = b"SQLite format 3\0"


class Project:
    """Data and runs in one SQLite file. Once it has a path, every change is on disk at once.

    Make one with `Project.untitled` or `Project.open`.
    """

    def __init__(self, database: sqlite3.Connection, path: Path | None) -> None:
        self._database, self._path = database, path
        self._lock = threading.RLock()
        with self._reading():
            self._dataset = datasets.load_dataset(database)

    @classmethod
    def untitled(cls) -> Self:
        """An empty project, held in memory until `save_as`."""
        database = _connect(":memory:")
        schema.create_tables(database)
        return cls(database, None)

    @classmethod
    def open(cls, path: str | PathLike[str]) -> Self:
        path = Path(path)
        try:
            with path.open("rb") as file:
                header = file.read(len(_SQLITE_HEADER))
        except OSError as error:
            raise FileError.from_os_error(path, error) from None
        if header != _SQLITE_HEADER:
            raise FileError(path, schema.NOT_A_PROJECT if header else Message("the file is empty"))
        with _reporting_damage(path):
            database = _connect(path)
            try:
                schema.check_format(database, path)
                return cls(database, path.absolute())
            except BaseException:
                database.close()
                raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        with self._lock:
            self._database.close()

    @property
    def path(self) -> Path | None:
        return self._path

    @property
    def has_unsaved_work(self) -> bool:
        return self._path is None and bool(self._dataset.areas)

    @property
    def dataset(self) -> Dataset:
        return self._dataset

    def preview(
        self,
        paths: Sequence[str | PathLike[str]],
        answers: Sequence[Answer] = (),
        progress: Progress | None = None,
    ) -> "Preview":
        """Read files on this project's clock, with the answers it remembers. Nothing changes."""
        from mirante.readers.preview import preview

        return preview(paths, answers, held=self._dataset, progress=progress)

    def add_data(self, dataset: Dataset, replace: bool = False, splice: bool = False) -> None:
        """Add newly read data. `self.dataset.notes` then open with what changed.

        A history on another basis raises `BasisConflictError`, unless it may `replace` the old, or
        is to be joined to it all the same (`splice`).
        """
        with self._lock:
            self._store(merge(self._dataset, dataset, replace_conflicting=replace, splice=splice))

    def import_files(
        self, *paths: str | PathLike[str], replace: bool = False, splice: bool = False
    ) -> tuple[Message, ...]:
        """Read and add files, on this project's clock and with the answers it remembers.

        Returns what was added, restated and assumed.
        """
        from mirante.readers.inputs import read

        with self._lock:
            self.add_data(read(*paths, held=self._dataset), replace, splice)
            return self._dataset.notes

    def set_temperature_error(self, degrees: Sequence[float]) -> None:
        """Assume this error of a weather forecast's daily mean, in °C, for each lead day."""
        with self._lock:
            assumed = checked_temperature_error(degrees)
            self._store(dataclasses.replace(self._dataset, temperature_error=assumed))

    def change(self, edit: Callable[[Dataset], Dataset]) -> None:
        """Store what `edit` makes of the dataset. If it raises, nothing changes."""
        with self._lock:
            self._store(edit(self._dataset))

    def add_run(self, run: Run) -> int:
        """Store a run, and return its id."""
        with self._writing():
            return runs.store_run(self._database, run)

    def runs(self) -> list[runs.RunEntry]:
        """Every stored run, oldest first."""
        with self._reading():
            return runs.list_runs(self._database)

    def run(self, run_id: int) -> Run:
        with self._reading():
            run = runs.load_run(self._database, run_id)
        if run is None:
            raise MiranteError(Message("The project has no run {number}.", number=run_id))
        return run

    def save_as(self, path: str | PathLike[str]) -> None:
        """Write the whole project to `path`, and go on working there."""
        path = Path(path).absolute()
        draft = path.with_name(f".{path.name}.{os.getpid()}.part")
        with self._lock, _reporting_failed_write(path):
            if self._path and path.exists() and self._path.exists() and path.samefile(self._path):
                return
            draft.write_bytes(b"")
            try:
                with closing(sqlite3.connect(draft)) as copy:
                    self._database.backup(copy)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
            saved = _connect(path)
            self._database.close()
            self._database, self._path = saved, path

    def _store(self, dataset: Dataset) -> None:
        with self._writing():
            datasets.store_dataset(self._database, dataset, self._dataset)
        self._dataset = dataset

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with self._lock, _reporting_damage(self._path or tr("Untitled")):
            yield

    @contextmanager
    def _writing(self) -> Iterator[None]:
        """One transaction: all of a change is stored, or none of it."""
        with self._lock, _reporting_failed_write(self._path or tr("Untitled")), self._database:
            yield


def _connect(path: str | Path) -> sqlite3.Connection:
    # SQLite's default rollback journal stays: WAL needs shared memory, which network drives lack.
    database = sqlite3.connect(path, check_same_thread=False)
    database.execute("PRAGMA foreign_keys = ON")
    database.execute("PRAGMA trusted_schema = OFF")
    return database


@contextmanager
def _reporting_damage(path: str | Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, zlib.error, ValueError, KeyError, TypeError) as error:
        cause = Message("the project is damaged or in use ({reason})", reason=str(error))
        raise FileError(path, cause) from error


@contextmanager
def _reporting_failed_write(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError.from_os_error(path, error) from error
    except sqlite3.Error as error:
        cause = Message("the change could not be saved ({reason})", reason=str(error))
        raise FileError(path, cause) from error
