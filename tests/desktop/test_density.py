"""The Density panel, and a model for each routine. A known mixture stands in for the networks'."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from PySide6.QtCore import Qt

from mirante.forecasting import forecast, forecast_pmo
from mirante.mixtures import Mixtures
from mirante.models.uncertainty import QUANTILES
from mirante.results import BOUND_NAMES
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import HOUR, WEEK

NOON = datetime(2025, 4, 10, 12)


def with_mixtures(run, step, widening=1.0):
    made = run.forecasts["SE"]
    means = made.load.values.reshape(-1, step // made.load.step).mean(axis=1)[:, None]
    each = np.ones_like(means)
    parts = each * [0.75, 0.25], means + each * [-300, 900], each * [200, 300]
    mixtures = Mixtures(made.load.start, step, *parts)
    reach = (mixtures.quantiles(QUANTILES) - means.T).repeat(step // made.load.step, axis=1)
    bounds = dict(zip(BOUND_NAMES, made.load.values + widening * reach, strict=True))
    return replace(run, forecasts={"SE": replace(made, mixtures=mixtures, **bounds)})


@pytest.fixture(scope="module")
def data(small_dataset):
    return replace(small_dataset, areas={"SE": small_dataset.areas["SE"]})


@pytest.fixture(scope="module")
def daily_run(data):
    return forecast(data, model="naive", start=date(2025, 4, 9), days=2)


@pytest.fixture(scope="module")
def weekly_run(data):
    return forecast_pmo(data, model="naive", start=date(2025, 3, 29))


def marks(panel):
    return {name: load for name, _, load in panel.chart.marks()}


def test_the_density_follows_the_crosshair_the_selection_and_the_keys(
    operator, window, qtbot, save_project, data, daily_run
):
    operator.press(window.act.open, choosing=save_project(data, with_mixtures(daily_run, HOUR)))
    page, panel = window.pages.daily, window.pages.daily.panels.density
    page.panels.open(panel)
    page.chart.point_at(NOON + HOUR / 2)
    assert panel.period.currentText() == "Thu 2025-04-10, 12:00 to 13:00"
    density = panel.chart.density
    areas = (density.components[:, 1:] * np.diff(density.loads)).sum(axis=1)
    assert areas == pytest.approx([0.75, 0.25], abs=0.01)
    model = page.desk.versions.model.load.between(NOON, NOON + HOUR).values.mean()
    measured = data.areas["SE"].load.between(NOON, NOON + HOUR).values.mean()
    assert marks(panel) == pytest.approx({"Forecast": model, "Measured": measured})
    assert panel.weights.text() == "Weights: no. 1, 75 %; no. 2, 25 %."
    assert not panel.remark.isVisible()

    page.grid.view.go_to(NOON - HOUR)
    assert "11:00 to 12:00" in panel.period.currentText()
    qtbot.keyClick(panel.period, Qt.Key.Key_Down)
    assert page.desk.selection == (NOON, NOON + HOUR)
    operator.adjust("SE", Adjustment(Operation.ADD, NOON, NOON + HOUR, Reason.EVENT, amount=5000))
    assert marks(panel)["Adjusted"] - marks(panel)["Model"] == pytest.approx(5000)
    assert panel.chart.density.loads[-1] > marks(panel)["Adjusted"]

    operator.press(window.act.run)
    assert page.panels.current is page.panels.checks
    page.panels.open(panel)
    assert not panel.isVisible()


def test_intervals_wider_than_the_mixtures_are_explained(
    operator, window, save_project, data, daily_run
):
    run = with_mixtures(daily_run, HOUR, widening=1.2)
    operator.press(window.act.open, choosing=save_project(data, run))
    panel = window.pages.daily.panels.density
    window.pages.daily.panels.open(panel)
    assert panel.remark.isVisible() and "The weather's error is added" in panel.remark.text()
    assert window.minimumSizeHint().width() <= 1366


def test_a_week_has_its_stages_intervals_or_else_the_mixtures(
    operator, window, qtbot, save_project, data, weekly_run
):
    made = weekly_run.forecasts["SE"]
    means = np.full((9, 1), made.load.values.mean())
    mixtures = Mixtures(made.load.start, WEEK, np.ones((9, 1)), means, means / 100)
    run = replace(weekly_run, forecasts={"SE": replace(made, mixtures=mixtures)})
    operator.press(window.act.open, choosing=save_project(data, run))
    page, panel = window.pages.weekly, window.pages.weekly.panels.density
    page.panels.open(panel)
    page.grid.view.go_to(made.stages[1].start)
    assert panel.period.currentText() == "Mean of 5 Apr to 11 Apr"
    assert panel.chart.density.intervals == made.stages[1].whole.bounds
    assert "Measured" in marks(panel)
    qtbot.keyClick(panel.period, Qt.Key.Key_End)
    assert "no stage" in panel.remark.text() and "Measured" not in marks(panel)
    assert panel.chart.density.intervals.hi95 == pytest.approx(means[0, 0] * 1.0196, rel=1e-5)


def test_each_routine_keeps_its_own_model_and_run_again_repeats_the_runs(
    operator, window, save_project, data, daily_run
):
    operator.press(window.act.open, choosing=save_project(data, daily_run))
    box = window.command_bar.model
    assert box.currentData() == "naive" and box.findData("bayes-weekly") < 0
    for menu in (box.menu, window.pages.daily.panels.compare.model_menu):
        assert not menu.choices["bayes-weekly"].isVisible()
    operator.press(window.pages.to_weekly)
    assert box.currentData() == "auto"
    operator.press(box.menu.choices["bayes-weekly"])
    operator.press(window.pages.to_daily)
    assert box.currentData() == "naive"

    operator.choose(box, "Auto")
    window.workspace.set_temperature_error([2.0])
    operator.wait()
    operator.click(window.pages.daily.outdated.again)
    assert [run.model for run in window.workspace.contents.runs] == ["naive", "naive"]
    operator.press(window.pages.to_weekly)
    assert box.currentData() == "bayes-weekly"


def test_a_pmo_backtest_is_ranked_by_weekly_means(operator, window, save_project, data):
    operator.press(window.act.open, choosing=save_project(data))
    operator.press(window.pages.to_accuracy)
    page = window.pages.accuracy
    page.settings.weekly.click()
    page.settings.days.setValue(7)
    page.settings.first.set_day(date(2025, 3, 22))
    page.settings.last.set_day(date(2025, 3, 29))
    operator.press(window.act.backtest)
    operator.click(page.details.to_ranking)
    weekly = sorted(each.weeks[None][1].mape for each in window.backtests.current.assessments)
    rows = page.details.ranking.grid.table.rows
    assert [row.cells[2].value for row in rows] == pytest.approx(weekly)
    assert [row.cells[-1].value for row in rows] == [2, 2]
    assert page.scores.table.headers[0] == "Weekly means"
