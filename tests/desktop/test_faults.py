import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from mirante import log
from mirante.project import Project
from mirante_desktop.faults import FaultNotices, catching_faults

pytestmark = pytest.mark.qt_no_exception_capture


@pytest.fixture
def log_file(tmp_path, monkeypatch):
    monkeypatch.setattr(log, "log_path", lambda: tmp_path / "mirante.log")
    return tmp_path / "mirante.log"


@pytest.fixture
def notices(styled_application, log_file):
    with log.keeping_log("test") as kept:
        notices = FaultNotices(kept)
        with catching_faults(notices.tell):
            yield notices
    if notices.dialog:
        notices.dialog.close()


def details(qtbot, notices):
    qtbot.waitUntil(lambda: notices.dialog is not None and notices.dialog.isVisible())
    QApplication.processEvents()
    return notices.dialog.details.toPlainText()


def test_a_fault_in_a_slot_is_logged_and_can_be_copied(qtbot, notices, log_file):
    QTimer.singleShot(0, lambda: {}["<b>ação"])
    assert "KeyError: '<b>ação'" in details(qtbot, notices)
    assert "KeyError: '<b>ação'" in log_file.read_text(encoding="utf-8")
    assert str(log_file) in notices.dialog.whereabouts.text()
    notices.dialog.copy.click()
    assert QApplication.clipboard().text() == details(qtbot, notices)


def test_a_storm_gives_one_dialog_and_a_short_log(qtbot, notices, log_file):
    def storm():
        for _ in range(50):
            QTimer.singleShot(0, lambda: 1 / 0)
        for _ in range(3):
            QApplication.processEvents()

    storm()
    other = threading.Thread(target=lambda: [][0])
    other.start()
    other.join()
    shown = details(qtbot, notices)
    assert (shown.count("ZeroDivisionError"), shown.count("IndexError")) == (1, 1)
    notices.dialog.dismiss.click()
    storm()
    assert not any(map(QWidget.isVisible, QApplication.topLevelWidgets()))
    assert log_file.read_text(encoding="utf-8").count("ZeroDivisionError") == 3


def test_a_fault_half_way_through_storing_leaves_the_project_whole(
    qtbot, operator, window, project_path, small_run, notices
):
    operator.press(window.act.open, choosing=project_path)
    before = window.workspace.project.runs()

    def store_and_fail(opened):
        with opened._storage.writing():
            opened.add_run(small_run)
            raise RuntimeError("half way")

    window.workspace.store(store_and_fail, window.workspace.reporter("Not stored."))
    assert "RuntimeError: half way" in details(qtbot, notices)
    assert "Not stored." in operator.message()
    with Project.visit(project_path) as saved:
        assert saved.runs() == before


def test_bad_input_is_no_fault(operator, window, notices, tmp_path):
    operator.press(window.act.open, choosing=tmp_path / "absent.mirante")
    assert "no such file" in operator.message()
    assert notices.dialog is None


WITH_NO_CONSOLE = """
import sys
from pathlib import Path
from PySide6.QtCore import QSettings, QTimer
from mirante import log
from mirante_desktop import app, faults, main_window

class Dismissed(faults.UnexpectedErrorDialog):
    def add(self, details):
        Path("shown.txt").write_text(details, encoding="utf-8")
        QTimer.singleShot(0, self.dismiss.click)

faults.UnexpectedErrorDialog = Dismissed
log.log_path = Path("mirante.log").absolute
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "settings")
owner, method = sys.argv[1].split(".")
setattr(getattr(main_window, owner), method, lambda _: 1 / 0)
sys.stdout = sys.stderr = None
sys.exit(app.main(sys.argv[2:]))
"""


def start_with_fault_in(method, folder, *arguments):
    command = [sys.executable, "-c", WITH_NO_CONSOLE, method, *arguments]
    return subprocess.run(command, cwd=folder, timeout=300).returncode


def test_a_window_that_cannot_open_says_why(tmp_path):
    assert start_with_fault_in("MainWindow._lay_out", tmp_path) == 1
    for name in ("shown.txt", "mirante.log"):
        assert "ZeroDivisionError" in (tmp_path / name).read_text(encoding="utf-8")


def test_the_self_test_fails_on_a_page_that_cannot_be_made(tmp_path):
    assert start_with_fault_in("Pages._make_daily", tmp_path, "--self-test", "out") == 1
    report = (tmp_path / "out" / "self-test.txt").read_text(encoding="utf-8")
    assert "Passed: Open the window" in report
    assert "ZeroDivisionError" in report
    assert report.endswith("The self-test failed.\n")
