"""The language, the chart's picture, the remembered layout and the help."""

from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QDialogButtonBox

from mirante.project import Project
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import HOUR
from mirante_desktop import theme
from mirante_desktop.preferences import Preferences
from mirante_desktop.shell import Shell
from mirante_desktop.widgets.splitter import Splitter


@pytest.fixture
def shell(operator):
    return Shell(operator.preferences)


@pytest.fixture
def window(operator, shell):
    return operator.adopt(shell.window)


def speak(operator, shell, code):
    old = shell.window
    old.act.languages[code].trigger()
    operator.qtbot.waitUntil(lambda: not shell.is_busy, timeout=60_000)
    if shell.window is not old:
        operator.windows.remove(old)
        operator.adopt(shell.window)
    operator.wait()
    return shell.window


def qt_word_for_cancel():
    cancel = QDialogButtonBox.StandardButton.Cancel
    box = QDialogButtonBox(cancel)
    return box.button(cancel).text().replace("&", "")


def test_another_language_keeps_the_project_and_the_place(operator, shell, window, page):
    start = page.desk.versions.model.load.start
    window.workspace.select_area("S")
    operator.adjust("S", Adjustment(Operation.SCALE, start, start + HOUR, Reason.EVENT, amount=5))
    adjusted, path = page.desk.versions.adjusted.load, window.workspace.project.path
    operator.press(window.pages.to_accuracy)
    window.pages.accuracy.settings.every.setValue(28)
    operator.press(window.act.backtest)
    backtest = window.backtests.current

    window = speak(operator, shell, "pt_BR")
    assert window.menuBar().actions()[0].text() == "&Arquivo"
    assert qt_word_for_cancel() == "Cancelar"
    assert window.command_bar.start.calendarWidget().locale() == QLocale("pt_BR")
    assert window.command_bar.start.text() == "16/04/2025"
    assert window.pages.tabs.is_at(window.pages.to_accuracy) and window.workspace.area == "S"
    assert backtest and window.backtests.current is backtest
    operator.press(window.pages.to_daily)
    assert window.pages.daily.desk.versions.adjusted.load == adjusted
    with Project.open(path) as second:
        assert second.read_only
    operator.press(window.act.undo)
    assert not window.pages.daily.desk.versions.is_adjusted
    assert Preferences.in_file(operator.preferences.file).language == "pt_BR"

    window = speak(operator, shell, "system")
    assert window.menuBar().actions()[0].text() == "&File"
    assert qt_word_for_cancel() == "Cancel"


def test_unsaved_work_is_still_asked_about(operator, shell, import_dataset, small_dataset):
    import_dataset(replace(small_dataset, synthetic=False))
    window = speak(operator, shell, "pt_BR")
    assert window.isWindowModified() and list(window.workspace.contents.dataset.areas)
    operator.answers.append("Cancelar")
    assert not window.close()


def test_a_draft_table_can_keep_the_language(operator, shell, window, page):
    window.workspace.has_draft_table = True
    operator.answers.append("Cancel")
    assert speak(operator, shell, "pt_BR") is window
    assert window.act.languages["system"].isChecked()
    assert operator.preferences.language == "system"


def test_the_language_waits_for_a_run(operator, window, page, endless_forecast):
    operator.press(window.act.run, wait=False)
    assert not window.act.languages["pt_BR"].isEnabled()
    operator.press(window.act.cancel)
    assert window.act.languages["pt_BR"].isEnabled()


def pixels_of(color, path):
    return (np.array(Image.open(path).convert("RGB")) == theme.color(color).getRgb()[:3]).all(2)


@pytest.mark.parametrize(
    ("tab", "curve"), [("to_daily", "forecast"), ("to_weekly", "forecast"), ("to_data", "treated")]
)
def test_a_chart_is_saved_as_a_picture(operator, window, page, tmp_path, tab, curve):
    operator.press(getattr(window.pages, tab))
    if tab == "to_weekly":
        operator.press(window.act.run)
    operator.press(window.act.save_picture, choosing=tmp_path / "gráfico")
    drawn = pixels_of(curve, tmp_path / "gráfico.png")
    assert drawn.shape[1] > window.width()
    assert drawn.any(axis=0).mean() > 0.3
    assert "gráfico.png" in operator.message()


def test_a_page_with_no_chart_says_so(operator, window, page):
    operator.press(window.pages.to_calendars)
    operator.press(window.act.save_picture)
    assert "no chart" in operator.message()


def test_a_picture_that_cannot_be_written_says_why(operator, window, page, tmp_path):
    (tmp_path / "file").touch()
    operator.press(window.act.save_picture, choosing=tmp_path / "file" / "chart.png")
    assert "Nothing was exported" in operator.message() and "chart.png" in operator.message()


@pytest.mark.parametrize("tab", ["to_data", "to_daily", "to_weekly", "to_history"])
def test_a_dragged_split_is_there_next_time(operator, window, page, tab):
    operator.press(window.pages.to_weekly)
    operator.press(window.act.run)
    operator.press(getattr(window.pages, tab))
    splitter = window.pages.tabs.page.findChild(Splitter)
    before = splitter.sizes()[0]
    splitter.moveSplitter(before + (30 if tab == "to_history" else -30), 1)
    dragged = splitter.sizes()
    assert dragged[0] != before
    window = operator.reopen()
    operator.press(getattr(window.pages, tab))
    sizes = window.pages.tabs.page.findChild(Splitter).sizes()
    assert sizes[0] / sum(sizes) == pytest.approx(dragged[0] / sum(dragged), abs=0.01)


@pytest.mark.parametrize("stored", ["nan", "2", "half", ""])
def test_a_damaged_split_is_ignored(tmp_path, stored):
    (tmp_path / "s.ini").write_text(f"[splits]\ndaily={stored}\ndata=0.4\n")
    preferences = Preferences.in_file(tmp_path / "s.ini")
    assert (preferences.split("daily"), preferences.split("data")) == (None, 0.4)


def test_help_opens_the_guide_once(operator, window):
    operator.press(window.act.guide)
    guide = window.view.guide
    assert guide.isVisible()
    guide.close()
    operator.press(window.act.guide)
    assert window.view.guide is guide and guide.isVisible()
