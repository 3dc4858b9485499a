"""The row of tabs, and the page behind each."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QWidget

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.pages.page import Page, Zoomable
from mirante_desktop.preferences import Preferences
from mirante_desktop.preload import load_charts
from mirante_desktop.steps import Stepper, Steps
from mirante_desktop.widgets.basics import column, measure_again
from mirante_desktop.widgets.splitter import Splitter

if TYPE_CHECKING:
    from mirante_desktop.grid.view import Grid


class Tabs(QWidget):
    """A page is built, in steps, when it is first wanted. Until it is ready, `page` is `None`."""

    turning = Signal()  # To another tab, whose page is not on show until `show_page`.
    changed = Signal()

    def __init__(self, actions: Actions, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.bar = QTabBar(drawBase=False, expanding=False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.bar.setAccessibleName(tr("Pages"))
        self.page: Page | None = None
        self.switches: list[QAction] = []
        self.builder = Stepper(self)
        self._makers: list[Callable[[], Page]] = []
        self._ready: dict[int, Page] = {}
        self._waiting: dict[int, list[Callable[[], object]]] = {}
        self._stack, self._blank = QStackedWidget(), QWidget()
        self._stack.addWidget(self._blank)
        self.setLayout(column(self.bar, (self._stack, 1), spacing=6))

        self.bar.currentChanged.connect(self.turning)
        actions.zoom_in.triggered.connect(lambda: self._on_chart(lambda chart: chart.zoom_in()))
        actions.zoom_out.triggered.connect(lambda: self._on_chart(lambda chart: chart.zoom_out()))
        actions.zoom_reset.triggered.connect(
            lambda: self._on_chart(lambda chart: chart.reset_zoom())
        )
        actions.copy.triggered.connect(lambda: self._on_grid(lambda grid: grid.copy_selection()))
        actions.copy_table.triggered.connect(lambda: self._on_grid(lambda grid: grid.copy_table()))

    @property
    def has_pages(self) -> bool:
        return bool(self._ready or self._waiting)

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

    def go_to(self, switch: QAction, then: Callable[[], object]) -> None:
        """Call `then` as soon as that page is ready."""
        switch.trigger()
        index = self.switches.index(switch)
        if index in self._ready:
            then()
        elif index in self._waiting:
            self._waiting[index].append(then)

    def show_page(self) -> None:
        index = self.bar.currentIndex()
        if index not in self._ready and index not in self._waiting:
            self._waiting[index] = []
            self.builder.add(self._build(index))
        self.page = self._ready.get(index)
        self._stack.setCurrentWidget(self.page or self._blank)
        self.changed.emit()

    def dismantle(self) -> Steps:
        while self._ready:
            self._ready.popitem()[1].deleteLater()
            yield

    def _build(self, index: int) -> Steps:
        try:
            yield from load_charts()
            # A tab that was only passed through, as on the way to a project's run, needs no page.
            if index != self.bar.currentIndex() and not self._waiting[index]:
                return
            page = self._makers[index]()
            yield
            # Half made, it must not widen the window.
            page.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            self._stack.addWidget(page)
            theme.dress(page)
            yield from page.build()
            yield
            measure_again(page)
            page.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
            for splitter in page.findChildren(Splitter):
                splitter.remember_in(self._preferences)
        finally:
            waiting = self._waiting.pop(index)
        self._ready[index] = page
        page.changed.connect(self.changed)
        if index == self.bar.currentIndex():
            self.show_page()
        for call in waiting:
            call()

    def _on_chart(self, command: Callable[[Zoomable], None]) -> None:
        if self.page and (chart := self.page.chart_in_use()):
            command(chart)

    def _on_grid(self, command: "Callable[[Grid], None]") -> None:
        if self.page and (grid := self.page.grid_in_use()):
            command(grid)
