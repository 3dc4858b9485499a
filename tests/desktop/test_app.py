import subprocess
import sys
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QLabel

from mirante.areas import area_label
from mirante_desktop.app import open_window, parse_options


def test_demo_opens_forecast_and_labelled(operator):
    window = operator.adopt(open_window(parse_options(["--demo"]), operator.preferences).window)
    operator.wait()
    states = {entry.name: entry.detail for entry in window.pages.sidebar.areas.entries}
    assert list(states) == ["SIN", "SE/CO", "S", "NE", "N"]
    assert set(states) == set(map(area_label, window.workspace.contents.run.forecasts))
    assert window.workspace.area == "SE"
    assert window.pages.daily.synthetic.isVisible()
    assert "synthetic" in window.windowTitle()
    assert window.close()


def test_a_path_opens_its_project(operator, project_path):
    window = operator.adopt(
        open_window(parse_options([str(project_path)]), operator.preferences).window
    )
    operator.wait()
    assert window.pages.daily.grid.view.model().rowCount() == 144


def test_the_first_paint_needs_no_heavy_module(tmp_path):
    script = """
import sys
from pathlib import Path
from mirante_desktop import app
application = app.QApplication([])
window = app.open_window(app.parse_options([]), app.Preferences.in_file(Path(sys.argv[1]))).window
application.processEvents()
print(window.isVisible(), *{"pyqtgraph", "pandas", "scipy", "holidays"} & set(sys.modules))
"""
    command = [sys.executable, "-c", script, tmp_path / "settings.ini"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "True\n"


def test_names_with_markup_stay_text(operator, window, import_dataset, small_dataset):
    name = "<b>Vale</b> & Serra"
    area = replace(small_dataset.areas["S"], unit="<i>kW")
    import_dataset(replace(small_dataset, areas={name: area}))
    operator.press(window.act.run)
    holders = [label for label in window.findChildren(QLabel) if "<" in label.text()]
    assert window.pages.daily.title in holders
    assert {label.textFormat() for label in holders} == {Qt.TextFormat.PlainText}
    assert "&lt;b&gt;Vale" in window.pages.sidebar.areas.item(0).toolTip()
    assert "<i>kW" in window.pages.daily.chart.load_plot.getAxis("left").label.toPlainText()


def test_no_stray_window_flashes_while_the_pages_are_made(qapp, operator, window, project_path):
    class Watch(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Show and watched.isWidgetType() and watched.isWindow():
                strays.append(type(watched).__name__)
            return False

    strays, watch = [], Watch()
    qapp.installEventFilter(watch)
    try:
        operator.press(window.act.open, choosing=project_path)
        for switch in window.pages.tabs.switches:
            operator.press(switch)
    finally:
        qapp.removeEventFilter(watch)
    assert strays == []


def test_no_worker_imports_a_widget_or_meets_a_new_qt_class(tmp_path):
    """PySide can crash if it makes a class on one thread while another runs the window."""
    script = """
import sys, threading
from pathlib import Path
from mirante_desktop import app
from PySide6 import QtCore, QtGui, QtWidgets

class Watch:
    def find_spec(self, name, *_):
        if threading.current_thread() is not threading.main_thread():
            on_workers.append(name)
            if name == "pyqtgraph":
                modules = QtCore, QtGui, QtWidgets
                on_workers.extend(f"PySide6.{n}" for m in modules for n in {*dir(m)} - {*vars(m)})

on_workers = []
sys.meta_path.insert(0, Watch())
application = app.QApplication([])
shell = app.open_window(app.parse_options(["--demo"]), app.Preferences.in_file(Path(sys.argv[1])))
pages = shell.window.pages
visits = [switch.trigger for switch in pages.tabs.switches]
for step in (lambda: None, *visits, lambda: pages.inflows.commands.take_demo()):
    step()
    application.processEvents()
    while shell.is_busy:
        application.processEvents()
print(*(n for n in on_workers if n == "pyqtgraph" or n.startswith(("PySide6", "mirante_desktop"))))
shell.window.workspace.close()
"""
    command = [sys.executable, "-c", script, tmp_path / "settings.ini"]
    assert (
        subprocess.run(command, capture_output=True, text=True, check=True).stdout == "pyqtgraph\n"
    )
