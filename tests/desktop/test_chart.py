import time
from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from mirante.series import DAY, MINUTE
from mirante_desktop import theme
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.chart.value_axis import ValueAxis

HOME = (datetime(2025, 4, 14), datetime(2025, 4, 19))
EVENING = datetime(2025, 4, 17, 18, 30)
EVENING_ROW = 48 + 37


def point_of(chart, moment, load=None):
    view = chart.load_plot.vb
    y = np.mean(view.viewRange()[1]) if load is None else load
    return chart.mapFromScene(view.mapViewToScene(QPointF(to_x(moment), y)))


def positions(chart, moment):
    local = QPointF(point_of(chart, moment))
    return local, chart.viewport().mapToGlobal(local)


def hover(qtbot, chart, moment):
    qtbot.wait(30)  # pyqtgraph ignores moves that come too close together.
    where, free = positions(chart, moment + 15 * MINUTE), Qt.MouseButton.NoButton
    move = QMouseEvent(QEvent.Type.MouseMove, *where, free, free, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(chart.viewport(), move)


def readout(chart):
    box = chart.readout
    assert box.isVisible()
    return dict(zip(box.names.text().split("\n"), box.values.text().split("\n"), strict=True))


@pytest.fixture(params=["UTC", "Asia/Kathmandu", "America/Los_Angeles"])
def machine_zone(request):
    if not hasattr(time, "tzset"):
        pytest.skip("this system cannot change a running program's time zone")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", request.param)
        time.tzset()
        yield
    time.tzset()


def test_crosshair_axis_and_grid_agree_in_any_time_zone(
    machine_zone, qtbot, window, page, small_run
):
    chart, forecast = page.chart, small_run.forecasts["SE"]
    hover(qtbot, chart, EVENING)
    assert chart.readout.title.text() == "Thu 2025-04-17, 18:30 to 19:00"
    values = readout(chart)
    assert values["Forecast"] == f"{forecast.load.values[EVENING_ROW]:,.0f} MW"
    low, high = forecast.lo95[EVENING_ROW], forecast.hi95[EVENING_ROW]
    assert values["95 % interval"] == f"{low:,.0f} to {high:,.0f} MW"
    degrees = forecast.temperature.values[forecast.temperature.index_of(EVENING)]
    assert values["Temperature"] == f"{degrees:.1f} °C"

    axis = chart.temperature_plot.getAxis("bottom")
    assert axis.tickStrings([chart.load_plot.cursor_line.value()], 1, 1) == ["18:45"]
    assert [cell.text for cell in page.grid.view.table.rows[EVENING_ROW].cells[:2]] == [
        "Thu 17",
        "18:30",
    ]
    assert window.command_bar.start.text() == "2025-04-16"


def test_the_crosshair_reads_measured_load_before_the_forecast(qtbot, page, small_dataset):
    moment, load = datetime(2025, 4, 15, 9), small_dataset.areas["SE"].load
    hover(qtbot, page.chart, moment)
    assert readout(page.chart)["Measured"] == f"{load.values[load.index_of(moment)]:,.0f} MW"
    assert "Forecast" not in readout(page.chart)


def test_a_click_selects_the_row_and_the_keys_move_the_crosshair(qtbot, page):
    chart, grid = page.chart, page.grid.view
    hover(qtbot, chart, EVENING)
    where = point_of(chart, EVENING + 15 * MINUTE)
    qtbot.mouseClick(chart.viewport(), Qt.MouseButton.LeftButton, pos=where)
    assert grid.currentIndex().row() == EVENING_ROW
    qtbot.keyClick(grid, Qt.Key.Key_Down)
    assert chart.reading.start == EVENING + 30 * MINUTE
    for _ in range(2):
        qtbot.keyClick(chart, Qt.Key.Key_Left)
    assert chart.reading.start == EVENING - 30 * MINUTE


def test_zoom_moves_both_plots_and_reset_undoes_it(operator, window, page):
    chart = page.chart
    assert chart.period() == HOME
    operator.press(window.act.zoom_in)
    start, end = chart.period()
    assert HOME[0] < start < end < HOME[1]

    where, plain = positions(chart, EVENING), Qt.KeyboardModifier.NoModifier
    turn = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, plain, Qt.ScrollPhase.NoScrollPhase)
    QApplication.sendEvent(chart.viewport(), QWheelEvent(*where, *turn, False))
    zoomed = chart.period()
    assert start < zoomed[0] < EVENING < zoomed[1] < end
    assert chart.temperature_plot.viewRange()[0] == chart.load_plot.viewRange()[0]

    operator.press(window.act.next_area)
    assert chart.period() == zoomed
    for _ in range(12):
        operator.press(window.act.zoom_out)
    assert chart.period() == (datetime(2025, 4, 2), HOME[1])
    operator.press(window.act.zoom_reset)
    assert chart.period() == HOME


def test_enter_on_a_day_zooms_to_it(qtbot, page):
    page.days.go_to(EVENING)
    qtbot.keyClick(page.days, Qt.Key.Key_Return)
    assert page.chart.period() == (datetime(2025, 4, 17), datetime(2025, 4, 17) + DAY)


@pytest.mark.parametrize("choice", [theme.LIGHT, theme.DARK])
def test_curve_intervals_and_bands_are_painted(operator, window, page, small_run, choice):
    operator.press(window.act.themes[choice])
    chart, forecast = page.chart, small_run.forecasts["SE"]
    period = next(p for p in forecast.patamares if p.patamar == "PESADA")
    middle = period.start + (period.end - period.start) / 2
    chart.show_period(middle - 120 * MINUTE, middle + 120 * MINUTE)
    operator.wait()
    picture = chart.viewport().grab().toImage()
    index = forecast.load.index_of(middle)

    def color_at(load):
        point = point_of(chart, forecast.load.time_at(index) + 15 * MINUTE, load)
        return picture.pixelColor(point * picture.devicePixelRatio())

    def distance(load, name):
        wanted = theme.color(name).getRgb()[:3]
        return np.abs(np.subtract(color_at(load).getRgb()[:3], wanted)).sum()

    load, lo80, lo95 = (v[index] for v in (forecast.load.values, forecast.lo80, forecast.lo95))
    outside = lo95 - (load - lo95) / 8
    levels = (load, (load + lo80) / 2, (lo80 + lo95) / 2, outside)
    distances = [distance(level, "forecast") for level in levels]
    assert distances == sorted(set(distances))
    assert distance(outside, "pesada") < distance(outside, "media")
    assert (color_at(outside).lightness() < 128) == (choice == theme.DARK)
    assert operator.preferences.theme == choice


def test_without_weather_the_load_takes_the_whole_chart(
    operator, window, page, save_project, small_dataset, small_run
):
    with_temperature = page.chart.load_plot.vb.height()
    dry = replace(small_run, forecasts={"SE": replace(small_run.forecasts["SE"], temperature=None)})
    operator.press(window.act.open, choosing=save_project(small_dataset, dry, name="dry"))
    assert not page.chart.temperature_plot.isVisible()
    assert page.chart.load_plot.getAxis("bottom").isVisible()
    operator.qtbot.waitUntil(lambda: page.chart.load_plot.vb.height() > with_temperature)


@pytest.mark.parametrize(("low", "high"), [(11, 29), (20.1, 24.9), (-3, 9), (31_000, 49_000)])
def test_a_low_plot_still_has_a_scale(styled_application, low, high):
    ((_, ticks),) = ValueAxis("left").tickValues(low, high, 46)
    assert 2 <= sum(low <= tick <= high for tick in ticks) <= 4
