"""Bars side by side, with a line to compare them against."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QApplication

from mirante.series import Floats
from mirante_desktop import theme
from mirante_desktop.chart.lines import Line
from mirante_desktop.chart.value_axis import ValueAxis

_AXIS_PIXELS = 62
_LABEL_GAP = 12
_GRID_OPACITY = 70
SERIES_COLORS = 6


def series_color(number: int) -> str:
    return f"series{number % SERIES_COLORS + 1}"


@dataclass(frozen=True, eq=False)
class Bars:
    """`heights` is series by places, with NaN for no bar; `line` has a value for each place.

    Places are evenly spaced. With `names`, each is named on the axis in place of its number.
    """

    places: Floats
    heights: Floats
    colors: Sequence[str]
    title: str
    axis_title: str = ""
    names: Sequence[str] | None = None
    aim: float | None = None
    line: Floats | None = None


class _PlaceAxis(ValueAxis):
    names: Sequence[str] | None = None

    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        if not self.names or pixels <= 0:
            return super().tickSpacing(low, high, pixels)
        widest = max(map(QFontMetrics(QApplication.font()).horizontalAdvance, self.names))
        return [(float(np.ceil((widest + _LABEL_GAP) * (high - low) / pixels)), 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self.names is None:
            return super().tickStrings(values, scale, spacing)
        return [self.names[round(x)] if 0 <= x < len(self.names) else "" for x in values]


class BarChart(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        axes = {"left": ValueAxis("left"), "bottom": _PlaceAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.bars: Bars | None = None
        self.setAccessibleName(name)
        self.setAcceptDrops(False)  # Dropped files are for the window.
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Its values are in the table beside it.
        self.plotItem.hideButtons()
        self.plotItem.setContentsMargins(0, 8, 8, 0)
        self.plotItem.vb.setMouseEnabled(x=False, y=False)
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=3, tickFont=QApplication.font())
        axes["left"].setWidth(_AXIS_PIXELS)
        axes["left"].setGrid(_GRID_OPACITY)
        axes["left"].setZValue(-1000)
        self.bar_item = pg.BarGraphItem(x=[], height=[], width=1, pen=pg.mkPen(None))
        self._aim = pg.InfiniteLine(angle=0)
        self._line = pg.PlotCurveItem(antialias=True, connect="finite")
        for item in (self.bar_item, self._aim, self._line):
            self.plotItem.addItem(item)
        self._draw()

    def show_bars(self, bars: Bars) -> None:
        self.bars = bars
        bottom = self.plotItem.getAxis("bottom")
        bottom.names = bars.names
        bottom.setLabel(html.escape(bars.axis_title))
        self.plotItem.getAxis("left").setLabel(html.escape(bars.title))
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there are items.
        if "_line" in vars(self) and theme.is_news_to(self, event):
            self._draw()

    def _draw(self) -> None:
        self.setBackground(theme.color("surface"))
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setPen(theme.color("outline"))
            self.plotItem.getAxis(side).setTextPen(theme.color("muted"))
        self._aim.setPen(theme.color("text"), style=Qt.PenStyle.DashLine)
        self._line.setPen(Line("measured", 1.5).pen())
        if (bars := self.bars) is None:
            return
        places = bars.places if len(bars.places) else np.zeros(1)
        spacing = places[1] - places[0] if len(places) > 1 else 1.0
        width = spacing * (0.9 if bars.names is None else 0.7) / len(bars.heights)
        series, place = np.nonzero(np.isfinite(bars.heights))
        heights = bars.heights[series, place]
        self.bar_item.setVisible(len(heights) > 0)
        if len(heights):
            self.bar_item.setOpts(
                x=places[place] + (series - (len(bars.heights) - 1) / 2) * width,
                height=heights,
                width=width,
                brushes=[theme.color(bars.colors[number]) for number in series.tolist()],
            )
        line = np.empty(0) if bars.line is None or np.isnan(bars.line).all() else bars.line
        self._line.setData(places[: len(line)], line)
        self._aim.setVisible(bars.aim is not None)
        self._aim.setValue(bars.aim or 0)
        levels = np.concatenate([heights, line, [0, bars.aim or 0]])
        low, high = levels.min(), levels.max()
        margin = 0.08 * (high - low) or 1
        self.plotItem.setRange(
            xRange=(places[0] - 0.6 * spacing, places[-1] + 0.6 * spacing),
            yRange=(low - margin if low < 0 else 0, high + margin),
            padding=0,
        )
