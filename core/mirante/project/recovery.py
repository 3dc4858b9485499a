"""The files that keep an untitled project through a crash."""

import uuid
from collections.abc import Collection
from datetime import datetime
from os import PathLike
from pathlib import Path

from mirante.errors import FileError
from mirante.project.storage import Storage

SUFFIX = ".mirante"
_PREFIX = "untitled-"


def new_recovery_file(folder: str | PathLike[str]) -> Path:
    name = f"{_PREFIX}{datetime.now():%Y%m%d-%H%M%S}-{uuid.uuid4().hex[:8]}{SUFFIX}"
    return Path(folder, name).absolute()


def recoverable(folder: str | PathLike[str], *, own: Collection[Path] = ()) -> list[Path]:
    """Untitled projects that a crash left in `folder`, newest first, for `Project.recover`.

    Those still open somewhere and those that cannot be read are passed over. Those that hold
    nothing are removed. Naming the caller's `own` files saves waiting for their locks.
    """
    found = []
    for path in sorted(Path(folder).glob(f"{_PREFIX}*{SUFFIX}"), reverse=True):
        if path in own:
            continue
        is_empty = False
        try:
            storage = Storage.open(path)
        except FileError:
            continue
        try:
            with storage.reading() as database:
                is_empty = not any(
                    database.execute(f"SELECT 1 FROM {table} LIMIT 1").fetchall()
                    for table in ("area", "run", "inflow_history", "inflow_run")
                )
            if storage.lock and not is_empty:
                found.append(path)
        except FileError:
            continue
        finally:
            storage.is_untitled = True
            storage.close(discard=is_empty)
    return found
