"""Load above temperature on one time axis, with zoom and a crosshair."""

from datetime import datetime
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent

from mirante.i18n import tr
from mirante.series import MINUTE
from mirante_desktop.chart.backdrop import CAPTION_PIXELS
from mirante_desktop.chart.curves import Curves, Reading
from mirante_desktop.chart.plots import LoadPlot, TemperaturePlot
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.chart.time_chart import TimeChart

_FEWEST_HOURS = 4
# With the time axis, which the temperature plot carries.
_LEAST_TEMPERATURE_PIXELS = 70
_TEMPERATURE_SHARE, _FAVOURED_SHARE = 0.2, 0.45


class ForecastChart(TimeChart):
    picked = Signal(object)
    zoom_step, heading_pixels = 1.5, CAPTION_PIXELS

    def __init__(self) -> None:
        super().__init__(tr("Load chart"), LoadPlot(), TemperaturePlot())
        self.load_plot, self.temperature_plot = self._plots
        self.curves = Curves()
        self._temperature_share = _TEMPERATURE_SHARE
        self.setMinimumHeight(200)
        self.ci.setContentsMargins(0, 0, 8, 0)
        self.ci.setSpacing(6)
        self.scene().sigMouseClicked.connect(self._take_click)

    def read(self, moment: datetime) -> Reading | None:
        return self.curves.read(moment)

    def favour_temperature(self, favoured: bool) -> None:
        """Give the temperature the height that drawing on it needs."""
        self._temperature_share = _FAVOURED_SHARE if favoured else _TEMPERATURE_SHARE
        self._share_height()

    def show_curves(self, curves: Curves) -> None:
        """Draw other curves. The zoom stays if they cover the same period."""
        moved, self.curves = curves.home() != self.curves.home(), curves
        self._show_reading(None)
        has_temperature = curves.temperature is not None
        self.temperature_plot.setVisible(has_temperature)
        self._share_height()
        self.load_plot.showAxis("bottom", not has_temperature)
        for plot in self._plots:
            plot.show_curves(curves)
            if extent := curves.extent():
                plot.setLimits(xMin=to_x(extent[0]), xMax=to_x(extent[1]), minXRange=_FEWEST_HOURS)
        if moved:
            self.reset_zoom()

    def reset_zoom(self) -> None:
        if home := self.curves.home():
            self.show_period(*home)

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

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if "curves" in vars(self):  # pyqtgraph's own constructor calls this too.
            self._share_height()

    def _share_height(self) -> None:
        height = max(round(self.height() * self._temperature_share), _LEAST_TEMPERATURE_PIXELS)
        self.temperature_plot.setFixedHeight(0 if self.curves.temperature is None else height)

    def _show_reading(self, reading: Reading | None) -> None:
        super()._show_reading(reading)
        load = reading.load if reading else None
        self.load_plot.level_line.setVisible(load is not None)
        self.load_plot.level_line.setValue(load or 0)

    def _take_click(self, click: Any) -> None:
        if click.double():
            self.reset_zoom()
        elif reading := self._read_at(click.scenePos()):
            self.picked.emit(reading.start)
