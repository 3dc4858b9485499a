"""The chart's two plots. Their items are made once, and only their data changes."""

import html

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from mirante.i18n import tr
from mirante.series import Floats, Series
from mirante_desktop import theme
from mirante_desktop.chart.backdrop import CAPTION_PIXELS, Backdrop
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.time_axis import HourAxis, midpoints
from mirante_desktop.chart.value_axis import ValueAxis

_AXIS_PIXELS = 72
_MARGIN_PIXELS = 6


class TimePlot(pg.PlotItem):  # type: ignore[misc]
    """Pans and zooms in time only. The value axis fits whatever is in view."""

    def __init__(self, *, captions: bool) -> None:
        axes: dict[str, pg.AxisItem] = {"left": ValueAxis("left"), "bottom": HourAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self._margin = _MARGIN_PIXELS + (CAPTION_PIXELS if captions else 0)
        self._curves: list[pg.PlotCurveItem] = []
        self.hideButtons()
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        axes["left"].setWidth(_AXIS_PIXELS)
        self.backdrop = Backdrop(self, captions=captions)
        self.cursor_line = pg.InfiniteLine(angle=90)
        self.add_overlay(self.cursor_line)
        self.vb.setMouseEnabled(x=True, y=False)
        self.vb.disableAutoRange()
        self.vb.sigXRangeChanged.connect(self.fit_values)
        self.vb.sigResized.connect(self.fit_values)

    def add_overlay(self, item: pg.GraphicsObject) -> None:
        item.setZValue(10)
        item.hide()
        self.addItem(item, ignoreBounds=True)

    def add_curve(self) -> pg.PlotCurveItem:
        curve = pg.PlotCurveItem(antialias=True, connect="finite", pen=None)
        self._curves.append(curve)
        self.addItem(curve)
        return curve

    def name_values(self, name: str) -> None:
        self.getAxis("left").setLabel(html.escape(name))

    def restyle(self) -> None:
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(theme.color("outline"))
            self.getAxis(side).setTextPen(theme.color("muted"))
        self.cursor_line.setPen(theme.color("text"))

    def fit_values(self, *_: object) -> None:
        start, end = self.vb.viewRange()[0]
        data = [curve.getData() for curve in self._curves]
        values = [y[(x >= start - 1) & (x <= end + 1) & np.isfinite(y)] for x, y in data]
        if not sum(map(len, values)):
            return
        in_view = np.concatenate(values)
        low, high = float(in_view.min()), float(in_view.max())
        per_pixel = (high - low or 1) / max(self.vb.height() - 2 * self._margin, self._margin)
        self.vb.setYRange(
            low - per_pixel * self._margin, high + per_pixel * self._margin, padding=0
        )


class LoadPlot(TimePlot):
    def __init__(self) -> None:
        super().__init__(captions=True)
        self.bounds = {name: self.add_curve() for name in ("lo95", "lo80", "hi80", "hi95")}
        self.interval95 = pg.FillBetweenItem(self.bounds["lo95"], self.bounds["hi95"])
        self.interval80 = pg.FillBetweenItem(self.bounds["lo80"], self.bounds["hi80"])
        self.addItem(self.interval95)
        self.addItem(self.interval80)
        self.naive = self.add_curve()
        self.measured, self.forecast = self.add_curve(), self.add_curve()
        self.level_line = pg.InfiniteLine(angle=0)
        self.add_overlay(self.level_line)

    def show_curves(self, curves: Curves) -> None:
        forecast = curves.forecast
        load = forecast.load if forecast else None
        _draw(self.naive, curves.naive)
        _draw(self.measured, curves.measured)
        _draw(self.forecast, load)
        for name, curve in self.bounds.items():
            _draw(curve, load, getattr(forecast, name, None))
        self.interval95.setVisible(forecast is not None)
        self.interval80.setVisible(forecast is not None)
        self.backdrop.show_curves(curves)
        self.name_values(tr("Load ({unit})", unit=curves.unit))
        self.fit_values()

    def restyle(self) -> None:
        super().restyle()
        self.naive.setPen(theme.color("naive"), width=1.5, style=Qt.PenStyle.DashLine)
        self.measured.setPen(theme.color("measured"), width=1.3)
        self.forecast.setPen(theme.color("forecast"), width=2.2)
        self.interval95.setBrush(theme.color("interval95"))
        self.interval80.setBrush(theme.color("interval80"))
        self.level_line.setPen(theme.color("muted"), style=Qt.PenStyle.DotLine)


class TemperaturePlot(TimePlot):
    def __init__(self) -> None:
        super().__init__(captions=False)
        self.temperature = self.add_curve()
        self.name_values("°C")

    def show_curves(self, curves: Curves) -> None:
        _draw(self.temperature, curves.temperature)
        self.backdrop.show_curves(curves)
        self.fit_values()

    def restyle(self) -> None:
        super().restyle()
        self.temperature.setPen(theme.color("temperature"), width=1.5)


def _draw(curve: pg.PlotCurveItem, series: Series | None, values: Floats | None = None) -> None:
    """Draw a series, or other `values` on its times."""
    if series is None:
        curve.setData(np.empty(0), np.empty(0))
    else:
        curve.setData(midpoints(series), series.values if values is None else values)
