"""The stages of a PMO revision for one area."""

from datetime import datetime

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.checks import Checks
from mirante_desktop.edits import Edits
from mirante_desktop.grid.stage_grid import StageGrid
from mirante_desktop.pages.review_page import ReviewPage
from mirante_desktop.pages.weekly.chart_card import StageCard
from mirante_desktop.pages.weekly.shares import SharesStrip
from mirante_desktop.routine import Routine
from mirante_desktop.steps import Steps
from mirante_desktop.workspace import Workspace

_GRID_SHARE, _LARGEST_GRID_SHARE = 0.3, 0.4


class WeeklyPage(ReviewPage):
    grid: StageGrid

    def __init__(
        self, workspace: Workspace, checks: Checks, edits: Edits, actions: Actions
    ) -> None:
        super().__init__(workspace, Routine.WEEKLY, checks, actions)
        self._edits, self._fitted_stages = edits, 0

    def build(self) -> Steps:
        yield from super().build()
        self.chart_card = card = StageCard(self.desk, self.panels, self._actions)
        yield
        self.shares = SharesStrip(self.desk, self._edits)
        self.grid = StageGrid(self.desk, self._actions)
        self._main.insertWidget(1, self.shares)

        card.switched.connect(self.changed)
        card.chart.picked.connect(self._pick)
        yield from self._open_with(card, _GRID_SHARE)

    def chart_in_use(self) -> ForecastChart | None:
        return self.chart_card.chart if self.chart_card.shows_hours else None

    def _share_room(self) -> None:
        """The grid takes what its stages need, unless the user has a split of their own."""
        super()._share_room()
        if self._splitter.is_users:
            return
        if self.isVisible() and (count := len(self.desk.stages)) not in (0, self._fitted_stages):
            self._fitted_stages, room = count, sum(self._splitter.sizes())
            height = min(self.grid.whole_height, round(room * _LARGEST_GRID_SHARE))
            self._splitter.setSizes([room - height, height])
            self._splitter.setStretchFactor(0, 1)

    def _next_step(self) -> tuple[str, str]:
        if self.shares.is_waiting:
            return tr("This area has only one value a day"), tr(
                "Give its patamar shares above, or import hourly load to take them from. "
                "Then press Run, or F5."
            )
        return tr("No weekly forecast yet"), tr(
            "Choose the Saturday on which the revision starts. Then press Run, or F5, to "
            "forecast its stages for every area."
        )

    def _pick(self, moment: datetime) -> None:
        """A click on the hourly curve selects the cell that it counts in."""
        stage = next((s for s in self.desk.stages if s.start <= moment < s.end), None)
        if stage is None or self.desk.versions is None:
            self.desk.select(None)
            return
        period = next(each for each in self.desk.versions.model.patamares if moment < each.end)
        part = period.patamar if self.desk.versions.with_patamares else None
        self.desk.select((stage.start, stage.end), (part,))
