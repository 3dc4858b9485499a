"""The box of values that follows the crosshair."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QWidget

from mirante_desktop.chart.curves import Reading
from mirante_desktop.widgets.basics import column, label, row

_GAP = 14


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

    def show_reading(self, reading: Reading, beside: QPoint) -> None:
        self.title.setText(reading.title)
        self.names.setText("\n".join(name for name, _ in reading.lines))
        self.values.setText("\n".join(value for _, value in reading.lines))
        self.show()
        self.adjustSize()
        # To the left where it fits: it had better hide the past than what is to come.
        left = beside.x() - _GAP - self.width()
        self.move(left if left >= 0 else beside.x() + _GAP, beside.y())
