"""A list whose entries have a name, a line of detail and perhaps an icon."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from mirante_desktop import theme
from mirante_desktop.widgets.basics import ICON_SIZE, plain_tooltip

_PADDING = 6


@dataclass(frozen=True)
class Entry:
    key: str | int
    name: str
    detail: str
    icon: str | None = None


class EntryList(QListWidget):
    chosen = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.entries: Sequence[Entry] = ()
        self.setAccessibleName(name)
        self.setItemDelegate(_EntryDelegate(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setUniformItemSizes(True)
        self.itemSelectionChanged.connect(self._announce_choice)

    def show_entries(self, entries: Sequence[Entry], selected: str | int | None) -> None:
        with QSignalBlocker(self):
            if entries != self.entries:
                self.clear()
                self.entries = entries
                for entry in entries:
                    item = QListWidgetItem(f"{entry.name}\n{entry.detail}")
                    item.setToolTip(plain_tooltip(item.text()))
                    self.addItem(item)
            keys = [entry.key for entry in entries]
            if selected in keys:
                self.setCurrentRow(keys.index(selected))
            else:
                self.clearSelection()

    def _announce_choice(self) -> None:
        for index in self.selectedIndexes():
            self.chosen.emit(self.entries[index.row()].key)


class _EntryDelegate(QStyledItemDelegate):
    def __init__(self, view: EntryList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        return QSize(1, 2 * (option.fontMetrics.height() + _PADDING))

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        entry, view = self._view.entries[index.row()], self._view
        view.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, option, painter, view)
        box = option.rect.adjusted(_PADDING + 2, _PADDING, -_PADDING, -_PADDING)
        if entry.icon:
            theme.icon(entry.icon).paint(
                painter, QRect(box.left(), box.top(), ICON_SIZE.width(), box.height())
            )
            box.setLeft(box.left() + ICON_SIZE.width() + _PADDING + 2)
        painter.save()
        for text, weight, color, side in (
            (entry.name, QFont.Weight.DemiBold, "text", Qt.AlignmentFlag.AlignTop),
            (entry.detail, QFont.Weight.Normal, "muted", Qt.AlignmentFlag.AlignBottom),
        ):
            font = QFont(option.font)
            font.setWeight(weight)
            painter.setFont(font)
            painter.setPen(theme.color(color if view.isEnabled() else "disabled"))
            fitted = painter.fontMetrics().elidedText(
                text, Qt.TextElideMode.ElideRight, box.width()
            )
            painter.drawText(box, side, fitted)
        painter.restore()
