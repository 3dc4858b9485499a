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
        self._measured = legend_key(tr("Measured"), Swatch("measured", line=2))
        self._temperature = legend_key(tr("Temperature"), Swatch("temperature", line=2))
        self._naive = legend_key(tr("Last week"), Swatch("naive", line=2, dashed=True))
        self._curve_keys = [
            legend_key(tr("Forecast"), Swatch("forecast", line=3)),
            legend_key(tr("80 %"), Swatch("interval95", "interval80")),
            legend_key(tr("95 %"), Swatch("interval95")),
        ]
        self._patamar_keys = [
            legend_key(patamar.label, Swatch(patamar.lower())) for patamar in Patamar
        ]
        self._curves = row(
            self._measured, *self._curve_keys, self._naive, self._temperature, None, spacing=14
        )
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
        self._naive.setVisible(curves.naive is not None)
        for key in (*self._curve_keys, *self._patamar_keys):
            key.setVisible(curves.forecast is not None)
        self._wrap()

    def _wrap(self) -> None:
        """Take two lines where one would not fit."""
        needed = self._curves.sizeHint().width() + self._patamares.sizeHint().width()
        fits = needed + 4 * _MARGIN <= self.width()
        direction = QBoxLayout.Direction
        self._lines.setDirection(direction.LeftToRight if fits else direction.TopToBottom)


class Swatch(QWidget):
    """A line of that thickness, or else a box with its colours laid over one another."""

    def __init__(self, *colors: str, line: int = 0, dashed: bool = False) -> None:
        super().__init__()
        self._colors, self._is_box, self._dashed = colors, not line, dashed
        self.setFixedSize(QSize(18, line or 12))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for name in self._colors:
                painter.fillRect(self.rect(), theme.color(name))
            if self._dashed:
                painter.fillRect(self.rect().adjusted(7, 0, -7, 0), theme.color("surface"))
            if self._is_box:
                painter.setPen(theme.color("outline"))
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))


def legend_key(name: str, swatch: QWidget) -> QWidget:
    key = QWidget()
    key.setLayout(row(swatch, label(name, "muted"), spacing=6))
    return key
