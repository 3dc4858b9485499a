"""Work on widgets is cut into turns, and a page that is half made does no harm."""

import pytest
from PySide6.QtCore import QTimer

from mirante_desktop import theme
from mirante_desktop.pages.history.page import HistoryPage
from mirante_desktop.steps import Stepper


def test_events_are_served_between_steps(qtbot, qapp):
    done, stepper = [], Stepper(qapp)

    def work(name):
        for number in range(2):
            done.append(f"{name}{number}")
            QTimer.singleShot(0, lambda: done.append("event"))
            yield

    stepper.add(work("a"))
    stepper.add(work("b"))
    qtbot.waitUntil(lambda: not stepper.busy)
    assert done == ["a0", "event", "a1", "event", "b0", "event", "b1", "event"]


@pytest.mark.qt_no_exception_capture
def test_a_page_that_failed_is_tried_again(operator, window, page, monkeypatch):
    faults = []
    with monkeypatch.context() as patch:
        patch.setattr("sys.excepthook", lambda kind, *_: faults.append(kind))
        patch.setattr(HistoryPage, "_lay_out", lambda *_: 1 / 0)
        operator.press(window.pages.to_history)
    assert faults == [ZeroDivisionError] and window.pages.in_use is None
    operator.press(window.pages.to_daily)
    operator.press(window.pages.to_history)
    assert len(window.pages.history.entries) == 1


@pytest.mark.parametrize("turns", [1, 2, 3, 5, 7])
def test_the_project_may_change_while_a_page_is_made(qapp, operator, window, page, turns):
    for switch in (window.pages.to_weekly, window.pages.to_accuracy):
        switch.trigger()
        for _ in range(turns):
            qapp.processEvents()
        window.workspace.select_area("S" if window.workspace.area == "SE" else "SE")
    window.workspace.new()
    operator.wait()
    assert window.pages.welcome.isVisible()


def test_another_theme_reaches_the_pages_out_of_sight(operator, window, page):
    operator.press(window.pages.to_data)
    for name in (theme.DARK, theme.LIGHT):
        operator.press(window.act.themes[name])
        for switch in (window.pages.to_daily, window.pages.to_data):
            operator.press(switch)
            picture = window.grab().toImage()
            chart = window.pages.in_use.chart
            places = [
                chart.mapTo(window, chart.rect().bottomLeft()),
                window.menuBar().rect().topRight(),
            ]
            assert {picture.pixelColor(place).name() for place in places} == {
                theme.color("surface").name()
            }
