"""Changing which areas make up which totals."""

from functools import partial, reduce

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from mirante.areas import area_code, area_label
from mirante.dataset import Dataset
from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs.total import TotalDialog
from mirante_desktop.edits import Edits
from mirante_desktop.widgets.basics import without_mnemonics
from mirante_desktop.workspace import Workspace


class TreeCommands(QObject):
    def __init__(
        self, window: QWidget, workspace: Workspace, edits: Edits, actions: Actions
    ) -> None:
        super().__init__(window)
        self._window, self._workspace, self._edits = window, workspace, edits
        self._destinations = actions.move_menu
        self.dialog: TotalDialog | None = None
        self._destinations.aboutToShow.connect(self._list_destinations)
        actions.new_total.triggered.connect(self._ask_for_total)
        actions.usual_tree.triggered.connect(self._restore)

    def _list_destinations(self) -> None:
        contents, code = self._workspace.contents, self._workspace.area or ""
        tree = contents.tree
        others = [
            each
            for each in contents.areas
            if each in tree.parents and code not in (each, *tree.ancestors(each))
        ]
        totals = [each for each in others if tree.parts(each)]
        self._destinations.clear()
        for group in ([None], totals, [each for each in others if each not in totals]):
            self._destinations.addSeparator()
            for total in group:
                name = without_mnemonics(area_label(total)) if total else tr("No total")
                choice = self._destinations.addAction(name)
                choice.setEnabled(total != tree.parents.get(code))
                choice.triggered.connect(partial(self._move, [code], total))

    def _ask_for_total(self) -> None:
        contents = self._workspace.contents
        areas = [code for code in contents.areas if code in contents.tree.parents]
        dialog = self.dialog = TotalDialog(self._window, areas, self._workspace.area)
        dialog.accepted.connect(
            lambda: self._move(dialog.chosen_parts(), area_code(dialog.name.text()))
        )
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _move(self, codes: list[str], total: str | None, _checked: bool = False) -> None:
        def change(dataset: Dataset) -> Dataset:
            from mirante.editing.area_tree import move_area

            return reduce(lambda held, code: move_area(held, code, total), codes, dataset)

        self._edits.make(change)

    def _restore(self) -> None:
        from mirante.editing.area_tree import usual_tree

        self._edits.make(usual_tree)
