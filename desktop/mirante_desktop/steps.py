"""Long work on widgets, which no other thread may do, cut into turns of the event loop."""

from collections import deque
from collections.abc import Iterator
from typing import TypeAlias

from PySide6.QtCore import QObject, QTimer

# Keys, clicks and paints are served at each `yield`.
Steps: TypeAlias = Iterator[None]


class Stepper(QObject):
    """Takes one step a turn, and finishes a piece of work before it starts the next."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._queue: deque[Steps] = deque()
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._step)

    @property
    def busy(self) -> bool:
        return bool(self._queue)

    def add(self, steps: Steps) -> None:
        self._queue.append(steps)
        self._timer.start()

    def stop(self) -> None:
        self._queue.clear()

    def _step(self) -> None:
        if not self._queue:
            return
        steps = self._queue[0]
        try:
            next(steps)
        except StopIteration:
            # Work that has raised an error ends here too, on the turn after.
            if steps in self._queue:
                self._queue.remove(steps)
        finally:
            self._timer.start()
