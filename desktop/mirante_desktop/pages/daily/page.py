"""The daily forecast of one area: chart above grid, with its days and review tools beside them."""

from datetime import datetime

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from mirante.i18n import tr
from mirante.series import DAY, Series
from mirante_desktop.actions import Actions
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.checks import Checks
from mirante_desktop.grid.forecast_grid import ForecastGrid
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.daily.chart_card import ChartCard
from mirante_desktop.pages.daily.days_card import DaysCard
from mirante_desktop.pages.page import Page
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.side_panels import SidePanels
from mirante_desktop.widgets.basics import column, row
from mirante_desktop.widgets.outdated import OutdatedStrip
from mirante_desktop.workspace import Workspace

# In lines of text and in digits, so that they follow the font.
_PANEL_LINES, _SIDE_DIGITS = 18, 49
_SIDE_SHARE, _CARD_MARGINS = 0.24, 14


class DailyPage(Page):
    def __init__(self, workspace: Workspace, checks: Checks, actions: Actions) -> None:
        super().__init__()
        self._workspace = workspace
        self.desk = desk = Desk(workspace, self)
        self.outdated = OutdatedStrip(workspace, actions.run)
        self.panels = SidePanels(desk, checks)
        self.chart_card = card = ChartCard(desk, self.panels, actions)
        self.grid = ForecastGrid(desk, actions)
        self._days_card = DaysCard(desk, actions)
        self.chart, self.legend, self.title = card.chart, card.legend, card.title
        self.synthetic, self.notes = card.synthetic, self.panels.checks
        self.days, self.special_days = self._days_card.grid, self._days_card.footnotes
        self._side, self._least_side = QWidget(), 0
        self._lay_out()

        self.chart.picked.connect(self._pick)
        self.chart.sketched.connect(self._follow_stroke)
        self.grid.view.moved_to.connect(self._follow_grid)
        self.grid.regrouped.connect(
            lambda: card.show_patamar_means(self.grid.by_patamar.isChecked())
        )
        self.days.opened.connect(self._open_day)
        desk.changed.connect(self._refresh)
        desk.refresh()

    def grid_in_use(self) -> Grid | None:
        if self.desk.versions is None:
            return None
        focused = self.focusWidget()
        return focused if isinstance(focused, Grid) else self.grid.view

    def chart_in_use(self) -> ForecastChart:
        return self.chart

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_room()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._share_room()

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(self.chart_card)
        splitter.addWidget(self.grid)
        splitter.setSizes([7200, 2800])  # More than there is, so they act as proportions.
        self._side.setLayout(column(self._days_card, (self.panels, 1)))
        self.setLayout(row((column(self.outdated, (splitter, 1)), 1), self._side))

    def _share_room(self) -> None:
        if not self.isVisible():
            return  # Sizes are not final until the style sheet has been applied.
        metrics = self.fontMetrics()
        self._days_card.fit_into(self.height() - _PANEL_LINES * metrics.height())
        # It never narrows again, so that the chart stays still as warnings come and go.
        self._least_side = max(
            self._least_side,
            metrics.horizontalAdvance("0") * _SIDE_DIGITS,
            self.panels.tabs.sizeHint().width() + _CARD_MARGINS,
            self.days.minimumWidth() + _CARD_MARGINS,
        )
        self._side.setFixedWidth(max(self._least_side, round(self.width() * _SIDE_SHARE)))

    def _refresh(self) -> None:
        if self.desk.versions is None:
            run = self._workspace.contents.run
            if failure := run.failures.get(self.desk.area) if run else None:
                self.grid.show_absence(tr("This area could not be forecast"), str(failure))
            else:
                self.grid.show_absence(
                    tr("No forecast yet"), tr("Press Run, or F5, to forecast every area.")
                )
        self._share_room()
        self.changed.emit()

    def _follow_grid(self, moment: datetime) -> None:
        self.chart.point_at(moment)
        # The values are in the grid already, and their box would hide the curve being edited.
        self.chart.readout.hide()

    def _follow_stroke(self, drawn: Series | None) -> None:
        if drawn:
            self.grid.view.bring_into_view(drawn.start)

    def _pick(self, moment: datetime) -> None:
        self.desk.select(None)
        self.grid.view.go_to(moment)

    def _open_day(self, day: datetime) -> None:
        self.desk.select((day, day + DAY))
        self.chart.show_period(day, day + DAY)
