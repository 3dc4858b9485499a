import threading
import time
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from mirante.evaluation.backtesting import backtest
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.scores import score
from mirante.evaluation.trials import FailedTrial
from mirante.evaluation.worst_days import worst_days
from mirante.i18n import Message
from mirante.series import DAY, HOUR, midnight

FIRST, LAST = date(2025, 3, 1), date(2025, 4, 5)


@pytest.fixture(scope="module")
def expected(small_dataset):
    return backtest(small_dataset, FIRST, LAST, models=["auto", "naive"], areas=["SE"])


@pytest.fixture
def accuracy(operator, window, page):
    operator.press(window.pages.to_accuracy)
    return window.pages.accuracy


@pytest.fixture
def scored(operator, window, accuracy):
    accuracy.settings.first.set_day(FIRST)
    accuracy.settings.last.set_day(LAST)
    operator.press(window.act.backtest)
    assert operator.message() == ""
    return accuracy


def texts(grid):
    return [[cell.text for cell in row.cells] for row in grid.table.rows]


def shown_text(widget):
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def test_the_empty_page_says_what_to_do_and_what_not_to_believe(window, accuracy):
    for words in ("Press Run backtest", "flatters any model", "synthetic data say nothing"):
        assert words in shown_text(accuracy)
    assert accuracy.settings.last.day() == date(2025, 4, 9)
    assert not window.command_bar.start.isVisible()
    assert not (window.act.export_backtest.isEnabled() or window.act.copy_table.isEnabled())


def test_f6_runs_the_default_backtest_from_the_daily_page(operator, window, page):
    operator.press(window.act.backtest)
    assert window.pages.accuracy.scores.isVisible()
    assert window.backtests.current.backtest.trials[0].origins[-1] == date(2025, 4, 9)
    operator.press(window.act.run)
    assert page.isVisible() and window.command_bar.start.isVisible()
    assert window.backtests.current is not None


def test_the_models_scores_stand_side_by_side(window, scored, expected):
    assert scored.scores.table.headers == ("Score", "Auto", "Last week")
    assert texts(scored.scores)[0] == [
        "MAPE (%)",
        *(f"{score(t).mape:.2f}" for t in expected.trials),
    ]
    assert str(expected.trials[0].notes[0]) in shown_text(scored.notes)
    # What a screen of 1366x768 leaves beside a title bar, a task bar and a message.
    assert window.minimumSizeHint().height() <= 640


def test_the_settings_reach_the_backtest(operator, window, accuracy, small_dataset):
    settings = accuracy.settings
    window.act.next_area.trigger()
    settings.models.choices["naive"].trigger()
    assert not settings.models.choices["auto"].isEnabled()
    settings.days.setValue(2)
    assert settings.last.day() == date(2025, 4, 14)
    settings.first.set_day(FIRST)
    settings.every.setValue(9)
    settings.cut.setCurrentText("10:00")
    settings.weather_error.click()
    operator.press(window.act.backtest)
    (trial,) = window.backtests.current.backtest.trials
    assert (trial.area, trial.model, trial.given_slots) == ("S", "auto", 10)
    assert (trial.origins[:2], trial.load.shape) == ((FIRST, FIRST + 9 * DAY), (5, 2, 24))
    assert "with weather error, cut at 10:00" in accuracy.subtitle.text()
    accuracy.details.worst.click()
    assert accuracy.details.worst_days.chart.curves.forecast.load.start.hour == 10


def test_each_breakdown_has_its_chart_and_its_table(window, scored, expected):
    details, view = scored.details, scored.details.breakdown
    details.measure.setCurrentText("Bias")
    for by, choice in details.by.items():
        choice.click()
        biases = [[each.bias for each in break_down(t, by).values()] for t in expected.trials]
        assert view.chart.bar_item.opts["height"] == pytest.approx(np.ravel(biases), abs=0.01)
        assert [row.cells[3].value for row in view.grid.table.rows] == pytest.approx(biases[1])
    details.by[Breakdown.LEAD_DAY].click()
    window.act.copy_table.trigger()
    header, first, *_ = QApplication.clipboard().text().splitlines()
    assert header == "Lead day\tValues\tAuto, Bias (MW)\tLast week, Bias (MW)"
    assert first.split("\t")[:2] == ["D+0", str(36 * 24)]


def test_the_histogram_is_of_the_chosen_model(scored, expected):
    scored.details.errors.click()
    scored.details.model.setCurrentText("Last week")
    naive = expected.trials[1]
    errors = pd.Series((100 * (naive.load / naive.actual - 1))[naive.actual > 0])
    view = scored.details.histogram
    assert texts(view.grid)[0][:2] == [f"{errors.mean():z.2f}", f"{errors.std(ddof=0):.2f}"]
    assert 99.4 < view.chart.bar_item.opts["height"].sum() < 100.01
    assert "not independent" in shown_text(view)


def test_a_worst_day_is_one_click_from_its_curve(qtbot, window, scored, expected):
    scored.details.worst.click()
    view, trial = scored.details.worst_days, expected.trials[0]
    place = view.grid.visualRect(view.grid.model().index(2, 0)).center()
    qtbot.mouseClick(view.grid.viewport(), Qt.MouseButton.LeftButton, pos=place)
    missed = worst_days(trial)[2]
    start = midnight(missed.day)
    assert view.chart.period() == (start, start + DAY)
    view.chart.point_at(start + 15 * HOUR)
    read, at = dict(view.chart.reading.lines), (trial.origins.index(missed.origin), missed.lead, 15)
    for name, values in (
        ("Measured", trial.actual),
        ("Forecast", trial.load),
        ("Last week", trial.naive),
    ):
        assert read[name] == f"{values[at]:,.0f} MW"
    assert read["95 % interval"].startswith(f"{trial.bounds[0][at]:,.0f}")

    daily_period = window.pages.daily.chart.period()
    window.act.zoom_reset.trigger()
    assert view.chart.period()[1] == midnight(missed.origin) + 7 * DAY
    window.act.zoom_in.trigger()
    assert window.pages.daily.chart.period() == daily_period
    scored.details.lead.setCurrentText("D+1")
    assert {row[2] for row in texts(view.grid)} == {"D+1"}


def test_export_asks_before_it_replaces(operator, window, scored, tmp_path):
    (tmp_path / "scores.csv").write_text("mine")
    operator.answers.append("Cancel")
    operator.press(window.act.export_backtest, choosing=tmp_path)
    assert (tmp_path / "scores.csv").read_text() == "mine"
    operator.answers.append("Replace")
    operator.press(window.act.export_backtest, choosing=tmp_path)
    assert len(pd.read_csv(tmp_path / "backtest.csv", sep=";")) == 2 * 36 * 168
    assert "synthetic" in operator.message()


def test_each_area_keeps_its_own_result(window, scored):
    window.act.next_area.trigger()
    assert "No backtest of S yet" in shown_text(scored)
    assert scored.settings.first.day() == FIRST
    window.act.previous_area.trigger()
    assert scored.scores.isVisible()


def test_an_import_clears_the_result(window, scored, import_dataset, small_dataset):
    area = small_dataset.areas["SE"]
    import_dataset(replace(small_dataset, areas={"NE": area}))
    window.pages.to_accuracy.trigger()
    assert "The data or a setting has changed" in shown_text(scored)
    assert not (scored.scores.isVisible() or window.act.export_backtest.isEnabled())


def test_another_project_clears_the_result(operator, window, scored, save_project, small_dataset):
    area = small_dataset.areas["SE"]
    short = replace(area, load=area.load.before(area.load.start + 30 * DAY))
    real = replace(small_dataset, areas={"SE": short}, synthetic=False)
    operator.press(window.act.open, choosing=save_project(real, name="short"))
    operator.press(window.pages.to_accuracy)
    assert "too short" in shown_text(scored)
    assert not (scored.scores.isVisible() or scored.synthetic.isVisible())


def test_a_new_assumption_clears_only_a_result_that_used_it(operator, window, scored):
    def change_the_assumption():
        operator.press(window.act.weather_error)
        window.weather.dialog.fields[0].stepUp()
        window.weather.dialog.save.click()
        operator.wait()

    change_the_assumption()
    assert scored.scores.isVisible()
    scored.settings.weather_error.click()
    operator.press(window.act.backtest)
    change_the_assumption()
    assert not scored.scores.isVisible()


def test_cancel_keeps_the_last_result(qtbot, operator, window, scored, monkeypatch):
    ended, result = threading.Event(), window.backtests.current

    def endless(*_, progress, **__):
        try:
            while True:
                progress.part(0, 1, "Halfway").report(0.5)
                time.sleep(0.01)
        finally:
            ended.set()

    monkeypatch.setattr("mirante.evaluation.backtesting.backtest", endless)
    operator.press(window.act.backtest, wait=False)
    qtbot.waitUntil(lambda: window.status_bar.activity.text() == "Halfway")
    assert not window.act.backtest.isEnabled()
    window.act.next_area.trigger()
    assert "Running the backtest" in shown_text(scored)
    operator.press(window.act.cancel)
    assert "Press Run backtest" in shown_text(scored)
    window.act.previous_area.trigger()
    assert ended.wait(10)
    assert window.backtests.current is result


def test_a_refusal_is_shown_in_place(operator, window, accuracy):
    accuracy.settings.first.set_day(LAST + timedelta(days=30))
    operator.press(window.act.backtest)
    assert "The backtest could not be run" in operator.message()
    assert "unexpected" not in operator.message()


def test_a_failed_model_and_nothing_to_score(operator, window, accuracy, expected, monkeypatch):
    blank = replace(expected.trials[1], actual=expected.trials[1].actual * np.nan)
    failure = FailedTrial("SE", "auto", Message("There is <b>no</b> weather."))
    made = replace(expected, trials=(blank,), failures=(failure,))
    monkeypatch.setattr("mirante.evaluation.backtesting.backtest", lambda *_, **__: made)
    operator.press(window.act.backtest)
    assert "There is <b>no</b> weather." in shown_text(accuracy.notes)
    assert {row[1] for row in texts(accuracy.scores)} == {"\N{EN DASH}"}
    details = accuracy.details
    for choice, rows in ((details.by[Breakdown.HOUR], 0), (details.errors, 1), (details.worst, 0)):
        choice.click()
        window.grab()
        assert len(details.view.grid.table.rows) == rows
