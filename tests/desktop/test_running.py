import threading
from dataclasses import replace
from datetime import date, datetime

import pytest

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.project import Project
from mirante.series import DAY


def start_and_see_progress(operator, window):
    operator.press(window.act.run, wait=False)
    operator.qtbot.waitUntil(lambda: window.status_bar.activity.text() == "Forecasting S")


def test_the_run_follows_the_command_bar(operator, window, page):
    bar = window.command_bar
    assert bar.start.day() == date(2025, 4, 16)
    bar.start.set_day(date(2025, 4, 8))
    bar.days.setValue(2)
    bar.model.setCurrentIndex(bar.model.findData("naive"))
    operator.press(window.act.run)
    shown = page.chart.curves.forecast
    assert (shown.model, shown.load.start, len(shown.load)) == ("naive", datetime(2025, 4, 8), 96)
    window.pages.sidebar.runs.setCurrentRow(1)
    assert page.chart.curves.forecast.model == "auto"


def test_the_window_is_live_during_a_run_and_cancel_stops_it(
    operator, window, page, project_path, endless_forecast
):
    before = project_path.read_bytes()
    start_and_see_progress(operator, window)
    assert window.status_bar.progress.value() == 0.4 * window.status_bar.progress.maximum()
    assert not window.act.run.isEnabled()
    assert operator.drop(project_path) is None
    operator.press(window.act.next_area, wait=False)
    assert page.title.text() == "S"

    window.status_bar.cancel.click()
    assert window.act.run.isEnabled()
    assert endless_forecast.wait(10)
    operator.wait()
    assert "Cancelled" in window.status_bar.activity.text()
    assert operator.message() == ""
    assert project_path.read_bytes() == before


def test_a_result_that_arrives_after_cancel_is_dropped(
    operator, window, page, small_run, monkeypatch
):
    started, release = threading.Event(), threading.Event()

    def deaf_forecast(*_, model, **__):
        started.set()
        release.wait(10)
        return replace(small_run, model=model)

    monkeypatch.setattr("mirante.forecasting.forecast", deaf_forecast)
    operator.press(window.act.run, wait=False)
    assert started.wait(10)
    operator.press(window.act.cancel, wait=False)
    window.command_bar.model.setCurrentIndex(window.command_bar.model.findData("naive"))
    operator.press(window.act.run, wait=False)
    release.set()
    operator.wait()
    assert [run.model for run in window.workspace.project.runs()] == ["auto", "naive"]


def test_closing_during_a_run_waits_for_it_to_stop(
    operator, window, page, project_path, endless_forecast
):
    start_and_see_progress(operator, window)
    assert window.close()
    assert endless_forecast.is_set()
    operator.wait()
    with Project.open(project_path) as project:
        assert len(project.runs()) == 1


@pytest.mark.parametrize(
    "error", [MiranteError(Message("The history is too short.")), ValueError("too short")]
)
def test_a_failure_is_shown_and_leaves_the_project_unharmed(
    operator, window, page, project_path, monkeypatch, error
):
    def fail(*_, **__):
        raise error

    before = project_path.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr("mirante.forecasting.forecast", fail)
        operator.press(window.act.run)
    assert "The forecast failed." in operator.message()
    assert "too short" in operator.message()
    assert project_path.read_bytes() == before

    operator.press(window.act.run)
    assert operator.message() == ""
    assert window.pages.sidebar.runs.count() == 2


def test_a_failed_area_says_why_beside_the_others(operator, window, import_dataset, small_dataset):
    south = small_dataset.areas["S"]
    short = replace(south, load=south.load.between(south.load.end - 2 * DAY, south.load.end))
    import_dataset(replace(small_dataset, areas={**small_dataset.areas, "S": short}))
    operator.press(window.act.run)
    assert list(window.workspace.contents.run.forecasts) == ["SE"]
    assert operator.states()["S"] == f"Failed: {window.workspace.contents.run.failures['S']}"
    operator.press(window.act.next_area)
    assert window.pages.daily.grid.absence.advice.isVisible()
    assert window.pages.daily.grid.absence.advice.text() == str(
        window.workspace.contents.run.failures["S"]
    )
    assert not window.act.copy.isEnabled()
