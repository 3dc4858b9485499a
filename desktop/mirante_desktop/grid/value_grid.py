"""A grid of periods whose first figures can be typed over or pasted into."""

from datetime import datetime

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.grid.model import Index, TableModel
from mirante_desktop.grid.tables import Table
from mirante_desktop.grid.view import Grid


class _EditableModel(TableModel):
    editable_columns = 0

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_load = 0 <= index.column() - self.table.first_figure < self.editable_columns
        return _EDITABLE if is_load else _FIXED


_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable
_FIRST = range(1)


class _Typing(QStyledItemDelegate):
    """Holds what was typed until the editor has closed, since storing it may rebuild the table."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.typed: tuple[int, int, str] | None = None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(_figure(index), parent)
        editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The text was set with the editor, and must survive a refresh of the table."""

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor.text() != _figure(index):
            self.typed = index.row(), index.column(), editor.text()


def _figure(index: Index) -> str:
    """Without the arrow that marks a change."""
    return str(index.data()).lstrip("↑↓ ")


class ValueGrid(Grid):
    """`entered` carries the rows and the columns that are selected, and the text for them.

    Columns are counted from the first of the `load_columns`, and any others are left out.
    """

    entered = Signal(object, object, str)
    selected = Signal(object)
    refused = Signal()
    cell_padding, padding_to_spare = 14, 4
    model_class = _EditableModel

    def __init__(self, name: str, actions: Actions) -> None:
        super().__init__(name, actions)
        self.load_columns = 1
        self._following = False
        self._typing = _Typing(self)
        self.setItemDelegate(self._typing)
        self.setEditTriggers(
            Grid.EditTrigger.DoubleClicked
            | Grid.EditTrigger.EditKeyPressed
            | Grid.EditTrigger.AnyKeyPressed
        )
        self._paste = QAction(tr("&Paste"), self)
        self._paste.triggered.connect(self.paste)
        self.addAction(self._paste)
        self.selectionModel().selectionChanged.connect(self._announce_selection)

    @property
    def editable(self) -> bool:
        return self._paste.isEnabled()

    def allow_editing(self, allowed: bool) -> None:
        assert isinstance(self._model, _EditableModel)
        self._model.editable_columns = self.load_columns if allowed else 0
        self._paste.setEnabled(allowed)

    def show_values(
        self, table: Table, period: tuple[datetime, datetime] | None, columns: range = _FIRST
    ) -> None:
        """Keep the place, also when columns come or go."""
        scrolled, same_rows = self.verticalScrollBar().value(), len(self.table.rows)
        if not self.update_table(table):
            self.updateGeometries()
            if len(table.rows) == same_rows:
                self.verticalScrollBar().setValue(scrolled)
            self.mark(period, columns)

    def mark(self, period: tuple[datetime, datetime] | None, columns: range = _FIRST) -> None:
        """Select the rows that a period touches, without announcing it."""
        rows = [
            number
            for number, row in enumerate(self.table.rows)
            if period and row.start and row.end and row.start < period[1] and period[0] < row.end
        ]
        if rows == list(self._selected_rows()) and (not rows or columns == self.selected_columns()):
            return
        self._following = True
        if rows:
            first, last = (self._load_at(rows[at], columns[at]) for at in (0, -1))
            flag = QItemSelectionModel.SelectionFlag
            self.blockSignals(True)
            self.selectionModel().setCurrentIndex(first, flag.NoUpdate)
            self.blockSignals(False)
            self.selectionModel().select(QItemSelection(first, last), flag.ClearAndSelect)
            self.scrollTo(last)
            self.scrollTo(first)
        else:
            self.selectionModel().clear()
        self._following = False

    def selected_columns(self) -> range:
        """All of them, where the selection has none."""
        selection, offset = self.selectionModel().selection(), self.table.first_figure
        blocks = [selection.at(number) for number in range(selection.count())]
        first = min((each.left() for each in blocks), default=0) - offset
        stop = max((each.right() for each in blocks), default=0) - offset + 1
        return range(max(first, 0), min(stop, self.load_columns)) or range(self.load_columns)

    def paste(self) -> None:
        if not self.editable:
            self.refused.emit()
        else:
            text = QGuiApplication.clipboard().text()
            self.entered.emit(self._selected_rows(), self.selected_columns(), text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current = self.currentIndex()
        types = event.text().isdigit() or event.text() == "-" or event.key() == Qt.Key.Key_F2
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
        elif types and not self.editable:
            self.refused.emit()
        else:
            if types and current.isValid() and not current.flags() & Qt.ItemFlag.ItemIsEditable:
                self.setCurrentIndex(current.siblingAtColumn(self.table.first_figure))
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Typing is for values, and must not move the selection."""

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        typed, self._typing.typed = self._typing.typed, None
        if typed is None:
            return
        (number, place, text), before = typed, self.table
        place -= before.first_figure
        self.entered.emit(range(number, number + 1), range(place, place + 1), text)
        by_enter = hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        if by_enter and self.table != before and number + 1 < len(self.table.rows):
            self.setCurrentIndex(self._load_at(number + 1, place))

    def _load_at(self, number: int, place: int) -> QModelIndex:
        return self._model.index(number, self.table.first_figure + place)

    def _selected_rows(self) -> range:
        selection = self.selectionModel().selection()
        blocks = [selection.at(number) for number in range(selection.count())]
        if not blocks:
            return range(0)
        return range(min(each.top() for each in blocks), max(each.bottom() for each in blocks) + 1)

    def _announce_selection(self) -> None:
        if self._following:
            return
        numbers, rows = self._selected_rows(), self.table.rows
        self.selected.emit((rows[numbers[0]].start, rows[numbers[-1]].end) if numbers else None)
