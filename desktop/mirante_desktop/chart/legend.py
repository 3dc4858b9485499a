"""The key to the chart."""

from typing import TypeAlias

from PySide6.QtCore import QLineF, QSize
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart import lines
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.lines import Line
from mirante_desktop.widgets.basics import label, row

# Each name with its line, or with the colours of its shading.
Keys: TypeAlias = list[tuple[str, Line | tuple[str, ...]]]

_MARGIN, _GAP = 8, 12


class Legend(QWidget):
    """Keeps to one line if it can, by leaving out what the chart names by itself."""

    def __init__(self) -> None:
        super().__init__()
        self._entries: Keys = []
        self._keys: list[QWidget] = []

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self._entries]

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._flow()

    def describe(self, curves: Curves) -> None:
        self.show_keys(_entries(curves))

    def show_keys(self, entries: Keys) -> None:
        if entries == self._entries:
            return
        for key in self._keys:
            key.hide()
            key.deleteLater()
        self._entries = entries
        self._keys = [
            legend_key(name, LineSample(look) if isinstance(look, Line) else Swatch(*look))
            for name, look in entries
        ]
        for key in self._keys:
            key.setParent(self)
        self._flow()

    def _flow(self) -> None:
        x, y, line = _MARGIN, 0, self.fontMetrics().height() + 2
        fitting = self._fitting_keys()
        for key in self._keys:
            key.setVisible(key in fitting)
        for key in fitting:
            width = key.sizeHint().width()
            if x > _MARGIN and x + width > self.width():
                x, y = _MARGIN, y + line
            key.setGeometry(x, y, width, line)
            x += width + _GAP
        self.setFixedHeight(y + line)

    def _fitting_keys(self) -> list[QWidget]:
        keys = list(zip(self.names, self._keys, strict=True))
        # The temperature has its own plot and unit, and each patamar's band has its letter.
        for spare in ({tr("Temperature")}, {patamar.label for patamar in Patamar}):
            if (
                _MARGIN + sum(key.sizeHint().width() + _GAP for _, key in keys) - _GAP
                > self.width()
            ):
                keys = [(name, key) for name, key in keys if name not in spare]
        return [key for _, key in keys]


def _entries(curves: Curves) -> Keys:
    forecast = curves.forecast is not None
    has_bands = bool(curves.patamares)
    candidates: list[tuple[bool, str, Line | tuple[str, ...]]] = [
        (curves.measured is not None, tr("Measured"), Line("measured", 2)),
        (forecast, curves.forecast_name, Line("forecast", 3)),
        *((True, overlay.name, overlay.line) for overlay in curves.overlays),
        (forecast, tr("80 %"), ("interval95", "interval80")),
        (forecast, tr("95 %"), ("interval95",)),
        (curves.naive is not None, tr("Last week"), Line("naive", 2, (4, 2))),
        (bool(curves.patamar_means), tr("Patamar mean"), lines.PATAMAR_MEANS),
        (curves.temperature is not None, tr("Temperature"), Line("temperature", 2)),
        (curves.tried_temperature is not None, tr("What-if temperature"), lines.TRIED_TEMPERATURE),
        *((has_bands, patamar.label, (patamar.lower(),)) for patamar in Patamar),
    ]
    return [(name, look) for shown, name, look in candidates if shown]


class LineSample(QWidget):
    def __init__(self, line: Line) -> None:
        super().__init__()
        self._line = line
        self.setFixedSize(QSize(30 if line.dashes else 18, 12))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(self._line.pen())
            painter.drawLine(QLineF(0, 6, self.width(), 6))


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
