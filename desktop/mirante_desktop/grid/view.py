"""A table that copies into a spreadsheet."""

from collections.abc import Iterable
from datetime import datetime

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QFontMetrics, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QTableView

from mirante_desktop.actions import Actions
from mirante_desktop.grid.clipboard import spreadsheet_text
from mirante_desktop.grid.model import TableModel
from mirante_desktop.grid.tables import Cell, Table

_DIGITS_ALIKE = str.maketrans("123456789", "000000000")
_ICON_ROOM = 22
_MOST_ROWS_MEASURED = 400


class Grid(QTableView):
    """Its signals carry the start of a row's period."""

    moved_to = Signal(object)
    opened = Signal(object)
    cell_padding = 22
    padding_to_spare = 0
    least_prose = 120
    model_class = TableModel

    def __init__(self, name: str, actions: Actions | None = None) -> None:
        super().__init__()
        self._model = self.model_class(self)
        self.least_widths: list[int] = []
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        # As in a spreadsheet, only a rectangle can be copied.
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addActions([actions.copy, actions.copy_table] if actions else [])
        self.selectionModel().currentRowChanged.connect(self._announce_move)
        self.activated.connect(lambda index: self.opened.emit(self.table.rows[index.row()].start))

    @property
    def table(self) -> Table:
        return self._model.table

    @property
    def least_width(self) -> int:
        return sum(self.least_widths)

    def show_table(self, table: Table) -> None:
        self._model.set_table(table)
        self.fit_columns()

    def update_table(self, table: Table) -> bool:
        """Show a table, and say whether it had the same layout, which keeps the selection."""
        old = self.table
        if old.headers != table.headers or _periods(old) != _periods(table):
            self.show_table(table)
            return False
        self._model.update_table(table)
        return True

    def fit_columns(self) -> None:
        table = self.table
        sample = table.rows[:: len(table.rows) // _MOST_ROWS_MEASURED + 1]
        columns = zip(map(Cell, table.headers), *(row.cells for row in sample), strict=True)
        self.least_widths = [
            max(map(self._width_of, _one_of_each_look(cells))) for cells in columns
        ]
        if table.ends_in_prose:
            self.least_widths[-1] = max(self.least_prose, self._width_of(Cell(table.headers[-1])))
        self._share_width()

    def fit_contents(self, most_rows: int) -> None:
        """Be as large as the table, and scroll only past `most_rows`."""
        scrolls = len(self.table.rows) > most_rows
        bar = self.verticalScrollBar().sizeHint().width() if scrolls else 0
        self.setMinimumWidth(self.least_width + bar)
        self.fit_height(most_rows)

    def fit_height(self, most_rows: int, scrolls_sideways: bool = False) -> None:
        bar = self.horizontalScrollBar().sizeHint().height() if scrolls_sideways else 0
        rows = min(len(self.table.rows), most_rows) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + bar + 2)

    def go_to(self, moment: datetime) -> None:
        """Select the first figure of the row that holds this moment, if any does."""
        for number, row in enumerate(self.table.rows):
            if row.start and row.end and row.start <= moment < row.end:
                index = self._model.index(number, self.table.first_figure)
                self.setCurrentIndex(index)
                self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)

    def bring_into_view(self, moment: datetime) -> None:
        for number, row in enumerate(self.table.rows):
            if row.start and row.end and row.start <= moment < row.end:
                self.verticalScrollBar().setValue(number)
                return

    def select_whole_rows(self) -> None:
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)

    def copy_selection(self) -> None:
        selected = self.selectedIndexes()
        rows = sorted({index.row() for index in selected})
        columns = sorted({index.column() for index in selected})
        if selected:
            cells = ([self.table.rows[row].cells[column] for column in columns] for row in rows)
            QGuiApplication.clipboard().setText(spreadsheet_text(cells))

    def copy_table(self) -> None:
        rows = [tuple(map(Cell, self.table.headers)), *(row.cells for row in self.table.rows)]
        QGuiApplication.clipboard().setText(spreadsheet_text(rows))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _width_of(self, cell: Cell) -> int:
        metrics = QFontMetrics(self._model.strong_font) if cell.strong else self.fontMetrics()
        text = max(map(metrics.horizontalAdvance, cell.text.split("\n")))
        return text + self.cell_padding + (_ICON_ROOM if cell.icon else 0)

    def _widths_wanted(self) -> list[int]:
        """A column that is given none is hidden."""
        return self.least_widths

    def _share_width(self) -> None:
        """Give each column what its text needs, and an equal part of what is left or lacking."""
        widths = self._widths_wanted()
        count = sum(map(bool, widths))
        spare = max(self.viewport().width() - sum(widths), -self.padding_to_spare * count)
        # Or a bar that shows while the widths change may stay, by the room that it takes.
        policies, fits = Qt.ScrollBarPolicy, sum(widths) + spare <= self.viewport().width()
        if self.table.ends_in_prose:
            self.setHorizontalScrollBarPolicy(
                policies.ScrollBarAlwaysOff if fits else policies.ScrollBarAsNeeded
            )
        for column, width in enumerate(widths):
            self.setColumnHidden(column, not width)
            if not width:
                continue
            if self.table.ends_in_prose and spare > 0:
                self.setColumnWidth(column, width + (spare if column == count - 1 else 0))
            else:
                self.setColumnWidth(column, width + spare // count)

    def _announce_move(self, current: QModelIndex) -> None:
        if current.isValid():
            self.moved_to.emit(self.table.rows[current.row()].start)


def _periods(table: Table) -> list[tuple[datetime | None, datetime | None]]:
    return [(row.start, row.end) for row in table.rows]


def _one_of_each_look(cells: Iterable[Cell]) -> Iterable[Cell]:
    """Digits have one width, so most figures need no measuring."""
    return {(c.text.translate(_DIGITS_ALIKE), c.icon, c.strong): c for c in cells}.values()
