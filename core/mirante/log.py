"""The rotating log in the user's own folder, which the window and the command line share."""

import logging
import platform
import sys
import traceback
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from platformdirs import user_log_path

from mirante.version import __version__

_BYTES_PER_FILE = 1_000_000
_OLDER_FILES = 3
_LOGGED_REPEATS = 3
_log = logging.getLogger(__name__)
_log.setLevel(logging.INFO)


class Log(RotatingFileHandler):
    """Open only while it writes, as Windows cannot rotate a file that another program holds."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "a", _BYTES_PER_FILE, _OLDER_FILES, "utf-8", delay=True)
        self.errors = "backslashreplace"
        self.setFormatter(logging.Formatter("%(asctime)s [%(process)d] %(levelname)s %(message)s"))
        self.file: Path | None = None  # Where the last record went, if it could be written.
        self._path = path
        self._faults: Counter[str] = Counter()

    def emit(self, record: logging.LogRecord) -> None:
        # With no home folder the path is relative, and would litter the current one.
        if self._is_worn_out(record) or not self._path.is_absolute():
            return
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self.file = self._path
            super().emit(record)
        except OSError:
            self.file = None
        finally:
            self._release_file()

    def doRollover(self) -> None:
        self._release_file()
        spare = self._path.with_suffix(".rotating")
        # A trial first, or each failure would push one more of the older files out.
        with suppress(OSError):
            self._path.replace(spare).replace(self._path)
            super().doRollover()

    def handleError(self, record: logging.LogRecord) -> None:
        self.file = None

    def _is_worn_out(self, record: logging.LogRecord) -> bool:
        """A fault in every paint would soon rotate its own beginning away."""
        if not (record.exc_info and record.exc_info[1]):
            return False
        self._faults[fault := fault_of(record.exc_info[1])] += 1
        return self._faults[fault] > _LOGGED_REPEATS

    def _release_file(self) -> None:
        stream, self.stream = self.stream, None
        if stream:
            with suppress(OSError):
                stream.close()


def log_path() -> Path:
    try:
        return user_log_path("Mirante", appauthor=False) / "mirante.log"
    except (OSError, RuntimeError, ValueError):
        return Path("mirante.log")


@contextmanager
def keeping_log(program: str) -> Iterator[Log]:
    """Write every logger's warnings and errors to the log. An unwritable one stops nothing."""
    log = Log(log_path())
    logging.root.addHandler(log)
    try:
        _log.info("Started %s: %s", program, describe_installation())
        yield log
    finally:
        logging.root.removeHandler(log)
        log.close()


def describe_installation() -> str:
    kind = "standalone" if getattr(sys, "frozen", False) else "installed"
    system = f"{platform.system()} {platform.release()} {platform.machine()}"
    return f"Mirante {__version__} ({kind}), Python {platform.python_version()}, {system}"


def fault_of(error: BaseException) -> str:
    """The same for every error of one kind that one line of code raises."""
    frames = traceback.walk_tb(error.__traceback__)
    places = [f"{frame.f_code.co_filename}:{line}" for frame, line in frames]
    return f"{type(error).__name__} {places[-1:]}"
