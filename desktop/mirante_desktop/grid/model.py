"""A `Table` as Qt's views need it."""

from typing import TypeAlias

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont

from mirante_desktop import theme
from mirante_desktop.grid.tables import Table
from mirante_desktop.widgets.basics import plain_tooltip

Index: TypeAlias = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
# As plain numbers: a view asks for every role of every cell, and Qt's enums are slow to look up.
_TEXT, _ALIGNMENT, _FONT, _ICON, _TIP, _COLOR = (
    Qt.ItemDataRole.DisplayRole.value,
    Qt.ItemDataRole.TextAlignmentRole.value,
    Qt.ItemDataRole.FontRole.value,
    Qt.ItemDataRole.DecorationRole.value,
    Qt.ItemDataRole.ToolTipRole.value,
    Qt.ItemDataRole.ForegroundRole.value,
)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class TableModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.table = Table()
        self.strong_font = QFont()
        self.strong_font.setWeight(QFont.Weight.DemiBold)

    def set_table(self, table: Table) -> None:
        self.beginResetModel()
        self.table = table
        self.endResetModel()

    def update_table(self, table: Table) -> None:
        """Other values in the same rows and columns. Only the rows that differ are repainted."""
        pairs = enumerate(zip(self.table.rows, table.rows, strict=True))
        differing = [number for number, (old, new) in pairs if old is not new and old != new]
        self.table = table
        if differing:
            last_column = len(table.headers) - 1
            first, last = self.index(differing[0], 0), self.index(differing[-1], last_column)
            self.dataChanged.emit(first, last)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.headers)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if not index.isValid():
            return None
        cell = self.table.rows[index.row()].cells[index.column()]
        if role == _TEXT:
            return cell.text
        if role == _ALIGNMENT:
            return self._alignment(index.column())
        if role == _FONT and cell.strong:
            return self.strong_font
        if role == _COLOR and cell.changed:
            return theme.color("focus")
        if role == _ICON and cell.icon:
            return theme.icon(cell.icon)
        if role == _TIP and cell.tip:
            return plain_tooltip(cell.tip)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        if orientation == Qt.Orientation.Horizontal and section < len(self.table.headers):
            if role == Qt.ItemDataRole.DisplayRole:
                return self.table.headers[section]
            if role == Qt.ItemDataRole.TextAlignmentRole:
                return self._alignment(section)
        return None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        is_prose = self.table.ends_in_prose and column == len(self.table.headers) - 1
        return _RIGHT if column >= self.table.first_figure and not is_prose else _LEFT
