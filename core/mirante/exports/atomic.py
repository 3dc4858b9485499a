"""Writing files whole or not at all, and never over an input."""

import errno
import os
import shutil
import uuid
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers.files import AnyPath


def write_files(
    contents: Mapping[Path, bytes],
    protected: Iterable[AnyPath] = (),
    then: Callable[[], None] | None = None,
) -> None:
    """Write all the files, making their folders, or leave every one as it was.

    `then` runs once they are in place, and they are taken back if it fails.
    """
    inputs = list(protected)
    staged: dict[Path, Path] = {}
    set_aside: dict[Path, Path] = {}
    placed: list[Path] = []
    path = Path()
    try:
        targets = {path: Path(os.path.realpath(path)) for path in contents}
        for path, target in targets.items():
            _check_target(path, target, inputs)
        for path, target in targets.items():
            staged[path] = _spare_name(target)
            _stage(staged[path], target, contents[path])
        for path, target in targets.items():
            # On Windows this fails while Excel has the file open, perhaps after others succeeded.
            if (len(targets) > 1 or then) and target.exists():
                set_aside[target] = target.replace(_spare_name(target))
            placed.append(staged[path].replace(target))
        if then:
            then()
    except BaseException as error:
        _remove([*staged.values(), *placed])
        for target, old in set_aside.items():
            with suppress(OSError):
                old.replace(target)
        if isinstance(error, OSError):
            raise FileError.from_os_error(path, error) from None
        raise
    _remove(set_aside.values())


def _check_target(path: Path, target: Path, inputs: list[AnyPath]) -> None:
    if not (path.exists() or target.exists()):
        return
    if target.is_dir():
        raise OSError(errno.EISDIR, "")
    if not target.is_file():
        raise FileError(path, Message("this is not an ordinary file"))
    if any(Path(other).exists() and target.samefile(other) for other in inputs):
        raise FileError(
            path, Message("this file is an input, and is never overwritten; choose another name")
        )
    if not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "")


def _stage(spare: Path, target: Path, data: bytes) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with spare.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    with suppress(OSError):
        shutil.copymode(target, spare)


def _spare_name(target: Path) -> Path:
    return target.with_name(f".mirante-{uuid.uuid4().hex[:12]}.tmp")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
