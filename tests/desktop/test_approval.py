from dataclasses import replace
from datetime import datetime

import pytest

from mirante.alerts import Alert, AlertKind
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.project import Project
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.scenarios import Scenario


def added(amount, day=17):
    start, end = datetime(2025, 4, day, 18), datetime(2025, 4, day, 21)
    return Adjustment(Operation.ADD, start, end, Reason.EVENT, amount=amount)


def held(window, area="SE"):
    return window.workspace.session.review.draft(area).adjustments


def test_undo_and_redo_act_on_the_selected_area_and_outlive_the_window(operator, window, page):
    assert not window.act.undo.isEnabled()
    operator.adjust("SE", added(100))
    operator.adjust("S", added(50))
    operator.press(window.act.undo)
    assert (held(window), held(window, "S")) == ((), (added(50),))
    again = operator.reopen()
    operator.press(again.act.redo)
    assert held(again) == (added(100),)
    operator.press(again.pages.to_data)
    assert not again.act.undo.isEnabled()


def test_a_shared_warning_is_asked_once_and_must_be_ticked(
    operator, window, save_project, small_dataset, small_run
):
    start = small_run.forecasts["SE"].load.start
    stale = Alert(AlertKind.STALE_DATA, start, start, Message("The load is late."))
    forecasts = {code: replace(f, alerts=(stale,)) for code, f in small_run.forecasts.items()}
    path = save_project(small_dataset, replace(small_run, forecasts=forecasts))
    operator.press(window.act.open, choosing=path)
    assert all(entry.warnings for entry in window.pages.sidebar.areas.entries)
    operator.press(window.act.approve)
    dialog = window.reviews.dialog
    dialog.name.setText("Operator A")
    (box,) = [each for each in dialog.warnings.boxes if "Stale data" in each.text()]
    assert box.text() == "SE/CO, S: Stale data"
    for other in dialog.warnings.boxes:
        other.setChecked(other is not box)
    assert not dialog.approve.isEnabled()
    box.click()
    dialog.warnings.boxes[-1].setFocus()
    dialog.focusNextChild()
    assert dialog.focusWidget() is dialog.name
    dialog.name.setText("  ")
    assert not dialog.approve.isEnabled()
    dialog.name.setText("Operator A")
    operator.click(dialog.approve)
    approvals = window.workspace.project.review(1).approvals
    assert [stale in each.acknowledged for each in approvals] == [True, True]


def test_only_what_is_approved_and_unchanged_goes_to_dessem(operator, window, page):
    operator.approve("Operator A", only=["SE"])
    assert "Still to approve: S." in operator.message()
    operator.press(window.act.export_load)
    assert "Not approved: S." in operator.message()
    operator.approve()
    assert not window.act.approve.isEnabled()

    operator.adjust("SE", added(100))
    assert operator.states() == {"SE/CO": "Approve again", "S": "Approved, rev. 1"}
    operator.press(window.act.export_load)
    assert "Changed since approval: SE/CO." in operator.message()
    assert window.exports.dialog is None
    operator.approve()
    assert operator.states()["SE/CO"] == "Approved, rev. 2"
    assert window.workspace.session.review.latest_approval("SE").name == "Operator A"


def test_exporting_an_earlier_run_is_pointed_out(operator, window, page):
    operator.approve("Operator A")
    operator.press(window.act.run)
    window.pages.sidebar.runs.setCurrentRow(1)
    operator.press(window.act.export_load)
    assert window.exports.dialog.superseded.isVisible()
    assert not window.exports.dialog.outdated.isVisible()


def test_a_name_stays_text(operator, window, page):
    operator.approve("<b>Operator A")
    assert "&lt;b&gt;Operator A" in window.pages.sidebar.areas.item(0).toolTip()


def test_a_failed_write_is_told_and_loses_nothing(operator, window, page, monkeypatch):
    def full(project, *_):
        raise FileError(project.path, Message("the disk is full"))

    operator.adjust("SE", added(100))
    with monkeypatch.context() as patch:
        patch.setattr(Project, "store_review", full)
        operator.press(window.act.undo)
        assert "the disk is full" in operator.message()
        assert held(window) == (added(100),)
        operator.approve("Operator A")
        dialog = window.reviews.dialog
        assert "the disk is full" in dialog.failure.text()
        assert not window.workspace.session.review.approvals
    operator.click(dialog.approve)
    assert operator.states()["SE/CO"] == "Approved, rev. 1"


@pytest.mark.parametrize(("answer", "count"), [("Carry over", 1), ("Leave them", 0)])
def test_running_again_offers_the_adjustments(operator, window, page, answer, count):
    operator.adjust("SE", added(100))
    operator.answers = [answer]
    operator.press(window.act.run)
    assert "SE/CO: Add 100 MW" in operator.questions[0]
    assert (window.workspace.contents.run_id, len(held(window))) == (2, count)
    assert window.workspace.project.review(1).draft("SE").adjustments == (added(100),)


def test_an_area_that_failed_once_is_still_offered_its_adjustments(
    operator, window, page, small_run
):
    operator.adjust("SE", added(100))
    operator.adjust("S", added(50))
    operator.answers = ["Carry over"] * 3
    forecasts, failures = {"SE": small_run.forecasts["SE"]}, {"S": Message("No load.")}
    window.workspace.session.keep_run(replace(small_run, forecasts=forecasts, failures=failures))
    operator.wait()
    operator.press(window.act.run)
    assert (held(window), held(window, "S")) == ((added(100),), (added(50),))


def test_a_kept_what_if_is_marked_and_offered_the_adjustments(operator, window, page, small_run):
    operator.adjust("SE", added(100))
    warmer = Scenario().shifted(datetime(2025, 4, 17), datetime(2025, 4, 18), 3)
    forecasts = {code: replace(f, scenario=warmer) for code, f in small_run.forecasts.items()}
    operator.answers = ["Carry over"]
    window.workspace.session.keep_run(replace(small_run, forecasts=forecasts))
    operator.wait()
    assert [each.name for each in window.pages.sidebar.runs.entries] == [
        "Run 2, what if",
        "Run 1, Auto",
    ]
    assert held(window) == (added(100),)


def test_a_scheduled_run_is_on_show_and_can_take_the_adjustments(
    operator, window, page, project_path, small_run
):
    operator.adjust("SE", added(100))
    with Project.visit(project_path) as task:
        task.add_run(small_run)
    again = operator.reopen()
    assert again.workspace.contents.run_id == 2
    assert "Run 1 has adjustments that this run lacks." in operator.message()
    operator.answers = ["Carry over"]
    operator.press(again.act.carry_over)
    assert held(again) == (added(100),)


def test_the_tables_hold_the_adjusted_curve_and_say_what_is_approved(
    operator, window, page, small_run, tmp_path
):
    operator.adjust("SE", added(100, day=16))
    operator.approve("Operator A", only=["S"])
    operator.press(window.act.export_tables, choosing=tmp_path)
    assert "marked as a draft: SE/CO." in operator.message()
    lines = (tmp_path / "forecast.csv").read_text(encoding="utf-8-sig").splitlines()
    evening = next(line for line in lines if line.startswith("SE;2025-04-16 18:00"))
    model = small_run.forecasts["SE"].load.values[36]
    assert float(evening.split(";")[3].replace(",", ".")) == pytest.approx(model + 100, abs=0.1)
    _, southeast, south = (tmp_path / "notes.txt").read_text(encoding="utf-8").split("\n\n")
    assert "Not approved" in southeast and "the adjusted curve" in southeast
    assert "approved by Operator A" in south and "model's own, with no" in south


def test_the_report_and_the_workbook_are_written(operator, window, page, tmp_path):
    operator.press(window.act.export_report, choosing=tmp_path / "day")
    assert (tmp_path / "day.pdf").read_bytes().startswith(b"%PDF")
    assert "draft: SE/CO, S." in operator.message()
    operator.approve("Operator A")
    operator.press(window.act.export_workbook, choosing=tmp_path / "day.xlsx")
    assert (tmp_path / "day.xlsx").read_bytes().startswith(b"PK")
    assert "Every curve in it is approved." in operator.message()


def test_any_two_entries_of_the_history_are_compared(operator, window, page):
    for amount in (100, 20):
        operator.adjust("SE", added(amount))
        operator.approve("Operator A")
    operator.press(window.pages.to_history)
    history, comparison = window.pages.history, window.pages.history.comparison
    events = [row.cells[4].text for row in history.log.table.rows]
    assert events == ["Revision 2", "Revision 1", "Forecast"]
    assert comparison.chart.difference.getData()[1].max() == pytest.approx(20)
    operator.choose(comparison.first, "Run 1 (Daily): Forecast")
    days = [row.cells[3].value for row in comparison.grid.table.rows if row.cells[0].strong]
    assert days[:2] == pytest.approx([0, 120 * 3 / 24])
    operator.choose(comparison.second, "Run 1 (Daily): Forecast")
    assert comparison.absence.isVisible()


def test_a_small_screen_holds_every_curve_beside_a_message(operator, window, page):
    operator.adjust("SE", added(100))
    operator.approve("Operator A")
    assert window.banner.isVisible()
    assert {"Adjusted", "Model", "Change", "Approved"} <= set(page.grid.view.table.headers)
    assert page.grid.view.horizontalScrollBar().maximum() == 0
    assert page.legend.height() < 2 * page.fontMetrics().height()
    assert page.chart.load_plot.vb.height() > 3 * page.chart.temperature_plot.vb.height()
