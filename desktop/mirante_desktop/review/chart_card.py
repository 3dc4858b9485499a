"""The chart with its title, its mouse tools and its legend."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QComboBox, QFrame, QPushButton, QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.i18n import Message, tr
from mirante.models import model_label
from mirante.results import SYNTHETIC_NOTE, Forecast
from mirante.series import Series
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.chart import lines
from mirante_desktop.chart.curves import Curves, Overlay
from mirante_desktop.chart.legend import Legend
from mirante_desktop.chart.review_chart import ReviewChart, Tool
from mirante_desktop.contents import measured_data
from mirante_desktop.grid.period_tables import Versions
from mirante_desktop.review.desk import Desk
from mirante_desktop.review.side_panels import SidePanels
from mirante_desktop.widgets.basics import action_button, button, column, label, plain_tooltip, row

_GAPS = 56
_TOOL_NAMES = {Tool.SELECT: Message("Select"), Tool.DRAW: Message("Draw"), Tool.PAN: Message("Pan")}


class ChartCard(QFrame):
    workings_wanted = Signal()

    def __init__(self, desk: Desk, panels: SidePanels, actions: Actions) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._desk, self._panels = desk, panels
        self._plain, self._by_patamar = Curves(), False
        self._description = _describe(None)
        self.title = label(role="title")
        self.subtitle = label(role="muted")
        self.subtitle.setMinimumWidth(1)
        self.synthetic = label(tr("Synthetic demo data"), "synthetic")
        self.synthetic.setToolTip(str(SYNTHETIC_NOTE))
        self.tools = {tool: button("", partial(self._use, tool), "quiet") for tool in _TOOL_NAMES}
        self.to_workings = button(tr("Wor&kings"), self.workings_wanted.emit, "link")
        self.to_workings.setToolTip(tr("The model's own tables for this forecast."))
        self.chart, self.legend = ReviewChart(), Legend()
        # For a card with other views of the forecast to add to.
        self._views, self._view_choices = QStackedWidget(), row(spacing=0)
        self._chart_tools = QWidget()
        self._lay_out(actions)

        self.chart.selected.connect(desk.select)
        self.chart.pointed.connect(panels.density.show_moment)
        self.chart.sketched.connect(desk.preview)
        self.chart.drawn.connect(desk.draw)
        self.chart.temperature_drawn.connect(self._draw_temperature)
        for panel in panels.all:
            panel.overlays_changed.connect(self._draw)
        panels.tabs.currentChanged.connect(
            lambda index: self.chart.favour_temperature(panels.all[index] is panels.what_if)
        )
        desk.moved.connect(self._start_afresh)
        desk.changed.connect(self._refresh)
        desk.sketched.connect(lambda: self.chart.show_sketch(self._curves()))
        desk.selection_changed.connect(lambda: self.chart.mark(desk.selection))
        desk.led_to.connect(self.chart.reveal)

    def show_patamar_means(self, shown: bool) -> None:
        self._by_patamar = shown
        self._draw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_header()

    def _fit_header(self) -> None:
        """Keep to one line: first the tools lose their names, then the subtitle its first part."""
        self.subtitle.setText(" · ".join(self._description))
        self.subtitle.setToolTip(plain_tooltip(self.subtitle.text()))
        for tool, choice in self.tools.items():
            choice.setText(str(_TOOL_NAMES[tool]))
        if self._is_crowded():
            for choice in self.tools.values():
                choice.setText("")
        if self._is_crowded():
            self.subtitle.setText(self._description[-1])

    def _is_crowded(self) -> bool:
        parts = [self.title, self.subtitle, self.synthetic, *self.findChildren(QPushButton)]
        parts += self.findChildren(QComboBox)
        needed = sum(part.sizeHint().width() for part in parts if part.isVisibleTo(self))
        return needed + _GAPS > self.width()

    def _lay_out(self, actions: Actions) -> None:
        group = QButtonGroup(self)
        for tool, choice in self.tools.items():
            choice.setCheckable(True)
            choice.setAccessibleName(str(_TOOL_NAMES[tool]))
            choice.setIcon(theme.icon(tool.name.lower()))
            group.addButton(choice)
        self.tools[Tool.SELECT].setChecked(True)
        self.tools[Tool.SELECT].setToolTip(tr("Drag to select a period."))
        self.tools[Tool.PAN].setToolTip(tr("Drag to move through time."))
        zooms = (actions.zoom_out, actions.zoom_in, actions.zoom_reset)
        self._chart_tools.setLayout(
            row(
                row(*self.tools.values(), spacing=0),
                row(*(action_button(zoom, "quiet", "") for zoom in zooms), spacing=0),
            )
        )
        header = row(
            6,
            self.title,
            4,
            (self.subtitle, 1),
            column(None, self.synthetic, None, spacing=0),
            self.to_workings,
            self._chart_tools,
            self._view_choices,
        )
        self._views.addWidget(self.chart)
        self.setLayout(column(header, (self._views, 1), self.legend, spacing=2, margin=6))

    def _use(self, tool: Tool) -> None:
        self.tools[tool].setChecked(True)
        self.chart.use(tool)
        # The reason that a stroke will carry must be in view.
        if tool is Tool.DRAW and not self._panels.what_if.isVisible():
            self._panels.open(self._panels.adjust)
        self._draw()

    def _draw_temperature(self, drawn: Series) -> None:
        self._panels.open(self._panels.what_if)
        self._panels.what_if.draw_temperature(drawn)

    def _start_afresh(self) -> None:
        desk, contents = self._desk, self._desk.session.contents
        self.chart.abandon_stroke()
        self.chart.mark(desk.selection)
        forecast = desk.versions.model if desk.versions else None
        self._plain = Curves.of(measured_data(contents, desk.area), forecast)
        self.title.setText(area_label(desk.area))
        self._description = _describe(forecast)
        self.synthetic.setVisible(contents.synthetic)
        self.to_workings.setVisible(bool(forecast and forecast.exhibits))
        self._fit_header()

    def _refresh(self) -> None:
        locked, draw = self._desk.why_locked, self.tools[Tool.DRAW]
        hint = tr("Drag to draw the load, or the temperature of a what-if. Esc drops the stroke.")
        draw.setToolTip(plain_tooltip(locked or hint))
        draw.setEnabled(locked is None)
        if locked and self.chart.tool is Tool.DRAW:
            self._use(Tool.SELECT)
        self._draw()

    def _draw(self) -> None:
        curves = self._curves()
        self.chart.show_curves(curves)
        self.legend.describe(curves)

    def _curves(self) -> Curves:
        versions = self._desk.shown
        if versions is None:
            return self._plain
        return replace(
            self._plain,
            forecast=versions.adjusted,
            is_adjusted=versions.is_adjusted,
            overlays=(*_other_versions(versions), *self._panels.overlays),
            tried_temperature=self._panels.what_if.temperature,
            losses=versions.losses,
            with_patamares=versions.with_patamares,
            with_patamar_means=self._by_patamar or self.chart.tool is Tool.DRAW,
        )


def _other_versions(versions: Versions) -> list[Overlay]:
    overlays = []
    if versions.approved:
        overlays.append(Overlay(tr("Approved"), versions.approved, lines.APPROVED))
    if versions.is_adjusted:
        overlays.append(Overlay(tr("Model"), versions.model.load, lines.MODEL))
    return overlays


def _describe(forecast: Forecast | None) -> list[str]:
    if forecast is None:
        return [tr("Measured load")]
    days = tr("{first} to {last}", first=forecast.days[0].day, last=forecast.days[-1].day)
    source = tr("Model: {name}", name=model_label(forecast.model))
    if forecast.is_sum:
        source = tr("Sum of {parts}", parts=", ".join(map(area_label, forecast.parts)))
    elif forecast.scenario:
        source = tr("What if, with model {name}", name=model_label(forecast.model))
    return [source, str(forecast.pmo.title)] if forecast.pmo else [days, source]
