"""The choice among a backtest's details, and the one chosen."""

from collections.abc import Mapping
from typing import TypeAlias

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox, QStackedWidget, QWidget

from mirante.evaluation.assessment import Assessment
from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.measures import MEASURES, Measure
from mirante.evaluation.ranking import Standing, rank
from mirante.exhibits import Exhibit
from mirante.i18n import tr
from mirante.models import model_label
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import BacktestResult
from mirante_desktop.chart.bar_chart import SERIES_COLORS, series_color
from mirante_desktop.contents import area_data
from mirante_desktop.pages.accuracy.ranking import RankingView
from mirante_desktop.pages.accuracy.tables import SIDE_BY_SIDE, groups_of, measures_for
from mirante_desktop.pages.accuracy.views import (
    BreakdownView,
    DetailView,
    HistogramView,
    WeeksView,
    WorstDaysView,
)
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import button, column, row
from mirante_desktop.widgets.exhibit_view import ExhibitView

View: TypeAlias = DetailView | RankingView | ExhibitView


class Details(QWidget):
    """Its owner gives `choosers` a place."""

    changed = Signal()

    def build(self, actions: Actions) -> Steps:
        self._result: BacktestResult | None = None
        self.to_ranking = button(tr("Ranking"), self._refresh, "quiet")
        self.by = {by: button(by.label, self._refresh, "quiet") for by in Breakdown}
        self.weeks = button(tr("Weeks"), self._refresh, "quiet")
        self.errors = button(tr("Errors"), self._refresh, "quiet")
        self.worst = button(tr("Worst days"), self._refresh, "quiet")
        self.to_workings = button(tr("Workings"), self._refresh, "quiet")
        self.to_workings.setToolTip(tr("The models' own tables, from the last forecast."))
        choices = [self.to_ranking, *self.by.values(), self.weeks, self.errors, self.worst]
        choices.append(self.to_workings)
        self._choices = QButtonGroup(self)
        for choice in choices:
            choice.setCheckable(True)
            self._choices.addButton(choice)
        self.by[Breakdown.LEAD_DAY].setChecked(True)
        self.measure = self._chooser(tr("Score"))
        self.model = self._chooser(tr("Model"))
        self.lead = self._chooser(tr("Lead day"))
        self.measure.setMaxVisibleItems(len(MEASURES))

        self.ranking = RankingView(actions)
        self.breakdown = BreakdownView(actions)
        yield
        self.by_week = WeeksView(actions)
        self.histogram = HistogramView(actions)
        yield
        self.worst_days = WorstDaysView(actions)
        yield
        self.workings = ExhibitView(actions)
        self.view: View = self.breakdown
        self._views = QStackedWidget()
        charts = self.breakdown, self.by_week, self.histogram, self.worst_days
        for view in (self.ranking, *charts, self.workings):
            self._views.addWidget(view)
        self.choosers = row(self.measure, self.lead, self.model, self.workings.choice)
        self.setLayout(column(row(2, *choices, None, spacing=2), (self._views, 1), spacing=2))

    @property
    def chosen_measure(self) -> Measure:
        return MEASURES[self.measure.currentData()]

    @property
    def standings(self) -> list[Standing]:
        if self._result is None:
            return []
        return rank(self._result.assessments, self.chosen_measure, by_weeks=self.ranks_by_weeks)

    @property
    def ranks_by_weeks(self) -> bool:
        return self._result is not None and self._result.ranks_by_weeks

    def show_result(self, result: BacktestResult) -> None:
        if result is self._result:
            return
        before, self._result = _models(self._result), result
        models, exhibits = _models(result), _exhibits(result)
        _refill(self.measure, {str(each.label): each.name for each in measures_for(result.is_net)})
        _refill(self.model, {model_label(name): number for number, name in enumerate(models)})
        leads = {Breakdown.LEAD_DAY.group_label(lead): lead for lead in range(result.request.days)}
        _refill(self.lead, {tr("Any lead day"): None, **leads})
        self.workings.show_exhibits(exhibits)
        self.to_workings.setVisible(bool(exhibits))
        self.to_ranking.setVisible(len(models) > 1)
        for by, choice in self.by.items():
            # Daily load has no hours or patamares to be scored by.
            in_use = result.with_patamares or by is not Breakdown.PATAMAR
            choice.setVisible(in_use and bool(groups_of(result.assessments, by)))
        if result.request.is_weekly:
            self.weeks.setChecked(True)
        elif len(models) > SIDE_BY_SIDE and models != before:
            self.to_ranking.setChecked(True)
        elif (chosen := self._choices.checkedButton()) and chosen.isHidden():
            self.by[Breakdown.LEAD_DAY].setChecked(True)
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
        self.view = view = self._fill_view(self._result)
        self._views.setCurrentWidget(view)
        self.measure.setVisible(view in (self.ranking, self.breakdown))
        self.model.setVisible(view in (self.by_week, self.histogram, self.worst_days))
        self.lead.setVisible(view is self.worst_days)
        self.workings.choice.setVisible(view is self.workings)
        self.changed.emit()

    def _fill_view(self, result: BacktestResult) -> View:
        standings, measure = self.standings, self.chosen_measure
        ranked = [each.assessment for each in standings]
        colors, chosen = _colors(result, ranked), result.assessments[self.model.currentData()]
        if by := next((by for by, choice in self.by.items() if choice.isChecked()), None):
            self.breakdown.show_scores(ranked, colors, by, measure)
            return self.breakdown
        if self.to_ranking.isChecked():
            self.ranking.show_ranking(standings, measure, by_weeks=result.ranks_by_weeks)
            return self.ranking
        if self.weeks.isChecked():
            self.by_week.show_weeks(ranked, chosen, with_patamares=result.with_patamares)
            return self.by_week
        if self.errors.isChecked():
            color = colors.get(chosen, series_color(0))
            self.histogram.show_errors(chosen.distribution, color, is_net=chosen.trial.is_net)
            return self.histogram
        if self.worst.isChecked():
            data = area_data(result.dataset, chosen.trial.area)
            self.worst_days.show_days(
                chosen.trial, data, self.lead.currentData(), with_patamares=result.with_patamares
            )
            return self.worst_days
        return self.workings


def _models(result: BacktestResult | None) -> list[str]:
    return [each.trial.model for each in result.assessments] if result else []


def _exhibits(result: BacktestResult) -> dict[str, Exhibit]:
    return {
        tr("{model}: {table}", model=model_label(trial.model), table=each.title): each
        for trial in result.backtest.trials
        for each in trial.exhibits
    }


def _colors(result: BacktestResult, ranked: list[Assessment]) -> dict[Assessment, str]:
    """For as many of the best as there are colours. A change of order alone changes none."""
    drawn = [each for each in result.assessments if each in ranked[:SERIES_COLORS]]
    return {each: series_color(number) for number, each in enumerate(drawn)}


def _refill(chooser: QComboBox, items: Mapping[str, object]) -> None:
    """Offer other items, keeping the choice if it is among them."""
    chosen = chooser.currentText()
    with QSignalBlocker(chooser):
        chooser.clear()
        for text, value in items.items():
            chooser.addItem(text, value)
        chooser.setCurrentText(chosen)
