"""The tree of areas: each total above its parts, which it can fold away."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from mirante.area_tree import AreaTree
from mirante.areas import area_label
from mirante.i18n import tr
from mirante_desktop.area_states import Status
from mirante_desktop.widgets.entry_list import FOLD_PIXELS, Entry, EntryList

_MOST_IN_TWO_LINES = 8


class AreaList(EntryList):
    def __init__(self) -> None:
        super().__init__(tr("Areas"))
        self._tree = AreaTree({})
        self._all: list[Entry] = []
        self._folded: set[str] = set()
        self._selected: str | None = None

    def show_areas(
        self, tree: AreaTree, statuses: Mapping[str, Status], selected: str | None
    ) -> None:
        """`statuses` is in the order of the rows."""
        self._tree, self._selected = tree, selected
        self._folded -= set(tree.ancestors(selected or ""))
        self._all = [
            Entry(
                code,
                area_label(code),
                status.text,
                status.icon,
                status.explanation,
                status.warnings,
                status.brief,
                depth=len(list(tree.ancestors(code))),
                compact=len(statuses) > _MOST_IN_TWO_LINES and not tree.parts(code),
            )
            for code, status in statuses.items()
        ]
        self._show_unfolded()

    def fold(self, code: str, folded: bool) -> None:
        if not self._tree.parts(code):
            return
        self._folded = self._folded | {code} if folded else self._folded - {code}
        if folded and code in self._tree.ancestors(self._selected or ""):
            self.chosen.emit(code)
        self._show_unfolded()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        code = self._selected
        if code is None or event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Right:
            self.fold(code, False)
        elif self._tree.parts(code) and code not in self._folded:
            self.fold(code, True)
        elif total := self._tree.parents.get(code):
            self.chosen.emit(total)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = event.position().toPoint()
        row = self.indexAt(place).row()
        on_arrow = row >= 0 and place.x() >= self.viewport().width() - FOLD_PIXELS
        if on_arrow and (entry := self.entries[row]).folded is not None:
            self.fold(str(entry.key), not entry.folded)
        else:
            super().mousePressEvent(event)

    def _show_unfolded(self) -> None:
        tree, shown = self._tree, []
        for entry in self._all:
            code = str(entry.key)
            if self._folded.isdisjoint(tree.ancestors(code)):
                folded = code in self._folded if tree.parts(code) else None
                shown.append(replace(entry, folded=folded))
        self.show_entries(shown, self._selected)
