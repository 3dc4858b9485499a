"""A curve and a band that are quick enough to follow a stroke of the mouse."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem

from mirante.series import Floats, Series
from mirante_desktop.chart.time_axis import midpoints


class SeriesCurve(pg.PlotCurveItem):  # type: ignore[misc]
    """Keeps its picture until its values change, so that a stroke repaints only what it moves."""

    def __init__(self) -> None:
        super().__init__(antialias=True, connect="finite", pen=None)
        self._series: Series | None = None
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)

    def draw(self, series: Series | None) -> None:
        if series == self._series:
            return
        self._series = series
        if series is None:
            self.setData(np.empty(0), np.empty(0))
        else:
            self.setData(midpoints(series), series.values)

    def expect_changes(self, expected: bool) -> None:
        """Separate segments look rougher than one wide path, but are painted much faster."""
        modes = QGraphicsItem.CacheMode
        self.setCacheMode(modes.NoCache if expected else modes.DeviceCoordinateCache)
        self.setSegmentedLineMode("on" if expected else "off")


class Band(QGraphicsPathItem):
    """The area between two bounds."""

    def __init__(self) -> None:
        super().__init__()
        self.setPen(QPen(Qt.PenStyle.NoPen))
        self._outline: tuple[Floats, Floats] = np.empty(0), np.empty(0)

    def getData(self) -> tuple[Floats, Floats]:
        return self._outline

    def draw(self, times: Series, low: Floats, high: Floats) -> None:
        self.draw_at(midpoints(times), low, high)

    def draw_at(self, x: Floats, low: Floats, high: Floats) -> None:
        known = np.isfinite(low + high)
        x = x[known]
        self._outline = np.r_[x, x[::-1]], np.r_[low[known], high[known][::-1]]
        self.setPath(pg.arrayToQPath(*self._outline))

    def clear(self) -> None:
        self._outline = np.empty(0), np.empty(0)
        self.setPath(QPainterPath())
