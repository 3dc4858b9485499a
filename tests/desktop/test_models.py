"""Choosing, overlaying and ranking models. A quick blend stands in for a slow combination."""

import threading
from dataclasses import replace
from datetime import date

import pytest

from mirante import models
from mirante.forecasting import forecast, forecast_pmo
from mirante.i18n import Message
from mirante.models.method import Method
from mirante.models.naive import NaiveModel


@pytest.fixture(autouse=True)
def blend(monkeypatch):
    members = ("First", "Second.With.A.Very.Long.Name")
    method = Method("blend", Message("Blend"), Message("A test."), lambda _: NaiveModel(), members)
    monkeypatch.setattr(models, "METHODS", (*models.METHODS, method))


@pytest.fixture(scope="module")
def one_area(small_dataset):
    area = small_dataset.areas["SE"]
    return replace(small_dataset, areas={"SE": area}, settings={"tlsar.replications": 100})


class SlowAnswer:
    """Stands in for a library function, and answers only once it is let go."""

    def __init__(self, monkeypatch, module, name):
        self.let_go, self.ended = threading.Event(), threading.Event()
        self._answer = getattr(module, name)
        monkeypatch.setattr(module, name, self)

    def __call__(self, *arguments):
        try:
            while not self.let_go.wait(0.01):
                arguments[-1].report(0.4)
            return self._answer(*arguments)
        finally:
            self.ended.set()

    def cancel_from(self, operator, working):
        operator.qtbot.waitUntil(lambda: working.isVisible() and working.progress.value() > 0)
        operator.click(working.cancel)
        assert self.ended.wait(30) and not working.isVisible()


def texts(grid):
    return [[cell.text for cell in row.cells] for row in grid.table.rows]


def overlays(page):
    return {each.name: each.series.values for each in page.panels.compare.overlays}


def backtest(operator, *more_models):
    operator.press(operator.window.pages.to_accuracy)
    page = operator.window.pages.accuracy
    page.settings.first.set_day(date(2025, 4, 1))
    page.settings.last.set_day(date(2025, 4, 2))
    for name in more_models:
        operator.press(page.settings.models.choices[name])
    operator.press(operator.window.act.backtest)
    assert operator.message() == ""
    return page


def test_a_member_is_picked_from_the_menu_and_run_alone(operator, window, page):
    box = window.command_bar.model
    assert sum(name.startswith("prevcarga:") for name in box.menu.choices) == 14
    assert box.findData("blend:First") < 0
    operator.press(box.menu.choices["blend:First"])
    operator.press(window.act.run)
    assert page.desk.versions.model.model == "blend:First"
    assert window.pages.sidebar.runs.entries[0].name == "Run 2, First"


def test_a_long_name_pushes_no_command_off_the_bar(operator, window, page):
    bar = window.command_bar
    operator.press(bar.model.menu.choices["blend:Second.With.A.Very.Long.Name"])
    assert not bar.findChild(object, "qt_toolbar_ext_button").isVisible()
    operator.choose(bar.model, "Auto")
    assert bar.known_to.isVisible()


def test_a_first_run_says_that_it_is_under_way(
    operator, window, save_project, one_area, endless_forecast
):
    operator.press(window.act.open, choosing=save_project(one_area))
    operator.press(window.act.run, wait=False)
    assert window.pages.daily.grid.absence.headline.text() == "Forecasting"
    operator.press(window.act.cancel)
    assert window.pages.daily.grid.absence.headline.text() == "No forecast yet"


def test_models_are_overlaid_and_the_runs_own_members_need_no_run(
    operator, window, save_project, one_area, small_run
):
    run = forecast(one_area, model="blend")
    load = run.forecasts["SE"].load
    member = replace(load, values=load.values + 500)
    run = replace(run, forecasts={"SE": replace(run.forecasts["SE"], members={"First": member})})
    operator.press(window.act.open, choosing=save_project(one_area, run))
    page, choices = window.pages.daily, window.pages.daily.panels.compare.model_menu.choices
    assert not choices["blend"].isEnabled()
    for name in ("auto", "naive", "blend:First"):
        operator.press(choices[name])
    assert overlays(page) == {
        "Model: Auto": pytest.approx(small_run.forecasts["SE"].load.values),
        "Model: Last week": pytest.approx(load.values),
        "Model: First": pytest.approx(member.values),
    }
    operator.press(choices["auto"])
    assert "Model: Auto" not in page.legend.names and "Model: First" in page.legend.names


def test_a_weekly_overlay_has_its_figures_in_view(operator, window, save_project, one_area):
    run = forecast_pmo(one_area, model="naive")
    operator.press(window.act.open, choosing=save_project(one_area, run))
    panel = window.pages.weekly.panels.compare
    window.pages.weekly.panels.open(panel)
    operator.press(panel.model_menu.choices["blend:Second.With.A.Very.Long.Name"])
    rows = texts(panel.figures)
    assert [row[1:] for row in rows if row[0].startswith("Model: Second")] == [rows[0][1:]]
    assert panel.figures.horizontalHeader().length() <= panel.figures.viewport().width()


def test_a_slow_overlay_can_be_cancelled(operator, page, monkeypatch):
    from mirante_desktop.review import model_curves

    slow, panel = SlowAnswer(monkeypatch, model_curves, "other_model"), page.panels.compare
    page.panels.open(panel)
    operator.press(panel.model_menu.choices["naive"], wait=False)
    slow.cancel_from(operator, panel.working)
    assert not (overlays(page) or panel.model_menu.choices["naive"].isChecked())


def test_a_slow_what_if_can_be_cancelled(operator, page, monkeypatch):
    from mirante_desktop.review import what_if_panel

    slow, panel = SlowAnswer(monkeypatch, what_if_panel, "try_scenario"), page.panels.what_if
    page.panels.open(panel)
    panel.shift.setValue(4)
    slow.cancel_from(operator, panel.working)
    assert panel.tried is None and panel.shift.value() == 0


def test_a_slow_why_can_be_cancelled_and_asked_again(operator, page, monkeypatch):
    from mirante_desktop.review import why_panel

    slow, panel = SlowAnswer(monkeypatch, why_panel, "explain"), page.panels.why
    page.panels.open(panel)
    slow.cancel_from(operator, panel.working)
    assert panel.explanation is None
    slow.let_go.set()
    operator.click(panel.again)
    assert panel.parts.isVisible()


def test_workings_take_the_charts_place_until_the_curve_is_needed(
    operator, window, save_project, one_area
):
    path = save_project(one_area, forecast(one_area, model="tlsar"))
    operator.press(window.act.open, choosing=path)
    page = window.pages.daily
    operator.click(page.chart_card.to_workings)
    assert not page.chart.isVisible() and page.grid_in_use() is page.workings.view.grid
    assert len(texts(page.workings.view.grid)) == 24
    operator.click(page.workings.back)
    assert page.chart.isVisible()

    operator.click(page.chart_card.to_workings)
    operator.press(page.panels.compare.model_menu.choices["naive"])
    assert page.chart.isVisible()
    operator.choose(window.command_bar.model, "Last week")
    operator.press(window.act.run)
    assert not page.chart_card.to_workings.isVisible()


def test_many_models_are_ranked_by_the_chosen_score(operator, window, save_project, one_area):
    operator.press(window.act.open, choosing=save_project(one_area))
    page = backtest(operator, "tlsar", "blend", "blend:First")
    details, grid = page.details, page.details.ranking.grid
    assert grid.isVisible() and window.minimumSizeHint().width() <= 1366
    mapes = [row.cells[2].value for row in grid.table.rows]
    assert mapes == sorted(each.overall.mape for each in window.backtests.current.assessments)
    places = {name: place for place, name, *_ in texts(grid)}
    assert places["Last week"] == places["Blend"] == places["First"] != places["Auto"]
    assert page.scores.table.headers == ("Best 2 of 5", *list(places)[:2])
    assert "Last week, TLSAR, Blend: No temperature was used." in operator.notes(page.notes)

    operator.choose(details.measure, "Bias")
    biases = [abs(row.cells[2].value) for row in grid.table.rows]
    assert grid.table.headers[2] == "Bias (MW)" and biases == sorted(biases)

    operator.click(details.to_workings)
    operator.choose(details.workings.choice, "TLSAR: Residual tests")
    tests = details.workings.grid.table
    assert {"Jarque-Bera", "Kolmogorov-Smirnov", "Chi-square"} <= set(tests.headers)
    assert len(tests.rows) == 24 and details.workings.grid.isVisible()


def test_two_models_stand_side_by_side_on_a_small_screen(operator, window, page):
    accuracy = backtest(operator)
    assert accuracy.details.view is accuracy.details.breakdown
    assert set(accuracy.scores.table.headers) == {"Score", "Auto", "Last week"}
    assert not accuracy.details.to_workings.isVisible()
    assert window.minimumSizeHint().width() <= 1366


def test_the_r_tools_files_are_not_replaced_unasked(
    operator, window, save_project, one_area, tmp_path
):
    real, folder = replace(one_area, synthetic=False), tmp_path / "tables"
    folder.mkdir()
    operator.press(window.act.open, choosing=save_project(real, forecast(real, model="naive")))
    operator.press(window.act.export_tables, choosing=folder)
    assert "PrevCargaDESSEM's two files are among them" in operator.message()
    (own,) = folder.glob("SaidaPrevCargaDESSEM_BL_*")
    for path in folder.iterdir():
        path.unlink()
    own.write_text("mine")
    for answer, is_kept in (("Cancel", True), ("Replace", False)):
        operator.answers = [answer]
        operator.press(window.act.export_tables, choosing=folder)
        assert own.name in operator.questions.pop().replace("\n", "")
        assert (own.read_bytes() == b"mine") is is_kept
