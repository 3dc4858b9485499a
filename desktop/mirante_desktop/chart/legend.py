"""The key to the chart."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.curves import Curves
from mirante_desktop.widgets.basics import label, row

_MARGIN = 8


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
        self._curves = row(self._measured, *self._curve_keys, self._temperature, None, spacing=14)
        self._patamares = row(*self._patamar_keys, spacing=14)
        self._lines = row((self._curves, 1), self._patamares, spacing=2)
        self._lines.setAlignment(self._patamares, Qt.AlignmentFlag.AlignLeft)
        self._lines.setContentsMargins(_MARGIN, 0, _MARGIN, 2)
        self.setLayout(self._lines)

    def minimumSizeHint(self) -> QSize:
        return QSize(self._curves.sizeHint().width() + 2 * _MARGIN, self.sizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()

    def describe(self, curves: Curves) -> None:
        self._measured.setVisible(curves.measured is not None)
        self._temperature.setVisible(curves.temperature is not None)
        for key in (*self._curve_keys, *self._patamar_keys):
            key.setVisible(curves.forecast is not None)
        self._wrap()

    def _wrap(self) -> None:
        """Take two lines where one would not fit."""
        needed = self._curves.sizeHint().width() + self._patamares.sizeHint().width()
        fits = needed + 4 * _MARGIN <= self.width()
        direction = QBoxLayout.Direction
        self._lines.setDirection(direction.LeftToRight if fits else direction.TopToBottom)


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
