"""Raw against treated values, of which only what the pixels can show is drawn."""

import html
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication

from mirante.series import HOUR, Floats, Series
from mirante_desktop import theme
from mirante_desktop.chart.calendar_axis import CalendarAxis
from mirante_desktop.chart.history import History
from mirante_desktop.chart.lines import Line
from mirante_desktop.chart.marks import LANE_PIXELS, Marks
from mirante_desktop.chart.peaks import Peaks
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.chart.value_axis import ValueAxis

_AXIS_PIXELS = 72
_MARGIN_PIXELS = 8
_FEWEST_INTERVALS = 8
# Smooth lines and rings are slow to paint, and a blur where the points are crowded.
_MOST_SMOOTH_POINTS = 500
_NOTHING = (np.empty(0), np.empty(0))


class ChoosingView(pg.ViewBox):  # type: ignore[misc]
    """A drag pans. With Shift, or while `choosing`, it tells the hours that it spans instead."""

    dragged = Signal(float, float)

    def __init__(self) -> None:
        super().__init__(enableMenu=False)
        self.choosing = self._drag_chooses = False

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.isStart():
            shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            is_left = event.button() == Qt.MouseButton.LeftButton
            self._drag_chooses = is_left and axis is None and (self.choosing or shifted)
        if self._drag_chooses:
            event.accept()
            points = (event.buttonDownScenePos(), event.scenePos())
            self.dragged.emit(*(self.mapSceneToView(point).x() for point in points))
        else:
            super().mouseDragEvent(event, axis)


class HistoryPlot(pg.PlotItem):  # type: ignore[misc]
    """Pans and zooms in time only. The value axis fits whatever is in view."""

    def __init__(self) -> None:
        axes: dict[str, pg.AxisItem] = {"left": ValueAxis("left"), "bottom": CalendarAxis("bottom")}
        super().__init__(viewBox=ChoosingView(), axisItems=axes, enableMenu=False)
        self._raw: Peaks | None = None
        self._treated: Peaks | None = None
        self._shows_raw = True
        self.hideButtons()
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        axes["left"].setWidth(_AXIS_PIXELS)
        self.marks = Marks(self)
        self.raw, self.treated = (pg.PlotCurveItem(connect="finite") for _ in range(2))
        self.rings = pg.ScatterPlotItem(size=7, brush=None)
        self.cursor_line = pg.InfiniteLine(angle=90)
        self.cursor_line.hide()
        for item in (self.treated, self.raw, self.rings, self.cursor_line):
            self.addItem(item, ignoreBounds=True)
        self.vb.setMouseEnabled(x=True, y=False)
        self.vb.disableAutoRange()
        self.vb.sigXRangeChanged.connect(self._redraw)
        self.vb.sigResized.connect(self._redraw)

    def show_history(self, history: History) -> None:
        raw = history.raw
        # Until it is checked, the series is drawn as one line, with nothing set apart.
        treated = history.treated.between(raw.start, raw.end) if history.treated else raw
        self._raw, self._treated = Peaks(_where_different(raw, treated)), Peaks(treated)
        self.marks.show_findings(history.findings)
        self.getAxis("left").setLabel(html.escape(history.title))
        fewest = min(_FEWEST_INTERVALS, len(raw)) * raw.step / HOUR
        self.setLimits(xMin=to_x(raw.start), xMax=to_x(raw.end), minXRange=fewest)
        self._redraw()

    def show_raw(self, shown: bool) -> None:
        self._shows_raw = shown
        self._redraw()

    def restyle(self) -> None:
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(theme.color("outline"))
            self.getAxis(side).setTextPen(theme.color("muted"))
        self.cursor_line.setPen(theme.color("text"))
        self.rings.setPen(theme.color("raw"), width=1.3)
        self._redraw()

    def _redraw(self, *_: object) -> None:
        if self._raw is None or self._treated is None:
            return
        view = (*self.vb.viewRange()[0], self.vb.width())
        x, treated = self._treated.between(*view)
        raw_x, raw = self._raw.between(*view) if self._shows_raw else _NOTHING
        smooth = len(x) <= _MOST_SMOOTH_POINTS and not self._raw.is_thinned(*view)
        self.raw.setPen(Line("raw", 1.3, (4, 2)).pen() if smooth else theme.color("raw"))
        self.treated.setPen(Line("treated", 1.6).pen() if smooth else theme.color("treated"))
        self.raw.setData(raw_x, raw, antialias=smooth)
        self.treated.setData(x, treated, antialias=smooth)
        if smooth and self._shows_raw:
            replaced = np.isfinite(raw) & (raw != treated)
            self.rings.setData(x[replaced], raw[replaced])
        else:
            self.rings.clear()
        self._fit(np.concatenate((raw, treated)))

    def _fit(self, values: Floats) -> None:
        known = values[np.isfinite(values)]
        if len(known):
            low, high = float(known.min()), float(known.max())
            room = max(self.vb.height() - LANE_PIXELS - 2 * _MARGIN_PIXELS, _MARGIN_PIXELS)
            pixel = (high - low or 1) / room
            top = high + pixel * (LANE_PIXELS + _MARGIN_PIXELS)
            self.vb.setYRange(low - pixel * _MARGIN_PIXELS, top, padding=0)


def _where_different(raw: Series, treated: Series) -> Series:
    """The raw values that treatment changed, with a neighbour on each side to join them to."""
    changed = raw.values != treated.values
    shown = changed.copy()
    shown[1:] |= changed[:-1]
    shown[:-1] |= changed[1:]
    return Series(raw.start, raw.step, np.where(shown, raw.values, np.nan))
