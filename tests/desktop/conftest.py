import gc
import threading
import time
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QEvent, QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QMessageBox

from mirante.demo import demo_dataset
from mirante.forecasting import forecast
from mirante.i18n import set_language
from mirante.project import Project
from mirante.series import DAY
from mirante_desktop import language, theme
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

PATIENCE_MS = 60_000


class Operator:
    """Works a window as a user would, and answers its dialogs."""

    def __init__(self, qtbot, monkeypatch, preferences):
        self.qtbot, self.preferences = qtbot, preferences
        self.questions, self.answers, self.windows = [], [], []
        self._files = []
        for dialog in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_, **__: (self._files.pop(0), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (self._take_files(), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: self._files.pop(0))
        self.watch = QTimer(interval=5, timeout=self._answer_question)
        self.watch.start()

    def open_window(self):
        return self.adopt(MainWindow(self.preferences))

    def adopt(self, window):
        self.window = window
        self.windows.append(window)
        window.resize(1366, 700)
        window.show()
        self.qtbot.waitExposed(window)
        return window

    def will_choose(self, path):
        self._files.append(str(path))

    def press(self, action, *, choosing=None, wait=True):
        assert action.isEnabled(), action.text()
        if choosing is not None:
            self.will_choose(choosing)
        action.trigger()
        if wait:
            self.wait()

    def click(self, button):
        assert button.isVisible() and button.isEnabled(), button.text()
        button.click()
        self.wait()

    def type_into(self, field, text):
        """Replace a field's text, and press Enter."""
        field.setFocus()
        self.qtbot.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
        self.wait()

    def choose(self, box, text):
        """Pick the entry of a combo box that starts with this text."""
        index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0, text
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.wait()

    def drag_to(self, widget, point, modifiers=Qt.KeyboardModifier.NoModifier):
        """Move the mouse with its left button held."""
        places = (QPointF(point), QPointF(widget.mapToGlobal(point)))
        buttons = (Qt.MouseButton.NoButton, Qt.MouseButton.LeftButton, modifiers)
        QApplication.sendEvent(widget, QMouseEvent(QEvent.Type.MouseMove, *places, *buttons))

    def adjust(self, area, adjustment):
        assert self.window.workspace.session.apply(lambda review: review.adjust(area, adjustment))
        self.wait()

    def approve(self, name=None, only=None):
        """Tick every warning. With no name, the remembered one stands."""
        self.press(self.window.act.approve)
        dialog = self.window.reviews.dialog
        for code, box in dialog.areas.items():
            box.setChecked(only is None or code in only)
        for box in dialog.warnings.boxes:
            box.click()
        if name:
            dialog.name.setText(name)
        self.click(dialog.approve)

    def states(self):
        return {entry.name: entry.detail for entry in self.window.pages.sidebar.areas.entries}

    def reopen(self):
        """Close the window, and open its project in another."""
        path = self.window.workspace.project.path
        assert self.window.close()
        window = self.open_window()
        self.press(window.act.open, choosing=path)
        return window

    def wait(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(lambda: not self.window.is_busy, timeout=PATIENCE_MS)
        QApplication.processEvents()

    def drop(self, *urls):
        """Drag files onto the window, proposing a move. Returns the action it takes, if any."""
        files = QMimeData()
        files.setUrls([u if isinstance(u, QUrl) else QUrl.fromLocalFile(str(u)) for u in urls])
        actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
        held = (actions, files, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier)
        entering = QDragEnterEvent(QPointF(600, 300), *held)
        QApplication.sendEvent(self.window.windowHandle(), entering)
        if not entering.isAccepted():
            return None
        dropping = QDropEvent(QPointF(600, 300), *held)
        QApplication.sendEvent(self.window.windowHandle(), dropping)
        self.wait()
        return dropping.dropAction()

    def notes(self, note_list):
        QApplication.processEvents()
        return [label.text() for label in note_list.findChildren(QLabel) if label.isVisible()]

    def message(self):
        banner = self.window.banner
        texts = (banner.headline, banner.detail, banner.table, banner.advice)
        return " ".join(filter(None, (each.text() for each in texts))) if banner.isVisible() else ""

    def _take_files(self):
        files, self._files = self._files, []
        return list(filter(None, files))

    def _answer_question(self):
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            self.questions.append(box.text())
            wanted = self.answers.pop(0) if self.answers else None
            buttons = {button.text().replace("&", ""): button for button in box.buttons()}
            buttons.get(wanted, box.escapeButton()).click()
            assert wanted in buttons, f"unexpected question: {box.text()}"


@pytest.fixture(scope="session")
def styled_application(qapp):
    theme.prepare(qapp)


@pytest.fixture
def operator(styled_application, qtbot, monkeypatch, tmp_path):
    language.apply(language.SYSTEM)
    operator = Operator(qtbot, monkeypatch, Preferences.in_file(tmp_path / "settings.ini"))
    yield operator
    operator.watch.stop()
    language.apply(language.SYSTEM)
    set_language(None)
    for window in operator.windows:
        window.workspace.close()
        window.hide()
        window.deleteLater()
    qtbot.wait(1)
    # Now, on this thread, and not whenever the next test's worker happens to allocate.
    gc.collect()


@pytest.fixture
def window(operator):
    return operator.open_window()


@pytest.fixture(scope="session")
def small_dataset():
    """Twenty weeks of two demo areas, up to Wednesday 2025-04-16: Good Friday is forecast."""
    demo = demo_dataset(today=date(2025, 4, 16))
    areas = {}
    for code in ("SE", "S"):
        load = demo.areas[code].load.trimmed()
        areas[code] = replace(demo.areas[code], load=load.between(load.end - 140 * DAY, load.end))
    return replace(demo, areas=areas)


@pytest.fixture(scope="session")
def small_run(small_dataset):
    return forecast(small_dataset)


@pytest.fixture
def save_project(tmp_path):
    def save(dataset, *runs, name="morning"):
        with Project.untitled() as project:
            project.add_data(dataset)
            for run in runs:
                project.add_run(run)
            project.save_as(tmp_path / f"{name}.mirante")
            return project.path

    return save


@pytest.fixture
def project_path(save_project, small_dataset, small_run):
    return save_project(small_dataset, small_run)


@pytest.fixture
def page(operator, window, project_path):
    """The daily page of a saved project with one run."""
    operator.press(window.act.open, choosing=project_path)
    return window.pages.daily


@pytest.fixture
def import_dataset(operator, window, monkeypatch):
    """Import a dataset as if it had been read from a deck."""

    def take(dataset):
        monkeypatch.setattr("mirante.readers.preview.read_with", lambda *_, **__: dataset)
        operator.press(window.act.import_files, choosing="deck.zip")

    return take


@pytest.fixture
def endless_forecast(monkeypatch):
    """A forecast that only a cancel can end. The event is set once it has ended."""
    ended = threading.Event()

    def work(dataset, *, progress, **_):
        try:
            while True:
                progress.part(0, 1, "Forecasting S").report(0.4)
                time.sleep(0.01)
        finally:
            ended.set()

    monkeypatch.setattr("mirante.forecasting.forecast", work)
    return ended
