"""What a model shows of its own workings, one table at a time."""

import math
import textwrap
from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QWidget

from mirante import exhibits
from mirante.exhibits import Column, Exhibit
from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.grid.bar_grid import BarGrid, with_bars
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.widgets.basics import column, label

_TITLE_LETTERS, _BAR_PIXELS = 12, 60


class ExhibitView(QWidget):
    """Its owner gives `choice` a place."""

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._exhibits: Mapping[str, Exhibit] = {}
        self.choice = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.setAccessibleName(tr("Table of the model's workings"))
        self.caption = label(role="muted", wrap=True)
        self.caption.setContentsMargins(8, 2, 8, 0)
        self.grid = BarGrid(tr("The model's workings"), actions, _BAR_PIXELS)
        self.setLayout(column(self.caption, (self.grid, 1), spacing=4))
        self.choice.currentIndexChanged.connect(self._show_chosen)

    def show_exhibits(self, by_title: Mapping[str, Exhibit]) -> None:
        """The same title stays chosen, if it is among these."""
        self._exhibits, chosen = by_title, self.choice.currentText()
        with QSignalBlocker(self.choice):
            self.choice.clear()
            self.choice.addItems(list(by_title))
            self.choice.setCurrentText(chosen)
        self._show_chosen()

    def _show_chosen(self) -> None:
        if exhibit := self._exhibits.get(self.choice.currentText()):
            self.caption.setText(str(exhibit.caption))
            self.grid.show_table(_table(exhibit))


def _table(exhibit: Exhibit) -> Table:
    columns = []
    for at, kind in enumerate(exhibit.columns):
        cells = [_cell(kind, row[at]) for row in exhibit.rows]
        columns.append(with_bars(cells) if kind.is_charted else cells)
    figures = (at for at, cells in enumerate(columns) if any(c.value is not None for c in cells))
    return Table(
        tuple(_folded(str(each.title)) for each in exhibit.columns),
        [Row(cells) for cells in zip(*columns, strict=True)],
        first_figure=next(figures, len(columns)),
    )


def _folded(title: str) -> str:
    """A long title would set its figures far apart, and push the last columns out of view."""
    return textwrap.fill(title, _TITLE_LETTERS, break_long_words=False, break_on_hyphens=False)


def _cell(kind: Column, content: exhibits.Cell) -> Cell:
    if not isinstance(content, int | float):
        return Cell(kind.text(content))
    return Cell(kind.text(content), content) if math.isfinite(content) else Cell("")
