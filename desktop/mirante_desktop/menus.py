"""The menu bar."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.preferences import Preferences
from mirante_desktop.widgets.basics import without_mnemonics


class RecentMenu(QMenu):
    chosen = Signal(Path)
    cleared = Signal()

    def __init__(self, preferences: Preferences, bar: QMenuBar) -> None:
        super().__init__(tr("Open &recent"), bar)
        self._preferences = preferences
        self.aboutToShow.connect(self._fill)
        self.triggered.connect(self._choose)

    def _fill(self) -> None:
        self.clear()
        paths = self._preferences.recent_projects()
        for number, path in enumerate(paths, 1):
            self.addAction(f"&{number}  {without_mnemonics(str(path))}").setData(str(path))
        self.addSeparator()
        self.addAction(tr("&Clear this list")).setEnabled(bool(paths))

    def _choose(self, action: QAction) -> None:
        if action.data():
            self.chosen.emit(Path(action.data()))
        else:
            self._preferences.forget_projects()
            self.cleared.emit()


def fill_menu_bar(bar: QMenuBar, actions: Actions, recent: RecentMenu, tabs: list[QAction]) -> None:
    def add(title: str, *groups: list[QAction]) -> None:
        menu = bar.addMenu(title)
        for group in groups:
            menu.addSeparator()  # Qt hides one that comes first.
            menu.addActions(group)

    themes = QMenu(tr("&Theme"), bar)
    themes.addActions(list(actions.themes.values()))
    languages = QMenu(tr("&Language"), bar)
    languages.addActions(list(actions.languages.values()))
    add(
        tr("&File"),
        [actions.new, actions.open, recent.menuAction(), actions.open_demo],
        [actions.save, actions.save_as],
        [*actions.imports, actions.import_inflows],
        [*actions.run_exports, actions.export_backtest, *actions.inflow_exports],
        [actions.quit],
    )
    add(
        tr("&Edit"),
        [actions.undo, actions.redo],
        [actions.copy, actions.copy_table],
        actions.tree_edits,
    )
    add(
        tr("F&orecast"),
        [actions.run, actions.run_inflows, actions.backtest, actions.cancel],
        [actions.carry_over, actions.approve],
        [actions.weather_error, actions.settings],
    )
    add(
        tr("&View"),
        tabs,
        [actions.next_area, actions.previous_area],
        [actions.zoom_in, actions.zoom_out, actions.zoom_reset],
        [actions.save_picture],
        [themes.menuAction(), languages.menuAction()],
    )
    add(tr("&Help"), [actions.guide], [actions.about])
