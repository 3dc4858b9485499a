"""Every control can be reached with Tab, in reading order, and has a name to be read out."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QWidget

from mirante_desktop.tab_order import tab_stops


def is_stop(widget):
    """An exclusive group of buttons is one stop, and the arrows move within it."""
    return widget.isEnabled() and bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)


def round_trip(qtbot, window):
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    reached = []
    for _ in range(150):
        qtbot.keyClick(QApplication.focusWidget() or window, Qt.Key.Key_Tab)
        focused = QApplication.focusWidget()
        if focused in reached[:-1]:
            return reached
        reached += [focused] * (focused not in reached)
    assert len(reached) == 1, "Tab is trapped"
    return reached


def nameless(window):
    buddies = [label.buddy() for label in window.findChildren(QLabel) if label.text()]
    return [
        f"{type(each).__name__} in {type(each.parent()).__name__}"
        for each in tab_stops(window)
        if not (each.accessibleName() or each in buddies)
        and not (isinstance(each, QAbstractButton) and each.text())
    ]


def missed(qtbot, window):
    reached = round_trip(qtbot, window)
    groups = {each.group() for each in reached if isinstance(each, QAbstractButton)} - {None}
    return [
        each.accessibleName() or type(each).__name__
        for each in window.findChildren(QWidget)
        if each.isVisible() and each.window() is window and is_stop(each)
        if each not in reached and each.focusProxy() is None
        if not (isinstance(each, QAbstractButton) and each.group() in groups)
    ]


def views(operator, window):
    pages = window.pages
    for panel in pages.daily.panels.all:
        pages.daily.panels.open(panel)
        operator.wait()
        yield f"daily {panel.accessibleName()}"
    for switch, work in (
        (pages.to_data, None),
        (pages.to_weekly, window.act.run),
        (pages.to_accuracy, window.act.backtest),
        (pages.to_history, None),
        (pages.to_calendars, None),
    ):
        operator.press(switch)
        if work:
            operator.press(work)
        yield switch.text()
    operator.click(pages.calendars.to_patamares)
    yield "patamares"
    operator.press(pages.to_inflows)
    operator.click(pages.inflows.try_demo)
    operator.press(window.act.run_inflows)
    yield "inflows"


def test_every_page(qtbot, operator, window, page):
    found = {view: nameless(window) + missed(qtbot, window) for view in views(operator, window)}
    assert {view: faults for view, faults in found.items() if faults} == {}


@pytest.mark.parametrize("action", ["approve", "settings", "weather_error", "new_total"])
def test_the_dialogs(qtbot, operator, window, page, action):
    operator.press(getattr(window.act, action))
    dialog = QApplication.activeModalWidget()
    assert nameless(dialog) + missed(qtbot, dialog) == []
    dialog.reject()


def test_tab_goes_down_the_daily_page_and_then_to_its_side(qtbot, window, page):
    window.pages.tabs.bar.setFocus()
    reached = round_trip(qtbot, window)
    bar = window.command_bar
    parts = [page.chart, page.grid.view, page.days, page.panels.tabs, bar.start, bar.days]
    parts += [bar.model, window.pages.sidebar.areas, window.pages.sidebar.runs]
    assert [each for each in reached if each in parts] == parts


def test_no_key_has_two_meanings(operator, window, page):
    for switch in (window.pages.to_daily, window.pages.to_inflows):
        operator.press(switch)
        offered = [action for action in window.findChildren(QAction) if action.isVisible()]
        keys = [key.toString() for action in offered for key in action.shortcuts()]
        assert "F5" in keys and len(keys) == len(set(keys))
