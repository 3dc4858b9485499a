"""Every run, revision and export, above a comparison of any two."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget

from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.project import EntryKind, HistoryEntry
from mirante_desktop.actions import Actions
from mirante_desktop.chart.comparison_chart import ComparisonChart
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.history.comparing import ComparisonView
from mirante_desktop.pages.history.tables import log_table
from mirante_desktop.pages.page import Page
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import action_button, button, card, column, label, row
from mirante_desktop.widgets.splitter import Splitter
from mirante_desktop.workspace import Workspace


class HistoryPage(Page):
    run_opened = Signal()

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._actions = workspace, actions
        self.entries: Sequence[HistoryEntry] | None = None

    def build(self) -> Steps:
        workspace, actions = self._workspace, self._actions
        self.absence = Absence()
        self.absence.explain(
            tr("No runs yet"),
            tr("Every run, approval and export will be listed here. Press Run, or F5."),
        )
        self.log = Grid(tr("History"), actions)
        self.log.select_whole_rows()
        self.log.setSelectionMode(Grid.SelectionMode.ExtendedSelection)
        self.open_run = button(tr("Show this run"), self._open_run, "quiet")
        self.comparison = ComparisonView(workspace, actions)
        yield
        self._lay_out(actions)

        self.log.selectionModel().selectionChanged.connect(self._follow_selection)
        self.log.activated.connect(self._open_run)
        self.comparison.changed.connect(self.changed)
        # An export changes the log and nothing else, and ends a job.
        workspace.jobs.changed.connect(self._refresh)
        workspace.review_changed.connect(self._refresh)
        workspace.area_changed.connect(self.comparison.compare)

    def grid_in_use(self) -> Grid | None:
        if self.focusWidget() is self.comparison.grid and self.comparison.has_result:
            return self.comparison.grid
        return self.log if self.entries else None

    def chart_in_use(self) -> ComparisonChart | None:
        return self.comparison.chart if self.comparison.has_result else None

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self, actions: Actions) -> None:
        advice = tr("Select a row to compare it with what came before, or two with Ctrl held.")
        header = row(
            6,
            label(tr("History"), "title"),
            4,
            (label(advice, "muted", wrap=True), 1),
            self.open_run,
            action_button(actions.copy_table, "quiet", tr("Copy table")),
        )
        splitter = Splitter(
            "history",
            card(column(header, (self.log, 1), spacing=2, margin=6)),
            card(column(self.comparison, margin=6)),
            0.36,
        )
        self._body = QStackedWidget()
        self._body.addWidget(card(column(self.absence)))
        self._body.addWidget(splitter)
        self.setLayout(column(self._body))

    def _refresh(self) -> None:
        if not self.isVisible() or (self._workspace.jobs.busy and self.entries is not None):
            return
        try:
            entries = self._workspace.project.history()
        except MiranteError as error:
            self._workspace.reporter(tr("The history could not be read."))(error)
            return
        if entries == self.entries:
            return
        self.entries = entries
        self._body.setCurrentIndex(1 if entries else 0)
        self.log.show_table(log_table(entries))
        self.comparison.offer(entries)
        self.log.selectRow(0)
        if not entries:
            self._follow_selection()

    def _selected(self) -> list[int]:
        return sorted(index.row() for index in self.log.selectionModel().selectedRows())

    def _follow_selection(self) -> None:
        rows = self._selected()
        self.open_run.setEnabled(len(rows) == 1)
        if len(rows) == 1:
            self.comparison.choose(self._forerunner(rows[0]), rows[0])
        elif rows:
            self.comparison.choose(rows[-1], rows[0])
        else:
            self.comparison.compare()

    def _forerunner(self, row: int) -> int:
        """A run's last of its kind, the version before a revision, and an export's own run."""
        entries, area = self.entries or (), self._workspace.area
        chosen = entries[row]
        for number, older in enumerate(entries[row + 1 :], row + 1):
            is_run, is_own = older.kind is EntryKind.RUN, older.run_id == chosen.run_id
            revised = older.kind is chosen.kind is EntryKind.REVISION and area in older.areas
            is_alike = is_run and bool(older.pmo) == bool(chosen.pmo)
            if is_alike if chosen.kind is EntryKind.RUN else is_own and (is_run or revised):
                return number
        return row

    def _open_run(self) -> None:
        if self.entries and (rows := self._selected()):
            self._workspace.select_run(self.entries[rows[0]].run_id)
            self.run_opened.emit()
