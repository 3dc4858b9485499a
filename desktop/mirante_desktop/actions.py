"""Every action of the window, with its text, icon and shortcut."""

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from mirante.i18n import tr
from mirante_desktop import language, theme
from mirante_desktop.backtests import Backtests
from mirante_desktop.workspace import Workspace

_TABLES_KEY = "Shift+F7"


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
        self.export_load = action("", "F7")
        self.export_tables = action(tr("Export CSV &tables…"), _TABLES_KEY)
        self.export_report = action(tr("Export P&DF report…"), "F8")
        self.export_workbook = action(tr("Export XLSX &workbook…"), "Shift+F8")
        self.run_exports = [
            self.export_load,
            self.export_report,
            self.export_workbook,
            self.export_tables,
        ]
        self.export_backtest = action(tr("Export &backtest…"), "Ctrl+F7", icon="export")
        self.quit = action(tr("&Quit"), "Ctrl+Q")

        self.undo = action(tr("&Undo adjustment"), "Ctrl+Z")
        self.redo = action(tr("&Redo adjustment"), "Ctrl+Y", "Ctrl+Shift+Z")
        self.move_menu = QMenu(tr("&Move the area under"), window)
        self.new_total = action(tr("&New total…"))
        self.usual_tree = action(tr("&Back to ONS's tree"))
        self.tree_edits = [self.move_menu.menuAction(), self.new_total, self.usual_tree]
        self.copy = action(tr("&Copy"), "Ctrl+C")
        self.copy_table = action(tr("Copy &table with headers"), "Ctrl+Shift+C", icon="copy")

        self.run = action(tr("&Run"), "F5", icon="run")
        self.run_again = action(tr("Run again"))
        self.approve = action(tr("&Approve…"), "F9", icon="approve")
        self.carry_over = action(tr("Carry &over adjustments…"))
        self.backtest = action(tr("Run &backtest"), "F6", icon="run")
        self.weather_error = action(tr("&Weather forecast error…"))
        self.settings = action(tr("&Settings…"))
        self.cancel = action(tr("&Cancel"), "Esc")

        # On the Inflows page these take the place, and the keys, of the load's.
        self.import_inflows = action(tr("&Import inflows…"), "Ctrl+I", icon="import")
        self.run_inflows = action(tr("&Run"), "F5", icon="run")
        self.export_scenarios = action(tr("Export scenarios as CSV &tables…"), "F7", _TABLES_KEY)
        self.export_scenario_book = action(tr("Export scenarios as an XLSX &workbook…"), "Shift+F8")
        self.inflow_exports = [self.export_scenarios, self.export_scenario_book]

        self.next_area = action(tr("&Next area"), "Ctrl+Down")
        self.previous_area = action(tr("&Previous area"), "Ctrl+Up")
        self.zoom_in = action(tr("Zoom &in"), "Ctrl++", "Ctrl+=", icon="zoom-in")
        self.zoom_out = action(tr("Zoom &out"), "Ctrl+-", icon="zoom-out")
        self.zoom_reset = action(tr("&Reset zoom"), "Ctrl+0", icon="zoom-reset")

        self.save_picture = action(tr("Save the &chart as a picture…"), "Ctrl+P")

        self.themes = {
            theme.SYSTEM: action(tr("As the &system")),
            theme.LIGHT: action(tr("&Light")),
            theme.DARK: action(tr("&Dark")),
        }
        self.languages = {
            language.SYSTEM: action(tr("As the &system")),
            **{code: action(name) for code, name in language.NAMES.items()},
        }
        self.theme_group = _one_of(self.themes, window)
        self.language_group = _one_of(self.languages, window)

        self.guide = action(tr("Operator's &guide"), "F1")
        self.about = action(tr("&About Mirante"))

    def enable_for(self, workspace: Workspace, backtests: Backtests, *, at_inflows: bool) -> None:
        contents, job = workspace.contents, workspace.jobs.current
        idle, has_data = job is None, bool(contents.dataset.areas)
        may_change, review = idle and not workspace.read_only, workspace.session.review
        self.export_load.setText(tr("&Export for {program}…", program=workspace.routine.program))
        self._offer_submission(contents.is_for_submission and not at_inflows)
        self._offer_inflows(at_inflows)
        _enable(idle, self.new, self.open, self.open_demo, *self.languages.values())
        _enable(idle and not workspace.is_empty, self.save_picture)
        _enable(may_change, *self.imports)
        _enable(
            may_change and has_data,
            self.run,
            self.run_again,
            self.new_total,
            self.settings,
        )
        _enable(may_change and not workspace.is_empty, self.save)
        _enable(idle and not workspace.is_empty, self.save_as)
        _enable(idle and review is not None, *self.run_exports)
        # An export for submission is logged in the project.
        _enable(may_change and review is not None, self.export_load, self.carry_over)
        _enable(may_change and bool(review and review.awaiting_approval()), self.approve)
        in_tree = workspace.area in contents.tree.parents
        _enable(may_change and in_tree, self.move_menu.menuAction())
        _enable(may_change and bool(contents.dataset.parents), self.usual_tree)
        _enable(job is not None and job.cancellable, self.cancel)
        _enable(idle and in_tree, self.backtest)
        _enable(may_change and workspace.area in contents.dataset.areas, self.weather_error)
        _enable(idle and backtests.current is not None, self.export_backtest)
        _enable(at_inflows or len(contents.areas) > 1, self.next_area, self.previous_area)

    def enable_for_page(self, *, has_grid: bool, has_chart: bool) -> None:
        _enable(has_grid, self.copy, self.copy_table)
        _enable(has_chart, self.zoom_in, self.zoom_out, self.zoom_reset)

    def enable_undo(self, workspace: Workspace, curve_in_view: bool) -> None:
        """Only beside the curve: on another page, an undo would change what cannot be seen."""
        review = workspace.session.review if curve_in_view and not workspace.read_only else None
        draft = review.draft(workspace.area or "") if review else None
        self.undo.setEnabled(draft is not None and draft.can_undo)
        self.redo.setEnabled(draft is not None and draft.can_redo)

    def _offer_inflows(self, offered: bool) -> None:
        """A hidden action is disabled too, so no key has two meanings at once."""
        for action in (self.import_inflows, self.run_inflows, *self.inflow_exports):
            action.setVisible(offered)
        for action in (
            *self.imports,
            *self.tree_edits,
            self.export_report,
            self.export_workbook,
            self.export_tables,
            self.export_backtest,
            self.run,
            self.backtest,
            self.carry_over,
            self.approve,
            self.weather_error,
            self.settings,
        ):
            action.setVisible(not offered)

    def _offer_submission(self, offered: bool) -> None:
        """Without it, its key goes to the tables."""
        self.export_load.setVisible(offered)
        keys = [] if offered else self.export_load.shortcuts()
        self.export_tables.setShortcuts([*keys, QKeySequence(_TABLES_KEY)])


def _one_of(choices: dict[str, QAction], window: QWidget) -> QActionGroup:
    group = QActionGroup(window)
    for choice, action in choices.items():
        action.setCheckable(True)
        action.setData(choice)
        group.addAction(action)
    return group


def _enable(enabled: bool, *actions: QAction) -> None:
    for action in actions:
        action.setEnabled(enabled)
