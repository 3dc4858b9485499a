"""The card that holds the review panels, one at a time."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QStackedWidget, QTabBar

from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.chart.curves import Overlay
from mirante_desktop.checks import Checks
from mirante_desktop.review.adjust_panel import AdjustPanel
from mirante_desktop.review.checks_panel import ChecksPanel
from mirante_desktop.review.compare_days import CompareDays
from mirante_desktop.review.compare_stages import CompareStages
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.parts import Panel
from mirante_desktop.review.what_if_panel import WhatIfPanel
from mirante_desktop.review.why_panel import WhyPanel
from mirante_desktop.widgets.basics import column, set_role


class SidePanels(QFrame):
    def __init__(self, desk: Desk, checks: Checks) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk = desk
        self.checks, self.adjust = ChecksPanel(desk, checks), AdjustPanel(desk)
        self.compare = CompareStages(desk) if desk.weekly else CompareDays(desk)
        self.what_if = WhatIfPanel(desk)
        # It explains a day at a time, which says little of a stage.
        self.why = None if desk.weekly else WhyPanel(desk)
        self.all: list[Panel] = [self.checks, self.adjust, self.compare, self.what_if]
        self.all += [self.why] if self.why else []
        self.tabs = QTabBar(drawBase=False, usesScrollButtons=False, expanding=True)
        self.tabs.setAccessibleName(tr("Review tools"))
        self.tabs.setIconSize(QSize(14, 14))
        self._stack = QStackedWidget()
        for index, panel in enumerate(self.all):
            keys = QKeySequence(f"Alt+{index + 1}")
            self.tabs.addTab(tr("Why") if panel is self.why else panel.accessibleName())
            self.tabs.setTabToolTip(index, f"{panel.accessibleName()} ({keys.toString()})")
            self._stack.addWidget(panel)
            QShortcut(keys, self).activated.connect(partial(self._enter, panel))
        self.setLayout(column(self.tabs, (self._stack, 1), spacing=4, margin=6))
        # Only now does the style sheet find the bar inside this card, and narrow its tabs.
        set_role(self.tabs, None)
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.checks.counted.connect(self._show_count)
        desk.changed.connect(self._enable)

    @property
    def overlays(self) -> tuple[Overlay, ...]:
        return tuple(overlay for panel in self.all for overlay in panel.overlays)

    def open(self, panel: Panel) -> None:
        if self.tabs.isTabEnabled(index := self.all.index(panel)):
            self.tabs.setCurrentIndex(index)

    def _enter(self, panel: Panel) -> None:
        self.open(panel)
        if panel.isVisible():
            panel.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def _enable(self) -> None:
        has_forecast = self._desk.versions is not None
        if not has_forecast:
            self.open(self.checks)
        for index in range(1, len(self.all)):
            self.tabs.setTabEnabled(index, has_forecast)

    def _show_count(self, count: int) -> None:
        self.tabs.setTabText(0, tr("Checks ({count})", count=count) if count else tr("Checks"))
        self.tabs.setTabIcon(0, theme.icon("warning") if count else QIcon())
