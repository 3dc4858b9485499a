"""A grid of periods whose first figure can be typed over or pasted into."""

from datetime import datetime

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QObject, Qt, Signal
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
    editable = False

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_load = self.editable and index.column() == self.table.first_figure
        return _EDITABLE if is_load else _FIXED


_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class _Typing(QStyledItemDelegate):
    """Holds what was typed until the editor has closed, since storing it may rebuild the table."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.typed: tuple[int, str] | None = None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(index.data(), parent)
        editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The text was set with the editor, and must survive a refresh of the table."""

    def setModelData(self, editor: QWidget, model: object, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor.text() != index.data():
            self.typed = index.row(), editor.text()


class ValueGrid(Grid):
    """`entered` carries the rows that are selected, and the text for them."""

    entered = Signal(object, str)
    selected = Signal(object)
    refused = Signal()
    cell_padding, padding_to_spare = 14, 4
    model_class = _EditableModel

    def __init__(self, name: str, actions: Actions) -> None:
        super().__init__(name, actions)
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
        self._model.editable = allowed
        self._paste.setEnabled(allowed)

    def show_values(self, table: Table, period: tuple[datetime, datetime] | None) -> None:
        """Keep the place, also when columns come or go."""
        scrolled, same_rows = self.verticalScrollBar().value(), len(self.table.rows)
        if not self.update_table(table):
            self.updateGeometries()
            if len(table.rows) == same_rows:
                self.verticalScrollBar().setValue(scrolled)
            self.mark(period)

    def mark(self, period: tuple[datetime, datetime] | None) -> None:
        """Select the rows that a period touches, without announcing it."""
        rows = [
            number
            for number, row in enumerate(self.table.rows)
            if period and row.start and row.end and row.start < period[1] and period[0] < row.end
        ]
        if rows == list(self._selected_rows()):
            return
        self._following = True
        if rows:
            first, last = (self._model.index(rows[at], self.table.first_figure) for at in (0, -1))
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

    def paste(self) -> None:
        if not self.editable:
            self.refused.emit()
        else:
            self.entered.emit(self._selected_rows(), QGuiApplication.clipboard().text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current = self.currentIndex()
        types = event.text().isdigit() or event.key() == Qt.Key.Key_F2
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
        elif types and not self.editable:
            self.refused.emit()
        else:
            if types and current.isValid() and current.column() != self.table.first_figure:
                self.setCurrentIndex(current.siblingAtColumn(self.table.first_figure))
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Typing is for values, and must not move the selection."""

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        typed, self._typing.typed = self._typing.typed, None
        if typed is None:
            return
        (number, text), before = typed, self.table
        self.entered.emit(range(number, number + 1), text)
        by_enter = hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        if by_enter and self.table != before and number + 1 < len(self.table.rows):
            self.setCurrentIndex(self._model.index(number + 1, self.table.first_figure))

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
