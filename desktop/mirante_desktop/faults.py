"""Catching the errors that nothing else does, on any thread, to log them and tell the user."""

import logging
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, Slot

from mirante.log import Log, fault_of
from mirante_desktop.dialogs.unexpected_error import UnexpectedErrorDialog

_log = logging.getLogger(__name__)


class _FaultHandler(logging.Handler):
    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__(logging.ERROR)
        self._tell = tell
        self._told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        error = record.exc_info[1] if record.exc_info else None
        if error and (fault := fault_of(error)) not in self._told:
            self._told.add(fault)
            self._tell(self.format(record))


@contextmanager
def catching_faults(tell: Callable[[str], None]) -> Iterator[None]:
    """Log uncaught errors. `tell` gets the details of each logged fault once, on its own thread."""
    hooks = sys.excepthook, threading.excepthook
    handler = _FaultHandler(tell)
    logging.root.addHandler(handler)
    sys.excepthook = _log_uncaught
    threading.excepthook = lambda raised: _log_uncaught(raised.exc_type, raised.exc_value, None)
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = hooks
        logging.root.removeHandler(handler)


def _log_uncaught(_: object, error: BaseException | None, __: TracebackType | None) -> None:
    if isinstance(error, Exception):
        _log.error("Unexpected error", exc_info=error)


class FaultNotices(QObject):
    """One dialog at a time: faults that come while it is open join its details."""

    _told = Signal(str)

    def __init__(self, log: Log) -> None:
        super().__init__()
        self._log = log
        self.dialog: UnexpectedErrorDialog | None = None
        # Queued, since a fault may come from a worker, or from the middle of a paint.
        self._told.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def tell(self, details: str) -> None:
        self._told.emit(details)

    @Slot(str)
    def _show(self, details: str) -> None:
        if self.dialog is None or not self.dialog.isVisible():
            self.dialog = UnexpectedErrorDialog(self._log.file)
            self.dialog.show()
        self.dialog.add(details)
