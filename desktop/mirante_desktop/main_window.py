"""The window's frame: it lays out the parts and connects them."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QWidget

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
from mirante_desktop.jobs import JobRunner
from mirante_desktop.menus import RecentMenu, fill_menu_bar
from mirante_desktop.pages.navigation import Pages
from mirante_desktop.preferences import Preferences
from mirante_desktop.steps import Stepper
from mirante_desktop.tab_order import follow_layout
from mirante_desktop.widgets.banner import Banner
from mirante_desktop.widgets.basics import column
from mirante_desktop.widgets.command_bar import CommandBar
from mirante_desktop.widgets.read_only import ReadOnlyStrip
from mirante_desktop.widgets.status_bar import StatusBar
from mirante_desktop.workspace import Workspace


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
        self.status_bar = StatusBar(self.workspace, self.act.cancel)
        files = FileChooser(self, preferences)
        self.pages = Pages(
            self.workspace, self.checks, self.edits, self.backtests, self.act, files, preferences
        )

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
        self._enable_actions()
        self._show_path()

    @property
    def is_busy(self) -> bool:
        """Whether any work is under way, in the background or in steps."""
        holder = self.workspace
        workers: list[JobRunner | Stepper] = [self.pages.tabs.builder]
        workers += [*holder.findChildren(JobRunner), *holder.findChildren(Stepper)]
        return any(worker.busy for worker in workers)

    def take_over(self, old: "MainWindow") -> None:
        """Go on with another window's project and backtests, on the page that it showed."""
        self.workspace.take_over(old.workspace)
        self.backtests.take_over(old.backtests)
        self.pages.tabs.switches[old.pages.tabs.bar.currentIndex()].trigger()
        self.workspace.turn_to(old.workspace.routine)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.projects.may_leave_project():
            event.ignore()
            return
        self._preferences.geometry = self.saveGeometry()
        self.workspace.close()
        event.accept()

    def focusNextPrevChild(self, next: bool) -> bool:
        follow_layout(self.command_bar, self.read_only, self.banner, self.pages, self.status_bar)
        return super().focusNextPrevChild(next)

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
        fill_menu_bar(self.menuBar(), self.act, self.recent_menu, self.pages.tabs.switches)
        self.addToolBar(self.command_bar)
        self.setStatusBar(self.status_bar)
        centre = QWidget()
        centre.setLayout(column(self.read_only, self.banner, (self.pages, 1), spacing=0))
        self.setCentralWidget(centre)
        theme.dress(self.menuBar(), self.act.move_menu, self.command_bar, self.status_bar)
        theme.dress(self.read_only, self.banner)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(True)
        if not self.restoreGeometry(self._preferences.geometry):
            self.resize(self.screen().availableSize() * 0.9)

    def _connect(self) -> None:
        workspace = self.workspace
        workspace.changed.connect(self._show_title)
        workspace.opened.connect(self._tell_of_backup)
        self.imports.imported.connect(self.pages.show_import)
        self.imports.inflows_found.connect(self.pages.import_inflows)
        workspace.inflows_changed.connect(self._show_title)
        workspace.inflows_changed.connect(self._enable_actions)
        workspace.path_changed.connect(self._show_path)
        workspace.area_changed.connect(self._enable_actions)
        workspace.review_changed.connect(self._enable_actions)
        workspace.path_changed.connect(self._enable_actions)
        workspace.jobs.changed.connect(self._follow_job)
        workspace.review_applied.connect(self.banner.hide)
        workspace.failed.connect(self.banner.show_error)
        self.pages.changed.connect(self._enable_actions)
        self.pages.succeeded.connect(self.banner.show_success)
        self.exports.exported.connect(self.banner.show_success)
        self.exports.refused.connect(self.banner.show_error)
        self.reviews.approved.connect(self.banner.show_success)
        self.carrying.noticed.connect(self.banner.show_notice)
        self.recent_menu.chosen.connect(self.projects.open)
        self.recent_menu.cleared.connect(self.pages.welcome.list_recent_projects)
        self.pages.welcome.project_chosen.connect(self.projects.open)

        self.act.new.triggered.connect(self.banner.hide)
        self.act.settings.triggered.connect(
            lambda: self.settings.ask(self.command_bar.model.currentData())
        )
        self.act.cancel.triggered.connect(workspace.jobs.cancel)
        self.act.quit.triggered.connect(self.close)

    def _import(self, paths: Sequence[Path]) -> None:
        (self.pages.import_inflows if self.pages.at_inflows else self.imports.take)(paths)

    def _tell_of_backup(self) -> None:
        if backup := self.workspace.project.backup:
            self.banner.show_notice(
                tr("The project was brought up to this version's format."),
                tr("A copy of it as it was is in {file}", file=str(backup)),
            )

    def _show_path(self) -> None:
        if self.workspace.project.path:
            self._preferences.remember_project(self.workspace.project.path)
        self.pages.welcome.list_recent_projects()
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
        pages = self.pages
        page, at_inflows = pages.in_use, pages.at_inflows
        self.act.enable_for(self.workspace, self.backtests, at_inflows=at_inflows)
        self.act.enable_for_page(
            has_grid=page is not None and page.grid_in_use() is not None,
            has_chart=page is not None and page.chart_in_use() is not None,
        )
        self.act.enable_undo(self.workspace, pages.at_routine)
        self.command_bar.offer_run(not (at_inflows or pages.tabs.is_at(pages.to_accuracy)))
        self.command_bar.tell_of_load(not at_inflows)
        self.recent_menu.setEnabled(self.act.open.isEnabled())


def _local_paths(dragged: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile()]
