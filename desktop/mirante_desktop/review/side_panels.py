"""The card that holds the review panels, one at a time."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QIcon, QKeySequence
from PySide6.QtWidgets import QFrame, QStackedWidget, QTabBar

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.checks import Checks
from mirante_desktop.review.adjust_panel import AdjustPanel
from mirante_desktop.review.checks_panel import ChecksPanel
from mirante_desktop.review.compare_days import CompareDays
from mirante_desktop.review.compare_stages import CompareStages
from mirante_desktop.review.density_panel import DensityPanel
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Panel
from mirante_desktop.review.what_if_panel import WhatIfPanel
from mirante_desktop.review.why_panel import WhyPanel
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import column, set_role


class SidePanels(QFrame):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk = desk

    def build(self, checks: Checks) -> Steps:
        desk = self._desk
        self.checks, self.adjust = ChecksPanel(desk, checks), AdjustPanel(desk)
        self.compare = CompareStages(desk) if desk.weekly else CompareDays(desk)
        yield
        self.what_if = WhatIfPanel(desk)
        # It explains a day at a time, which says little of a stage.
        self.why = None if desk.weekly else WhyPanel(desk)
        self.all: list[Panel] = [self.checks, self.adjust, self.compare, self.what_if]
        self.all += [self.why] if self.why else []
        yield
        self.density = DensityPanel(desk)
        self.all.append(self.density)
        yield
        self.tabs = QTabBar(drawBase=False, usesScrollButtons=False, expanding=True)
        self.tabs.setAccessibleName(tr("Review tools"))
        self.tabs.setIconSize(QSize(14, 14))
        self._stack = QStackedWidget()
        self.keys = {panel: QKeySequence(f"Alt+{at + 1}") for at, panel in enumerate(self.all)}
        for index, (panel, keys) in enumerate(self.keys.items()):
            self.tabs.addTab(tr("Why") if panel is self.why else panel.accessibleName())
            self.tabs.setTabToolTip(index, f"{panel.accessibleName()} ({keys.toString()})")
            self._stack.addWidget(panel)
        self.setLayout(column(self.tabs, (self._stack, 1), spacing=4, margin=6))
        # Only now does the style sheet find the bar inside this card, and narrow its tabs.
        set_role(self.tabs, None)
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.checks.counted.connect(self._show_count)
        desk.changed.connect(self._enable)

    @property
    def current(self) -> Panel:
        return self.all[self.tabs.currentIndex()]

    @property
    def overlays(self) -> tuple[Overlay, ...]:
        return tuple(overlay for panel in self.all for overlay in panel.overlays)

    def open(self, panel: Panel) -> None:
        index = self.all.index(panel)
        if self.tabs.isTabEnabled(index) and self.tabs.isTabVisible(index):
            self.tabs.setCurrentIndex(index)

    def _enable(self) -> None:
        versions = self._desk.versions
        has_forecast, has_density = versions is not None, bool(versions and versions.model.mixtures)
        if not has_forecast or (self.current is self.density and not has_density):
            self.open(self.checks)
        self.tabs.setTabVisible(self.all.index(self.density), has_density)
        for index in range(1, len(self.all)):
            self.tabs.setTabEnabled(index, has_forecast)

    def _show_count(self, count: int) -> None:
        self.tabs.setTabText(0, tr("Checks ({count})", count=count) if count else tr("Checks"))
        self.tabs.setTabIcon(0, theme.icon("warning") if count else QIcon())
