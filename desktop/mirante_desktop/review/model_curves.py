"""Other models' curves for the forecast on the desk, worked out one at a time. No widgets."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject, Signal

from mirante.review.comparisons import other_model
from mirante.series import Series
from mirante_desktop.review.desk import Desk

_JOB = "other model"


class ModelCurves(QObject):
    """Each area's curves are kept for as long as the run and the data stay the same."""

    arrived = Signal()
    failed = Signal(str, str)
    started = Signal(str)
    progressed = Signal(float)
    stopped = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._desk = desk
        self._curves: dict[tuple[str, str], Series] = {}
        self._running: str | None = None
        desk.renewed.connect(self._curves.clear)
        desk.moved.connect(self._stop)

    def of(self, name: str) -> Series | None:
        """A combination's own members come with it, and need no run."""
        if self._desk.versions is None:
            return None
        forecast, (method, _, member) = self._desk.versions.model, name.partition(":")
        if method == forecast.model and member in forecast.members:
            return forecast.members[member]
        return self._curves.get((forecast.area, name))

    def want(self, names: Iterable[str]) -> None:
        """Work on the first that is missing, and drop the work on one that is no longer wanted."""
        desk, missing = self._desk, [name for name in names if self.of(name) is None]
        if self._running in missing:
            return
        if not (missing and desk.versions):
            self._stop()
            return
        name = self._running = missing[0]
        work = partial(other_model, desk.workspace.contents.dataset, desk.versions.model, name)
        keep, fail = partial(self._keep, name), partial(self.failed.emit, name)
        desk.work_out(_JOB, work, keep, fail, self.progressed.emit)
        self.started.emit(name)

    def _keep(self, name: str, curve: Series) -> None:
        self._curves[self._desk.area, name] = curve
        self.arrived.emit()

    def _stop(self) -> None:
        self._running = None
        self._desk.session.cancel(_JOB)
        self.stopped.emit()
