"""Months by hours, each cell a patamar, painted by mouse or keyboard."""

from collections.abc import Mapping
from dataclasses import dataclass

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from mirante.calendars.hour_sheets import DAY_KINDS, DayKind, hour_counts
from mirante.calendars.patamares import Patamar
from mirante.i18n import month_name, tr
from mirante_desktop import theme
from mirante_desktop.grid.model import Index
from mirante_desktop.widgets.basics import plain_tooltip

_HOURS = 24
_STATE_COLUMN = _HOURS + len(Patamar)
_BY_LETTER = {patamar.letter: patamar for patamar in Patamar}
_ROOT = QModelIndex()


@dataclass(frozen=True)
class HourRow:
    """A row with no `hours` is one that the table lacks."""

    hours: str = ""
    state: str = ""
    is_guess: bool = False
    tip: str = ""


_NO_ROW, _LAST_WORKDAYS = HourRow(), DayKind(True, 12)
_PAINTS = {
    Patamar.PESADA.letter: ("paint_pesada", "surface"),
    Patamar.MEDIA.letter: ("paint_media", "text"),
    Patamar.LEVE.letter: ("paint_leve", "muted"),
}
# As plain numbers: there are 672 cells to paint, and Qt's enums are slow.
_TEXT = Qt.ItemDataRole.DisplayRole.value
_CENTRED = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextDontClip.value
_SELECTED = QStyle.StateFlag.State_Selected.value
_FOCUSED = QStyle.StateFlag.State_HasFocus.value


class HourGrid(QTableView):
    """`painted` carries the kinds of day, the range of hours and the patamar."""

    painted = Signal(object, object, object)
    cleared = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.brush: Patamar | None = None
        self._model = _HourModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_HourDelegate(self))
        self.setAccessibleName(tr("Patamar hours by month"))
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        text = self.fontMetrics()
        for header, least in (
            (self.horizontalHeader(), text.horizontalAdvance("00") + 4),
            (self.verticalHeader(), text.ascent() + 2),
        ):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            header.setMinimumSectionSize(least)
            header.setHighlightSections(False)
            header.setSectionsClickable(False)
        self.horizontalHeader().setSectionResizeMode(_STATE_COLUMN, QHeaderView.ResizeMode.Fixed)

    @property
    def rows(self) -> Mapping[DayKind, HourRow]:
        return self._model.rows

    def show_rows(self, rows: Mapping[DayKind, HourRow]) -> None:
        """The selection stays."""
        self._model.set_rows(rows)
        texts = [tr("Guessed"), *(each.state for each in rows.values())]
        width = max(map(self.fontMetrics().horizontalAdvance, texts))
        self.setColumnWidth(_STATE_COLUMN, width + 16)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and self.brush:
            self._paint_selection(self.brush)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if patamar := _BY_LETTER.get(event.text().upper()):
            self._paint_selection(patamar)
            if len(self.selectedIndexes()) == 1 and self.currentIndex().column() < _HOURS - 1:
                current = self.currentIndex()
                self.setCurrentIndex(current.siblingAtColumn(current.column() + 1))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.cleared.emit(self._selected_kinds())
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Letters paint here, so none of them may move the selection."""

    def _selected_kinds(self) -> list[DayKind]:
        return [DAY_KINDS[row] for row in sorted({each.row() for each in self.selectedIndexes()})]

    def _paint_selection(self, patamar: Patamar) -> None:
        hours = [each.column() for each in self.selectedIndexes() if each.column() < _HOURS]
        if hours:
            self.painted.emit(self._selected_kinds(), range(min(hours), max(hours) + 1), patamar)


class _HourModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: Mapping[DayKind, HourRow] = {}

    def set_rows(self, rows: Mapping[DayKind, HourRow]) -> None:
        self.rows = rows
        self.dataChanged.emit(self.index(0, 0), self.index(len(DAY_KINDS) - 1, _STATE_COLUMN))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(DAY_KINDS)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else _STATE_COLUMN + 1

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        row, column = self.rows.get(DAY_KINDS[index.row()], HourRow()), index.column()
        if role == Qt.ItemDataRole.ToolTipRole and row.tip:
            return plain_tooltip(row.tip)
        return _cell_text(row, column) if role == _TEXT else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        if role != _TEXT:
            return None
        if orientation == Qt.Orientation.Vertical:
            workday, month = DAY_KINDS[section].workday, month_name(DAY_KINDS[section].month)
            if workday:
                return tr("{month}, workday", month=month)
            return tr("{month}, day off", month=month)
        if section < _HOURS:
            return f"{section:02}"
        return list(Patamar)[section - _HOURS].letter if section < _STATE_COLUMN else ""


class _HourDelegate(QStyledItemDelegate):
    def __init__(self, view: HourGrid) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        kind, column, place = DAY_KINDS[index.row()], index.column(), option.rect
        row, box = self._view.rows.get(kind, _NO_ROW), place.adjusted(0, 0, -1, -1)
        text, ink = _cell_text(row, column), "text"
        if column < _HOURS:
            fill, ink = _PAINTS.get(text, ("surface", "muted"))
            painter.fillRect(box, theme.color(fill))
        elif column == _STATE_COLUMN:
            if row.is_guess:
                painter.fillRect(box, theme.color("warning_back"))
            ink = "warning" if row.is_guess else "muted"
        painter.setPen(theme.color(ink))
        painter.drawText(box, _CENTRED, text or "·" * (column < _HOURS))
        state = option.state.value
        if state & _SELECTED:
            painter.fillRect(place, theme.color("chosen_band"))
        if state & _FOCUSED:
            painter.setPen(QPen(theme.color("focus"), 2))
            painter.drawRect(box.adjusted(1, 1, 0, 0))
        if kind == _LAST_WORKDAYS:
            painter.setPen(theme.color("muted"))
            painter.drawLine(place.bottomLeft(), place.bottomRight())


def _cell_text(row: HourRow, column: int) -> str:
    if column == _STATE_COLUMN:
        return row.state
    if not row.hours:
        return ""
    if column < _HOURS:
        return row.hours[column]
    return str(hour_counts(row.hours)[list(Patamar)[column - _HOURS]])
