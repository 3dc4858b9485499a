"""The key to the chart."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.curves import Curves
from mirante_desktop.widgets.basics import label, row


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._measured = _key(tr("Measured"), _Swatch("measured", line=2))
        self._temperature = _key(tr("Temperature"), _Swatch("temperature", line=2))
        self._curve_keys = [
            _key(tr("Forecast"), _Swatch("forecast", line=3)),
            _key(tr("80 %"), _Swatch("interval95", "interval80")),
            _key(tr("95 %"), _Swatch("interval95")),
        ]
        self._patamar_keys = [_key(patamar.label, _Swatch(patamar.lower())) for patamar in Patamar]
        keys = (self._measured, *self._curve_keys, self._temperature, None, *self._patamar_keys)
        layout = row(*keys, spacing=14)
        layout.setContentsMargins(8, 0, 8, 2)
        self.setLayout(layout)

    def describe(self, curves: Curves) -> None:
        self._measured.setVisible(curves.measured is not None)
        self._temperature.setVisible(curves.temperature is not None)
        for key in (*self._curve_keys, *self._patamar_keys):
            key.setVisible(curves.forecast is not None)


class _Swatch(QWidget):
    """A line of that thickness, or else a box with its colours laid over one another."""

    def __init__(self, *colors: str, line: int = 0) -> None:
        super().__init__()
        self._colors, self._is_box = colors, not line
        self.setFixedSize(QSize(18, line or 12))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for name in self._colors:
                painter.fillRect(self.rect(), theme.color(name))
            if self._is_box:
                painter.setPen(theme.color("outline"))
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))


def _key(name: str, swatch: QWidget) -> QWidget:
    key = QWidget()
    key.setLayout(row(swatch, label(name, "muted"), spacing=6))
    return key
