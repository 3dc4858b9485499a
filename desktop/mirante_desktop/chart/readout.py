"""The box of values at the crosshair."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QFrame, QWidget

from mirante_desktop.chart.curves import Reading
from mirante_desktop.widgets.basics import column, label, row

_GAP = 6


class Readout(QFrame):
    def __init__(self, chart: QWidget) -> None:
        super().__init__(chart)
        self.setProperty("role", "readout")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.title, self.names, self.values = label(role="heading"), label(role="muted"), label()
        self.values.setAlignment(Qt.AlignmentFlag.AlignRight)
        lines = row(self.names, self.values, spacing=14)
        self.setLayout(column(self.title, lines, spacing=2, margin=8))
        self.hide()

    def show_reading(self, reading: Reading, plot: QRect, cursor_x: int) -> None:
        self.title.setText(reading.title)
        self.names.setText("\n".join(name for name, _ in reading.lines))
        self.values.setText("\n".join(value for _, value in reading.lines))
        self.show()
        self.adjustSize()
        # It rests over the past, clear of the forecast, and moves only to let the crosshair by.
        in_the_way = cursor_x < plot.left() + self.width() + 2 * _GAP
        left = plot.right() - self.width() - _GAP if in_the_way else plot.left() + _GAP
        self.move(left, plot.top())
