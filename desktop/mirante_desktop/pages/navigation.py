"""The pages with the sidebar beside them, and which of them is on show."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from mirante.alerts import Alert, AlertKind
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import Backtests
from mirante_desktop.checks import Checks
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.edits import Edits
from mirante_desktop.pages.page import Page
from mirante_desktop.pages.tabs import Tabs
from mirante_desktop.pages.welcome import WelcomePage
from mirante_desktop.preferences import Preferences
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import row
from mirante_desktop.widgets.sidebar import Sidebar
from mirante_desktop.workspace import Workspace

if TYPE_CHECKING:
    from mirante_desktop.pages.accuracy.page import AccuracyPage
    from mirante_desktop.pages.calendars.page import CalendarsPage
    from mirante_desktop.pages.daily.page import DailyPage
    from mirante_desktop.pages.data.page import DataPage
    from mirante_desktop.pages.history.page import HistoryPage
    from mirante_desktop.pages.inflows.page import InflowsPage
    from mirante_desktop.pages.weekly.page import WeeklyPage


class Pages(QWidget):
    """Each page is `None` until it is first wanted."""

    changed = Signal()
    succeeded = Signal(str, str)

    def __init__(
        self,
        workspace: Workspace,
        checks: Checks,
        edits: Edits,
        backtests: Backtests,
        actions: Actions,
        files: FileChooser,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._workspace, self._checks, self._edits = workspace, checks, edits
        self._backtests, self._actions, self._files = backtests, actions, files
        self.data: DataPage | None = None
        self.daily: DailyPage | None = None
        self.weekly: WeeklyPage | None = None
        self.accuracy: AccuracyPage | None = None
        self.inflows: InflowsPage | None = None
        self.calendars: CalendarsPage | None = None
        self.history: HistoryPage | None = None
        self.sidebar = Sidebar(workspace, checks, actions)
        self.tabs = tabs = Tabs(actions, preferences)
        self.to_data = tabs.add(tr("Data"), self._make_data)
        self.to_daily = tabs.add(Routine.DAILY.title, self._make_daily)
        self.to_weekly = tabs.add(Routine.WEEKLY.title, self._make_weekly)
        self.to_accuracy = tabs.add(tr("Accuracy"), self._make_accuracy)
        self.to_inflows = tabs.add(tr("Inflows"), self._make_inflows)
        self.to_calendars = tabs.add(tr("Calendars"), self._make_calendars)
        self.to_history = tabs.add(tr("History"), self._make_history)
        self._to_routine = {Routine.DAILY: self.to_daily, Routine.WEEKLY: self.to_weekly}
        self.welcome = WelcomePage(actions, preferences, self.to_inflows)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.welcome)
        self._stack.addWidget(tabs)
        self._row = row(self.sidebar, (self._stack, 1), margin=8)
        self.setLayout(self._row)
        theme.dress(self.sidebar, self.welcome, tabs.bar)
        self._connect()
        self._offer_tabs()

    @property
    def in_use(self) -> Page | None:
        return self.tabs.page if self._stack.currentWidget() is self.tabs else None

    @property
    def at_inflows(self) -> bool:
        return self.tabs.is_at(self.to_inflows)

    @property
    def at_routine(self) -> bool:
        return any(map(self.tabs.is_at, self._to_routine.values()))

    def show_import(self) -> None:
        def show() -> None:
            assert self.data
            self.data.show_import()
            self.data.chart.setFocus()  # Not Start, where a stray key would change the run.

        if self._lacks_hours():
            self._workspace.turn_to(Routine.WEEKLY)
        self.tabs.go_to(self.to_data, show)

    def import_inflows(self, paths: Sequence[Path]) -> None:
        def take() -> None:
            assert self.inflows
            self.inflows.commands.take(paths)

        self.tabs.go_to(self.to_inflows, take)

    def _connect(self) -> None:
        workspace, actions = self._workspace, self._actions
        workspace.changed.connect(self._offer_tabs)
        workspace.opened.connect(self._go_to_first_page)
        workspace.closing.connect(self.tabs.builder.stop)
        self.tabs.turning.connect(self._follow_tab)
        self.tabs.turning.connect(self._show_page)
        self.tabs.changed.connect(self.changed)
        self.sidebar.runs.chosen.connect(self._go_to_run)
        actions.run.triggered.connect(self._go_to_run)
        actions.run_again.triggered.connect(self._go_to_run)
        actions.backtest.triggered.connect(self._run_backtest)
        actions.next_area.triggered.connect(lambda: self._step_area(1))
        actions.previous_area.triggered.connect(lambda: self._step_area(-1))

    def _offer_tabs(self) -> None:
        contents = self._workspace.contents
        has_data = bool(contents.areas)
        if not (has_data or self.at_inflows):
            self.to_data.trigger()  # Or Qt would leave the disabled tab for Inflows.
        for switch in self.tabs.switches:
            self.tabs.enable(switch, has_data or switch in (self.to_data, self.to_inflows))
        for routine, switch in self._to_routine.items():
            self.tabs.rename(switch, routine.title if contents.is_for_submission else routine.label)
        if has_data and not self.tabs.has_pages:
            self._go_to_first_page()
        self._show_page()

    def _show_page(self) -> None:
        """With no load, the welcome page stands for Data."""
        has_data, at_inflows = bool(self._workspace.contents.areas), self.at_inflows
        if has_data or at_inflows:
            self.tabs.show_page()
        # One goes before the other comes, or for a moment the window would need room for both.
        if self.inflows and not at_inflows:
            self.inflows.sidebar.hide()
        self.sidebar.setVisible(has_data and not at_inflows)
        if self.inflows and at_inflows:
            self.inflows.sidebar.show()
        self._stack.setCurrentWidget(self.tabs if has_data or at_inflows else self.welcome)
        self.changed.emit()

    def _step_area(self, step: int) -> None:
        sidebar = self.inflows.sidebar if self.inflows and self.at_inflows else self.sidebar
        sidebar.step_area(step)

    def _go_to_first_page(self) -> None:
        workspace, contents = self._workspace, self._workspace.contents
        only_weekly = list(contents.opened) == [Routine.WEEKLY] or self._lacks_hours()
        workspace.turn_to(Routine.WEEKLY if only_weekly else Routine.DAILY)
        # The demo is forecast as soon as it opens.
        if contents.opened or contents.synthetic:
            self._go_to_run()
        elif workspace.has_inflows and not contents.areas:
            self.to_inflows.trigger()
        else:
            self.to_data.trigger()

    def _lacks_hours(self) -> bool:
        contents = self._workspace.contents
        return bool(contents.areas) and all(map(contents.lacks_hours, contents.areas))

    def _go_to_run(self) -> None:
        self._to_routine[self._workspace.routine].trigger()

    def _follow_tab(self) -> None:
        """The other pages keep the routine of the last of these two."""
        for routine, switch in self._to_routine.items():
            if self.tabs.is_at(switch):
                self._workspace.turn_to(routine)

    def _run_backtest(self) -> None:
        def run() -> None:
            assert self.accuracy
            self.accuracy.run()

        self.tabs.go_to(self.to_accuracy, run)

    def _show_input(self, alert: Alert) -> None:
        """Go to where the cause of a warning can be seen and mended."""

        def show_hours() -> None:
            assert self.calendars
            self.calendars.show_hours_of(alert.start.date())

        def show_data() -> None:
            assert self.data
            of_weather = alert.kind is AlertKind.MISSING_WEATHER
            self.data.show_period(alert.start, alert.end, of_weather=of_weather)

        if alert.kind is AlertKind.GUESSED_PATAMARES:
            self.tabs.go_to(self.to_calendars, show_hours)
        elif alert.kind is AlertKind.MISSING_SHARES:
            assert self.weekly
            self.weekly.shares.setFocus()
        else:
            self.tabs.go_to(self.to_data, show_data)

    def _make_data(self) -> Page:
        from mirante_desktop.pages.data.page import DataPage

        self.data = DataPage(self._workspace, self._checks, self._edits, self._actions)
        return self.data

    def _make_daily(self) -> Page:
        from mirante_desktop.pages.daily.page import DailyPage

        self.daily = DailyPage(self._workspace, self._checks, self._actions)
        self.daily.input_wanted.connect(self._show_input)
        return self.daily

    def _make_weekly(self) -> Page:
        from mirante_desktop.pages.weekly.page import WeeklyPage

        self.weekly = WeeklyPage(self._workspace, self._checks, self._edits, self._actions)
        self.weekly.input_wanted.connect(self._show_input)
        return self.weekly

    def _make_accuracy(self) -> Page:
        from mirante_desktop.pages.accuracy.page import AccuracyPage

        self.accuracy = AccuracyPage(self._workspace, self._backtests, self._actions)
        return self.accuracy

    def _make_inflows(self) -> Page:
        from mirante_desktop.pages.inflows.page import InflowsPage

        self.inflows = InflowsPage(self._workspace, self._actions, self._files)
        self.inflows.commands.succeeded.connect(self.succeeded)
        self._row.insertWidget(0, self.inflows.sidebar)
        theme.dress(self.inflows.sidebar)
        self._show_page()
        return self.inflows

    def _make_calendars(self) -> Page:
        from mirante_desktop.pages.calendars.page import CalendarsPage

        self.calendars = CalendarsPage(self._workspace, self._edits, self._actions, self._files)
        self.calendars.imported.connect(self.succeeded)
        return self.calendars

    def _make_history(self) -> Page:
        from mirante_desktop.pages.history.page import HistoryPage

        self.history = HistoryPage(self._workspace, self._actions)
        self.history.run_opened.connect(self._go_to_run)
        return self.history
