"""The settings of a run above its scenarios, or else how to begin."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.pages.inflows.commands import InflowCommands
from mirante_desktop.pages.inflows.session import InflowSession
from mirante_desktop.pages.inflows.settings import ScenarioSettings
from mirante_desktop.pages.inflows.sidebar import InflowSidebar
from mirante_desktop.pages.page import Page, Zoomable
from mirante_desktop.steps import Stepper, Steps
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import action_button, button, card, column, measure_again, row
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.grid.view import Grid
    from mirante_desktop.pages.inflows.results import Results


class InflowsPage(Page):
    """The window gives `sidebar` a place. The `results` are made once there is a history."""

    def __init__(self, workspace: Workspace, actions: Actions, files: FileChooser) -> None:
        super().__init__()
        self._workspace, self._actions = workspace, actions
        self.session = session = InflowSession(workspace)
        self.commands = InflowCommands(self, workspace, session, actions, files)
        self.sidebar = InflowSidebar(session, self.commands.remove_run)
        self.settings = ScenarioSettings(actions.run_inflows)
        self.results: Results | None = None
        self._builder = Stepper(workspace)
        self.absence = Absence()
        self.choose_files = action_button(actions.import_inflows)
        self.try_demo = button(tr("Try a synthetic history"), self.commands.take_demo, "link")

        self._ways = QWidget()
        self._ways.setLayout(row(None, self.choose_files, self.try_demo, None, spacing=16))
        self._empty = card(column(None, self.absence, self._ways, None, spacing=0), "drop")
        self._full, self._full_layout = QWidget(), column(card(column(self.settings, margin=8)))
        self._full.setLayout(self._full_layout)
        self._body = QStackedWidget()
        self._body.addWidget(self._empty)
        self._body.addWidget(self._full)
        self.setLayout(column(self._body))

        actions.run_inflows.triggered.connect(lambda: session.draw(self.settings.request()))
        session.changed.connect(self._refresh)
        workspace.opened.connect(self._follow_project)
        for signal in (workspace.jobs.changed, session.reader.changed, workspace.path_changed):
            signal.connect(self._follow_state)

    @property
    def _is_loading(self) -> bool:
        return self.session.reader.busy or self._builder.busy

    def grid_in_use(self) -> "Grid | None":
        shown = self.results if self.session.contents.shown_history else None
        return shown.grid_in_use() if shown else None

    def chart_in_use(self) -> Zoomable | None:
        shown = self.results if self.session.contents.shown_history else None
        return shown.chart_in_use() if shown else None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.session.follow_project()

    def _follow_project(self) -> None:
        if self.isVisible():
            self.session.follow_project()

    def _refresh(self) -> None:
        has_history = self.session.contents.shown_history is not None
        if has_history and self.results is None and not self._builder.busy:
            self._builder.add(self._build_results())
        self._body.setCurrentWidget(self._full if has_history and self.results else self._empty)
        self._follow_state()
        self.changed.emit()

    def _build_results(self) -> Steps:
        from mirante_desktop.pages.inflows.results import Results

        results = Results(self.session)
        yield from results.build(self._actions)
        results.changed.connect(self.changed)
        self._full_layout.addWidget(results, 1)
        measure_again(results)
        yield
        self.results = results
        self._refresh()

    def _follow_state(self) -> None:
        session, actions = self.session, self._actions
        idle = not self._workspace.jobs.busy
        may_change = idle and not self._workspace.read_only
        # While another run is being read, the list's selection is ahead of the one on show.
        has_run = session.contents.chosen is not None and not session.reader.busy
        actions.import_inflows.setEnabled(may_change)
        actions.run_inflows.setEnabled(may_change and session.contents.history is not None)
        for export in actions.inflow_exports:
            export.setEnabled(idle and has_run)
        self.sidebar.remove.setEnabled(may_change and has_run)
        self.try_demo.setEnabled(may_change)
        self.try_demo.setVisible(not session.failure)
        self._ways.setVisible(not (self._is_loading or self._workspace.read_only))
        self.absence.explain(*self._why_empty())
        if self.results:
            self.results.tell_next_step(self._next_step())

    def _why_empty(self) -> tuple[str, str]:
        if self._is_loading:
            return tr("Reading the inflows"), ""
        if self.session.failure:
            return tr("The project's inflows could not be read"), self.session.failure
        if self._workspace.read_only:
            advice = tr("This project is open read-only. Save as gives a copy to work on.")
        else:
            advice = tr(
                "Drop a table of monthly natural inflow energy (ENA) here, as CSV or XLSX, to draw "
                "scenarios from it.\nIt needs 15 years or more, with a column a subsystem or a "
                "year a row."
            )
        return tr("No inflow history yet"), advice

    def _next_step(self) -> str:
        if self.session.is_drawing:
            return tr("Drawing scenarios. You can use the other pages meanwhile. Esc cancels it.")
        if self._workspace.read_only:
            return tr("This project is open read-only. Save as gives a copy to work on.")
        return tr("Press Run, or F5, to draw scenarios from this history.")
