"""Two entries of the history, side by side for one area."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.project import HistoryEntry
from mirante.totals import has_patamares, measured_parts
from mirante.treatment.net_load import lift_of
from mirante_desktop.actions import Actions
from mirante_desktop.chart.comparison_chart import FIRST_COLOR, SECOND_COLOR, ComparisonChart
from mirante_desktop.chart.legend import Swatch
from mirante_desktop.contents import unit_of
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.history.tables import difference_table, entry_name
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import column, label, row
from mirante_desktop.workspace import Workspace

_SCROLL_BAR_ROOM = 14


class ComparisonView(QWidget):
    changed = Signal()

    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self._workspace = workspace
        self._entries: Sequence[HistoryEntry] = ()
        self.title = label(role="title")
        self.first = self._chooser(tr("Curve A"))
        self.second = self._chooser(tr("Curve B"))
        self.chart = ComparisonChart()
        self.grid = Grid(tr("Differences"), actions)
        self.absence = Absence()
        self._result = QWidget()
        self._result.setLayout(row((self.chart, 1), self.grid))
        self._body = QStackedWidget()
        self._body.addWidget(self.absence)
        self._body.addWidget(self._result)
        header = row(
            6,
            self.title,
            10,
            Swatch(FIRST_COLOR, line=2, dashed=True),
            label(tr("A"), "heading"),
            (self.first, 1),
            10,
            Swatch(SECOND_COLOR, line=3),
            label(tr("B"), "heading"),
            (self.second, 1),
        )
        self.setLayout(column(header, (self._body, 1), spacing=6))

    @property
    def has_result(self) -> bool:
        return self._body.currentWidget() is self._result

    def offer(self, entries: Sequence[HistoryEntry]) -> None:
        self._entries = entries
        names = list(map(entry_name, entries))
        for chooser in (self.first, self.second):
            chooser.clear()
            chooser.addItems(names)

    def choose(self, first: int, second: int) -> None:
        self.first.setCurrentIndex(first)
        self.second.setCurrentIndex(second)
        self.compare()

    def compare(self) -> None:
        area = self._workspace.area or ""
        self.title.setText(area_label(area))
        self._body.setCurrentWidget(self._result if self._draw(area) else self.absence)
        self.changed.emit()

    def _draw(self, area: str) -> bool:
        chosen = self.first.currentIndex(), self.second.currentIndex()
        if min(chosen) < 0 or chosen[0] == chosen[1]:
            advice = tr("Choose two entries as A and B, or select two rows with Ctrl held.")
            self.absence.explain(tr("Nothing to compare yet"), advice)
            return False
        first, second = (self._entries[index] for index in chosen)
        try:
            comparison = self._workspace.project.compare(first, second, area)
        except MiranteError as error:
            self.absence.explain(tr("These two cannot be compared"), str(error))
            return False
        dataset = self._workspace.contents.dataset
        unit = unit_of(dataset, area)
        # A daily run shares only some days with a weekly one, and seldom a whole stage.
        by_stage = bool(first.pmo and second.pmo)
        self.chart.show_comparison(comparison, unit, by_stage=by_stage)
        parts = measured_parts(dataset, area) if area in dataset.tree.parents else ()
        table = difference_table(
            comparison,
            unit,
            by_stage=by_stage,
            with_patamares=has_patamares(dataset, area),
            is_net=any(lift_of(dataset.areas[part].load) for part in parts),
        )
        self.grid.show_table(table)
        self.grid.setFixedWidth(self.grid.least_width + _SCROLL_BAR_ROOM)
        return True

    def _chooser(self, name: str) -> QComboBox:
        made = QComboBox(maxVisibleItems=20)
        made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        made.setAccessibleName(name)
        made.activated.connect(self.compare)
        return made
