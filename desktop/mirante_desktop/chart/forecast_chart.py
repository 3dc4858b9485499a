"""Load above temperature on one time axis, with zoom and a crosshair."""

from datetime import datetime
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent

from mirante.i18n import tr
from mirante.series import MINUTE
from mirante_desktop import theme
from mirante_desktop.chart.backdrop import CAPTION_PIXELS
from mirante_desktop.chart.curves import Curves, Reading
from mirante_desktop.chart.plots import LoadPlot, TemperaturePlot
from mirante_desktop.chart.readout import Readout
from mirante_desktop.chart.time_axis import to_moment, to_x

_ZOOM_STEP = 1.5
_FEWEST_HOURS = 4


class ForecastChart(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.curves = Curves()
        self.reading: Reading | None = None
        self.load_plot, self.temperature_plot = LoadPlot(), TemperaturePlot()
        self._plots = (self.load_plot, self.temperature_plot)
        self.readout = Readout(self)
        self.setAccessibleName(tr("Load chart"))
        self.setAcceptDrops(False)  # Dropped files are for the window.
        self.setMinimumHeight(200)

        self.ci.setContentsMargins(0, 0, 8, 2)
        self.ci.setSpacing(6)
        self.addItem(self.load_plot, row=0, col=0)
        self.addItem(self.temperature_plot, row=1, col=0)
        self.ci.layout.setRowStretchFactor(0, 5)
        self.ci.layout.setRowStretchFactor(1, 1)
        for plot in self._plots:
            plot.vb.sigXRangeChanged.connect(self._follow_range)
        self.scene().sigMouseMoved.connect(self._follow_mouse)
        self.scene().sigMouseClicked.connect(self._take_click)
        self._restyle()

    def show_curves(self, curves: Curves) -> None:
        """Draw other curves. The zoom stays if they cover the same period."""
        moved, self.curves = curves.home() != self.curves.home(), curves
        self._show_reading(None)
        has_temperature = curves.temperature is not None
        self.temperature_plot.setVisible(has_temperature)
        self.temperature_plot.setMinimumHeight(88 if has_temperature else 0)
        self.temperature_plot.setMaximumHeight(1000 if has_temperature else 0)
        self.load_plot.showAxis("bottom", not has_temperature)
        for plot in self._plots:
            plot.show_curves(curves)
            if extent := curves.extent():
                plot.setLimits(xMin=to_x(extent[0]), xMax=to_x(extent[1]), minXRange=_FEWEST_HOURS)
        if moved:
            self.reset_zoom()

    def period(self) -> tuple[datetime, datetime]:
        start, end = self.load_plot.viewRange()[0]
        return to_moment(start), to_moment(end)

    def show_period(self, start: datetime, end: datetime) -> None:
        self.load_plot.setXRange(to_x(start), to_x(end), padding=0)

    def reset_zoom(self) -> None:
        if home := self.curves.home():
            self.show_period(*home)

    def zoom_in(self) -> None:
        self._scale(1 / _ZOOM_STEP)

    def zoom_out(self) -> None:
        self._scale(_ZOOM_STEP)

    def point_at(self, moment: datetime) -> None:
        """Put the crosshair on a moment, panning if it is out of view."""
        reading = self.curves.read(moment)
        if reading:
            start, end = self.period()
            if reading.start < start:
                self.show_period(reading.start, reading.start + (end - start))
            elif reading.end > end:
                self.show_period(reading.end - (end - start), reading.end)
            self._show_reading(reading)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, reading = event.key(), self.reading
        if (
            key not in (Qt.Key.Key_Left, Qt.Key.Key_Right)
            or event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        ):
            event.ignore()
        elif reading is None:
            start, end = self.period()
            self.point_at(start + (end - start) / 2)
        else:
            self.point_at(reading.end if key == Qt.Key.Key_Right else reading.start - MINUTE)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._show_reading(None)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there are plots.
        if event.type() == QEvent.Type.StyleChange and "readout" in vars(self):
            self._restyle()

    def _restyle(self) -> None:
        self.setBackground(theme.color("surface"))
        for plot in self._plots:
            plot.restyle()

    def _scale(self, factor: float) -> None:
        start, end = self.period()
        reading = self.reading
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
                return self.curves.read(to_moment(plot.vb.mapSceneToView(position).x()))
        return None

    def _follow_mouse(self, position: QPointF) -> None:
        self._show_reading(self._read_at(position))

    def _take_click(self, click: Any) -> None:
        if click.double():
            self.reset_zoom()
        elif reading := self._read_at(click.scenePos()):
            self.picked.emit(reading.start)

    def _show_reading(self, reading: Reading | None) -> None:
        if reading == self.reading:
            return
        self.reading = reading
        self.load_plot.level_line.setVisible(reading is not None and reading.load is not None)
        for plot in self._plots:
            plot.cursor_line.setVisible(reading is not None)
        if reading is None:
            self.readout.hide()
            return
        x = (to_x(reading.start) + to_x(reading.end)) / 2
        for plot in self._plots:
            plot.cursor_line.setValue(x)
        self.load_plot.level_line.setValue(reading.load or 0)
        view = self.load_plot.vb
        box = self.mapFromScene(view.sceneBoundingRect()).boundingRect()
        cursor = self.mapFromScene(view.mapViewToScene(QPointF(x, 0)))
        self.readout.show_reading(reading, box.adjusted(0, CAPTION_PIXELS + 4, 0, 0), cursor.x())
