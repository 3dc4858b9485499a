"""In each language, the pages beside the forecast and their dialogs fit a small screen."""

from dataclasses import replace
from datetime import date

import pandas as pd
import pytest
from PySide6.QtCore import QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLabel,
    QPushButton,
    QToolButton,
    QWidget,
)

from mirante.forecasting import forecast
from mirante.i18n import LANGUAGES, set_language
from mirante.series import DAY
from mirante_desktop import language
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.dialogs.unexpected_error import UnexpectedErrorDialog
from mirante_desktop.picture import picture_of
from mirante_desktop.preferences import Preferences
from mirante_desktop.widgets.basics import column, label

# What a title bar and a taskbar leave of 1366x768.
ROOM = QSize(1366, 700)


@pytest.fixture(params=LANGUAGES)
def window(request, operator):
    language.apply(request.param)
    return operator.open_window()


def shown(holder, kind):
    return [each for each in holder.findChildren(kind) if each.isVisible()]


def is_inside(widget, kinds):
    parent = widget.parentWidget()
    return parent is not None and (isinstance(parent, kinds) or is_inside(parent, kinds))


def is_clipped(widget):
    if isinstance(widget, QLabel) and widget.wordWrap():
        longest_word = max(map(widget.fontMetrics().horizontalAdvance, widget.text().split()))
        needed = QSize(longest_word, widget.heightForWidth(widget.width()))
    else:
        needed = QSize(widget.sizeHint().width(), widget.fontMetrics().height())
    place = QRect(widget.mapTo(widget.window(), QPoint()), widget.size())
    in_reach = widget.window().rect().contains(place) or is_inside(widget, QAbstractScrollArea)
    return widget.width() < needed.width() or widget.height() < needed.height() or not in_reach


def clipped(holder):
    texts = (*shown(holder, QLabel), *shown(holder, QAbstractButton))
    return [each.text() for each in texts if each.text().strip() and is_clipped(each)]


def nameless(holder):
    buddies = [each.buddy() for each in holder.findChildren(QLabel)]
    return [
        type(each).__name__
        for each in shown(holder, QWidget)
        if each.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not (each.focusProxy() or is_inside(each, (QComboBox, QAbstractSpinBox)))
        and not (each.accessibleName() or each in buddies)
        and not (isinstance(each, QAbstractButton) and each.text())
    ]


def assert_fits(holder):
    for _ in range(3):  # Each layout asks its parent in a later turn.
        QApplication.processEvents()
    top = holder.window()
    assert holder.isVisible()
    assert top.size().expandedTo(top.minimumSizeHint()).expandedTo(ROOM) == ROOM
    assert {"clipped": clipped(holder), "nameless": nameless(holder)} == {
        "clipped": [],
        "nameless": [],
    }


def test_the_checks_find_what_is_clipped_or_nameless(styled_application, qtbot):
    holder = QWidget()
    qtbot.addWidget(holder)
    narrow, low = label("Too long for its place"), label("Three short lines", wrap=True)
    narrow.setFixedWidth(40)
    low.setFixedSize(60, 20)
    holder.setLayout(column(narrow, low, label("Fits"), QComboBox(), QPushButton("Named")))
    holder.show()
    assert clipped(holder) == [narrow.text(), low.text()]
    assert nameless(holder) == ["QComboBox"]


def test_the_pages_of_a_project_with_no_run(operator, window, save_project, small_dataset):
    operator.press(window.act.open, choosing=save_project(small_dataset))
    pages = window.pages
    for switch in (pages.to_data, pages.to_inflows, pages.to_history, pages.to_accuracy):
        operator.press(switch)
        assert_fits(pages.tabs.page)
        if switch is pages.to_history:
            assert pages.history.absence.isVisible()
            assert shown(pages.history, QComboBox) == []
    caveat = pages.accuracy.caveat
    assert pages.accuracy.synthetic.isVisible()
    assert caveat.heightForWidth(caveat.width()) <= 2 * caveat.fontMetrics().lineSpacing()
    for view in (pages.accuracy.to_stored_runs, pages.accuracy.to_weekly_runs):
        operator.click(view)
        assert_fits(pages.accuracy)


def test_the_data_the_calendars_and_the_history(operator, window, page):
    pages = window.pages
    operator.approve("A")
    operator.press(pages.to_history)
    assert pages.history.comparison.has_result
    assert_fits(pages.history)
    operator.press(pages.to_data)
    operator.click(pages.data.editor.exclude)
    assert_fits(pages.data)
    pages.data.provenance.bar.setCurrentIndex(1)
    assert_fits(pages.data)
    operator.press(pages.to_calendars)
    for view in (pages.calendars.to_special_days, pages.calendars.to_patamares):
        operator.click(view)
        assert_fits(pages.calendars)
    operator.click(pages.calendars.patamares.editor.adopt)
    assert_fits(pages.calendars)


def test_every_view_of_the_accuracy(operator, window, save_project, small_dataset):
    area = small_dataset.areas["SE"]
    earlier = replace(area, load=area.load.between(area.load.start, area.load.end - 3 * DAY))
    run = forecast(replace(small_dataset, areas={"SE": earlier}))
    operator.press(window.act.open, choosing=save_project(small_dataset, run))
    operator.press(window.pages.to_accuracy)
    accuracy = window.pages.accuracy
    assert accuracy.hindsight.scores
    assert_fits(accuracy)
    accuracy.settings.first.set_day(date(2025, 3, 29))
    accuracy.settings.models.choices["tlsar"].trigger()
    operator.press(window.act.backtest)
    views = [each for each in shown(accuracy.details, QPushButton) if each.isCheckable()]
    assert accuracy.details.to_workings in views
    for view in views:
        operator.click(view)
        assert_fits(accuracy)


def test_every_view_of_the_inflows(operator, window):
    operator.press(window.pages.to_inflows)
    inflows = window.pages.inflows
    operator.click(inflows.try_demo)
    assert_fits(inflows)
    operator.press(window.act.run_inflows)
    results = inflows.results
    for box in (results.fans.driest, results.fans.wettest):
        operator.click(box)
    for view in (results.to_chart, results.to_tests, results.to_tables):
        operator.click(view)
        assert_fits(inflows)
    assert_fits(inflows.sidebar)


def test_a_picture_of_the_inflows_has_no_controls_nor_a_gap_for_them(operator, window):
    operator.press(window.pages.to_inflows)
    operator.click(window.pages.inflows.try_demo)
    operator.press(window.act.run_inflows)
    fans = window.pages.inflows.results.fans
    on_screen = fans.chart.grab().toImage()
    before = picture_of(fans.chart, "")
    assert fans.chart.grab().toImage() == on_screen
    fans.driest.setText("Another text")
    QApplication.processEvents()
    assert picture_of(fans.chart, "") == before
    lines = 7 * fans.fontMetrics().height()  # The title, the key and the caption, with margins.
    assert before.deviceIndependentSize().height() < fans.chart.height() + lines


def test_the_dialogs(operator, window, page, tmp_path):
    operator.press(window.act.settings)
    settings = window.settings.dialog
    for group in range(settings.groups.count()):
        settings.groups.setCurrentRow(group)
        assert_fits(settings)
    settings.reject()

    operator.press(window.act.weather_error)
    assert_fits(window.weather.dialog)
    window.weather.dialog.reject()

    times = pd.date_range("2025-03-04", periods=48, freq="h")
    lines = [f"{time:%m/%d/%Y %H:%M};{900 + time.hour};{20 + time.day}" for time in times]
    (tmp_path / "town.csv").write_text("\n".join(["time;carga;temperatura", *lines]))
    operator.press(window.act.import_preview, choosing=tmp_path / "town.csv")
    assert_fits(window.imports.dialog)
    window.imports.dialog.reject()

    error = UnexpectedErrorDialog(None)
    error.show()
    assert_fits(error)
    error.accept()


def test_qts_file_dialog_is_in_portuguese(styled_application, qtbot, tmp_path):
    holder, seen = QWidget(), {}
    qtbot.addWidget(holder)

    def look():
        dialog = QApplication.activeModalWidget()
        seen["labels"] = [each.text().replace("&", "") for each in shown(dialog, QLabel)]
        seen["arrow"] = dialog.findChild(QToolButton, "toParentButton").arrowType()
        dialog.reject()

    files = FileChooser(holder, Preferences.in_file(tmp_path / "settings.ini"))
    language.apply("pt_BR")
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    # Twice deferred, so that it comes after whatever the chooser defers.
    QTimer.singleShot(0, lambda: QTimer.singleShot(0, look))
    try:
        assert files.existing_file("import", "", "*.csv") is None
    finally:
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, on=False)
        language.apply(language.SYSTEM)
        set_language(None)
    assert sorted(seen["labels"]) == ["Examinar:", "Nome do arquivo:", "Tipo de arquivo:"]
    assert seen["arrow"] == Qt.ArrowType.UpArrow
