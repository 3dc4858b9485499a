"""The three tests of each month's scenarios, as a grid of months."""

import math

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from mirante.i18n import format_number, month_name, tr
from mirante.inflows.run import REFERENCES, SIGNIFICANCE, TESTS, InflowRun
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.grid.model import Index
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.inflows.contents import InflowContents, OpenRun
from mirante_desktop.pages.inflows.names import run_name
from mirante_desktop.widgets.basics import column, label, row

_CROSS = "\N{MULTIPLICATION SIGN} "


class TestsView(QWidget):
    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._contents, self._area = InflowContents(), 0
        self.against = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        for name, title in REFERENCES.items():
            self.against.addItem(str(title), name)
        self.shares = label(wrap=True)
        self.grid = Grid(tr("p-values by month"), actions)
        self.grid.setProperty("role", "narrow")
        self.grid.cell_padding = 8
        self.grid.setAlternatingRowColors(False)  # The stripes would cover the tint.
        self.grid.setItemDelegate(_FailureTint(self.grid))
        caption = label(
            tr(
                "p-values for the same mean (t), spread (Levene) and distribution (K-S) as that "
                "calendar month in the past. A cross marks a month that fails, at 5 %."
            ),
            "muted",
            wrap=True,
        )
        against = label(tr("&Against"), "muted", buddy=self.against)
        choices = row(6, against, self.against, 8, (self.shares, 1))
        self.setLayout(column(choices, (self.grid, 1), row(6, (caption, 1)), spacing=4))
        self.against.currentIndexChanged.connect(self._fill)

    def show_area(self, contents: InflowContents, area: int) -> None:
        self._contents, self._area = contents, area
        self._fill()

    def _fill(self) -> None:
        if chosen := self._contents.chosen:
            runs = filter(None, (chosen, self._contents.counterpart))
            self.shares.setText("\n".join(map(self._shares, runs)))
            self.grid.show_table(_table(chosen.run, self.against.currentIndex(), self._area))

    def _shares(self, opened: OpenRun) -> str:
        shares = opened.run.passing_shares(self.against.currentData(), self._area)
        parts = [
            tr("{test} {share:.0f} %", test=test, share=share)
            for test, share in zip(TESTS.values(), shares, strict=True)
            if share is not None
        ]
        if not parts:
            return tr("{run}: too few values to test.", run=run_name(opened.entry))
        return tr(
            "{run}, months that pass: {shares}", run=run_name(opened.entry), shares=", ".join(parts)
        )


def _table(run: InflowRun, against: int, area: int) -> Table:
    first, blank, rows = run.history.end, Cell(""), []
    for test, p_values in zip(TESTS.values(), run.p_values[against, :, area].tolist(), strict=True):
        cells = [*[blank] * (first.month - 1), *map(_cell, p_values)]
        cells += [blank] * (-len(cells) % 12)
        for at in range(0, len(cells), 12):
            name, year = Cell(str(test), strong=not at), Cell(str(first.year + at // 12))
            rows.append(Row((name, year, *cells[at : at + 12])))
    headers = tr("Test"), tr("Year"), *map(month_name, range(1, 13))
    return Table(headers, rows, first_figure=2)


def _cell(p_value: float) -> Cell:
    if math.isnan(p_value):
        return Cell("-")
    text, fails = format_number(p_value, 3), p_value <= SIGNIFICANCE
    return Cell(_CROSS + text if fails else text, p_value, strong=fails)


class _FailureTint(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if str(index.data()).startswith(_CROSS):
            painter.fillRect(option.rect.adjusted(1, 1, 0, 0), theme.color("failed_test"))
        super().paint(painter, option, index)
