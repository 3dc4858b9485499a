"""The window's frame: it lays out the parts and connects them."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from mirante.alerts import Alert, AlertKind
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import Backtests
from mirante_desktop.checks import Checks
from mirante_desktop.commands.area_tree import TreeCommands
from mirante_desktop.commands.carrying import CarryCommands
from mirante_desktop.commands.exporting import ExportCommands
from mirante_desktop.commands.importing import ImportCommands
from mirante_desktop.commands.projects import ProjectCommands
from mirante_desktop.commands.reviewing import ReviewCommands
from mirante_desktop.commands.settings import SettingsCommands
from mirante_desktop.commands.viewing import ViewCommands
from mirante_desktop.commands.weather import WeatherCommands
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.edits import Edits
from mirante_desktop.menus import RecentMenu, fill_menu_bar
from mirante_desktop.pages.tabs import Tabs
from mirante_desktop.pages.welcome import WelcomePage
from mirante_desktop.preferences import Preferences
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.banner import Banner
from mirante_desktop.widgets.basics import column, row
from mirante_desktop.widgets.command_bar import CommandBar
from mirante_desktop.widgets.read_only import ReadOnlyStrip
from mirante_desktop.widgets.sidebar import Sidebar
from mirante_desktop.widgets.status_bar import StatusBar
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.pages.accuracy.page import AccuracyPage
    from mirante_desktop.pages.calendars.page import CalendarsPage
    from mirante_desktop.pages.daily import DailyPage
    from mirante_desktop.pages.data.page import DataPage
    from mirante_desktop.pages.history.page import HistoryPage
    from mirante_desktop.pages.inflows.page import InflowsPage
    from mirante_desktop.pages.weekly.page import WeeklyPage


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.workspace = Workspace(self, preferences.recovery_folder)
        self.backtests = Backtests(self.workspace)
        self.checks = Checks(self.workspace)
        self.edits = Edits(self.workspace)
        self.act = Actions(self)
        theme.apply(preferences.theme)

        self.recent_menu = RecentMenu(preferences, self.menuBar())
        self.command_bar = CommandBar(self.workspace, self.act)
        self.banner = Banner()
        self.read_only = ReadOnlyStrip(self.workspace)
        self.sidebar = Sidebar(self.workspace, self.checks, self.act)
        self.data: DataPage | None = None
        self.calendars: CalendarsPage | None = None
        self.daily: DailyPage | None = None
        self.weekly: WeeklyPage | None = None
        self.accuracy: AccuracyPage | None = None
        self.inflows: InflowsPage | None = None
        self.history: HistoryPage | None = None
        self.tabs = Tabs(self.act, preferences)
        self.to_data = self.tabs.add(tr("Data"), self._make_data)
        self.to_daily = self.tabs.add(Routine.DAILY.title, self._make_daily)
        self.to_weekly = self.tabs.add(Routine.WEEKLY.title, self._make_weekly)
        self._to_routine = {Routine.DAILY: self.to_daily, Routine.WEEKLY: self.to_weekly}
        self.to_accuracy = self.tabs.add(tr("Accuracy"), self._make_accuracy)
        self.to_inflows = self.tabs.add(tr("Inflows"), self._make_inflows)
        self.to_calendars = self.tabs.add(tr("Calendars"), self._make_calendars)
        self.to_history = self.tabs.add(tr("History"), self._make_history)
        self.welcome = WelcomePage(self.act, preferences, self.to_inflows)
        self.status_bar = StatusBar(self.workspace, self.act.cancel)
        self._pages = QStackedWidget()
        self._body = row(self.sidebar, (self._pages, 1), margin=8)

        self._files = files = FileChooser(self, preferences)
        self.imports = ImportCommands(self, self.workspace, self.act, files)
        self.projects = ProjectCommands(self, self.workspace, self.act, files, self._import)
        self.exports = ExportCommands(self, self.workspace, self.backtests, self.act, files)
        self.weather = WeatherCommands(self, self.workspace, self.act)
        self.settings = SettingsCommands(self, self.workspace, self.edits)
        self.reviews = ReviewCommands(self, self.workspace, self.act, preferences)
        self.carrying = CarryCommands(self, self.workspace, self.act)
        self.totals = TreeCommands(self, self.workspace, self.edits, self.act)
        self.view = ViewCommands(self, self.workspace, self.act, files, preferences, self.banner)

        self._lay_out()
        self._connect()
        self._show_contents()
        self._show_path()

    @property
    def _at_inflows(self) -> bool:
        return self.tabs.is_at(self.to_inflows)

    def take_over(self, old: "MainWindow") -> None:
        """Go on with another window's project and backtests, on the page that it showed."""
        self.workspace.take_over(old.workspace)
        self.backtests.take_over(old.backtests)
        self.tabs.switches[old.tabs.bar.currentIndex()].trigger()
        self.workspace.turn_to(old.workspace.routine)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.projects.may_leave_project():
            event.ignore()
            return
        self._preferences.geometry = self.saveGeometry()
        self.workspace.close()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _local_paths(event.mimeData()) and not self.workspace.jobs.busy:
            # Never the proposed action: after a move, the file manager would delete the deck.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.projects.take_later(_local_paths(event.mimeData()))

    def _lay_out(self) -> None:
        fill_menu_bar(self.menuBar(), self.act, self.recent_menu, self.tabs.switches)
        self.addToolBar(self.command_bar)
        self.setStatusBar(self.status_bar)
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.tabs)
        centre = QWidget()
        centre.setLayout(column(self.read_only, self.banner, (self._body, 1), spacing=0))
        self.setCentralWidget(centre)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(True)
        if not self.restoreGeometry(self._preferences.geometry):
            self.resize(self.screen().availableSize() * 0.9)

    def _connect(self) -> None:
        workspace = self.workspace
        workspace.changed.connect(self._show_contents)
        workspace.opened.connect(self._go_to_first_page)
        workspace.opened.connect(self._tell_of_backup)
        self.imports.imported.connect(self._show_import)
        self.imports.inflows_found.connect(self._import_inflows)
        workspace.inflows_changed.connect(self._show_title)
        workspace.inflows_changed.connect(self._enable_actions)
        workspace.path_changed.connect(self._show_path)
        workspace.area_changed.connect(self._enable_actions)
        workspace.review_changed.connect(self._enable_actions)
        workspace.path_changed.connect(self._enable_actions)
        workspace.jobs.changed.connect(self._follow_job)
        workspace.review_applied.connect(self.banner.hide)
        workspace.failed.connect(self.banner.show_error)
        self.tabs.turning.connect(self._follow_tab)
        self.tabs.turning.connect(self._show_page)
        self.tabs.changed.connect(self._enable_actions)
        self.sidebar.runs.chosen.connect(self._go_to_run)
        self.exports.exported.connect(self.banner.show_success)
        self.exports.refused.connect(self.banner.show_error)
        self.reviews.approved.connect(self.banner.show_success)
        self.carrying.noticed.connect(self.banner.show_notice)
        self.recent_menu.chosen.connect(self.projects.open)
        self.recent_menu.cleared.connect(self.welcome.list_recent_projects)
        self.welcome.project_chosen.connect(self.projects.open)

        self.act.new.triggered.connect(self.banner.hide)
        self.act.run.triggered.connect(self._go_to_run)
        self.act.run_again.triggered.connect(self._go_to_run)
        self.act.backtest.triggered.connect(self._run_backtest)
        self.act.settings.triggered.connect(
            lambda: self.settings.ask(self.command_bar.model.currentData())
        )
        self.act.cancel.triggered.connect(workspace.jobs.cancel)
        self.act.next_area.triggered.connect(lambda: self._step_area(1))
        self.act.previous_area.triggered.connect(lambda: self._step_area(-1))
        self.act.quit.triggered.connect(self.close)

    def _show_contents(self) -> None:
        has_data = bool(self.workspace.contents.areas)
        if not (has_data or self._at_inflows):
            self.to_data.trigger()  # Or Qt would leave the disabled tab for Inflows.
        for switch in self.tabs.switches:
            self.tabs.enable(switch, has_data or switch in (self.to_data, self.to_inflows))
        submits = self.workspace.contents.is_for_submission
        for routine, switch in self._to_routine.items():
            self.tabs.rename(switch, routine.title if submits else routine.label)
        if has_data and self.tabs.page is None:
            self._go_to_first_page()
        self._show_page()
        self._show_title()

    def _show_page(self) -> None:
        """With no load, the welcome page stands for Data."""
        has_data, at_inflows = bool(self.workspace.contents.areas), self._at_inflows
        if has_data or at_inflows:
            self.tabs.show_page()
        # One goes before the other comes, or for a moment the window would need room for both.
        if self.inflows and not at_inflows:
            self.inflows.sidebar.hide()
        self.sidebar.setVisible(has_data and not at_inflows)
        if self.inflows and at_inflows:
            self.inflows.sidebar.show()
        self._pages.setCurrentWidget(self.tabs if has_data or at_inflows else self.welcome)
        self._enable_actions()

    def _step_area(self, step: int) -> None:
        (self.inflows.sidebar if self.inflows and self._at_inflows else self.sidebar).step_area(
            step
        )

    def _import(self, paths: Sequence[Path]) -> None:
        (self._import_inflows if self._at_inflows else self.imports.take)(paths)

    def _import_inflows(self, paths: Sequence[Path]) -> None:
        self.to_inflows.trigger()
        assert self.inflows
        self.inflows.commands.take(paths)

    def _go_to_first_page(self) -> None:
        contents = self.workspace.contents
        only_weekly = list(contents.opened) == [Routine.WEEKLY] or self._lacks_hours()
        self.workspace.turn_to(Routine.WEEKLY if only_weekly else Routine.DAILY)
        # The demo is forecast as soon as it opens.
        if contents.opened or contents.synthetic:
            self._go_to_run()
        elif self.workspace.has_inflows and not contents.areas:
            self.to_inflows.trigger()
        else:
            self.to_data.trigger()

    def _lacks_hours(self) -> bool:
        contents = self.workspace.contents
        return bool(contents.areas) and all(map(contents.lacks_hours, contents.areas))

    def _go_to_run(self) -> None:
        self._to_routine[self.workspace.routine].trigger()

    def _follow_tab(self) -> None:
        """The other pages keep the routine of the last of these two."""
        for routine, switch in self._to_routine.items():
            if self.tabs.is_at(switch):
                self.workspace.turn_to(routine)

    def _tell_of_backup(self) -> None:
        if backup := self.workspace.project.backup:
            self.banner.show_notice(
                tr("The project was brought up to this version's format."),
                tr("A copy of it as it was is in {file}", file=str(backup)),
            )

    def _show_import(self) -> None:
        self.to_data.trigger()
        if self._lacks_hours():
            self.workspace.turn_to(Routine.WEEKLY)
        if self.data:
            self.data.show_import()
            self.data.chart.setFocus()  # Not Start, where a stray key would change the run.

    def _show_input(self, alert: Alert) -> None:
        """Go to where the cause of a warning can be seen and mended."""
        if alert.kind is AlertKind.GUESSED_PATAMARES:
            self.to_calendars.trigger()
            assert self.calendars
            self.calendars.show_hours_of(alert.start.date())
        elif alert.kind is AlertKind.MISSING_SHARES:
            assert self.weekly
            self.weekly.shares.setFocus()
        else:
            self.to_data.trigger()
            assert self.data
            of_weather = alert.kind is AlertKind.MISSING_WEATHER
            self.data.show_period(alert.start, alert.end, of_weather=of_weather)

    def _make_data(self) -> "DataPage":
        from mirante_desktop.pages.data.page import DataPage

        self.data = DataPage(self.workspace, self.checks, self.edits, self.act)
        return self.data

    def _make_calendars(self) -> "CalendarsPage":
        from mirante_desktop.pages.calendars.page import CalendarsPage

        self.calendars = CalendarsPage(self.workspace, self.edits, self.act, self._files)
        self.calendars.patamares.imported.connect(self.banner.show_success)
        return self.calendars

    def _make_daily(self) -> "DailyPage":
        from mirante_desktop.pages.daily import DailyPage

        self.daily = DailyPage(self.workspace, self.checks, self.act)
        self.daily.panels.checks.input_wanted.connect(self._show_input)
        return self.daily

    def _make_weekly(self) -> "WeeklyPage":
        from mirante_desktop.pages.weekly.page import WeeklyPage

        self.weekly = WeeklyPage(self.workspace, self.checks, self.edits, self.act)
        self.weekly.panels.checks.input_wanted.connect(self._show_input)
        return self.weekly

    def _make_accuracy(self) -> "AccuracyPage":
        from mirante_desktop.pages.accuracy.page import AccuracyPage

        self.accuracy = AccuracyPage(self.workspace, self.backtests, self.act)
        return self.accuracy

    def _make_inflows(self) -> "InflowsPage":
        from mirante_desktop.pages.inflows.page import InflowsPage

        self.inflows = InflowsPage(self.workspace, self.act, self._files)
        self.inflows.commands.succeeded.connect(self.banner.show_success)
        self._body.insertWidget(0, self.inflows.sidebar)
        return self.inflows

    def _make_history(self) -> "HistoryPage":
        from mirante_desktop.pages.history.page import HistoryPage

        self.history = HistoryPage(self.workspace, self.act)
        self.history.run_opened.connect(self._go_to_run)
        return self.history

    def _run_backtest(self) -> None:
        self.to_accuracy.trigger()
        assert self.accuracy
        self.accuracy.run()

    def _show_path(self) -> None:
        if self.workspace.project.path:
            self._preferences.remember_project(self.workspace.project.path)
        self.welcome.list_recent_projects()
        self._show_title()

    def _show_title(self) -> None:
        path = self.workspace.project.path
        name = path.stem if path else tr("Untitled")
        if self.workspace.contents.synthetic:
            name = tr("{name} (synthetic demo)", name=name)
        if self.workspace.read_only:
            name = tr("{name} (read-only)", name=name)
        self.setWindowTitle(f"{name}[*] — Mirante")
        self.setWindowModified(self.workspace.has_unsaved_work)

    def _follow_job(self) -> None:
        if self.workspace.jobs.busy:
            self.banner.hide()
        self._enable_actions()

    def _enable_actions(self) -> None:
        at_inflows = self._at_inflows
        page = self.tabs.page if self.workspace.contents.dataset.areas or at_inflows else None
        self.act.enable_for(self.workspace, self.backtests, at_inflows=at_inflows)
        self.act.enable_for_page(
            has_grid=page is not None and page.grid_in_use() is not None,
            has_chart=page is not None and page.chart_in_use() is not None,
        )
        self.act.enable_undo(self.workspace, any(map(self.tabs.is_at, self._to_routine.values())))
        self.command_bar.offer_run(not (at_inflows or self.tabs.is_at(self.to_accuracy)))
        self.command_bar.tell_of_load(not at_inflows)
        self.recent_menu.setEnabled(self.act.open.isEnabled())


def _local_paths(dragged: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile()]
