from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt

from mirante.errors import MiranteError
from mirante.forecasting import forecast
from mirante.project import Project
from mirante.review.adjustments import Reason
from mirante.series import DAY, HALF_HOUR, HOUR
from mirante.totals import added
from mirante_desktop.chart.review_chart import Tool
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.grid.pasting import read_pasted
from tests.desktop.reviewing import LEFT, NOON, ROWS, SHIFT, TEN, THURSDAY, Reviewer


@pytest.fixture
def user(operator, page):
    return Reviewer(operator, page)


def start_stroke(user):
    user.click(user.page.chart_card.tools[Tool.DRAW])
    user.chart.show_period(THURSDAY, THURSDAY + DAY)
    user.wait()
    level = user.model.load.values[ROWS].mean() * 0.9
    points = [user.point(moment, level) for moment in (TEN, TEN + HALF_HOUR, NOON - HALF_HOUR)]
    user.drag(*points, release=False)
    return level, points[-1]


def test_a_stroke_is_previewed_then_stored_as_one_step(operator, window, user):
    level, last = start_stroke(user)
    model, plot = user.model, user.chart.load_plot
    assert not user.adjustments
    drawn = plot.forecast.getData()[1].copy()
    assert drawn[ROWS] == pytest.approx(level, rel=0.005)
    ratio = drawn / model.load.values
    assert plot.interval95.getData()[1][: len(drawn)] == pytest.approx(model.lo95 * ratio)
    at, period = next((n, p) for n, p in enumerate(model.patamares) if p.start <= TEN < p.end)
    slots = slice(*map(model.load.index_of, (period.start, period.end)))
    assert plot.patamar_means.getData()[1][2 * at] == pytest.approx(drawn[slots].mean())
    assert user.column("Adjusted") == pytest.approx(drawn)
    assert user.page.days.table.rows[1].cells[1].value == pytest.approx(drawn[48:96].mean())

    user.release(last)
    assert [(each.start, each.end) for each in user.adjustments] == [(TEN, NOON)]
    assert user.load == pytest.approx(drawn)
    assert user.overlay("Model") == pytest.approx(model.load.values)
    operator.press(window.act.undo)
    assert not user.change.any()
    assert "Model" not in user.page.legend.names
    operator.press(window.act.redo)
    assert plot.forecast.getData()[1] == pytest.approx(drawn)


@pytest.mark.parametrize("interruption", ["escape", "another area"])
def test_an_interrupted_stroke_changes_nothing(qtbot, user, interruption):
    _, last = start_stroke(user)
    if interruption == "escape":
        qtbot.keyClick(user.chart, Qt.Key.Key_Escape)
    else:
        user.show_area("S")
    user.release(last)
    assert not any(draft.adjustments for draft in user.session.review.drafts.values())
    assert user.chart.load_plot.forecast.getData()[1] == pytest.approx(user.model.load.values)


def test_chart_and_grid_share_the_selection(qtbot, user):
    def selected_rows():
        return [index.row() for index in user.grid.selectedIndexes()]

    user.chart.show_period(THURSDAY, THURSDAY + DAY)
    user.drag(user.point(NOON - HALF_HOUR), user.point(TEN))
    assert selected_rows() == list(range(ROWS.start, ROWS.stop))
    qtbot.keyClick(user.chart, Qt.Key.Key_Escape)
    assert not selected_rows()
    assert not user.chart.load_plot.selection.isVisible()
    user.select_morning()
    assert user.chart.load_plot.selection.getRegion() == (to_x(TEN), to_x(NOON))
    user.chart.point_at(NOON)
    for _ in range(2):
        qtbot.keyClick(user.chart, Qt.Key.Key_Right, SHIFT)
    assert selected_rows() == list(range(ROWS.stop, ROWS.stop + 3))


def test_the_pan_tool_moves_through_time(user):
    user.click(user.page.chart_card.tools[Tool.PAN])
    user.chart.show_period(THURSDAY, THURSDAY + DAY)
    points = [user.point(TEN + hours * HOUR) for hours in (0, 2, 4)]
    user.qtbot.mousePress(user.chart.viewport(), LEFT, pos=points[0])
    for point in points[1:]:
        user.qtbot.wait(30)
        user.operator.drag_to(user.chart.viewport(), point)
    user.release(points[-1])
    assert user.chart.period()[0] < THURSDAY - HOUR
    assert user.page.desk.selection is None


def test_typing_changes_a_value_and_moves_down(user):
    user.grid.go_to(TEN)
    user.type_in_grid("45.678,5")
    user.type_in_grid("46,000")
    assert user.load[ROWS][:2] == pytest.approx([45678.5, 46000])
    assert np.count_nonzero(user.change) == 2
    assert user.column("Change") == pytest.approx(user.change)
    assert user.column("Model") == pytest.approx(user.model.load.values)


def test_a_value_being_typed_does_not_land_in_another_area(qtbot, user):
    user.grid.go_to(TEN)
    qtbot.keyClicks(user.grid, "9")
    user.show_area("S")
    assert user.grid.state() != user.grid.State.EditingState
    assert not user.session.review.drafts


@pytest.mark.parametrize("text", ["45.100,5\r\n45.200\r\n", "45,100.5\t45200\n", "45 100,5\n45200"])
def test_a_row_or_a_column_is_pasted_as_one_adjustment(user, text):
    user.grid.go_to(TEN)
    user.paste(text)
    assert user.load[ROWS][:2] == pytest.approx([45100.5, 45200])
    assert len(user.adjustments) == 1


def test_a_bad_paste_is_refused_whole_and_in_place(operator, user):
    user.grid.go_to(user.model.load.end - HOUR)
    for text, cause in {
        "45000\n<b>x": 'Cell 2, "<b>x", is not a number',
        "45000\n45000\n45000": "3 values, and only 2 row(s)",
        "45000\n-3": "above zero",
        "1.234": "two ways",
    }.items():
        user.paste(text)
        assert user.page.grid.remark.isVisible()
        assert cause in user.page.grid.remark.text()
    assert not user.adjustments
    assert not operator.message()


@pytest.mark.parametrize(
    ("text", "near", "expected"),
    [
        ("45.123", 44000, [45123]),
        ("45.123", 44, [45.123]),
        ("45,123\n46,5", 44000, [45.123, 46.5]),
        ("\u22121.234.567", None, [-1234567]),
        ("45.123", None, "two ways"),
        ("45,5\n46.5", 45, "mix"),
        ("1\t2\n3\t4", 2, "single row"),
        ("1\n\n3", 2, "Cell 2 is empty"),
        ("nan", 2, "not a number"),
        ("9" * 400, 2, "not a number"),
        (" \n", 2, "no number"),
    ],
)
def test_reading_pasted_text(text, near, expected):
    if isinstance(expected, str):
        with pytest.raises(MiranteError, match=expected):
            read_pasted(text, near)
    else:
        assert read_pasted(text, near) == expected


def test_a_patamars_value_moves_its_half_hours(operator, window, user):
    user.click(user.page.grid.by_patamar)
    period = next(each for each in user.model.patamares if each.start <= TEN < each.end)
    slots = slice(*map(user.model.load.index_of, (period.start, period.end)))
    user.grid.go_to(TEN)
    user.type_in_grid("50000")
    assert user.load[slots] == pytest.approx(user.model.load.values[slots] * 50000 / period.load)
    assert np.count_nonzero(user.change) == slots.stop - slots.start
    typed = user.load
    user.paste("51000\n52000")
    assert len(user.adjustments) == 3
    operator.press(window.act.undo)
    assert user.load == pytest.approx(typed)


def test_each_operation_acts_on_the_selection(operator, window, user):
    panel, model = user.open(user.panels.adjust), user.model.load.values[ROWS]
    assert not panel.apply.isEnabled()
    user.select_morning()
    similar = user.page.desk.similar_to(TEN.date())[1].curve.between(TEN, NOON).values
    for operation, amount, expected in [
        ("Add", "-250,5", model - 250.5),
        ("Scale", "2.5", model * 1.025),
        ("Set", "44.000", np.full(4, 44000)),
        ("Take the shape", None, similar * model.sum() / similar.sum()),
        ("Smooth", None, None),
    ]:
        operator.choose(panel.operation, operation)
        if amount:
            operator.type_into(panel.amount, amount)
        else:
            user.qtbot.keyClick(panel.similar, Qt.Key.Key_Down)
            user.click(panel.apply)
        assert np.count_nonzero(user.change) == 4
        if expected is None:
            assert user.load[ROWS].mean() == pytest.approx(model.mean())
        else:
            assert user.load[ROWS] == pytest.approx(expected)
        operator.press(window.act.undo)

    operator.choose(panel.operation, "Add")
    operator.type_into(panel.amount, "1.500")
    assert "two ways" in panel.remark.text()
    operator.choose(panel.ramp, "Ramps of 1 h")
    operator.type_into(panel.amount, "300")
    assert user.page.focusWidget() is panel.apply
    assert user.change[ROWS.start - 3 : ROWS.start + 1] == pytest.approx([0, 100, 200, 300])


def test_an_adjustment_keeps_its_reason_and_can_be_reworded_and_removed(operator, qtbot, user):
    panel = user.open(user.panels.adjust)
    operator.choose(panel.wording.reasons, "Strike")
    qtbot.keyClicks(panel.wording.note, "<b>lorries</b>")
    user.grid.go_to(TEN)
    user.paste("45000\n45000")
    user.grid.go_to(TEN + DAY)
    user.paste("40000")
    made = panel.made
    assert made.entries.entries[1].detail == "Strike · <b>lorries</b>"

    made.entries.setCurrentRow(0)
    qtbot.keyClick(made.entries, Qt.Key.Key_Down)
    assert user.page.desk.selection == (TEN, TEN + HOUR)
    assert user.chart.period() == (TEN - 6 * HOUR, TEN + 7 * HOUR)
    operator.choose(made.wording.reasons, "Weather")
    operator.type_into(made.wording.note, "cold front")
    workspace = operator.window.workspace
    stored = workspace.project.review(workspace.contents.run_id).draft("SE").adjustments
    assert [(each.reason, each.note) for each in stored] == [
        (Reason.WEATHER, "cold front"),
        (Reason.STRIKE, "<b>lorries</b>"),
    ]
    qtbot.keyClick(made.entries, Qt.Key.Key_Delete)
    assert user.adjustments == stored[1:]
    user.click(made.clear)
    assert not user.change.any()


def test_model_adjusted_and_approved_stay_apart(user):
    user.grid.go_to(TEN)
    user.paste("45000")
    approved = user.load
    user.session.apply(lambda review: review.approve({"SE": []}, "Operator"))
    user.paste("46000")
    for name, values in {"Model": user.model.load.values, "Approved": approved}.items():
        assert user.overlay(name) == pytest.approx(values)
        assert user.column(name) == pytest.approx(values)
    assert user.column("Adjusted")[ROWS.start] == 46000
    plot = user.chart.load_plot
    pens = [curve.opts["pen"] for curve in (plot.forecast, *plot.overlays)]
    assert len({(pen.widthF(), pen.style()) for pen in pens}) == 3
    assert user.grid.horizontalScrollBar().maximum() == 0


def assert_locked(user, cause):
    assert not user.page.chart_card.tools[Tool.DRAW].isEnabled()
    panel = user.open(user.panels.adjust)
    assert cause in panel.locked.text()
    assert not panel.apply.isVisible()
    before = user.load
    user.grid.go_to(TEN)
    user.paste("45000")
    user.qtbot.keyClicks(user.grid, "4")
    assert user.grid.state() != user.grid.State.EditingState
    assert cause in user.page.grid.remark.text()
    assert (user.load == before).all()


def open_with_total(operator, save_project, dataset):
    run = forecast(dataset, model="naive")
    operator.press(operator.window.act.open, choosing=save_project(dataset, run))
    return Reviewer(operator, operator.window.pages.daily)


def test_a_sum_follows_its_parts_and_cannot_be_adjusted(
    operator, window, save_project, small_dataset
):
    dataset = replace(small_dataset, parents={"SE": "SUL", "S": "SUL"})
    user = open_with_total(operator, save_project, dataset)
    user.show_area("S")
    user.grid.go_to(TEN)
    user.paste("12000")
    change = user.change
    user.show_area("SUL")
    assert user.column("Change") == pytest.approx(change)
    summed = added([area.load for area in dataset.areas.values()])
    assert user.chart.curves.measured.trimmed().values[-24:] == pytest.approx(summed.values[-24:])
    assert "See the warnings of SE/CO, S." in operator.notes(user.panels.checks)
    assert_locked(user, "is the sum of")


def test_a_total_with_its_own_load_shows_its_losses(operator, window, save_project, small_dataset):
    areas = small_dataset.areas
    summed = added([area.load for area in areas.values()])
    total = replace(areas["SE"], load=replace(summed, values=summed.values * 1.04))
    parents = {"SE": "SUL", "S": "SUL"}
    dataset = replace(small_dataset, areas={**areas, "SUL": total}, parents=parents)
    user = open_with_total(operator, save_project, dataset)
    user.show_area("SUL")
    assert user.column("Losses").mean() / user.load.mean() == pytest.approx(0.04 / 1.04, rel=0.05)


def test_a_read_only_project_cannot_be_adjusted(operator, window, project_path):
    with Project.open(project_path):
        operator.press(window.act.open, choosing=project_path)
        user = Reviewer(operator, window.pages.daily)
        assert_locked(user, "read-only")
        assert not user.open(user.panels.compare).add.isEnabled()
