"""The whole distribution of one hour or week, for a model that gives it."""

from datetime import datetime

import numpy as np
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from mirante.i18n import format_number, tr
from mirante.series import HOUR, Series
from mirante.treatment.net_load import without_failures
from mirante_desktop.chart.density import Density, mixture_periods
from mirante_desktop.chart.density_chart import DensityChart
from mirante_desktop.chart.legend import Keys, Legend
from mirante_desktop.contents import measured_data
from mirante_desktop.figures import days_between, load_decimals, long_day
from mirante_desktop.review.desk import Desk, Period
from mirante_desktop.review.parts import Choice, Panel, Remark
from mirante_desktop.widgets.basics import column

_LEAST_WEIGHT_TOLD = 0.005


class DensityPanel(Panel):
    """Follows the crosshair, and rests on the start of the selection."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(tr("Density"), desk)
        self._periods: list[Period] | None = None
        self._measured: Series | None = None
        self.period = Choice(tr("Hour or week of the density"))
        self.period.setMaxVisibleItems(24)
        self.chart, self.legend = DensityChart(), Legend()
        self.remark, self.weights = Remark(), Remark()
        self._answer = QWidget()
        self._answer.setLayout(
            column((self.chart, 1), self.legend, self.remark, self.weights, spacing=2)
        )
        self.hold(column(self.period, (self._answer, 1), spacing=2))
        self.setFocusProxy(self.period)
        self.period.activated.connect(self._choose)
        desk.moved.connect(self._forget)
        desk.changed.connect(self._refresh)
        desk.selection_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def show_moment(self, moment: datetime | None) -> None:
        if self.isVisible() and self._periods:
            shown = self.period.currentIndex()
            self._go_to(moment)
            if self.period.currentIndex() != shown:
                self._draw()

    def _forget(self) -> None:
        self._periods = None

    def _choose(self, index: int) -> None:
        if self._periods:
            self.desk.select(self._periods[index])
            self._draw()

    def _refresh(self) -> None:
        desk = self.desk
        if desk.versions is None or not self.isVisible():
            return
        if self._periods is None:
            self._periods = mixture_periods(desk.versions.model)
            self.period.offer(map(_name, self._periods))
            data = measured_data(desk.session.contents, desk.area)
            is_alike = data is not None and data.unit == desk.versions.model.unit
            self._measured = without_failures(data.load) if data and is_alike else None
        self._answer.setVisible(bool(self._periods))
        if self._periods:
            self._go_to(None)
            self._draw()

    def _go_to(self, pointed: datetime | None) -> None:
        selected = self.desk.selection[0] if self.desk.selection else None
        for moment in filter(None, (pointed, selected)):
            for index, (start, end) in enumerate(self._periods or ()):
                if start <= moment < end:
                    self.period.setCurrentIndex(index)
                    return

    def _draw(self) -> None:
        versions = self.desk.versions
        assert versions and self._periods
        start, _ = self._periods[self.period.currentIndex()]
        density = Density.of(versions, start, self._measured)
        decimals, unit = load_decimals(versions.model.load.values), density.unit

        def span(low: float, high: float) -> str:
            least, most = (format_number(each, decimals) for each in (low, high))
            return tr("{low} to {high} {unit}", low=least, high=most, unit=unit)

        self.chart.show_density(density)
        lo95, lo80, hi80, hi95 = density.intervals
        keys: Keys = [
            (f"{name}: {format_number(load, decimals)} {unit}", line)
            for name, line, load in self.chart.marks()
        ]
        keys += [
            (f"{tr('80 %')}: {span(lo80, hi80)}", ("interval95", "interval80")),
            (f"{tr('95 %')}: {span(lo95, hi95)}", ("interval95",)),
        ]
        self.legend.show_keys([*self.chart.keys(), *keys])
        self.remark.tell(_remark(density, span(density.own.lo95, density.own.hi95)))
        self.weights.tell(_weights(density))


def _name(period: Period) -> str:
    start, end = period
    if end - start > HOUR:
        return tr("Mean of {days}", days=days_between(start, end))
    until = f"{end:%H:%M}" if end.date() == start.date() else "24:00"
    return tr("{day}, {start} to {end}", day=long_day(start), start=f"{start:%H:%M}", end=until)


def _remark(density: Density, own: str) -> str:
    if density.bounds is None:
        return tr(
            "This week is no stage, so the intervals are the mixture's, with no weather error."
        )
    if density.is_widened:
        return tr(
            "The weather's error is added, so the intervals are wider than the mixture's, whose "
            "95 % is {range}.",
            range=own,
        )
    return ""


def _weights(density: Density) -> str:
    if len(density.weights) == 1:
        return ""
    told = (
        tr("no. {number}, {weight:.0f} %", number=at + 1, weight=100 * float(density.weights[at]))
        for at in np.argsort(-density.weights).tolist()
        if density.weights[at] >= _LEAST_WEIGHT_TOLD
    )
    return tr("Weights: {weights}.", weights="; ".join(told))
