"""The chart's two plots. Their items are made once, and only their data changes."""

import html

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.backdrop import CAPTION_PIXELS, Backdrop
from mirante_desktop.chart.curves import Curves, Overlay
from mirante_desktop.chart.items import Band, SeriesCurve
from mirante_desktop.chart.lines import FORECAST, PATAMAR_MEANS, TRIED_TEMPERATURE, Line
from mirante_desktop.chart.time_axis import HourAxis, to_x
from mirante_desktop.chart.value_axis import ValueAxis

_AXIS_PIXELS = 72
_MARGIN_PIXELS = 6


class TimePlot(pg.PlotItem):  # type: ignore[misc]
    """Pans and zooms in time only. The value axis fits whatever is in view."""

    def __init__(self, *, captions: bool) -> None:
        axes: dict[str, pg.AxisItem] = {"left": ValueAxis("left"), "bottom": HourAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self._margin = _MARGIN_PIXELS + (CAPTION_PIXELS if captions else 0)
        self._curves: list[SeriesCurve | Band] = []
        self.holds_scale = False
        self.hideButtons()
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        axes["left"].setWidth(_AXIS_PIXELS)
        self.backdrop = Backdrop(self, captions=captions)
        self.cursor_line = pg.InfiniteLine(angle=90)
        self.add_overlay(self.cursor_line)
        self.selection = pg.LinearRegionItem(movable=False)
        self.add_overlay(self.selection)
        self.selection.setZValue(-10)
        self.vb.setMouseEnabled(x=True, y=False)
        self.vb.disableAutoRange()
        self.vb.sigXRangeChanged.connect(self.fit_values)
        self.vb.sigResized.connect(self.fit_values)

    def add_overlay(self, item: pg.GraphicsObject) -> None:
        item.setZValue(10)
        item.hide()
        self.addItem(item, ignoreBounds=True)

    def add_curve(self) -> SeriesCurve:
        curve = SeriesCurve()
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
        self.backdrop.update()
        self.selection.setBrush(theme.color("selected_period"))
        for edge in self.selection.lines:
            edge.setPen(Line("focus", 1).pen())

    def hold_scale(self, held: bool) -> None:
        """For a stroke, or the scale would slip away under the mouse as the curve moves."""
        self.holds_scale = held

    def fit_values(self, *_: object) -> None:
        if self.holds_scale:
            return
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
        # The top of the plot is the top of the widget, which would cut a label in half.
        self.getAxis("left").setStyle(hideOverlappingLabels=True)
        self.interval95, self.interval80 = Band(), Band()
        for band in (self.interval95, self.interval80):
            self._curves.append(band)
            self.addItem(band, ignoreBounds=True)
        self.naive = self.add_curve()
        self.measured, self.forecast = self.add_curve(), self.add_curve()
        self.forecast.setZValue(2)
        self.patamar_means = self.add_curve()
        self.patamar_means.setZValue(3)
        self.patamar_means.expect_changes(True)
        self.overlays: list[SeriesCurve] = []
        self._overlays: tuple[Overlay, ...] = ()
        self._unit: str | None = None
        self.level_line = pg.InfiniteLine(angle=0)
        self.add_overlay(self.level_line)
        self.vb.sigResized.connect(self._keep_clear_of_captions)

    def show_curves(self, curves: Curves) -> None:
        forecast = curves.forecast
        load = forecast.load if forecast else None
        self.naive.draw(curves.naive)
        self.measured.draw(curves.measured)
        self.forecast.draw(load)
        self._draw_overlays(curves.overlays)
        self._draw_patamar_means(curves)
        if forecast:
            self.interval95.draw(forecast.load, forecast.lo95, forecast.hi95)
            self.interval80.draw(forecast.load, forecast.lo80, forecast.hi80)
        else:
            self.interval95.clear()
            self.interval80.clear()
        if not self.holds_scale:  # A stroke changes nothing behind the curves.
            self.backdrop.show_curves(curves)
        if curves.unit != self._unit:
            self._unit = curves.unit
            self.name_values(tr("Load ({unit})", unit=curves.unit))
        self.fit_values()

    def restyle(self) -> None:
        super().restyle()
        self.naive.setPen(Line("naive", 1.5, (4, 2)).pen())
        self.measured.setPen(Line("measured", 1.3).pen())
        self.forecast.setPen(FORECAST.pen())
        self.interval95.setBrush(theme.color("interval95"))
        self.interval80.setBrush(theme.color("interval80"))
        self.level_line.setPen(theme.color("muted"), style=Qt.PenStyle.DotLine)
        self.patamar_means.setPen(PATAMAR_MEANS.pen())
        for curve, overlay in zip(self.overlays, self._overlays, strict=False):
            curve.setPen(overlay.line.pen())

    def hold_scale(self, held: bool) -> None:
        super().hold_scale(held)
        self.forecast.expect_changes(held)

    def _keep_clear_of_captions(self, *_: object) -> None:
        top = 1 - CAPTION_PIXELS / max(self.vb.height(), 2 * CAPTION_PIXELS)
        for upright in (self.selection, self.cursor_line):
            upright.setSpan(0, top)

    def _draw_overlays(self, overlays: tuple[Overlay, ...]) -> None:
        if overlays == self._overlays:
            return
        self._overlays = overlays
        while len(self.overlays) < len(overlays):
            self.overlays.append(self.add_curve())
        for curve, overlay in zip(self.overlays, overlays, strict=False):
            curve.setPen(overlay.line.pen())
            curve.draw(overlay.series)
        for spare in self.overlays[len(overlays) :]:
            spare.draw(None)

    def _draw_patamar_means(self, curves: Curves) -> None:
        periods = curves.patamar_means
        ends = [to_x(moment) for period in periods for moment in (period.start, period.end)]
        means = np.repeat([period.load for period in periods], 2)
        self.patamar_means.setData(np.array(ends), means, connect="pairs")


class TemperaturePlot(TimePlot):
    def __init__(self) -> None:
        super().__init__(captions=False)
        self.temperature, self.tried = self.add_curve(), self.add_curve()
        self.name_values("°C")

    def show_curves(self, curves: Curves) -> None:
        self.temperature.draw(curves.temperature)
        self.tried.draw(curves.tried_temperature)
        self.backdrop.show_curves(curves)
        self.fit_values()

    def restyle(self) -> None:
        super().restyle()
        self.temperature.setPen(Line("temperature", 1.5).pen())
        self.tried.setPen(TRIED_TEMPERATURE.pen())
