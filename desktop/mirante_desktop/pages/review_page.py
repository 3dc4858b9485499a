"""What the Daily and Weekly pages share: chart above grid, with the review tools beside them."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.checks import Checks
from mirante_desktop.grid.grid_card import GridCard
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.page import Page
from mirante_desktop.review.chart_card import ChartCard
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Panel
from mirante_desktop.review.side_panels import SidePanels
from mirante_desktop.review.workings_card import WorkingsCard
from mirante_desktop.routine import Routine
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import column, row
from mirante_desktop.widgets.outdated import OutdatedStrip
from mirante_desktop.widgets.splitter import Splitter
from mirante_desktop.workspace import Workspace

# In digits, so that it follows the font.
_SIDE_DIGITS = 49
_SIDE_SHARE = 0.24
CARD_MARGINS = 14


class ReviewPage(Page):
    input_wanted = Signal(object)
    grid: GridCard

    def __init__(
        self, workspace: Workspace, routine: Routine, checks: Checks, actions: Actions
    ) -> None:
        super().__init__()
        self.desk = Desk(workspace, routine, self)
        self._checks, self._actions = checks, actions

    def build(self) -> Steps:
        desk, actions = self.desk, self._actions
        self.panels = SidePanels(desk)
        yield from self.panels.build(self._checks)
        self.panels.checks.input_wanted.connect(self.input_wanted)
        yield
        self.outdated = OutdatedStrip(desk.workspace, actions.run_again, desk.session.routine)
        self.workings, self._views = WorkingsCard(self.desk, actions), QStackedWidget()
        self._views.addWidget(self.workings)
        self._main = column(self.outdated, (self._views, 1))
        self._beside = column((self.panels, 1))
        self._side, self._least_side = QWidget(), 0
        self._side.setLayout(self._beside)
        self.setLayout(row((self._main, 1), self._side))
        for panel, keys in self.panels.keys.items():
            QShortcut(keys, self).activated.connect(partial(self._enter, panel))
        yield

    def grid_in_use(self) -> Grid | None:
        if self.desk.versions is None:
            return None
        if isinstance(focused := self.focusWidget(), Grid):
            return focused
        return self.workings.view.grid if self.workings.isVisible() else self.grid.view

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_room()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._share_room()

    def _open_with(self, chart: ChartCard, grid_share: float) -> Steps:
        """Once the page has made its chart and its grid."""
        name = self.desk.session.routine.name.lower()
        self._splitter = Splitter(name, chart, self.grid, 1 - grid_share)
        self._views.insertWidget(0, self._splitter)
        self._views.setCurrentIndex(0)
        yield
        chart.workings_wanted.connect(self._show_workings)
        # Whatever acts on the curve brings it back into view.
        panels, desk = self.panels, self.desk
        for signal in (
            self.workings.dismissed,
            panels.tabs.currentChanged,
            desk.session.applied,
            desk.led_to,
            desk.renewed,
            panels.compare.curve_ticked,
            panels.what_if.shift.actionTriggered,
            panels.what_if.day_type.activated,
        ):
            signal.connect(self._show_forecast)
        desk.changed.connect(self._refresh)
        desk.workspace.jobs.changed.connect(self._explain_absence)
        desk.follow_workspace()

    def _enter(self, panel: Panel) -> None:
        self._show_forecast()
        self.panels.open(panel)
        if panel.isVisible():
            panel.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _show_workings(self) -> None:
        self._side.hide()  # The tables need its width.
        self._views.setCurrentWidget(self.workings)
        self.workings.view.grid.setFocus()

    def _show_forecast(self) -> None:
        self._views.setCurrentWidget(self._splitter)
        self._side.show()

    def _share_room(self) -> None:
        if not self.isVisible():
            return  # Sizes are not final until the style sheet has been applied.
        # It never narrows again, so that the chart stays still as warnings come and go.
        self._least_side = max(self._least_side, self._fit_side())
        self._side.setFixedWidth(max(self._least_side, round(self.width() * _SIDE_SHARE)))

    def _fit_side(self) -> int:
        """Returns the width that it needs."""
        digits = self.fontMetrics().horizontalAdvance("0") * _SIDE_DIGITS
        return max(digits, self.panels.tabs.sizeHint().width() + CARD_MARGINS)

    def _refresh(self) -> None:
        self._explain_absence()
        self._share_room()
        self.changed.emit()

    def _explain_absence(self) -> None:
        desk, run = self.desk, self.desk.session.contents.run
        if desk.versions:
            return
        if desk.workspace.is_forecasting:
            advice = tr("You can use the other pages meanwhile. Esc cancels it.")
            self.grid.show_absence(tr("Forecasting"), advice)
        elif failure := run.failures.get(desk.area) if run else None:
            self.grid.show_absence(tr("This area could not be forecast"), str(failure))
        else:
            self.grid.show_absence(*self._next_step())

    def _next_step(self) -> tuple[str, str]:
        """A headline and advice, for an area with no forecast."""
        raise NotImplementedError
