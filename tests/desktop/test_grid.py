import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication

from mirante.series import HOUR


@pytest.fixture
def set_region(monkeypatch):
    return lambda name: monkeypatch.setattr(QLocale, "system", lambda: QLocale(name))


def pasted():
    return [line.split("\t") for line in QApplication.clipboard().text().splitlines()]


@pytest.mark.parametrize(("region", "mark"), [("pt_BR", ","), ("en_US", ".")])
def test_a_selection_copies_with_the_regions_decimal_mark(
    operator, window, page, small_run, set_region, region, mark
):
    set_region(region)
    forecast, grid = small_run.forecasts["SE"], page.grid.view
    grid.go_to(forecast.load.start + HOUR)
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Right):
        operator.qtbot.keyClick(grid, key, Qt.KeyboardModifier.ShiftModifier)
    operator.press(window.act.copy)
    assert pasted() == [
        [
            f"{values[row]:.2f}".replace(".", mark)
            for values in (forecast.load.values, forecast.lo95)
        ]
        for row in (2, 3)
    ]


def test_the_patamares_copy_whole_with_headers(operator, window, page, small_run, set_region):
    set_region("en_US")
    page.grid.by_patamar.click()
    operator.press(window.act.copy_table)
    headers, *rows = pasted()
    periods = small_run.forecasts["SE"].patamares
    assert headers[:5] == ["Day", "Start", "End", "Patamar", "Forecast (MW)"]
    assert rows[0][:2] == ["2025-04-16", "00:00"]
    assert rows[-1][2] == "24:00"
    assert [row[3] for row in rows] == [period.patamar.label for period in periods]
    assert [float(row[4]) for row in rows] == pytest.approx([p.load for p in periods], abs=0.01)


def test_the_days_show_their_figures_and_name_holidays(page, small_run):
    friday = small_run.forecasts["SE"].days[2]
    assert [cell.text for cell in page.days.table.rows[2].cells] == [
        "Fri 18*",
        *(f"{load:,.0f}" for load in (friday.mean, friday.minimum, friday.peak)),
        f"{friday.peak_time:%H:%M}",
    ]
    assert "Fri 18: Holiday" in page.special_days.text()


def test_the_grid_needs_no_sideways_scrolling_on_a_small_screen(window, page):
    assert window.width() == 1366
    assert page.grid.view.horizontalScrollBar().maximum() == 0
    assert page.days.horizontalScrollBar().maximum() == 0
