"""The forecast chart, on which a period can be selected and a curve drawn."""

from datetime import datetime
from enum import Enum, auto

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent

from mirante.series import HOUR, Series
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.chart.plots import TimePlot
from mirante_desktop.chart.stroke import Stroke
from mirante_desktop.chart.time_axis import to_moment, to_x

_LEAST_DRAG_PIXELS = _INK_PIXELS = 4
_LEAST_CONTEXT = 6 * HOUR


class Tool(Enum):
    SELECT = auto()
    DRAW = auto()
    PAN = auto()


_CURSORS = {
    Tool.SELECT: Qt.CursorShape.ArrowCursor,
    Tool.DRAW: Qt.CursorShape.CrossCursor,
    Tool.PAN: Qt.CursorShape.OpenHandCursor,
}


class ReviewChart(ForecastChart):
    """`selected` carries a start and an end, or `None`. The others carry the series drawn."""

    selected = Signal(object)
    sketched = Signal(object)
    drawn = Signal(object)
    temperature_drawn = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.tool = Tool.SELECT
        self._pressed: tuple[TimePlot, QPoint, Tool] | None = None
        self._dragging = False
        self._stroke: Stroke | None = None
        self._anchor: datetime | None = None

    def use(self, tool: Tool) -> None:
        self.tool = tool
        self.viewport().setCursor(_CURSORS[tool])

    def mark(self, period: tuple[datetime, datetime] | None) -> None:
        for plot in self._plots:
            plot.selection.setVisible(period is not None)
            if period:
                plot.selection.setRegion([to_x(moment) for moment in period])

    def reveal(self, start: datetime, end: datetime) -> None:
        """Zoom to a period, with enough on either side to judge it by."""
        margin = max((end - start) / 4, _LEAST_CONTEXT)
        self.show_period(start - margin, end + margin)

    def show_curves(self, curves: Curves) -> None:
        super().show_curves(curves)
        self.viewport().update()  # During a stroke, the scene does not ask for it.

    def show_sketch(self, curves: Curves) -> None:
        """The curves as a stroke under way would leave them."""
        before, self.curves = self.curves, curves
        self.load_plot.show_curves(curves)
        if self._stroke:
            self.viewport().update(self._changed_strip(before, curves))

    def abandon_stroke(self) -> None:
        if self._end_drag() is not None:
            self.sketched.emit(None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        tool = Tool.SELECT if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else self.tool
        plot = self._plot_at(point)
        if self._pressed:
            self.abandon_stroke()
        elif plot and tool is not Tool.PAN and event.button() == Qt.MouseButton.LeftButton:
            if self.curves.forecast:
                self._pressed = plot, point, tool
            else:
                super().mousePressEvent(event)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            super().mouseMoveEvent(event)
            return
        (plot, origin, tool), point = self._pressed, event.position().toPoint()
        if not self._dragging and (point - origin).manhattanLength() < _LEAST_DRAG_PIXELS:
            return
        self._dragging = True
        self._show_reading(None)
        if tool is Tool.SELECT:
            self._select_between(self._place(plot, origin)[0], self._place(plot, point)[0])
        else:
            self._draw_to(plot, origin, point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            super().mouseReleaseEvent(event)
            return
        (plot, origin, _), dragged = self._pressed, self._dragging
        stroke = self._end_drag()
        if stroke and plot is self.load_plot:
            self.sketched.emit(None)
            if len(stroke.drawn):
                self.drawn.emit(stroke.drawn)
        elif not dragged and (reading := self._read_at(self.mapToScene(origin))):
            self.picked.emit(reading.start)
        for each in self._plots:
            each.fit_values()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._pressed is None:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        forecast, key = self.curves.forecast, event.key()
        extending = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if key == Qt.Key.Key_Escape and self._pressed:
            self.abandon_stroke()
        elif self._pressed:
            event.accept()
        elif key == Qt.Key.Key_Escape:
            self.selected.emit(None)
        elif forecast and event.matches(QKeySequence.StandardKey.SelectAll):
            self.selected.emit((forecast.load.start, forecast.load.end))
        elif forecast and extending and key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._extend_selection(forecast.load, 1 if key == Qt.Key.Key_Right else -1)
        else:
            if key != Qt.Key.Key_Shift:
                self._anchor = None
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._anchor = None

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._anchor = None

    def _changed_strip(self, before: Curves, after: Curves) -> QRect:
        """Whole patamares, since their means move too, and the lines that lead into them."""
        whole: QRect = self.viewport().rect()
        old, new = before.forecast, after.forecast
        if old is None or new is None or before.is_adjusted != after.is_adjusted:
            return whole
        changed = np.flatnonzero(old.load.values != new.load.values)
        if not len(changed):
            return QRect()
        first, last = new.load.time_at(changed[0]), new.load.time_at(changed[-1])
        touched = [each for each in new.patamares if each.start <= last and first < each.end]
        left, right = (
            self.mapFromScene(self.load_plot.vb.mapViewToScene(QPointF(to_x(moment), 0))).x()
            for moment in (touched[0].start - new.load.step, touched[-1].end + new.load.step)
        )
        return whole & QRect(left - _INK_PIXELS, 0, right - left + 2 * _INK_PIXELS, whole.height())

    def _plot_at(self, point: QPoint) -> TimePlot | None:
        position = self.mapToScene(point)
        shown = (plot for plot in self._plots if plot.isVisible())
        return next((p for p in shown if p.vb.sceneBoundingRect().contains(position)), None)

    def _place(self, plot: TimePlot, point: QPoint) -> tuple[datetime, float]:
        """The moment and the value under the mouse. What is out of view in time stays untouched."""
        place = plot.vb.mapSceneToView(self.mapToScene(point))
        first, last = plot.viewRange()[0]
        return to_moment(min(max(place.x(), first), last - 1e-3)), float(place.y())

    def _select_between(self, one: datetime, other: datetime) -> None:
        assert self.curves.forecast
        load = self.curves.forecast.load
        first, last = sorted(map(load.index_of, (one, other)))
        self.selected.emit((load.time_at(first), load.time_at(last + 1)))

    def _extend_selection(self, load: Series, steps: int) -> None:
        def inside(moment: datetime) -> datetime:
            return min(max(moment, load.start), load.end - load.step)

        here = inside(self.reading.start if self.reading else self.period()[0])
        self._anchor = self._anchor or here
        there = inside(here + steps * load.step)
        self._select_between(self._anchor, there)
        self.point_at(there)

    def _draw_to(self, plot: TimePlot, origin: QPoint, point: QPoint) -> None:
        if self._stroke is None:
            assert self.curves.forecast
            over, temperature = self.curves.forecast.load, self.curves.temperature
            if plot is self.temperature_plot and temperature:
                over = temperature.between(over.start, over.end)
            self._stroke = Stroke(over)
            self._stroke.extend(*self._place(plot, origin))
            plot.hold_scale(True)
            if plot is self.load_plot:
                # Qt would repaint the whole forecast at each move. `show_sketch` asks for less.
                self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
                self.viewport().update()
        self._stroke.extend(*self._place(plot, point))
        if len(drawn := self._stroke.drawn):
            (self.sketched if plot is self.load_plot else self.temperature_drawn).emit(drawn)

    def _end_drag(self) -> Stroke | None:
        stroke = self._stroke
        self._pressed, self._dragging, self._stroke, self._anchor = None, False, None, None
        for plot in self._plots:
            plot.hold_scale(False)
        self.setViewportUpdateMode(self.ViewportUpdateMode.MinimalViewportUpdate)
        self.viewport().update()
        return stroke
