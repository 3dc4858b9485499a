"""The progress-and-cancel object that every long function takes."""

import copy
import threading
from collections.abc import Callable

from mirante.errors import CancelledError


class Progress:
    """Carries progress out of a long function, and a request to stop into it.

    `on_update` gets the fraction done and a label, on the thread that does the work.
    """

    def __init__(self, on_update: Callable[[float, str], None] | None = None) -> None:
        self._on_update = on_update
        self._cancelled = threading.Event()
        self._start, self._span, self._label = 0.0, 1.0, ""

    def cancel(self) -> None:
        """Ask the work to stop. Safe from any thread."""
        self._cancelled.set()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def report(self, fraction: float) -> None:
        """Say how much of this part is done. Raises `CancelledError` once cancelled."""
        if self.cancelled:
            raise CancelledError
        if self._on_update:
            self._on_update(self._start + self._span * fraction, self._label)

    def silent(self) -> "Progress":
        """A view that can be cancelled, and reports nothing."""
        view = copy.copy(self)
        view._on_update = None
        return view

    def part(self, start: float, end: float, label: str | None = None) -> "Progress":
        """A view whose 0 to 1 is `start` to `end` of this one."""
        part = copy.copy(self)
        part._start = self._start + self._span * start
        part._span = self._span * (end - start)
        part._label = label or self._label
        return part
