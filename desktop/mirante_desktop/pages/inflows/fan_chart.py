"""The history, and the fan of scenarios after it."""

import html
from datetime import datetime

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QSizePolicy

from mirante.i18n import tr
from mirante.series import Floats
from mirante_desktop import theme
from mirante_desktop.chart.calendar_axis import CalendarAxis
from mirante_desktop.chart.curves import Reading
from mirante_desktop.chart.items import Band
from mirante_desktop.chart.legend import Keys
from mirante_desktop.chart.lines import FORECAST, Line
from mirante_desktop.chart.time_chart import TimeChart
from mirante_desktop.chart.value_axis import ValueAxis
from mirante_desktop.pages.inflows.fan import Fan

_MEASURED, _MLT, _START = (
    Line("measured", 1.5),
    Line("naive", 1.5, (4, 2)),
    Line("muted", 1, (2, 3)),
)
_AXIS_PIXELS = 72
_MONTHS_BEFORE, _MONTHS_ALONE = 36, 120
_NARROWEST_HOURS = 12 * 730
_PADDING = 0.03
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_PageUp: -12, Qt.Key.Key_PageDown: 12}


class _MonthAxis(CalendarAxis):
    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[int, list[float]]]:
        # Years are short labels, and may stand closer than dates.
        roomy = super().tickValues(low, high, pixels * 2)
        return (
            roomy
            if roomy and roomy[0][0] >= _NARROWEST_HOURS
            else super().tickValues(low, high, pixels)
        )


class _FanPlot(pg.PlotItem):  # type: ignore[misc]
    """Pans and zooms in time only. Values run from zero to the `ceiling` of the months in view."""

    def __init__(self) -> None:
        axes: dict[str, pg.AxisItem] = {"left": ValueAxis("left"), "bottom": _MonthAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.fan: Fan | None = None
        self.ceiling: Floats = np.empty(0)
        self.cursor_line = pg.InfiniteLine(angle=90)
        self.cursor_line.setZValue(10)
        self.cursor_line.hide()
        self.hideButtons()
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        axes["left"].setWidth(_AXIS_PIXELS)
        self.showGrid(y=True, alpha=0.25)
        self.vb.setMouseEnabled(x=True, y=False)
        self.vb.disableAutoRange()
        self.vb.sigXRangeChanged.connect(self._fit_values)

    def restyle(self) -> None:
        self.clear()
        if (fan := self.fan) is None:
            return
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(theme.color("outline"))
            self.getAxis(side).setTextPen(theme.color("muted"))
        self.getAxis("left").setLabel(html.escape(tr("ENA ({unit})", unit=fan.unit)))
        self.cursor_line.setPen(theme.color("text"))
        self.addItem(self.cursor_line, ignoreBounds=True)
        x, past = (fan.edges[:-1] + fan.edges[1:]) / 2, len(fan.measured)
        if fan.bands.size:
            self._draw_scenarios(fan, x[past:])
        self._draw(x, fan.mlt, _MLT)
        self._draw(x[:past], fan.measured, _MEASURED)
        known = np.pad(np.isfinite(fan.measured), 1)
        if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
            brush = theme.color(_MEASURED.color)
            dots = pg.ScatterPlotItem(
                x[:past][alone], fan.measured[alone], size=4, brush=brush, pen=None
            )
            self.addItem(dots)
        self._fit_values()

    def _draw_scenarios(self, fan: Fan, x: Floats) -> None:
        start = fan.edges[len(fan.measured)]
        # A single month has no neighbour to draw a line to, so it spans its own width.
        x, steps = (x, np.arange(len(x))) if len(x) > 1 else (fan.edges[-2:], np.zeros(2, int))
        lo95, lo80, median, hi80, hi95 = fan.bands[:, steps]
        for color, low, high in (("interval95", lo95, hi95), ("interval80", lo80, hi80)):
            band = Band()
            band.setBrush(theme.color(color))
            band.draw_at(x, low, high)
            self.addItem(band, ignoreBounds=True)
        self.addItem(pg.InfiniteLine(start, pen=_START.pen()), ignoreBounds=True)
        self._draw(x, median, FORECAST)
        for single in fan.singles:
            self._draw(x, single.values[steps], single.line)

    def _draw(self, x: Floats, y: Floats, line: Line) -> None:
        curve = pg.PlotCurveItem(x, y, pen=line.pen(), antialias=True, connect="finite")
        # Kept as a picture, so that the crosshair moves freely over a century of months.
        curve.setCacheMode(curve.CacheMode.DeviceCoordinateCache)
        self.addItem(curve)

    def _fit_values(self, *_: object) -> None:
        if self.fan:
            start, end = self.vb.viewRange()[0]
            in_view = self.ceiling[(self.fan.edges[1:] > start) & (self.fan.edges[:-1] < end)]
            if np.isfinite(in_view).any():
                self.vb.setYRange(0, np.nanmax(in_view), padding=_PADDING)


class FanChart(TimeChart):
    zoom_step = 1.5
    heading_pixels = 0

    def __init__(self) -> None:
        plot = _FanPlot()
        super().__init__(tr("Chart of the inflow scenarios"), plot)
        self.plot = plot
        self.ci.setContentsMargins(0, 8, 12, 0)
        # A partial repaint leaves old crosshairs behind, when the keys move it.
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_fan(self, fan: Fan, ceiling: Floats) -> None:
        """The zoom is kept while the months are the same."""
        old, self.plot.fan, self.plot.ceiling = self.plot.fan, fan, ceiling
        self._show_reading(None)
        self.plot.restyle()
        if (
            old is None
            or old.bands.shape != fan.bands.shape
            or not np.array_equal(old.edges, fan.edges)
        ):
            first, last = fan.edges[[0, -1]]
            self.plot.vb.setLimits(
                xMin=first, xMax=last, minXRange=min(_NARROWEST_HOURS, last - first)
            )
            self.reset_zoom()

    def keys(self) -> Keys:
        keys: Keys = [(tr("Measured"), _MEASURED), (tr("MLT"), _MLT)]
        if (fan := self.plot.fan) and fan.bands.size:
            keys += [
                (tr("Median"), FORECAST),
                (tr("80 %"), ("interval95", "interval80")),
                (tr("95 %"), ("interval95",)),
                *((single.name, single.line) for single in fan.singles),
            ]
        return keys

    def read(self, moment: datetime) -> Reading | None:
        fan = self.plot.fan
        return fan.read(fan.month_of(moment)) if fan else None

    def mirror(self, moment: datetime | None) -> None:
        """Put the crosshair where another chart has it."""
        self._show_reading(self.read(moment) if moment else None)

    def reset_zoom(self) -> None:
        if fan := self.plot.fan:
            first = len(fan.measured) - (_MONTHS_BEFORE if fan.bands.size else _MONTHS_ALONE)
            self.show_period(fan.start_of(max(first, 0)), fan.start_of(len(fan.mlt)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        fan, key = self.plot.fan, Qt.Key(event.key())
        if fan is None or key not in (*_STEPS, Qt.Key.Key_Home, Qt.Key.Key_End):
            event.ignore()
            return
        month = len(fan.mlt) if key == Qt.Key.Key_End else len(fan.measured)
        if self.reading and key in _STEPS:
            month = fan.month_of(self.reading.start) + _STEPS[key]
        self.point_at(fan.start_of(min(max(month, 0), len(fan.mlt) - 1)))
        if self.reading:
            values = (f"{name} {value}" for name, value in self.reading.lines)
            self.setAccessibleDescription(", ".join((self.reading.title, *values)))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_zoom()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._show_reading(None)
