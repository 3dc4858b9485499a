from dataclasses import replace

import pytest
from PySide6.QtCore import Qt


def rows(window):
    return [(entry.depth, entry.name) for entry in window.pages.sidebar.areas.entries]


@pytest.fixture
def total(operator, window, page):
    operator.press(window.act.new_total)
    dialog = window.totals.dialog
    dialog.name.setText("Sul")
    assert not dialog.make.isEnabled()
    dialog.name.setText("Both")
    dialog.parts["S"].click()
    operator.click(dialog.make)


def test_the_tree_is_edited_kept_and_restored(operator, window, total):
    assert rows(window) == [(0, "Both"), (1, "SE/CO"), (1, "S")]
    window.act.move_menu.aboutToShow.emit()
    choices = {action.text(): action for action in window.act.move_menu.actions()}
    assert not choices["Both"].isEnabled()
    operator.press(choices["No total"])
    again = operator.reopen()
    assert rows(again) == [(0, "SE/CO"), (0, "Both"), (1, "S")]
    operator.press(again.act.usual_tree)
    assert rows(again) == [(0, "SE/CO"), (0, "S")]


def test_a_total_folds_by_keyboard_and_opens_for_a_chosen_part(qtbot, window, total):
    for _ in range(2):
        qtbot.keyClick(window.pages.sidebar.areas, Qt.Key.Key_Left)
    assert (window.workspace.area, rows(window)) == ("Both", [(0, "Both")])
    window.workspace.select_area("S")
    assert len(rows(window)) == 3


def test_every_page_copes_with_a_total(operator, window, total):
    window.workspace.select_area("Both")
    assert operator.states()["Both"] == "No forecast yet"
    operator.press(window.act.run)
    assert window.pages.daily.chart.curves.forecast.parts == ("SE", "S")
    for switch in window.pages.tabs.switches:
        operator.press(switch)
    assert "Choose one of them" in window.pages.calendars.special_days.subtitle.text()
    assert not window.pages.calendars.special_days.set_type.isEnabled()
    assert not window.pages.data.editor.isVisibleTo(window.pages.data)
    operator.press(window.act.backtest)
    assert {trial.area for trial in window.backtests.current.backtest.trials} == {"Both"}
    operator.click(window.pages.accuracy.details.worst)
    assert window.pages.accuracy.details.worst_days.chart.curves.measured is not None


def test_the_areas_say_that_they_are_running(operator, window, page, endless_forecast):
    before = operator.states()
    operator.press(window.act.run, wait=False)
    assert set(operator.states().values()) == {"Running"}
    operator.press(window.act.cancel)
    assert operator.states() == before


def test_many_areas_take_a_line_each(window, import_dataset, small_dataset):
    south = small_dataset.areas["S"]
    import_dataset(replace(small_dataset, areas={f"A{n:02}": south for n in range(12)}))
    areas = window.pages.sidebar.areas
    assert areas.count() == 12
    assert areas.sizeHintForRow(0) < 2 * areas.fontMetrics().height()
