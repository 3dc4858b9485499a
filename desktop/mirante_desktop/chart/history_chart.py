"""The whole history of one series, with zoom, a crosshair and a period to choose."""

from datetime import datetime, timedelta
from typing import Any

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from mirante.i18n import tr
from mirante.series import DAY, MINUTE
from mirante_desktop.chart.curves import Reading
from mirante_desktop.chart.history import History
from mirante_desktop.chart.history_plot import HistoryPlot
from mirante_desktop.chart.marks import LANE_PIXELS
from mirante_desktop.chart.time_axis import to_moment
from mirante_desktop.chart.time_chart import TimeChart

_RECENT = 14 * DAY
_FEWEST_RECENT_INTERVALS = 90
_CONTEXT_INTERVALS = 14


class HistoryChart(TimeChart):
    period_chosen = Signal(object, object)
    finding_chosen = Signal(object)
    zoom_step, heading_pixels = 2, LANE_PIXELS

    def __init__(self) -> None:
        super().__init__(tr("History chart"), HistoryPlot())
        (self.plot,) = self._plots
        self.history: History | None = None
        self._anchor: datetime | None = None
        self.setMinimumHeight(160)
        self.ci.setContentsMargins(0, 6, 8, 2)
        self.plot.vb.dragged.connect(lambda *hours: self._choose(*map(to_moment, hours)))
        self.scene().sigMouseClicked.connect(self._take_click)

    def read(self, moment: datetime) -> Reading | None:
        return self.history.read(moment) if self.history else None

    def show_history(self, history: History) -> None:
        """The period in view stays, as far as this series has it."""
        is_first, self.history = self.history is None, history
        self._show_reading(None)
        self.plot.show_history(history)
        if is_first:
            self.reset_zoom()

    def set_choosing(self, choosing: bool) -> None:
        """Let a plain drag choose a period, where it would otherwise pan."""
        self.plot.vb.choosing = choosing
        self.plot.vb.setCursor(
            Qt.CursorShape.IBeamCursor if choosing else Qt.CursorShape.ArrowCursor
        )

    def show_around(self, start: datetime, end: datetime) -> None:
        """A period, with enough on each side to tell what is usual."""
        if self.history:
            margin = max(2 * DAY, (end - start) / 2, _CONTEXT_INTERVALS * self.history.raw.step)
            self.show_period(start - margin, end + margin)

    def show_last(self, length: timedelta | None) -> None:
        """The end of the history, or with `None` all of it."""
        if self.history:
            raw = self.history.raw
            self.show_period(max(raw.start, raw.end - length) if length else raw.start, raw.end)

    def reset_zoom(self) -> None:
        if self.history:
            daily = self.history.raw.step >= DAY
            self.show_last(_FEWEST_RECENT_INTERVALS * DAY if daily else _RECENT)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, (start, end) = event.key(), self.period()
        if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._step(forward=key == Qt.Key.Key_Right, choosing=shifted)
        elif key in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            shift = (end - start) * (0.8 if key == Qt.Key.Key_PageDown else -0.8)
            self.show_period(start + shift, end + shift)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self.reading:
            self._pick(self.reading.start)
        else:
            event.ignore()

    def _step(self, *, forward: bool, choosing: bool) -> None:
        (start, end), was = self.period(), self.reading
        if was is None:
            self._anchor = None
            self.point_at(start + (end - start) / 2)
            return
        self._anchor = (self._anchor or was.start) if choosing else None
        self.point_at(was.end if forward else was.start - MINUTE)
        if self._anchor and self.reading:
            self._choose(self._anchor, self.reading.start)

    def _choose(self, first: datetime, last: datetime) -> None:
        if self.history:
            self.period_chosen.emit(*self.history.intervals(first, last))

    def _pick(self, moment: datetime) -> None:
        if self.history and (finding := self.history.finding_at(moment)):
            self.finding_chosen.emit(finding)
        else:
            self._choose(moment, moment)

    def _follow_mouse(self, position: QPointF) -> None:
        self._anchor = None
        super()._follow_mouse(position)

    def _take_click(self, click: Any) -> None:
        point = self.plot.vb.mapFromScene(click.scenePos())
        marked = self.plot.marks.finding_under(point.x()) if point.y() < LANE_PIXELS else None
        if click.double():
            self.reset_zoom()
        elif marked:
            self.finding_chosen.emit(marked)
        elif reading := self._read_at(click.scenePos()):
            self._choose(reading.start, reading.start)
