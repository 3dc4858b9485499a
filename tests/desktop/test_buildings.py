"""A made-up building in California, with panels that take its load below zero at noon."""

import zipfile
from datetime import date, datetime

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from mirante.dataset import AreaData, Dataset
from mirante.forecasting import forecast, forecast_pmo
from mirante.series import HOUR, Series
from mirante_desktop.grid.pasting import read_pasted
from mirante_desktop.pages.data.period_editor import PeriodEditor
from tests.desktop.reviewing import Reviewer

NOON = datetime(2019, 6, 12, 12)


def building(panels, scale=1.0):
    hours, random = np.arange(96) / 4, np.random.default_rng(0)
    sun = np.sin((hours - 6) / 12 * np.pi).clip(0) ** 2
    days = 60 + hours - panels * sun * random.uniform(0.8, 1, (100, 1))
    values = scale * (days + random.normal(size=days.shape)).ravel()
    area = AreaData(Series(datetime(2019, 3, 16), HOUR / 4, values), "kW")
    return Dataset({"Hall": area}, holidays="US-CA", timezone="UTC")


@pytest.fixture(scope="module")
def solar():
    return building(panels=400)


@pytest.fixture
def page(operator, window, save_project, solar):
    run = forecast(solar, model="naive", start=NOON.date(), days=1)
    operator.press(window.act.open, choosing=save_project(solar, run))
    return window.pages.daily


def test_zero_and_less_can_be_typed_pasted_and_set(operator, window, page):
    user, row = Reviewer(operator, page), 48
    user.grid.go_to(NOON)
    user.type_in_grid("-40.5")
    user.paste("0\n-1.25")
    assert user.load[row : row + 3] == pytest.approx([-40.5, 0, -1.25])
    assert sum(cell.changed for each in user.grid.table.rows for cell in each.cells) == 3
    adjust = user.open(user.panels.adjust)
    operator.choose(adjust.operation, "Set to")
    operator.type_into(adjust.amount, "-7")
    assert user.load[row + 1 : row + 3] == pytest.approx([-7, -7])
    assert not any("times" in name for name in user.open(user.panels.compare).boxes)

    operator.approve("Engineer")
    operator.press(window.pages.to_history)
    table = window.pages.history.comparison.grid.table
    assert table.headers[-1] == "B - A (kW)" and len(table.rows) == 1
    operator.press(window.pages.to_accuracy)
    operator.wait()
    assert "the nMAE is" in window.pages.accuracy.hindsight.verdict.text()


def test_neither_dessem_nor_patamares_are_pressed_on_a_building(
    operator, window, page, small_dataset, save_project, tmp_path
):
    act = window.act
    assert not act.export_load.isVisible() and window.pages.to_daily.text() == "Daily"
    assert act.export_tables.shortcut().toString() == "F7"
    assert "Patamar" not in page.grid.view.table.headers and "Pesada" not in page.legend.names
    assert not page.grid.by_patamar.isVisible()
    operator.press(act.export_workbook, choosing=tmp_path / "hall.xlsx")
    with zipfile.ZipFile(tmp_path / "hall.xlsx") as book:
        assert b"Patamares" not in book.read("xl/workbook.xml")
    operator.press(window.pages.to_calendars)
    assert window.minimumSizeHint().width() <= 1366

    operator.press(act.open, choosing=save_project(small_dataset, name="grid"))
    assert act.export_load.isVisible() and window.pages.to_daily.text() == "Daily (DESSEM)"
    assert act.export_tables.shortcut().toString() == "Shift+F7"


def test_a_backtest_leads_with_nmae(operator, window, page):
    operator.press(window.pages.to_accuracy)
    accuracy, details = window.pages.accuracy, window.pages.accuracy.details
    accuracy.settings.models.choices["auto"].trigger()
    accuracy.settings.first.set_day(date(2019, 6, 7))
    accuracy.settings.last.set_day(date(2019, 6, 8))
    operator.press(window.act.backtest)
    name, score = accuracy.scores.table.rows[0].cells
    assert name.text == "nMAE (%)" and name.strong and 0 < score.value < 100
    assert details.measure.findText("MAPE") < 0
    for view in (details.weeks, details.worst):
        operator.click(view)
        table = details.view.grid.table
        assert "nMAE" in table.headers[3] and table.rows[0].cells[3].value > 0


def test_negative_weekly_means_are_drawn_and_edited(
    operator, window, save_project, solar, tmp_path
):
    run = forecast_pmo(solar, model="naive", start=date(2019, 6, 8))
    operator.press(window.act.open, choosing=save_project(solar, run))
    page = window.pages.weekly
    chart, grid = page.chart_card.stages, page.grid.view
    assert grid.table.headers == ("Stage", "Days", "Mean (kW)", "Holidays")
    assert grid.table.rows[1].cells[-1].text == ""  # Corpus Christi is no holiday there.
    assert [lane.part for lane in chart.lanes()] == [None]
    read = dict(chart.curves.read(chart.curves.columns[8], None).lines)
    assert read["Forecast"].startswith("-") and read["Measured"].startswith("-")
    grid.go_to(NOON)
    QApplication.clipboard().setText("-3\n0")
    operator.qtbot.keyClick(grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    means = [stage.whole.load for stage in page.desk.versions.adjusted.stages[:2]]
    assert means == pytest.approx([-3, 0])
    assert sum(cell.changed for row in grid.table.rows for cell in row.cells) == 2
    operator.press(window.act.export_report, choosing=tmp_path / "hall.pdf")
    assert operator.message().startswith("The report is in")


def test_a_tiny_load_keeps_its_figures_and_stays_above_zero(operator, window, save_project):
    tiny = building(panels=0, scale=0.007)
    operator.press(window.act.open, choosing=save_project(tiny, forecast(tiny, model="naive")))
    user = Reviewer(operator, window.pages.daily)
    user.grid.go_to(user.model.load.start)
    user.grid.copy_selection()
    assert read_pasted(QApplication.clipboard().text()) == pytest.approx([user.load[0]], abs=1e-4)
    user.type_in_grid("0")
    assert "above zero" in user.page.grid.remark.text() and not user.adjustments


def test_a_negative_reading_can_be_set_on_the_data_page(operator, window, page):
    operator.press(window.pages.to_data)
    editor = window.pages.data.findChild(PeriodEditor)
    operator.type_into(editor.value, "-12.5")
    assert [edit.value for edit in window.workspace.contents.dataset.areas["Hall"].edits] == [-12.5]
