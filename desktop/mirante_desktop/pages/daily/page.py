"""The daily forecast of one area, with its days beside it."""

from datetime import datetime

from mirante.i18n import tr
from mirante.series import DAY, Series
from mirante_desktop.actions import Actions
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.checks import Checks
from mirante_desktop.grid.forecast_grid import ForecastGrid
from mirante_desktop.pages.daily.days_card import DaysCard
from mirante_desktop.pages.review_page import CARD_MARGINS, ReviewPage
from mirante_desktop.review.chart_card import ChartCard
from mirante_desktop.routine import Routine
from mirante_desktop.steps import Steps
from mirante_desktop.workspace import Workspace

_PANEL_LINES, _DENSITY_LINES = 18, 28
_GRID_SHARE = 0.28


class DailyPage(ReviewPage):
    grid: ForecastGrid

    def __init__(self, workspace: Workspace, checks: Checks, actions: Actions) -> None:
        super().__init__(workspace, Routine.DAILY, checks, actions)

    def build(self) -> Steps:
        yield from super().build()
        actions = self._actions
        self.chart_card = card = ChartCard(self.desk, self.panels, actions)
        yield
        self.grid = ForecastGrid(self.desk, actions)
        self._days_card = DaysCard(self.desk, actions)
        self.chart, self.legend, self.title = card.chart, card.legend, card.title
        self.synthetic, self.notes = card.synthetic, self.panels.checks
        self.days, self.special_days = self._days_card.grid, self._days_card.footnotes
        self._beside.insertWidget(0, self._days_card)

        self.chart.picked.connect(self._pick)
        self.chart.sketched.connect(self._follow_stroke)
        self.grid.view.moved_to.connect(self._follow_grid)
        self.grid.regrouped.connect(
            lambda: card.show_patamar_means(self.grid.by_patamar.isChecked())
        )
        self.panels.tabs.currentChanged.connect(self._share_room)
        self.days.opened.connect(self._open_day)
        yield from self._open_with(card, _GRID_SHARE)

    def chart_in_use(self) -> ForecastChart:
        return self.chart

    def _fit_side(self) -> int:
        lines = _DENSITY_LINES if self.panels.current is self.panels.density else _PANEL_LINES
        self._days_card.fit_into(self.height() - lines * self.fontMetrics().height())
        return max(super()._fit_side(), self.days.minimumWidth() + CARD_MARGINS)

    def _next_step(self) -> tuple[str, str]:
        if self.desk.session.contents.lacks_hours(self.desk.area):
            return tr("This area has only one value a day"), tr(
                "A forecast for DESSEM needs hourly or finer load. Import that, or use the "
                "Weekly (PMO) page."
            )
        return tr("No forecast yet"), tr("Press Run, or F5, to forecast every area.")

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
