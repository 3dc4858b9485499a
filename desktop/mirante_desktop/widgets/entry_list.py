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

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.widgets.basics import ICON_SIZE, plain_tooltip

_PADDING = 6
_INDENT = 12
_SIGN_PIXELS = 16
FOLD_PIXELS = 24


@dataclass(frozen=True)
class Entry:
    """A `compact` entry takes one line, with its `brief` detail if there is room.

    `folded` is `None` unless it has entries under it.
    """

    key: str | int
    name: str
    detail: str
    icon: str | None = None
    explanation: str = ""
    warnings: int = 0
    brief: str = ""
    depth: int = 0
    compact: bool = False
    folded: bool | None = None


class EntryList(QListWidget):
    chosen = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.entries: Sequence[Entry] = ()
        self.setAccessibleName(name)
        self.setItemDelegate(_EntryDelegate(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.itemSelectionChanged.connect(self._announce_choice)

    def show_entries(self, entries: Sequence[Entry], selected: str | int | None) -> None:
        with QSignalBlocker(self):
            if entries != self.entries:
                self._fill(entries)
            keys = [entry.key for entry in entries]
            if selected in keys:
                self.setCurrentRow(keys.index(selected))
            else:
                self.clearSelection()

    def _fill(self, entries: Sequence[Entry]) -> None:
        """Items are kept, so that a change of state leaves the list scrolled where it is."""
        while self.count() > len(entries):
            self.takeItem(self.count() - 1)
        self.entries = entries
        for number, entry in enumerate(entries):
            if number == self.count():
                self.addItem(QListWidgetItem())
            item = self.item(number)
            warnings = tr("{count} warning(s)", count=entry.warnings) if entry.warnings else ""
            item.setText(f"{entry.name}\n{entry.detail}\n{warnings}".strip())
            item.setToolTip(plain_tooltip(f"{item.text()}\n{entry.explanation}".strip()))
        self.doItemsLayout()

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
        lines = 1 if self._view.entries[index.row()].compact else 2
        return QSize(1, lines * (option.fontMetrics.height() + _PADDING))

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        entry, view = self._view.entries[index.row()], self._view
        view.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, option, painter, view)
        padding = _PADDING // 2 if entry.compact else _PADDING
        box = option.rect.adjusted(_PADDING + entry.depth * _INDENT, padding, -_PADDING, -padding)
        if entry.icon:
            theme.icon(entry.icon).paint(
                painter, QRect(box.left(), box.top(), ICON_SIZE.width(), box.height())
            )
            box.setLeft(box.left() + ICON_SIZE.width() + _PADDING)
        name_box, detail_box = QRect(box), QRect(box)
        if entry.folded is not None:
            name_box.setRight(option.rect.right() - FOLD_PIXELS)
            arrow = QRect(name_box.right() + _PADDING, box.top(), 12, option.fontMetrics.height())
            theme.icon("right" if entry.folded else "down").paint(painter, arrow)
        painter.save()
        font = QFont(option.font)
        name_color, detail_color = ("text", "muted") if view.isEnabled() else ("disabled",) * 2
        font.setWeight(QFont.Weight.DemiBold)
        painter.setFont(font)
        if entry.warnings:
            name_box.setRight(_paint_warnings(painter, entry.warnings, name_box))
        written = _write(painter, entry.name, name_box, name_color, Qt.AlignmentFlag.AlignTop)
        painter.setFont(option.font)
        detail = entry.detail
        if entry.compact:
            detail_box.setRight(name_box.right())
            detail_box.setLeft(written.right() + _PADDING)
            detail = entry.brief or detail
            if painter.fontMetrics().horizontalAdvance(detail) >= detail_box.width():
                detail = ""
        _write(painter, detail, detail_box, detail_color, Qt.AlignmentFlag.AlignBottom)
        painter.restore()


def _paint_warnings(painter: QPainter, count: int, box: QRect) -> int:
    """At the end of the name's line. Returns where the room left for the name ends."""
    side = Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight
    figure = _write(painter, str(count), box, "warning", side)
    sign = QRect(figure.left() - _SIGN_PIXELS - 2, figure.top(), _SIGN_PIXELS, figure.height())
    theme.icon("warning").paint(painter, sign)
    return sign.left() - 2


def _write(painter: QPainter, text: str, box: QRect, color: str, side: Qt.AlignmentFlag) -> QRect:
    painter.setPen(theme.color(color))
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.drawText(box, side, fitted)
    return painter.boundingRect(box, side, fitted)
