"""The choice among a backtest's details, and the one chosen."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox, QStackedWidget, QWidget

from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.measures import MEASURES
from mirante.i18n import tr
from mirante.models import model_label
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import BacktestResult
from mirante_desktop.chart.bar_chart import series_color
from mirante_desktop.contents import area_data
from mirante_desktop.pages.accuracy.tables import groups_of
from mirante_desktop.pages.accuracy.views import (
    BreakdownView,
    DetailView,
    HistogramView,
    WeeksView,
    WorstDaysView,
)
from mirante_desktop.widgets.basics import button, column, row


class Details(QWidget):
    changed = Signal()

    def __init__(self, actions: Actions) -> None:
        super().__init__()
        self._result: BacktestResult | None = None
        self.by = {by: button(by.label, self._refresh, "quiet") for by in Breakdown}
        self.weeks = button(tr("Weeks"), self._refresh, "quiet")
        self.errors = button(tr("Errors"), self._refresh, "quiet")
        self.worst = button(tr("Worst days"), self._refresh, "quiet")
        choices = [*self.by.values(), self.weeks, self.errors, self.worst]
        group = QButtonGroup(self)
        for choice in choices:
            choice.setCheckable(True)
            group.addButton(choice)
        choices[0].setChecked(True)
        self.measure = self._chooser(tr("Score"))
        self.model = self._chooser(tr("Model"))
        self.lead = self._chooser(tr("Lead day"))
        for name, measure in MEASURES.items():
            self.measure.addItem(str(measure.label), name)
        self.measure.setMaxVisibleItems(len(MEASURES))

        self.breakdown = BreakdownView(actions)
        self.by_week = WeeksView(actions)
        self.histogram = HistogramView(actions)
        self.worst_days = WorstDaysView(actions)
        self.view: DetailView = self.breakdown
        self._views = QStackedWidget()
        for view in (self.breakdown, self.by_week, self.histogram, self.worst_days):
            self._views.addWidget(view)
        tools = row(2, *choices, None, row(self.measure, self.lead, self.model), 2, spacing=2)
        self.setLayout(column(tools, (self._views, 1), spacing=2))

    def show_result(self, result: BacktestResult) -> None:
        if result is self._result:
            return
        self._result = result
        models = [each.trial.model for each in result.assessments]
        _refill(self.model, {model_label(name): number for number, name in enumerate(models)})
        leads = {Breakdown.LEAD_DAY.group_label(lead): lead for lead in range(result.request.days)}
        _refill(self.lead, {tr("Any lead day"): None, **leads})
        for by, choice in self.by.items():
            # Daily load has no hours or patamares to be scored by.
            choice.setVisible(bool(groups_of(result.assessments, by)))
            if choice.isChecked() and choice.isHidden():
                self.by[Breakdown.LEAD_DAY].setChecked(True)
        if result.request.is_weekly:
            self.weeks.setChecked(True)
        self._refresh()

    def _chooser(self, name: str) -> QComboBox:
        made = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        made.setAccessibleName(name)
        made.setToolTip(name)
        made.currentIndexChanged.connect(self._refresh)
        return made

    def _refresh(self) -> None:
        if self._result is None:
            return
        assessments, number = self._result.assessments, self.model.currentData()
        by = next((by for by, choice in self.by.items() if choice.isChecked()), None)
        if by:
            self.view = self.breakdown
            self.breakdown.show_scores(assessments, by, MEASURES[self.measure.currentData()])
        elif self.weeks.isChecked():
            self.view = self.by_week
            self.by_week.show_weeks(assessments, assessments[number])
        elif self.errors.isChecked():
            self.view = self.histogram
            self.histogram.show_errors(assessments[number].distribution, series_color(number))
        else:
            self.view, trial = self.worst_days, assessments[number].trial
            data = area_data(self._result.dataset, trial.area)
            self.worst_days.show_days(trial, data, self.lead.currentData())
        self._views.setCurrentWidget(self.view)
        self.measure.setVisible(by is not None)
        self.model.setVisible(by is None)
        self.lead.setVisible(self.view is self.worst_days)
        self.changed.emit()


def _refill(chooser: QComboBox, items: dict[str, int | None]) -> None:
    """Offer other items, keeping the choice if it is among them."""
    chosen = chooser.currentText()
    with QSignalBlocker(chooser):
        chooser.clear()
        for text, value in items.items():
            chooser.addItem(text, value)
        chooser.setCurrentText(chosen)
