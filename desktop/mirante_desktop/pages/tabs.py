"""The row of tabs, and the page behind each."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from mirante_desktop.actions import Actions
from mirante_desktop.pages.page import Page, Zoomable
from mirante_desktop.preferences import Preferences
from mirante_desktop.widgets.basics import column
from mirante_desktop.widgets.splitter import Splitter

if TYPE_CHECKING:
    from mirante_desktop.grid.view import Grid


class Tabs(QWidget):
    """A page is made when it is first shown, so that none of them slows the start."""

    turning = Signal()  # To another tab, whose page is not on show until `show_page`.
    changed = Signal()

    def __init__(self, actions: Actions, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.bar = QTabBar(drawBase=False, expanding=False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.page: Page | None = None
        self.switches: list[QAction] = []
        self._makers: list[Callable[[], Page]] = []
        self._pages: dict[int, Page] = {}
        self._stack = QStackedWidget()
        self.setLayout(column(self.bar, (self._stack, 1), spacing=6))

        self.bar.currentChanged.connect(self.turning)
        actions.zoom_in.triggered.connect(lambda: self._on_chart(lambda chart: chart.zoom_in()))
        actions.zoom_out.triggered.connect(lambda: self._on_chart(lambda chart: chart.zoom_out()))
        actions.zoom_reset.triggered.connect(
            lambda: self._on_chart(lambda chart: chart.reset_zoom())
        )
        actions.copy.triggered.connect(lambda: self._on_grid(lambda grid: grid.copy_selection()))
        actions.copy_table.triggered.connect(lambda: self._on_grid(lambda grid: grid.copy_table()))

    def add(self, title: str, make: Callable[[], Page]) -> QAction:
        """Add a tab, and return the action that goes to it."""
        self._makers.append(make)
        index = self.bar.addTab(title)
        switch = QAction(title, self)
        switch.setShortcut(QKeySequence(f"Ctrl+{index + 1}"))
        switch.triggered.connect(lambda: self.bar.setCurrentIndex(index))
        self.switches.append(switch)
        return switch

    def rename(self, switch: QAction, title: str) -> None:
        if title != switch.text():
            switch.setText(title)
            self.bar.setTabText(self.switches.index(switch), title)

    def enable(self, switch: QAction, enabled: bool) -> None:
        switch.setEnabled(enabled)
        self.bar.setTabEnabled(self.switches.index(switch), enabled)

    def is_at(self, switch: QAction) -> bool:
        return self.switches[self.bar.currentIndex()] is switch

    def show_page(self) -> None:
        """Show the current tab's page, making it if need be."""
        index = self.bar.currentIndex()
        if index not in self._pages:
            self._pages[index] = self._makers[index]()
            self._pages[index].changed.connect(self.changed)
            self._stack.addWidget(self._pages[index])
            for splitter in self._pages[index].findChildren(Splitter):
                splitter.remember_in(self._preferences)
        self.page = self._pages[index]
        self._stack.setCurrentWidget(self.page)
        self.changed.emit()

    def _on_chart(self, command: Callable[[Zoomable], None]) -> None:
        if self.page and (chart := self.page.chart_in_use()):
            command(chart)

    def _on_grid(self, command: "Callable[[Grid], None]") -> None:
        if self.page and (grid := self.page.grid_in_use()):
            command(grid)
