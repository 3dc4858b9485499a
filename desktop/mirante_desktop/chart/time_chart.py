"""What the charts over time share: zoom, a crosshair with its readout, and following the theme."""

from datetime import datetime
from typing import ClassVar

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Signal

from mirante_desktop import theme
from mirante_desktop.chart.curves import Reading
from mirante_desktop.chart.readout import Readout
from mirante_desktop.chart.time_axis import to_moment, to_x


class TimeChart(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """Plots one above another. The first holds the readout, below its top `heading_pixels`.

    `pointed` carries the moment at the crosshair, or `None`.
    """

    pointed = Signal(object)
    zoom_step: ClassVar[float]
    heading_pixels: ClassVar[int]

    def __init__(self, name: str, *plots: pg.PlotItem) -> None:
        super().__init__()
        self._plots = plots
        self.reading: Reading | None = None
        self.readout = Readout(self)
        self.setAccessibleName(name)
        self.setAcceptDrops(False)  # Dropped files are for the window.
        for number, plot in enumerate(plots):
            self.addItem(plot, row=number, col=0)
            plot.vb.sigXRangeChanged.connect(self._follow_range)
        self.scene().sigMouseMoved.connect(self._follow_mouse)
        self._restyle()

    def read(self, moment: datetime) -> Reading | None:
        raise NotImplementedError

    def period(self) -> tuple[datetime, datetime]:
        start, end = self._plots[0].viewRange()[0]
        return to_moment(start), to_moment(end)

    def show_period(self, start: datetime, end: datetime) -> None:
        self._plots[0].setXRange(to_x(start), to_x(end), padding=0)

    def zoom_in(self) -> None:
        self._scale(1 / self.zoom_step)

    def zoom_out(self) -> None:
        self._scale(self.zoom_step)

    def point_at(self, moment: datetime) -> None:
        """Put the crosshair on a moment, panning if it is out of view."""
        if reading := self.read(moment):
            start, end = self.period()
            if reading.start < start:
                self.show_period(reading.start, reading.start + (end - start))
            elif reading.end > end:
                self.show_period(reading.end - (end - start), reading.end)
            self._show_reading(reading)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._show_reading(None)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there are plots.
        if "readout" in vars(self) and theme.is_news_to(self, event):
            self._restyle()

    def _restyle(self) -> None:
        self.setBackground(theme.color("surface"))
        for plot in self._plots:
            plot.restyle()

    def _scale(self, factor: float) -> None:
        (start, end), reading = self.period(), self.reading
        centre = reading.start if reading else start + (end - start) / 2
        self.show_period(centre - (centre - start) * factor, centre + (end - centre) * factor)
        if reading:
            self.point_at(reading.start)

    def _follow_range(self, moved: pg.ViewBox, hours: tuple[float, float]) -> None:
        # Not pyqtgraph's own link, which goes by pixels and drifts while a plot is hidden.
        for plot in self._plots:
            if plot.vb is not moved and plot.viewRange()[0] != list(hours):
                plot.setXRange(*hours, padding=0)
        self._show_reading(None)

    def _read_at(self, position: QPointF) -> Reading | None:
        for plot in self._plots:
            if plot.isVisible() and plot.vb.sceneBoundingRect().contains(position):
                return self.read(to_moment(plot.vb.mapSceneToView(position).x()))
        return None

    def _follow_mouse(self, position: QPointF) -> None:
        self._show_reading(self._read_at(position))

    def _show_reading(self, reading: Reading | None) -> None:
        if reading == self.reading:
            return
        self.reading = reading
        self.pointed.emit(reading.start if reading else None)
        for plot in self._plots:
            plot.cursor_line.setVisible(reading is not None)
        if reading is None:
            self.readout.hide()
            return
        x, view = (to_x(reading.start) + to_x(reading.end)) / 2, self._plots[0].vb
        for plot in self._plots:
            plot.cursor_line.setValue(x)
        box = self.mapFromScene(view.sceneBoundingRect()).boundingRect()
        box.adjust(0, self.heading_pixels + 4, 0, 0)
        cursor = self.mapFromScene(view.mapViewToScene(QPointF(x, 0)))
        self.readout.show_reading(reading, box, cursor.x())
