"""How long the window takes to open a large project, and to redraw for each move of a stroke.

Run it on a real or virtual display. Each time runs until everything that changed has been painted:
for a stroke, the curve, its intervals, the patamar means, the grid and the days.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import DECK, print_table
from project import build
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

import mirante
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.series import HOUR
from mirante_desktop import theme
from mirante_desktop.chart.review_chart import Tool
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.main_window import MainWindow
from mirante_desktop.preferences import Preferences

BUDGET_MS, OPENING_BUDGET_S = 30, 2
SIZES = ((1366, 768), (1920, 1080))
DAYS, EARLIER_ADJUSTMENTS, MOVES = 8, 20, 150


def settle(window):
    QApplication.processEvents()
    while window.is_busy:
        time.sleep(0.02)
        QApplication.processEvents()
    QApplication.processEvents()


def send(chart, kind, moment, load):
    """Milliseconds until the event has been painted."""
    place = chart.load_plot.vb.mapViewToScene(QPointF(to_x(moment), load))
    point, left = QPointF(chart.mapFromScene(place)), Qt.MouseButton.LeftButton
    button = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else left
    held = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseButtonRelease else left
    plain = Qt.KeyboardModifier.NoModifier
    event = QMouseEvent(kind, point, chart.viewport().mapToGlobal(point), button, held, plain)
    began = time.perf_counter()
    QApplication.sendEvent(chart.viewport(), event)
    # The scene asks for its repaint in one turn of the event loop, and gets it in the next.
    for _ in range(3):
        QApplication.processEvents()
    return 1000 * (time.perf_counter() - began)


def stroke(page, factor):
    load, before = page.desk.versions.model.load, len(page.desk.adjustments)
    points = [(load.time_at(at) + load.step / 2, load.values[at] * factor) for at in range(MOVES)]
    send(page.chart, QEvent.Type.MouseButtonPress, *points[0])
    send(page.chart, QEvent.Type.MouseMove, *points[4])
    moves = [send(page.chart, QEvent.Type.MouseMove, *point) for point in points[5:]]
    assert page.desk.sketch is not None
    release = send(page.chart, QEvent.Type.MouseButtonRelease, *points[-1])
    assert len(page.desk.adjustments) == before + 1
    return moves, release


def opening(folder):
    """Seconds until the large project's latest run is on show."""
    path = Path(folder) / "large.mirante"
    build(path)
    window = MainWindow(Preferences.in_file(Path(folder) / "opening.ini"))
    window.show()
    settle(window)
    began = time.perf_counter()
    window.workspace.open(path)
    while window.workspace.jobs.busy or window.pages.tabs.page is None:
        time.sleep(0.005 if window.workspace.jobs.busy else 0)
        QApplication.processEvents()
    for _ in range(3):
        QApplication.processEvents()
    seconds = time.perf_counter() - began
    assert window.pages.daily.grid.view.isVisible()
    window.close()
    return seconds


def main():
    application = QApplication([])
    theme.prepare(application)
    with tempfile.TemporaryDirectory() as folder:
        opened_in = opening(folder)
        dataset, path = mirante.read(DECK), Path(folder) / "stroke.mirante"
        with mirante.Project.untitled() as project:
            project.add_data(dataset)
            project.add_run(mirante.forecast(dataset, days=DAYS))
            project.save_as(path)
        window = MainWindow(Preferences.in_file(Path(folder) / "settings.ini"))
        window.show()
        window.workspace.open(path)
        settle(window)
        page = window.pages.daily
        start = page.desk.versions.model.load.start
        for count in range(EARLIER_ADJUSTMENTS):
            period = start + 8 * count * HOUR, start + (8 * count + 3) * HOUR
            page.desk.add(Adjustment(Operation.SCALE, *period, Reason.WEATHER, amount=1))
        for name in ("Yesterday", "Last week"):
            page.panels.compare.boxes[name].click()
        page.chart_card.tools[Tool.DRAW].click()
        rows, slowest = [], 0
        for number, (width, height) in enumerate(SIZES):
            window.resize(width, height)
            for _ in range(10):
                settle(window)
            moves, release = stroke(page, 1.01 + number / 100)
            times = [*np.percentile(moves, [50, 95]), max(moves), release]
            rows.append([f"{window.width()}x{window.height()}", *(f"{ms:.1f}" for ms in times)])
            slowest = max(slowest, times[1])
        window.workspace.close()
    title = (
        f"Milliseconds a move, with {DAYS} days, {EARLIER_ADJUSTMENTS} adjustments and two other "
        f"curves, on {application.platformName()}"
    )
    print_table(title, ["Window", "Median", "95th percentile", "Slowest", "Release"], rows)
    print(f"\nThe project of project.py was on show in {opened_in:.2f} s.")
    if opened_in > OPENING_BUDGET_S:
        sys.exit(f"Opening took over {OPENING_BUDGET_S} s.")
    if slowest > BUDGET_MS:
        sys.exit(f"More than one move in twenty took over {BUDGET_MS} ms.")


if __name__ == "__main__":
    main()
