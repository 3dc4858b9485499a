"""A file's first lines beside what was read from them, above the curve of a series."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QComboBox, QPlainTextEdit, QSizePolicy, QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.i18n import format_moment, format_number, tr
from mirante.readers.glimpses import FileGlimpse, SeriesGlimpse
from mirante_desktop.chart.history import History
from mirante_desktop.chart.history_chart import HistoryChart
from mirante_desktop.dialogs.preview.reading import Reading
from mirante_desktop.figures import duration
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.grid.view import Grid
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import card, column, label, row


class FileView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Reading, FileGlimpse] | None = None
        self.lines = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.lines.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.lines.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.lines.setAccessibleName(tr("In the file"))
        self.rows = Grid(tr("As read"))
        self.series = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.series.setMaximumWidth(self.fontMetrics().averageCharWidth() * 40)
        self.series.setAccessibleName(tr("Series"))
        self.summary = label(wrap=True)
        self.chart = HistoryChart()
        self.chart.setMinimumHeight(110)
        self.chart.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.absence = Absence()
        self._curve = QStackedWidget()
        self._curve.addWidget(self.absence)
        self._curve.addWidget(self.chart)
        sides = [
            (card(column(label(part.accessibleName(), "heading"), part, spacing=4, margin=8)), 1)
            for part in (self.lines, self.rows)
        ]
        curve = card(column(row(self.series, (self.summary, 1)), (self._curve, 1), margin=8))
        self.setLayout(column((row(*sides), 5), (curve, 4)))
        self.series.currentIndexChanged.connect(self._show_series)

    def show_file(self, reading: Reading, file: FileGlimpse | None) -> None:
        self._shown = (reading, file) if file else None
        lines = file.first_lines if file else ()
        self.lines.setPlainText("\n".join(f"{number:>3}  {text}" for number, text in lines))
        chosen = self.series.currentText()
        with QSignalBlocker(self.series):
            self.series.clear()
            self.series.addItems([_name(each) for each in file.series] if file else [])
            self.series.setCurrentIndex(max(self.series.findText(chosen), 0))
        self.series.setVisible(bool(self.series.count()))
        self._show_series()

    def _show_series(self) -> None:
        self._curve.setCurrentWidget(self.absence)
        if not (self._shown and self._shown[1].series):
            self.rows.show_table(Table())
            self.summary.setText("")
            self.absence.explain(tr("No curve"), tr("No load or weather was read from this file."))
            return
        reading, file = self._shown
        glimpse = file.series[self.series.currentIndex()]
        self.rows.show_table(_first_rows(glimpse))
        self.summary.setText(
            tr(
                "{count:.0f} values, every {step}, from {start} to {end}. Unit: {unit}.",
                count=glimpse.count,
                step=duration(glimpse.step),
                start=glimpse.start,
                end=glimpse.end,
                unit=glimpse.unit or tr("not known"),
            )
        )
        if curve := reading.curve_of(glimpse):
            self.chart.show_history(History(glimpse.unit, glimpse.unit, curve))
            self.chart.reset_zoom()
            self._curve.setCurrentWidget(self.chart)
        else:
            self.absence.explain(tr("No curve"), tr("This series would not be imported as it is."))


def _name(glimpse: SeriesGlimpse) -> str:
    if glimpse.is_load:
        return tr("Load of {area}", area=area_label(glimpse.area or glimpse.name))
    return tr("Weather: {name}", name=glimpse.name)


def _figure(value: float | None) -> str:
    """Ungrouped, and with four decimals, so that 1.234 cannot be mistaken for 1,234."""
    return tr("No value") if value is None else format_number(value, 4, grouped=False)


def _first_rows(glimpse: SeriesGlimpse) -> Table:
    rows = tuple(
        Row(
            (
                Cell(str(each.line)),
                Cell(format_moment(each.start)),
                Cell(f"{each.start + glimpse.step:%H:%M}".replace("00:00", "24:00")),
                Cell(_figure(each.value)),
            )
        )
        for each in glimpse.first_rows
    )
    return Table((tr("Line"), tr("Start"), tr("End"), glimpse.unit or tr("Value")), rows, 3)
