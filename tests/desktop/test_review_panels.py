from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from mirante.calendars.day_types import DayType
from mirante.forecasting import forecast
from mirante.half_hours import at_step
from mirante.review.explanation import explain
from mirante.scenarios import Scenario
from mirante.series import DAY, HOUR, MINUTE
from mirante_desktop.chart.review_chart import Tool
from tests.desktop.reviewing import NOON, ROWS, TEN, THURSDAY, Reviewer


@pytest.fixture
def user(operator, page):
    return Reviewer(operator, page)


def test_a_warning_comes_with_an_adjustment_and_leads_to_it(
    operator, window, save_project, small_dataset, small_run
):
    calm = replace(small_run, forecasts={"SE": replace(small_run.forecasts["SE"], alerts=())})
    operator.press(window.act.open, choosing=save_project(small_dataset, calm))
    user = Reviewer(operator, window.pages.daily)
    checks = user.panels.checks
    assert "No warnings." in operator.notes(checks)
    assert any(note.startswith("This run was made") for note in operator.notes(checks))

    user.select_morning()
    user.paste(f"{user.model.hi95[ROWS].max() + 100:.0f}")
    user.grid.go_to(TEN + DAY)
    assert "No warnings." not in operator.notes(checks)
    assert user.panels.tabs.tabText(0) == f"Checks ({len(checks.links)})"
    user.click(next(link for link in checks.links if "outside the interval" in link.text()))
    assert user.page.desk.selection == (TEN, NOON)
    assert user.chart.period() == (TEN - 6 * HOUR, NOON + 6 * HOUR)

    alerts = user.session.alerts("SE")
    user.session.apply(lambda review: review.approve({"SE": alerts}, "Operator", "", alerts))
    assert user.panels.tabs.tabText(0) == "Checks"
    assert sum(note.startswith("Acknowledged") for note in operator.notes(checks)) == len(alerts)


def test_similar_days_say_why_and_lie_at_the_days_level(operator, user):
    panel = user.open(user.panels.compare)
    user.grid.go_to(TEN)
    best = user.page.desk.similar_to(TEN.date())[0]
    name = next(name for name in panel.boxes if str(best.day) in name)
    assert any(str(best.why[0]) in note and "°C" in note for note in operator.notes(panel))
    user.click(panel.boxes[name])
    assert user.overlay(name).mean() == pytest.approx(user.model.days[1].mean)
    user.click(panel.boxes[name])
    assert name not in user.page.legend.names


def test_other_curves_are_laid_over_the_forecast(
    operator, window, save_project, small_dataset, small_run
):
    naive = forecast(small_dataset, model="naive")
    operator.press(window.act.open, choosing=save_project(small_dataset, naive, small_run))
    user = Reviewer(operator, window.pages.daily)
    panel, measured = user.open(user.panels.compare), small_dataset.areas["SE"].load
    for name in ("Yesterday", "Last week", "Previous run"):
        user.click(panel.boxes[name])
    operator.press(panel.model_menu.choices["naive"])
    for name, back in {"Yesterday": DAY, "Last week": 7 * DAY}.items():
        day = measured.by_day((user.model.load.start - back).date(), 1)
        assert user.overlay(name)[:48].mean() == pytest.approx(day.mean(), rel=0.01)
    for name in ("Previous run", "Model: Last week"):
        assert user.overlay(name) == pytest.approx(naive.forecasts["SE"].load.values)
    assert len({each.line.dashes for each in user.chart.curves.overlays}) == 4


def test_an_imported_curve_stays_in_the_project(operator, user, tmp_path):
    def write(name, start):
        times = (start + timedelta(hours=hour) for hour in range(48))
        lines = [f"{time:%Y-%m-%d %H:%M};{41000 + n}" for n, time in enumerate(times)]
        (tmp_path / name).write_text("\n".join(["data;carga", *lines, ""]))
        operator.will_choose(tmp_path / name)

    panel = user.open(user.panels.compare)
    write("old.csv", THURSDAY - 90 * DAY)
    user.click(panel.add)
    assert "none in the forecast's days" in panel.remark.text()
    write("programme.csv", THURSDAY)
    user.click(panel.add)
    assert user.overlay("File: programme")[48:96].mean() == pytest.approx(41011.5)

    again = Reviewer(operator, operator.reopen().pages.daily)
    box = again.open(again.panels.compare).boxes["File: programme"]
    again.click(box.nextInFocusChain())
    assert "File: programme" not in again.panels.compare.boxes
    assert not operator.window.workspace.project.references("SE")


def test_a_warmer_day_moves_the_curve_and_is_kept_as_a_run(operator, user, small_dataset):
    panel, model = user.open(user.panels.what_if), user.model
    assert not panel.keep.isEnabled()
    for _ in range(6):
        user.qtbot.keyClick(panel.shift, Qt.Key.Key_Right)
    user.wait()
    warmer = Scenario().shifted(model.load.start, model.load.end, 3)
    expected = forecast(small_dataset, areas=["SE"], scenarios={"SE": warmer}).forecasts["SE"].load
    assert expected.values.mean() > model.load.values.mean() * 1.005
    assert user.overlay("What if") == pytest.approx(expected.values)
    tried = user.chart.temperature_plot.tried.getData()[1]
    assert tried == pytest.approx(model.temperature.values[-len(tried) :] + 3)
    assert len(operator.window.workspace.contents.runs) == 1

    user.click(panel.keep)
    assert len(operator.window.workspace.contents.runs) == 2
    assert user.model.load.values == pytest.approx(expected.values)
    assert "What if" not in user.page.legend.names
    assert panel.shift.value() == 6


def test_the_temperature_is_moved_on_a_selection_or_drawn(operator, user):
    panel, plot = user.open(user.panels.what_if), user.chart.temperature_plot
    operator.choose(panel.scope, "The selection")
    assert not panel.shift.isEnabled()
    user.select_morning()
    user.qtbot.keyClick(panel.shift, Qt.Key.Key_PageDown)
    user.wait()
    assert panel.scenario == Scenario().shifted(TEN, NOON, -1)
    user.click(panel.reset)
    assert "What if" not in user.page.legend.names

    user.click(user.page.chart_card.tools[Tool.DRAW])
    degrees = plot.viewRange()[1][0] + 1
    user.drag(*(user.point(moment, degrees, plot) for moment in (TEN, TEN + 6 * HOUR)))
    drawn = panel.tried.temperature.between(TEN, TEN + 6 * HOUR).values
    assert drawn == pytest.approx(degrees, abs=0.5)
    assert user.overlay("What if")[48:96].mean() < user.model.days[1].mean
    assert not user.adjustments


def test_a_day_can_be_tried_as_a_holiday(operator, user):
    panel = user.open(user.panels.what_if)
    operator.choose(panel.day, "Thu")
    operator.choose(panel.day_type, "Holiday like a Sunday")
    user.wait()
    assert panel.tried.days[1].day_type is DayType.HOLIDAY_LIKE_SUNDAY
    assert user.overlay("What if")[48:96].mean() < 0.97 * user.model.days[1].mean
    operator.choose(panel.day_type, user.model.days[1].day_type.label)
    assert "What if" not in user.page.legend.names


def test_the_parts_add_up_to_the_forecast_as_written(user, small_dataset, small_run):
    user.select_morning()
    user.paste("45000")
    panel = user.open(user.panels.why)
    rows = {row.cells[0].text: row.cells for row in panel.parts.table.rows}
    written = {name: int(cells[2].text.replace(",", "")) for name, cells in rows.items()}
    parts = explain(small_dataset, small_run, "SE")
    for name in ("Level", "Calendar", "Weather"):
        assert written[name] == pytest.approx(
            getattr(parts, name.lower()).values[ROWS].mean(), abs=2
        )
    assert written["Level"] + written["Calendar"] + written["Weather"] == written["Model"]
    assert written["Model"] + written["Adjustments"] == written["Adjusted"] == 45000
    user.click(panel.on_chart)
    assert user.overlay("Level") == pytest.approx(parts.level.values)


def test_a_run_that_cannot_be_repeated_says_so(
    operator, window, save_project, small_dataset, small_run
):
    area = small_dataset.areas["SE"]
    higher = replace(area, load=replace(area.load, values=np.round(area.load.values * 1.1)))
    changed = replace(small_dataset, areas={**small_dataset.areas, "SE": higher})
    operator.press(window.act.open, choosing=save_project(changed, small_run))
    user = Reviewer(operator, window.pages.daily)
    assert "can no longer be explained" in user.open(user.panels.why).remark.text()


def test_every_panel_fits_and_is_reached_by_keyboard(qtbot, window, user):
    user.select_morning()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    panels = user.panels
    wanted = {
        panels.adjust: [panels.adjust.wording.note, panels.adjust.amount, panels.adjust.apply],
        panels.compare: [panels.compare.add, panels.compare.boxes["Yesterday"]],
        panels.what_if: [panels.what_if.shift, panels.what_if.day_type],
        panels.why: [panels.why.day, panels.why.on_chart],
    }
    for panel, controls in wanted.items():
        qtbot.keyClick(window, str(panels.all.index(panel) + 1), Qt.KeyboardModifier.AltModifier)
        user.wait()
        reached = set()
        for _ in range(8):
            qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
            reached.add(QApplication.focusWidget())
        assert set(controls) <= reached
        assert panel.widget().width() <= panel.viewport().width()
        assert user.page.days.isVisible()
    assert window.size().toTuple() == (1366, 700)


def test_the_tools_work_on_quarter_hours_from_mid_morning(
    operator, window, save_project, small_dataset
):
    area = small_dataset.areas["SE"]
    fine = replace(area, load=at_step(area.load, 15 * MINUTE))
    dataset = replace(small_dataset, areas={"SE": fine})
    start = fine.load.end - 14 * HOUR + 15 * MINUTE
    run = forecast(dataset, start=start, days=2)
    operator.press(window.act.open, choosing=save_project(dataset, run))
    user = Reviewer(operator, window.pages.daily)
    user.qtbot.keyClick(user.chart, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)

    adjust = user.open(user.panels.adjust)
    operator.choose(adjust.operation, "Take the shape")
    user.click(adjust.apply)
    assert np.count_nonzero(user.change) == len(user.load) == 55 + 96
    assert user.change.mean() == pytest.approx(0, abs=1e-6)
    user.click(user.open(user.panels.compare).boxes["Yesterday"])
    assert np.isfinite(user.overlay("Yesterday")).sum() == len(user.load)
    user.qtbot.keyClick(user.open(user.panels.what_if).shift, Qt.Key.Key_PageUp)
    user.wait()
    assert user.overlay("What if").mean() > user.model.load.values.mean()
    model_row = user.open(user.panels.why).parts.table.rows[3]
    assert model_row.cells[1].value == round(user.model.days[0].mean)
