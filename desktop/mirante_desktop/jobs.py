"""Running plain functions off the window's thread, one at a time."""

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal, Slot

from mirante.errors import CancelledError
from mirante.progress import Progress

Result = TypeVar("Result")


@dataclass(eq=False)
class Job:
    label: str
    cancellable: bool
    on_result: Callable[[Any], None]
    on_error: Callable[[Exception], None]
    on_progress: Callable[[float], object] | None = None
    progress: Progress = field(default_factory=Progress)


class JobRunner(QObject):
    """Calls a job's handlers on the window's thread, unless the job was cancelled first.

    There is one worker, so a job never overlaps a cancelled one that is still winding down.
    """

    changed = Signal()
    progressed = Signal(float, str)
    cancelled = Signal()

    _reported = Signal(object, float, str)
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        # Each of a paint's many calls into Python waits this long for a busy worker to let go.
        sys.setswitchinterval(0.0001)
        self.current: Job | None = None
        self._worker = ThreadPoolExecutor(max_workers=1, thread_name_prefix="mirante-job")
        self._reported.connect(self._pass_on_progress, Qt.ConnectionType.QueuedConnection)
        self._ended.connect(self._await_turn, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self.current is not None

    def start(
        self,
        label: str,
        work: Callable[[Progress], Result],
        on_result: Callable[[Result], None],
        on_error: Callable[[Exception], None],
        *,
        cancellable: bool = True,
        after_paint: bool = False,
        on_progress: Callable[[float], object] | None = None,
    ) -> None:
        """Start `work`, which takes the place of any job under way.

        With `after_paint`, it lets the window finish what it is showing, which it would slow down.
        """
        self._drop_current()
        job = self.current = Job(label, cancellable, on_result, on_error, on_progress)
        job.progress = Progress(lambda fraction, text: self._reported.emit(job, fraction, text))
        if after_paint:
            QTimer.singleShot(0, self, lambda: self._submit(job, work))
        else:
            self._submit(job, work)
        self.changed.emit()

    def get_ready(self, work: Callable[[], object]) -> None:
        """Use the idle worker for something that a later job would otherwise have to do."""
        with suppress(RuntimeError):  # The window has closed meanwhile.
            self._worker.submit(work)

    def cancel(self) -> None:
        """Free the window at once. The worker stops at its next report of progress."""
        if self.current and self.current.cancellable:
            self._drop_current()
            self.changed.emit()
            self.cancelled.emit()

    def shut_down(self) -> None:
        """Cancel, and wait for the worker. A job that cannot be cancelled is finished."""
        self._drop_current()
        self._worker.shutdown(wait=True)

    def _drop_current(self) -> None:
        if self.current and self.current.cancellable:
            self.current.progress.cancel()
        self.current = None

    def _submit(self, job: Job, work: Callable[[Progress], object]) -> None:
        if job is self.current:
            self._worker.submit(self._work, job, work)

    def _work(self, job: Job, work: Callable[[Progress], object]) -> None:
        if job.progress.cancelled:
            return
        try:
            result = work(job.progress)
        except Exception as error:
            self._ended.emit(job, None, error)
        else:
            self._ended.emit(job, result, None)

    @Slot(object, float, str)
    def _pass_on_progress(self, job: Job, fraction: float, text: str) -> None:
        if job is self.current:
            self.progressed.emit(fraction, text or job.label)
            if job.on_progress:
                job.on_progress(fraction)

    @Slot(object, object, object)
    def _await_turn(self, job: Job, result: object, error: Exception | None) -> None:
        """Behind any paint that is due, so that a chain of quick jobs does not hold the window."""
        QTimer.singleShot(0, self, lambda: self._deliver(job, result, error))

    def _deliver(self, job: Job, result: object, error: Exception | None) -> None:
        if job is not self.current:
            return
        self.current = None
        try:
            if error is None:
                job.on_result(result)
            elif not isinstance(error, CancelledError):
                job.on_error(error)
        finally:
            # After the handler, so that the window does not flicker between two chained jobs.
            self.changed.emit()
