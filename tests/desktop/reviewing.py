"""Working the Daily page with mouse and keys."""

from datetime import datetime

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

from mirante.series import MINUTE
from mirante_desktop.chart.time_axis import to_x

LEFT, SHIFT = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
CONTROL = Qt.KeyboardModifier.ControlModifier
THURSDAY, TEN, NOON = (datetime(2025, 4, 17, hour) for hour in (0, 10, 12))
ROWS = slice(48 + 20, 48 + 24)  # From ten to noon.


class Reviewer:
    def __init__(self, operator, page):
        self.operator, self.qtbot, self.page = operator, operator.qtbot, page
        self.chart, self.grid, self.panels = page.chart, page.grid.view, page.panels
        self.session = operator.window.workspace.session
        self.wait()

    @property
    def model(self):
        return self.session.review.run.forecasts[self.page.desk.area]

    @property
    def load(self):
        return self.session.review.adjusted_load(self.page.desk.area).values

    @property
    def change(self):
        return self.load - self.model.load.values

    @property
    def adjustments(self):
        return self.session.review.draft(self.page.desk.area).adjustments

    def wait(self):
        self.operator.wait()
        self.qtbot.waitUntil(lambda: not self.session.busy, timeout=60_000)
        QApplication.processEvents()

    def click(self, widget):
        assert widget.isVisible()
        where = widget.rect().center()
        where.setX(8)
        self.qtbot.mouseClick(widget, LEFT, pos=where)
        self.wait()

    def open(self, panel):
        tabs = self.panels.tabs
        self.qtbot.mouseClick(tabs, LEFT, pos=tabs.tabRect(self.panels.all.index(panel)).center())
        self.wait()
        return panel

    def show_area(self, code):
        self.operator.window.workspace.select_area(code)
        self.wait()

    def point(self, moment, value=None, plot=None):
        view = (plot or self.chart.load_plot).vb
        y = np.mean(view.viewRange()[1]) if value is None else value
        return self.chart.mapFromScene(view.mapViewToScene(QPointF(to_x(moment + 15 * MINUTE), y)))

    def drag(self, *points, release=True):
        self.qtbot.mousePress(self.chart.viewport(), LEFT, pos=points[0])
        for point in points[1:]:
            self.operator.drag_to(self.chart.viewport(), point)
        if release:
            self.release(points[-1])

    def release(self, point):
        self.qtbot.mouseRelease(self.chart.viewport(), LEFT, pos=point)
        self.wait()

    def select_morning(self):
        self.grid.go_to(TEN)
        for _ in range(3):
            self.qtbot.keyClick(self.grid, Qt.Key.Key_Down, SHIFT)

    def type_in_grid(self, text):
        self.qtbot.keyClicks(self.grid, text[0])
        editor = self.grid.indexWidget(self.grid.currentIndex())
        self.qtbot.keyClicks(editor, text[1:])
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        self.wait()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.qtbot.keyClick(self.grid, Qt.Key.Key_V, CONTROL)
        self.wait()

    def column(self, header):
        table = self.grid.table
        return np.array([row.cells[table.headers.index(header)].value for row in table.rows])

    def overlay(self, name):
        """The values that the chart draws under a name of its legend."""
        assert name in self.page.legend.names
        names = [each.name for each in self.chart.curves.overlays]
        return self.chart.load_plot.overlays[names.index(name)].getData()[1]
