"""The weekly routine, from the Saturday to DECOMP."""

import re
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QApplication

from mirante.calendars.patamares import Patamar
from mirante.forecasting import forecast, forecast_pmo
from mirante.half_hours import at_step
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import DAY, WEEK
from mirante_desktop.routine import Routine

SATURDAY = datetime(2025, 4, 19)
PESADA, MEDIA, LEVE, MEAN = range(4)
LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier


@pytest.fixture(scope="module")
def weekly_run(small_dataset):
    return forecast_pmo(small_dataset, model="naive")


@pytest.fixture
def weekly(operator, window, save_project, small_dataset, small_run, weekly_run):
    """The Weekly page of a project with daily run 1 and weekly run 2."""
    operator.press(window.act.open, choosing=save_project(small_dataset, small_run, weekly_run))
    operator.press(window.pages.to_weekly)
    return window.pages.weekly


def means(page):
    return np.array([[c.value for c in row.cells[2:6]] for row in page.grid.view.table.rows])


def select(page, first, last=None):
    view = page.grid.view
    corners = [view.model().index(row, part + 2) for row, part in (first, last or first)]
    view.setCurrentIndex(corners[0])
    flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
    view.selectionModel().select(QItemSelection(*corners), flag)


def type_mean(operator, page, cell, text):
    view = page.grid.view
    select(page, cell)
    operator.qtbot.keyClicks(view, text[0])
    editor = view.indexWidget(view.currentIndex())
    operator.qtbot.keyClicks(editor, text[1:])
    operator.qtbot.keyClick(editor, Qt.Key.Key_Return)
    operator.wait()


def paste(operator, page, text):
    QApplication.clipboard().setText(text)
    operator.qtbot.keyClick(page.grid.view, Qt.Key.Key_V, CONTROL)
    operator.wait()


def drawn(page, name, part):
    """What the chart has under a name, for each column."""
    curves = page.chart_card.stages.curves
    (steps,) = (each for each in curves.steps if each.name == name)
    return np.array([steps.at(column, part) for column in curves.columns])


def asked(operator):
    return [question.splitlines()[0] for question in operator.questions]


def run(operator, saturday=None):
    bar = operator.window.command_bar
    if saturday:
        bar.saturday.set_day(saturday)
    operator.choose(bar.model, "Last week")
    operator.press(operator.window.act.run)
    operator.wait()


def export(operator, out, choice="alone"):
    operator.press(operator.window.act.export_load)
    dialog = operator.window.exports.dialog
    getattr(dialog, choice).click()
    dialog.out.setText(str(out))
    operator.click(dialog.export)


def test_from_the_saturday_to_decomp(operator, window, page, tmp_path):
    operator.press(window.pages.to_weekly)
    weekly, bar = window.pages.weekly, window.command_bar
    assert "Choose the Saturday" in weekly.grid.absence.advice.text()
    assert (bar.saturday.text(), bar.revision.text()) == ("2025-04-19", "PMO 04/2025, rv3")
    assert not (window.act.approve.isEnabled() or window.act.export_load.isEnabled())

    run(operator)
    rows = weekly.grid.view.table.rows
    assert [row.cells[1].text for row in rows] == [
        "19 Apr\N{EN DASH}25 Apr",
        "26 Apr\N{EN DASH}2 May",
        "3 May\N{EN DASH}31 May",
    ]
    assert [sum(cell.value for cell in row.cells[6:9]) for row in rows] == [168, 168, 696]
    assert [row.cells[9].text for row in rows] == ["20, 21 Apr", "1 May", ""]
    type_mean(operator, weekly, (1, PESADA), "56789")

    operator.press(window.act.export_load)
    assert "Only an approved load goes to DECOMP" in operator.message()
    operator.approve("Operator A")
    export(operator, tmp_path / "dp.rv3")
    assert "The DECOMP load is in" in operator.message()
    assert re.search(r"^DP +2 +1 +3 +56789\.0", (tmp_path / "dp.rv3").read_text("latin-1"), re.M)
    export(operator, tmp_path / "ons.txt", "ons_text")
    text = (tmp_path / "ons.txt").read_bytes()
    assert b"56789.0" in text and text != (tmp_path / "dp.rv3").read_bytes()

    operator.press(window.act.export_tables, choosing=tmp_path)
    assert "56789" in (tmp_path / "stages.csv").read_text("utf-8")
    operator.press(window.act.export_report, choosing=tmp_path / "report.pdf")
    operator.press(window.act.export_workbook, choosing=tmp_path / "book.xlsx")
    assert (tmp_path / "report.pdf").exists() and (tmp_path / "book.xlsx").exists()


def test_only_a_saturday_can_be_chosen(operator, window, weekly):
    bar = window.command_bar
    operator.type_into(bar.saturday, "2024-12-31")
    assert (bar.saturday.text(), bar.revision.text()) == ("2024-12-28", "PMO 01/2025, rv0")
    operator.qtbot.keyClick(bar.saturday, Qt.Key.Key_Down)
    assert bar.saturday.text() == "2024-12-21"


def test_each_page_has_its_own_run_and_both_are_restored(operator, window, weekly):
    type_mean(operator, weekly, (0, MEAN), "47000")
    operator.approve("Operator A")
    for _ in range(2):
        operator.press(window.pages.to_daily)
        assert operator.states()["SE/CO"] == "Forecast ready"
        assert [entry.key for entry in window.pages.sidebar.runs.entries] == [1]
        assert window.act.approve.isEnabled() and not window.act.undo.isEnabled()
        assert "DESSEM" in window.act.export_load.text()
        operator.press(window.pages.to_weekly)
        assert operator.states()["SE/CO"] == "Approved, rev. 1"
        assert [entry.detail for entry in window.pages.sidebar.runs.entries] == ["PMO 04/2025, rv3"]
        assert window.act.undo.isEnabled() and not window.act.approve.isEnabled()
        assert "DECOMP" in window.act.export_load.text()
        assert means(window.pages.weekly)[0, MEAN] == pytest.approx(47000)
        window = operator.reopen()


def test_a_run_stays_with_its_routine_when_the_page_is_left(operator, window, weekly):
    operator.choose(window.command_bar.model, "Last week")
    operator.press(window.act.run, wait=False)
    window.pages.to_daily.trigger()
    assert operator.states()["SE/CO"] != "Running"
    operator.wait()
    sessions = window.workspace.sessions
    assert [sessions[routine].contents.run_id for routine in Routine] == [1, 3]
    assert window.workspace.routine is Routine.DAILY


def test_a_typed_mean_moves_one_cell_and_can_be_undone(operator, window, weekly):
    before = means(weekly)
    type_mean(operator, weekly, (1, LEVE), "41000")
    after = means(weekly)
    assert after[1, LEVE] == pytest.approx(41000)
    assert np.argwhere(~np.isclose(after, before)).tolist() == [[1, LEVE], [1, MEAN]]
    assert drawn(weekly, "Model", Patamar.LEVE)[-2] == pytest.approx(before[1, LEVE])
    assert weekly.panels.adjust.made.entries.entries[0].name.startswith("Stage 2")
    operator.press(window.act.undo)
    assert means(weekly) == pytest.approx(before)


@pytest.mark.parametrize(
    ("operation", "amount", "expected"),
    [
        ("Add", "500", lambda old: old + 500),
        ("Scale", "-2", lambda old: old * 0.98),
        ("Set the mean", "50000", lambda old: old * 0 + 50000),
    ],
)
def test_a_selection_is_adjusted_with_its_reason(operator, weekly, operation, amount, expected):
    before, panel = means(weekly), weekly.panels.adjust
    weekly.panels.open(panel)
    select(weekly, (0, PESADA), (1, MEDIA))
    assert panel.period.text().startswith("Stages 1 to 2, Pesada, Média")
    operator.choose(panel.wording.reasons, "Strike")
    operator.choose(panel.operation, operation)
    operator.type_into(panel.amount, amount)
    wanted = before.copy()
    wanted[:2, :2] = expected(before[:2, :2])
    assert means(weekly)[:, :MEAN] == pytest.approx(wanted[:, :MEAN])
    assert {each.reason for each in weekly.desk.adjustments} == {Reason.STRIKE}


def test_a_block_is_copied_from_one_stage_and_pasted_on_another(operator, window, weekly):
    before = means(weekly)
    select(weekly, (0, PESADA), (1, LEVE))
    operator.press(window.act.copy)
    select(weekly, (1, PESADA))
    paste(operator, weekly, QApplication.clipboard().text())
    assert means(weekly)[1:, :MEAN] == pytest.approx(before[:2, :MEAN], abs=0.01)
    assert weekly.grid.view.selected_columns() == range(MEAN)
    operator.press(window.act.undo)
    assert means(weekly) == pytest.approx(before)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("50000\t45000\t40000\t60000", "Give the patamares or the mean"),
        ("50000\n" * 4, "only 3 stage(s)"),
        ("50000\t45000\n50000", "same number of cells"),
        ("50000\t0", "above zero"),
        ("50000\tmuch", "not a number"),
    ],
)
def test_a_bad_block_changes_nothing(operator, weekly, text, cause):
    select(weekly, (0, PESADA))
    paste(operator, weekly, text)
    assert cause in weekly.grid.remark.text() and weekly.grid.remark.isVisible()
    assert not weekly.desk.adjustments


def test_the_chart_selects_cells_and_opens_their_hours(operator, window, weekly, small_dataset):
    card, chart = weekly.chart_card, weekly.chart_card.stages
    last_whole_week = small_dataset.areas["SE"].load.between(SATURDAY - 2 * WEEK, SATURDAY - WEEK)
    measured = drawn(weekly, "Measured", None)
    assert measured[6] == pytest.approx(last_whole_week.values.mean(), rel=1e-3)
    assert np.isnan(measured[7:]).all()

    point = chart.lanes()[MEDIA].cell(9).center().toPoint()
    operator.qtbot.mouseClick(chart, LEFT, pos=point)
    assert [(i.row(), i.column()) for i in weekly.grid.view.selectedIndexes()] == [(1, MEDIA + 2)]
    assert not window.act.zoom_in.isEnabled()
    operator.qtbot.mouseDClick(chart, LEFT, pos=point)
    assert card.chart.isVisible() and window.act.zoom_in.isEnabled()
    assert card.chart.period() == (SATURDAY + WEEK, SATURDAY + 2 * WEEK)


def test_the_next_revision_is_set_against_the_last_and_offered_its_adjustments(operator, weekly):
    type_mean(operator, weekly, (1, PESADA), "56789")
    operator.answers = ["Carry over"]
    run(operator, date(2025, 4, 26))
    assert asked(operator) == ["Carry over the adjustments of run 2?"]
    assert len(means(weekly)) == 7
    assert means(weekly)[0, PESADA] == pytest.approx(56789)
    previous = drawn(weekly, "Previous revision", Patamar.PESADA)[8:]
    assert previous[0] == pytest.approx(56789) and np.isnan(previous[-1])


def test_the_daily_run_is_drawn_and_lends_its_adjustments(
    operator, window, save_project, small_dataset
):
    daily = forecast(small_dataset, model="naive", days=10)
    operator.press(window.act.open, choosing=save_project(small_dataset, daily))
    monday = SATURDAY + 2 * DAY
    operator.adjust("SE", Adjustment(Operation.ADD, monday, monday + DAY, Reason.EVENT, amount=700))
    operator.press(window.pages.to_weekly)
    operator.answers = ["Carry over"]
    run(operator)
    assert asked(operator) == ["Take the adjustments of daily run 1 into the weeks?"]
    weekly = window.pages.weekly
    assert means(weekly)[0, MEAN] == pytest.approx(weekly.desk.stages[0].whole.load + 100)
    assert drawn(weekly, "Daily run", None)[8] == pytest.approx(means(weekly)[0, MEAN], rel=1e-4)


def test_one_warmer_week_is_tried_and_kept(operator, window, save_project, small_dataset):
    only = replace(small_dataset, areas={"SE": small_dataset.areas["SE"]})
    operator.press(window.act.open, choosing=save_project(only, forecast_pmo(only)))
    weekly = window.pages.weekly
    assert weekly.isVisible()
    before, panel = means(weekly), weekly.panels.what_if
    weekly.panels.open(panel)
    select(weekly, (1, MEAN))
    operator.choose(panel.scope, "The selection")
    panel.shift.setValue(6)
    operator.wait()
    tried = drawn(weekly, "What if", None)[8:]
    assert tried[1] > 1.005 * before[1, MEAN]
    assert tried[0] == pytest.approx(before[0, MEAN], rel=1e-3)
    operator.click(panel.keep)
    assert means(weekly)[:, MEAN] == pytest.approx(tried)
    assert window.pages.sidebar.runs.entries[0].name == "Run 2, what if"


def test_the_history_tells_the_two_kinds_apart(operator, window, weekly):
    run(operator, date(2025, 4, 26))
    operator.press(window.pages.to_history)
    history, comparison = window.pages.history, window.pages.history.comparison
    kinds = [row.cells[2].text for row in history.log.table.rows]
    assert kinds == ["PMO 05/2025, rv0", "PMO 04/2025, rv3", "Daily"]
    names = [row.cells[0].text for row in comparison.grid.table.rows]
    assert names[:4] == ["26 Apr to 2 May", "Pesada", "Média", "Leve"]
    history.log.selectRow(1)
    assert comparison.absence.headline.text() == "Nothing to compare yet"
    operator.click(history.open_run)
    assert weekly.isVisible() and len(means(weekly)) == 3
    operator.press(window.pages.to_history)
    history.log.selectRow(2)
    operator.click(history.open_run)
    assert window.pages.daily.isVisible() and window.workspace.contents.run_id == 1


def test_a_deck_of_other_dates_is_refused_with_both_in_line(
    operator, window, weekly, shared_data, tmp_path
):
    operator.approve("Operator A")
    operator.press(window.act.export_load)
    window.exports.dialog.deck.setText(str(shared_data / "decomp" / "2025-03-01" / "dadger.rv0"))
    export(operator, tmp_path / "dadger.rv3", "into_deck")
    table = window.banner.table
    assert "2025-03-01" in table.text() and "2025-04-19" in table.text()
    assert len({line.index("|") for line in table.text().splitlines()}) == 1
    assert table.isVisible() and table.width() >= table.sizeHint().width()
    assert not (tmp_path / "dadger.rv3").exists()


def test_daily_history_is_forecast_with_the_users_shares(
    operator, window, import_dataset, small_dataset
):
    area = small_dataset.areas["SE"]
    import_dataset(
        replace(small_dataset, areas={"SE": replace(area, load=at_step(area.load, DAY))})
    )
    assert window.workspace.routine is Routine.WEEKLY
    operator.press(window.pages.to_daily)
    assert "needs hourly" in window.pages.daily.grid.absence.advice.text()
    operator.press(window.pages.to_weekly)
    shares = window.pages.weekly.shares
    assert "shares above" in window.pages.weekly.grid.absence.advice.text()

    for field, text in zip(shares.fields.values(), ("0,4", "0,3", "0,3"), strict=True):
        field.setText(text)
    operator.click(shares.apply)
    assert "over the stage's mean" in shares.remark.text()
    for field, text in zip(shares.fields.values(), ("1,200", "1.05", "0.8"), strict=True):
        field.setText(text)
    operator.click(shares.apply)
    run(operator)
    loads = means(window.pages.weekly)
    assert loads[:, PESADA] / loads[:, LEVE] == pytest.approx(1.5)
    assert None in window.pages.weekly.chart_card.stages.parts
    assert drawn(window.pages.weekly, "Measured", None)[0] > 0


def test_daily_load_beside_hourly_is_drawn_and_moves_the_saturday(
    operator, window, import_dataset, small_dataset
):
    area = small_dataset.areas["SE"]
    hourly = area.load.between(area.load.start, area.load.end - 2 * WEEK)
    both = replace(area, load=hourly, daily_load=at_step(area.load, DAY))
    import_dataset(replace(small_dataset, areas={"SE": both}))
    operator.choose(window.pages.data.card.series, "Daily load")
    assert window.pages.data.chart.history.treated.step == DAY
    operator.press(window.pages.to_weekly)
    assert window.command_bar.saturday.day() == SATURDAY.date()
    run(operator)
    assert not window.pages.weekly.shares.isVisible()
    assert drawn(window.pages.weekly, "Measured", None)[6] > 0


def test_a_backtest_of_daily_load_offers_no_hours(operator, window, import_dataset, small_dataset):
    area = small_dataset.areas["SE"]
    import_dataset(
        replace(small_dataset, areas={"SE": replace(area, load=at_step(area.load, DAY))})
    )
    operator.press(window.act.backtest)
    details = window.pages.accuracy.details
    offered = [choice.text() for choice in details.by.values() if choice.isVisible()]
    assert offered == ["Lead day", "Day type", "Month"]
    operator.click(details.worst)
    curves = details.worst_days.chart.curves
    read = dict(curves.read(curves.forecast.load.start).lines)
    assert "Forecast" in read and "Patamar" not in read
    assert "Pesada" not in details.worst_days.legend.names


def test_accuracy_opens_on_the_weekly_runs_once_a_stage_is_measured(
    operator, window, save_project, small_dataset
):
    earlier = forecast_pmo(small_dataset, model="naive", start=date(2025, 4, 5))
    operator.press(window.act.open, choosing=save_project(small_dataset, earlier))
    operator.press(window.pages.to_accuracy)
    view = window.pages.accuracy.weekly_hindsight
    assert view.runs.isVisible() and [score.count for score in view.scores] == [3]


def test_a_weekly_backtest_is_scored_by_weeks_ahead(operator, window, weekly):
    operator.press(window.pages.to_accuracy)
    page = window.pages.accuracy
    page.settings.weekly.click()
    page.settings.weather_days.setValue(0)
    operator.press(window.act.backtest)
    result = window.backtests.current
    assert {day.weekday() for day in result.backtest.trials[0].origins} == {5}
    assert (result.request.days, result.request.weather_days) == (42, 0)
    assert page.details.view is page.details.by_week
    rows = page.details.by_week.grid.table.rows
    assert [(row.cells[0].text, row.cells[1].value) for row in rows[:7]] == [
        *(("Whole week", ahead) for ahead in range(1, 7)),
        ("Pesada", 1),
    ]
    assert [cell.value for cell in rows[1].cells[3:5]] == [
        each.weeks[None][2].mape for each in result.assessments
    ]
