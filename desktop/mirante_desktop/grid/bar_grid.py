"""A table with bars beside the figures of some columns."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.grid.tables import Cell
from mirante_desktop.grid.view import Grid

_BAR_ROOM, _INSET = 110, 6


def with_bars(cells: Sequence[Cell]) -> list[Cell]:
    """One column's cells, each number with a bar from zero, all on one scale."""
    numbers = {
        at: cell.value
        for at, cell in enumerate(cells)
        if isinstance(cell.value, int | float) and math.isfinite(cell.value)
    }
    low, high = min([0, *numbers.values()]), max([0, *numbers.values()])
    span = (high - low) or 1
    return [
        replace(cell, bar=(-low / span, (numbers[at] - low) / span)) if at in numbers else cell
        for at, cell in enumerate(cells)
    ]


class BarGrid(Grid):
    def __init__(self, name: str, actions: Actions, bar_room: int = _BAR_ROOM) -> None:
        super().__init__(name, actions)
        self.bar_room = bar_room
        self.setItemDelegate(_BarPainter(self))

    def _width_of(self, cell: Cell) -> int:
        return super()._width_of(cell) + (self.bar_room if cell.bar else 0)


class _BarPainter(QStyledItemDelegate):
    def __init__(self, grid: BarGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        super().paint(painter, option, index)
        grid, column = self._grid, index.column()
        if bar := grid.table.rows[index.row()].cells[column].bar:
            room = QRectF(option.rect).adjusted(_INSET, _INSET, 0, -_INSET)
            width = grid.bar_room + option.rect.width() - grid.least_widths[column]
            start, end = (room.left() + share * width for share in sorted(bar))
            drawn = QRectF(start, room.top(), max(end - start, 1), room.height())
            painter.fillRect(drawn, theme.color("series1"))
