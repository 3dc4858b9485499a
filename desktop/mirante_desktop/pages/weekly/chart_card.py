"""The chart of the stages, which gives way to that of the hours under them."""

from datetime import datetime

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante.series import WEEK
from mirante.stages import STAGE_PARTS
from mirante_desktop.actions import Actions
from mirante_desktop.chart.stage_chart import StageChart
from mirante_desktop.chart.stage_curves import StageCurves
from mirante_desktop.figures import part_name
from mirante_desktop.review.chart_card import ChartCard
from mirante_desktop.review.desk import ALL_HOURS, Desk
from mirante_desktop.review.side_panels import SidePanels
from mirante_desktop.widgets.basics import button

_SHOWN_PARTS = (tuple(Patamar), *((part,) for part in STAGE_PARTS))


class StageCard(ChartCard):
    switched = Signal()

    def __init__(self, desk: Desk, panels: SidePanels, actions: Actions) -> None:
        super().__init__(desk, panels, actions)
        self.stages = StageChart()
        self._views.addWidget(self.stages)
        self.part = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.part.setAccessibleName(tr("Patamares on the chart"))
        self.part.addItems([tr("All patamares"), *map(part_name, STAGE_PARTS)])
        self.to_stages = button(tr("S&tages"), self._switch, "quiet")
        self.to_hours = button(tr("Hou&rs"), self._open_selection, "quiet")
        self.to_hours.setToolTip(tr("The curve that the stages are means of."))
        self._view_choices.addWidget(self.part)
        self._view_choices.addSpacing(8)
        group = QButtonGroup(self)
        for choice in (self.to_stages, self.to_hours):
            choice.setCheckable(True)
            group.addButton(choice)
            self._view_choices.addWidget(choice)
        self.to_stages.setChecked(True)

        self.part.currentIndexChanged.connect(self._draw)
        self.stages.selected.connect(desk.select)
        self.stages.pointed.connect(panels.density.show_moment)
        self.stages.opened.connect(self.show_hours)
        for signal in (desk.moved, desk.selection_changed):
            signal.connect(lambda: self.stages.mark(desk.selection, desk.parts))

    @property
    def shows_hours(self) -> bool:
        """With no stages to draw, the measured load takes their place."""
        return self.to_hours.isChecked() or self._desk.versions is None

    def show_hours(self, start: datetime, end: datetime) -> None:
        self.to_hours.setChecked(True)
        self._switch()
        self.chart.show_period(start, end)

    def _open_selection(self) -> None:
        start = (self._desk.selection or (self._desk.stages[0].start,))[0]
        stage = next(stage for stage in self._desk.stages if start < stage.end)
        start -= (start - stage.start) % WEEK
        self.show_hours(start, start + WEEK)

    def _switch(self) -> None:
        self._draw()
        self.switched.emit()

    def _draw(self) -> None:
        desk, hourly = self._desk, self.shows_hours
        view = self.chart if hourly else self.stages
        turned = self._views.currentWidget() is not view
        self._views.setCurrentWidget(view)
        self._chart_tools.setVisible(hourly)
        with_patamares = desk.versions is not None and desk.versions.with_patamares
        self.part.setVisible(with_patamares and not hourly)
        for choice in (self.to_stages, self.to_hours):
            choice.setVisible(desk.versions is not None)
        if turned:
            self._fit_header()
        if hourly:
            super()._draw()
        else:
            curves = StageCurves.of(self._curves(), desk.session.stage_history(desk.area))
            parts = _SHOWN_PARTS[self.part.currentIndex()] if with_patamares else ALL_HOURS
            if len(parts) > 1 and curves.past_lacks_patamares:
                parts = STAGE_PARTS
            self.stages.show_curves(curves, parts)
            self.legend.show_keys(curves.keys())
