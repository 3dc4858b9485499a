"""A mixture's density over the load, with its components and the forecast's intervals."""

import html
import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QSizePolicy

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.density import Density
from mirante_desktop.chart.legend import Keys
from mirante_desktop.chart.lines import FORECAST, MODEL, Line
from mirante_desktop.chart.value_axis import ValueAxis

_WHOLE, _COMPONENT = Line("text", 2), Line("compared2", 1.3, (3, 2))
_MEASURED = Line("measured", 2.6, (1, 1))
# Of the whole's peak. The numbers of lower components would pile up on the axis.
_LEAST_NUMBERED = 0.05
_LEAST_PIXELS = 130


class _LoadAxis(ValueAxis):
    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        return super().tickSpacing(low, high, pixels / 2.4)  # A figure is wider than it is high.


class DensityChart(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        axes = {"left": ValueAxis("left"), "bottom": _LoadAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.setAccessibleName(tr("Chart of the density"))
        self.setAcceptDrops(False)  # Dropped files are for the window.
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Its values are written under it.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(_LEAST_PIXELS)
        self.plotItem.hideButtons()
        self.plotItem.setContentsMargins(0, 4, 6, 0)
        self.plotItem.vb.setMouseEnabled(x=False, y=False)
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        self.density: Density | None = None

    def show_density(self, density: Density) -> None:
        self.density = density
        self._draw()

    def keys(self) -> Keys:
        if self.density is None:
            return []
        keys: Keys = [(tr("Mixture"), _WHOLE)]
        if len(self.density.components) > 1:
            keys.append((tr("Weighted components"), _COMPONENT))
        return keys

    def marks(self) -> list[tuple[str, Line, float]]:
        """The upright lines, each with its name and its load."""
        if (density := self.density) is None:
            return []
        model = (tr("Forecast"), FORECAST) if math.isnan(density.adjusted) else (tr("Model"), MODEL)
        marks = (
            (*model, density.forecast),
            (tr("Adjusted"), FORECAST, density.adjusted),
            (tr("Measured"), _MEASURED, density.measured),
        )
        return [mark for mark in marks if math.isfinite(mark[2])]

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there are items.
        if "density" in vars(self) and theme.is_news_to(self, event):
            self._draw()

    def _draw(self) -> None:
        plot, density = self.plotItem, self.density
        if density is None:
            return
        plot.clear()
        self.setBackground(theme.color("surface"))
        titles = tr("% per {unit}", unit=density.unit), tr("Load ({unit})", unit=density.unit)
        for side, title in zip(("left", "bottom"), titles, strict=True):
            plot.getAxis(side).setPen(theme.color("outline"))
            plot.getAxis(side).setTextPen(theme.color("muted"))
            plot.getAxis(side).setLabel(html.escape(title))
        lo95, lo80, hi80, hi95 = density.intervals
        for color, edges in (("interval95", (lo95, hi95)), ("interval80", (lo80, hi80))):
            band = pg.LinearRegionItem(
                edges, movable=False, brush=theme.color(color), pen=pg.mkPen(None)
            )
            band.setZValue(-10)
            plot.addItem(band)
        loads, whole = density.loads, 100 * density.whole
        plot.addItem(pg.PlotCurveItem(loads, whole, pen=_WHOLE.pen(), antialias=True))
        if len(density.components) > 1:
            self._draw_components(density)
        for _, line, load in self.marks():
            plot.addItem(pg.InfiniteLine(load, pen=line.pen()))
        plot.setRange(xRange=(loads[0], loads[-1]), yRange=(0, 1.2 * whole.max()), padding=0)

    def _draw_components(self, density: Density) -> None:
        loads, least = density.loads, _LEAST_NUMBERED * 100 * density.whole.max()
        for number, heights in enumerate(100 * density.components, start=1):
            curve = pg.PlotCurveItem(loads, heights, pen=_COMPONENT.pen(), antialias=True)
            self.plotItem.addItem(curve)
            if heights.max() >= least:
                name = pg.TextItem(str(number), theme.color(_COMPONENT.color), anchor=(0, 0.85))
                name.setPos(loads[np.argmax(heights)], heights.max())
                self.plotItem.addItem(name)
