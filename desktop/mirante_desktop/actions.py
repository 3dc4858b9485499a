"""Every action of the window, with its text, icon and shortcut."""

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QWidget

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.backtests import Backtests
from mirante_desktop.pages.page import Page
from mirante_desktop.workspace import Workspace


class Actions:
    def __init__(self, window: QWidget) -> None:
        def action(text: str, *keys: str, icon: str | None = None) -> QAction:
            made = QAction(text, window)
            made.setShortcuts([QKeySequence(key) for key in keys])
            made.setIconVisibleInMenu(False)
            if icon:
                made.setIcon(theme.icon(icon))
            return made

        self.new = action(tr("&New project"), "Ctrl+N")
        self.open = action(tr("&Open project…"), "Ctrl+O")
        self.open_demo = action(tr("Open the synthetic de&mo"))
        self.save = action(tr("&Save"), "Ctrl+S")
        self.save_as = action(tr("Save &as…"), "Ctrl+Shift+S")
        self.import_files = action(tr("&Import files…"), "Ctrl+I", icon="import")
        self.import_folder = action(tr("Import &folder…"), "Ctrl+Shift+I", icon="folder")
        self.import_preview = action(tr("Import with a &preview…"), "Ctrl+Shift+P")
        self.imports = [self.import_files, self.import_folder, self.import_preview]
        # Not Ctrl+E: on Linux, a text field that has the focus keeps it for itself.
        self.export_dessem = action(tr("&Export for DESSEM…"), "F7")
        self.export_tables = action(tr("Export CSV &tables…"), "Shift+F7")
        self.export_backtest = action(tr("Export &backtest…"), "Ctrl+F7", icon="export")
        self.quit = action(tr("&Quit"), "Ctrl+Q")

        self.copy = action(tr("&Copy"), "Ctrl+C")
        self.copy_table = action(tr("Copy &table with headers"), "Ctrl+Shift+C", icon="copy")

        self.run = action(tr("&Run"), "F5", icon="run")
        self.backtest = action(tr("Run &backtest"), "F6", icon="run")
        self.weather_error = action(tr("&Weather forecast error…"))
        self.cancel = action(tr("&Cancel"), "Esc")

        self.next_area = action(tr("&Next area"), "Ctrl+Down")
        self.previous_area = action(tr("&Previous area"), "Ctrl+Up")
        self.zoom_in = action(tr("Zoom &in"), "Ctrl++", "Ctrl+=", icon="zoom-in")
        self.zoom_out = action(tr("Zoom &out"), "Ctrl+-", icon="zoom-out")
        self.zoom_reset = action(tr("&Reset zoom"), "Ctrl+0", icon="zoom-reset")

        self.theme_group = QActionGroup(window)
        self.themes = {
            theme.SYSTEM: action(tr("As the &system")),
            theme.LIGHT: action(tr("&Light")),
            theme.DARK: action(tr("&Dark")),
        }
        for choice, theme_action in self.themes.items():
            theme_action.setCheckable(True)
            theme_action.setData(choice)
            self.theme_group.addAction(theme_action)

        self.about = action(tr("&About Mirante"))

    def enable_for(self, workspace: Workspace, backtests: Backtests, page: Page | None) -> None:
        contents, job = workspace.contents, workspace.jobs.current
        idle, has_data = job is None, bool(contents.dataset.areas)
        _enable(idle, self.new, self.open, self.open_demo, *self.imports)
        _enable(idle and has_data, self.run, self.save, self.save_as)
        _enable(idle and contents.run is not None, self.export_dessem, self.export_tables)
        _enable(job is not None and job.cancellable, self.cancel)
        _enable(
            idle and workspace.area in contents.dataset.areas, self.backtest, self.weather_error
        )
        _enable(idle and backtests.current is not None, self.export_backtest)
        has_grid = has_data and page is not None and page.grid_in_use() is not None
        has_chart = has_data and page is not None and page.chart_in_use() is not None
        _enable(has_grid, self.copy, self.copy_table)
        _enable(has_chart, self.zoom_in, self.zoom_out, self.zoom_reset)
        _enable(len(contents.areas) > 1, self.next_area, self.previous_area)


def _enable(enabled: bool, *actions: QAction) -> None:
    for action in actions:
        action.setEnabled(enabled)
