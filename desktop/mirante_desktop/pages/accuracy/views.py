"""The kinds of detail: a breakdown, the weeks' means, the errors' histogram and the worst days."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QWidget

from mirante.calendars.patamares import Patamar
from mirante.dataset import AreaData
from mirante.evaluation.assessment import Assessment
from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.distribution import INDEPENDENCE_NOTE, Distribution
from mirante.evaluation.measures import Measure, headline_measure
from mirante.evaluation.scores import Scores
from mirante.evaluation.trials import Trial
from mirante.evaluation.worst_days import MissedDay, past_forecast, worst_days
from mirante.i18n import tr
from mirante.series import DAY
from mirante_desktop.actions import Actions
from mirante_desktop.chart.bar_chart import BarChart, Bars
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.chart.legend import Legend, Swatch, legend_key
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.accuracy import tables
from mirante_desktop.widgets.basics import column, label, replace_contents, row
from mirante_desktop.widgets.model_choice import short_label
from mirante_desktop.widgets.splitter import Splitter

_LEAST_CHART_PIXELS = 150
_PART_COLORS = ("series1", "series4", "series3", "series5")


class DetailView(QWidget):
    """A chart above its table."""

    def __init__(self, name: str, actions: Actions) -> None:
        super().__init__()
        self.grid = Grid(name, actions)

    def _lay_out(self, chart: QWidget, key: QWidget | QLayout) -> None:
        chart.setMinimumHeight(_LEAST_CHART_PIXELS)
        above = QWidget()
        above.setLayout(column((chart, 1), key, spacing=2))
        splitter = Splitter("backtest", above, self.grid, 0.6)
        self.setLayout(column(splitter))


class BreakdownView(DetailView):
    def __init__(self, actions: Actions) -> None:
        super().__init__(tr("Scores by group"), actions)
        self.chart = BarChart(tr("Chart of the scores"))
        self.meaning = label(role="muted", wrap=True)
        self.meaning.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.legend = Legend()
        self._lay_out(self.chart, row((self.legend, 3), (self.meaning, 2), 8))

    def show_scores(
        self,
        assessments: Sequence[Assessment],
        colors: Mapping[Assessment, str],
        by: Breakdown,
        measure: Measure,
    ) -> None:
        """The table has every model, and the chart those with a colour."""
        groups = tables.groups_of(assessments, by)
        drawn = [each for each in assessments if each in colors]
        heights = [
            [measure.of(each.breakdowns[by].get(group, Scores())) for group in groups]
            for each in drawn
        ]
        # The names of day types are too long for an axis, and their numbers are the sector's own.
        by_number = by is Breakdown.DAY_TYPE
        self.chart.show_bars(
            Bars(
                np.arange(len(groups), dtype=float),
                np.array(heights),
                [colors[each] for each in drawn],
                measure.title(assessments[0].trial.unit),
                tr("Day type, by its number in the table") if by_number else "",
                [str(group) if by_number else by.group_label(group) for group in groups],
                measure.aim,
            )
        )
        self.legend.show_keys([(short_label(each.trial.model), (colors[each],)) for each in drawn])
        self.meaning.setText(
            str(measure.meaning)
            if len(drawn) == len(assessments)
            else tr("The best {count} are drawn. The table has all.", count=len(drawn))
        )
        self.grid.show_table(tables.breakdown_table(assessments, by, measure))


class WeeksView(DetailView):
    def __init__(self, actions: Actions) -> None:
        super().__init__(tr("Scores of the operative weeks"), actions)
        self.chart = BarChart(tr("Chart of the weeks' errors"))
        self.meaning = label(role="muted", wrap=True)
        self.meaning.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._keys = row(spacing=14)
        self._lay_out(self.chart, row(8, self._keys, (self.meaning, 1), 8))

    def show_weeks(
        self, assessments: Sequence[Assessment], chosen: Assessment, *, with_patamares: bool
    ) -> None:
        parts = [None, *(part for part in Patamar if with_patamares and part in chosen.weeks)]
        error = headline_measure(chosen.trial.is_net)
        weeks = list(chosen.weeks.get(None, {}))
        heights = [[error.of(chosen.weeks[p].get(week, Scores())) for week in weeks] for p in parts]
        colors = _PART_COLORS[: len(parts)]
        self.chart.show_bars(
            Bars(
                np.arange(len(weeks), dtype=float),
                np.array(heights),
                colors,
                error.title(chosen.trial.unit),
                tr("Weeks ahead"),
                list(map(str, weeks)),
            )
        )
        names = map(tables.week_part_name, parts)
        keys = [legend_key(name, Swatch(color)) for name, color in zip(names, colors, strict=True)]
        replace_contents(self._keys, keys)
        self.meaning.setText(
            tr("In %. Skill is the gain over repeating last week.")
            if weeks
            else tr("No forecast covers a whole measured week, from Saturday to Friday.")
        )
        self.grid.show_table(tables.weeks_table(assessments, chosen, parts))


class HistogramView(DetailView):
    def __init__(self, actions: Actions) -> None:
        super().__init__(tr("Statistics of the errors"), actions)
        self.chart = BarChart(tr("Histogram of the errors"))
        self.verdict = label(role="muted", wrap=True)
        self.verdict.setContentsMargins(8, 0, 8, 0)
        self._outside = label(role="muted")
        normal = legend_key(tr("Normal distribution"), Swatch("measured", line=2))
        key = row(8, normal, None, self._outside, 8)
        self.setLayout(column((self.chart, 1), key, self.grid, self.verdict, 2, spacing=4))

    def show_errors(self, shape: Distribution, color: str, *, is_net: bool) -> None:
        self.chart.show_bars(
            Bars(
                (shape.edges[:-1] + shape.edges[1:]) / 2,
                shape.shares[None],
                [color],
                tr("Share of errors (%)"),
                tr("Forecast less measured (% of the mean absolute load)")
                if is_net
                else tr("Forecast less measured (%)"),
                line=shape.normal_shares,
            )
        )
        self._outside.setText(
            tr(
                "{outside:.0f} of {count:.0f} errors lie beyond the chart.",
                outside=shape.outside,
                count=shape.count,
            )
        )
        self.grid.show_table(tables.statistics_table(shape))
        self.grid.fit_height(most_rows=1)
        self.verdict.setText(f"{shape.verdict} {INDEPENDENCE_NOTE}")


class WorstDaysView(DetailView):
    def __init__(self, actions: Actions) -> None:
        super().__init__(tr("Worst days"), actions)
        self._trial: Trial | None = None
        self._data: AreaData | None = None
        self._days: list[MissedDay] = []
        self._with_patamares = True
        self.chart = ForecastChart()
        self.legend = Legend()
        self._lay_out(self.chart, self.legend)
        self.grid.setSelectionBehavior(Grid.SelectionBehavior.SelectRows)
        self.grid.moved_to.connect(self._show_day)

    def show_days(
        self, trial: Trial, data: AreaData, lead: int | None, *, with_patamares: bool
    ) -> None:
        self._with_patamares = with_patamares
        self._trial, self._data, self._days = trial, data, worst_days(trial, lead=lead)
        self.grid.show_table(tables.worst_days_table(self._days, is_net=trial.is_net))
        self._show_curves(Curves())
        self.grid.selectRow(0)

    def _show_day(self, start: datetime) -> None:
        assert self._trial
        origin = next(day.origin for day in self._days if day.day == start.date())
        curves = Curves.of(self._data, past_forecast(self._trial, origin))
        self._show_curves(replace(curves, with_patamares=self._with_patamares))
        if self._trial.step < DAY:
            self.chart.show_period(start, start + DAY)

    def _show_curves(self, curves: Curves) -> None:
        self.chart.show_curves(curves)
        self.legend.describe(curves)
