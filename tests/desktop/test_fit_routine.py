"""Both routines fit a small screen in each language, and every control has a name."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QScreen
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QComboBox,
    QLabel,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QStyleOptionViewItem,
    QTabBar,
    QWidget,
)
from reportlab.graphics.shapes import String

from mirante.calendars.day_types import DayType
from mirante.exports.reports.chart import stage_chart
from mirante.exports.reports.contents import RunReport
from mirante.forecasting import forecast_pmo
from mirante.i18n import LANGUAGES, tr
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.review import Review
from mirante.series import HOUR
from mirante_desktop import language, theme
from mirante_desktop.chart.backdrop import CAPTION_PIXELS
from mirante_desktop.chart.lines import FORECAST
from mirante_desktop.figures import list_of_days
from mirante_desktop.grid.view import Grid

SCREEN = 1366, 700


@pytest.fixture(params=LANGUAGES)
def window(request, operator):
    language.apply(request.param)
    return operator.open_window()


@pytest.fixture(scope="module")
def weekly_runs(small_dataset):
    """Two revisions, of which the later has the most stages that there can be."""
    starts = date(2025, 3, 22), date(2025, 3, 29)
    return [forecast_pmo(small_dataset, model="naive", start=start) for start in starts]


def shown(root, kind):
    return [widget for widget in root.findChildren(kind) if widget.isVisible()]


def cut_texts(root):
    for label in shown(root, QLabel):
        if label.wordWrap():
            if label.heightForWidth(label.width()) > label.height():
                yield label.text()
        elif label.sizeHint().width() > label.width():
            yield label.text()
    for button in shown(root, QAbstractButton):
        if button.text() and button.sizeHint().width() > button.width():
            yield button.text()
    for tabs in shown(root, QTabBar):
        if tabs.sizeHint().width() > tabs.width():
            yield tabs.tabText(0)
    for area in shown(root, QScrollArea):
        if area.widget().width() > area.viewport().width():
            yield area.accessibleName()
    for box in shown(root, QComboBox):
        option = QStyleOptionComboBox()
        box.initStyleOption(option)
        part = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField
        room = box.style().subControlRect(*part, box).width()
        if box.fontMetrics().horizontalAdvance(box.currentText()) > room:
            yield box.currentText()
    for grid in shown(root, Grid):
        yield from cut_cells(grid)


def cut_cells(grid):
    if grid.horizontalHeader().length() > grid.viewport().width():
        yield f"the last columns of {grid.accessibleName()}"
    metrics, option = grid.fontMetrics(), QStyleOptionViewItem()
    grid.initViewItemOption(option)
    for column, header in enumerate(grid.table.headers):
        if grid.isColumnHidden(column):
            continue
        width = grid.columnWidth(column)
        if max(map(metrics.horizontalAdvance, header.split("\n"))) + 10 > width:
            yield header
        for number, row in enumerate(grid.table.rows[:48]):
            text, index = row.cells[column].text, grid.model().index(number, column)
            needed = grid.sizeHintForIndex(index).width()
            if grid.rowHeight(number) >= 2 * metrics.height():
                words = text.rsplit(" ", 1)
                needed -= metrics.horizontalAdvance(text)
                needed += max(map(metrics.horizontalAdvance, words))
            # Where nothing is elided, a text may run into the cell's margins.
            if needed > width + (4 if grid.textElideMode() == Qt.TextElideMode.ElideNone else 0):
                yield text


def unnamed_controls(root):
    for widget in shown(root, QWidget):
        is_inner = isinstance(widget.parent(), QAbstractSpinBox | QComboBox)
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not is_inner:
            name = QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name)
            if not name and not widget.focusProxy():
                yield type(widget).__name__


def check(root):
    assert root.width() <= SCREEN[0] and root.height() <= SCREEN[1]
    assert list(cut_texts(root)) == []
    assert list(unnamed_controls(root)) == []


def check_each_panel(operator, page):
    for panel in page.panels.all:
        page.panels.open(panel)
        operator.wait()
        operator.wait()
        check(operator.window)


def raise_load(operator, start, end):
    operator.adjust("SE", Adjustment(Operation.SCALE, start, end, Reason.EVENT, amount=3))


def check_approval_and_export(operator, page):
    window = operator.window
    operator.press(window.act.approve)
    check(window.reviews.dialog)
    window.reviews.dialog.reject()
    operator.approve("Turno B")
    check_each_panel(operator, page)
    operator.press(window.act.export_load)
    operator.click(window.exports.dialog.into_deck)
    check(window.exports.dialog)
    window.exports.dialog.reject()


def test_the_welcome_page_fits(window):
    check(window)


def test_the_pages_fit_before_any_run(operator, window, import_dataset, small_dataset):
    import_dataset(replace(small_dataset, synthetic=False))
    for tab in (window.pages.to_daily, window.pages.to_weekly):
        operator.press(tab)
        check(window)


def test_the_daily_routine_fits(operator, window, page):
    check_each_panel(operator, page)
    start = page.desk.versions.model.load.start
    raise_load(operator, start, start + 5 * HOUR)
    page.desk.select((start, start + 30 * HOUR))
    check_each_panel(operator, page)
    check_approval_and_export(operator, page)


def test_only_the_ends_give_way_in_a_narrow_grid(operator, window, page):
    def hidden_at(width):
        window.resize(width, SCREEN[1])
        operator.wait()
        return [name for at, name in enumerate(grid.table.headers) if grid.isColumnHidden(at)]

    grid, start = page.grid.view, page.desk.versions.model.load.start
    raise_load(operator, start, start + HOUR)
    assert hidden_at(1150) == [tr("End")]
    assert hidden_at(SCREEN[0]) == []


def test_every_type_of_day_can_be_read(operator, window, page):
    page.panels.open(what_if := page.panels.what_if)
    operator.wait()
    for kind in DayType:
        what_if.day_type.setCurrentText(kind.label)
        assert list(cut_texts(what_if)) == []


def test_the_weekly_routine_fits(operator, window, save_project, small_dataset, weekly_runs):
    operator.press(window.act.open, choosing=save_project(small_dataset, *weekly_runs))
    operator.press(window.pages.to_weekly)
    page = window.pages.weekly
    raise_load(operator, page.desk.stages[0].start, page.desk.stages[0].end)
    check_each_panel(operator, page)
    check_approval_and_export(operator, page)
    assert len(page.desk.stages) >= 6
    assert page.grid.view.verticalScrollBar().maximum() == 0


def test_a_selection_keeps_clear_of_the_days_names(operator, page):
    def edge_pixels_by_line():
        image = page.chart.viewport().grab().toImage()
        pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1)
        return (pixels == theme.color("focus").rgb()).sum(axis=1)

    before, start = edge_pixels_by_line(), page.desk.versions.model.load.start
    page.desk.select((start + 12 * HOUR, start + 36 * HOUR))
    operator.wait()
    edges = edge_pixels_by_line() - before
    assert not edges[: CAPTION_PIXELS - 2].any() and edges[CAPTION_PIXELS + 4] > 0


def test_curves_keep_their_weight_on_a_dense_screen(styled_application, monkeypatch):
    plain = FORECAST.pen().widthF()
    monkeypatch.setattr(QScreen, "devicePixelRatio", lambda _: 2.0)
    assert FORECAST.pen().widthF() == 2 * plain


def test_the_reports_lines_are_named_for_a_print_without_colour(small_dataset, weekly_runs):
    area = RunReport.of(1, Review(weekly_runs[0]), {}, small_dataset).areas[0]
    texts = [each for each in stage_chart(area, 500).contents if isinstance(each, String)]
    key_level = max(text.y for text in texts)
    levels = {text.text: text.y for text in texts if text.y < key_level}
    assert levels["Leve"] < levels["All hours"] < levels["Pesada"] and "Média" in levels


def test_a_list_of_days_names_each_month_once():
    days = date(2025, 4, 18), date(2025, 4, 21), date(2025, 5, 1)
    assert list_of_days(days) == "18, 21 Apr; 1 May"
