"""The whole history of one series, with zoom, a crosshair and a period to choose."""

from datetime import datetime, timedelta
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from mirante.i18n import tr
from mirante.series import DAY, MINUTE
from mirante_desktop import theme
from mirante_desktop.chart.curves import Reading
from mirante_desktop.chart.history import History, Period
from mirante_desktop.chart.history_plot import HistoryPlot
from mirante_desktop.chart.marks import LANE_PIXELS
from mirante_desktop.chart.readout import Readout
from mirante_desktop.chart.time_axis import to_moment, to_x

_ZOOM_STEP = 2
_RECENT = 14 * DAY
_FEWEST_RECENT_INTERVALS = 90
_CONTEXT_INTERVALS = 14


class HistoryChart(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    period_chosen = Signal(object, object)
    finding_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.history: History | None = None
        self.reading: Reading | None = None
        self._anchor: datetime | None = None
        self.plot = HistoryPlot()
        self.readout = Readout(self)
        self.setAccessibleName(tr("History chart"))
        self.setAcceptDrops(False)  # Dropped files are for the window.
        self.setMinimumHeight(160)
        self.ci.setContentsMargins(0, 6, 8, 2)
        self.addItem(self.plot)
        self.plot.vb.sigXRangeChanged.connect(self._follow_range)
        self.plot.vb.dragged.connect(lambda *hours: self._choose(*map(to_moment, hours)))
        self.scene().sigMouseMoved.connect(self._follow_mouse)
        self.scene().sigMouseClicked.connect(self._take_click)
        self._restyle()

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

    def period(self) -> Period:
        start, end = self.plot.viewRange()[0]
        return to_moment(start), to_moment(end)

    def show_period(self, start: datetime, end: datetime) -> None:
        self.plot.setXRange(to_x(start), to_x(end), padding=0)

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

    def zoom_in(self) -> None:
        self._scale(1 / _ZOOM_STEP)

    def zoom_out(self) -> None:
        self._scale(_ZOOM_STEP)

    def point_at(self, moment: datetime) -> None:
        """Put the crosshair on a moment, panning if it is out of view."""
        if self.history and (reading := self.history.read(moment)):
            start, end = self.period()
            if reading.start < start:
                self.show_period(reading.start, reading.start + (end - start))
            elif reading.end > end:
                self.show_period(reading.end - (end - start), reading.end)
            self._show_reading(reading)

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

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._show_reading(None)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there is a plot.
        if event.type() == QEvent.Type.StyleChange and "readout" in vars(self):
            self._restyle()

    def _restyle(self) -> None:
        self.setBackground(theme.color("surface"))
        self.plot.restyle()

    def _scale(self, factor: float) -> None:
        (start, end), reading = self.period(), self.reading
        centre = reading.start if reading else start + (end - start) / 2
        self.show_period(centre - (centre - start) * factor, centre + (end - centre) * factor)
        if reading:
            self.point_at(reading.start)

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

    def _follow_range(self, *_: object) -> None:
        self._show_reading(None)

    def _read_at(self, position: QPointF) -> Reading | None:
        view = self.plot.vb
        if self.history and view.sceneBoundingRect().contains(position):
            return self.history.read(to_moment(view.mapSceneToView(position).x()))
        return None

    def _follow_mouse(self, position: QPointF) -> None:
        self._anchor = None
        self._show_reading(self._read_at(position))

    def _take_click(self, click: Any) -> None:
        point = self.plot.vb.mapFromScene(click.scenePos())
        marked = self.plot.marks.finding_under(point.x()) if point.y() < LANE_PIXELS else None
        if click.double():
            self.reset_zoom()
        elif marked:
            self.finding_chosen.emit(marked)
        elif reading := self._read_at(click.scenePos()):
            self._choose(reading.start, reading.start)

    def _show_reading(self, reading: Reading | None) -> None:
        if reading == self.reading:
            return
        self.reading = reading
        self.plot.cursor_line.setVisible(reading is not None)
        if reading is None:
            self.readout.hide()
            return
        x, view = (to_x(reading.start) + to_x(reading.end)) / 2, self.plot.vb
        self.plot.cursor_line.setValue(x)
        box = self.mapFromScene(view.sceneBoundingRect()).boundingRect()
        cursor = self.mapFromScene(view.mapViewToScene(QPointF(x, 0)))
        self.readout.show_reading(reading, box.adjusted(0, LANE_PIXELS + 4, 0, 0), cursor.x())
