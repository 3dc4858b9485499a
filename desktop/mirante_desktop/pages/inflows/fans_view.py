"""One model's fan chart, or the two side by side on one scale."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from mirante.i18n import tr
from mirante_desktop.chart.legend import Legend
from mirante_desktop.chart.lines import Line
from mirante_desktop.pages.inflows.contents import InflowContents, OpenRun
from mirante_desktop.pages.inflows.fan import Fan, make_fan
from mirante_desktop.pages.inflows.fan_chart import FanChart
from mirante_desktop.pages.inflows.names import run_name
from mirante_desktop.picture import leave_out_of_pictures
from mirante_desktop.widgets.basics import column, label, row

_NUMBERED = Line("what_if", 1.6)
_DRIEST, _WETTEST = Line("compared4", 1.8, (6, 2, 1, 2)), Line("compared1", 1.8, (1, 1.5))


class _Panel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.chart, self.legend = label(role="heading"), FanChart(), Legend()
        self.title.setContentsMargins(8, 0, 0, 0)
        self.title.setMinimumWidth(1)
        self.setLayout(column(self.title, (self.chart, 1), self.legend, spacing=2))


class FansView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._contents, self._area = InflowContents(), 0
        self.unit = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.unit.addItems(["MW", tr("% of MLT")])
        self.unit.setAccessibleName(tr("Unit"))
        self.unit.setToolTip(tr("The MLT is the long-run mean of each calendar month."))
        self.number = QSpinBox()
        self.number.setSpecialValueText(tr("None"))
        self.number.setKeyboardTracking(False)
        self.number.setToolTip(tr("Draws one scenario, numbered as in the exported files."))
        self.driest, self.wettest = QCheckBox(tr("Driest")), QCheckBox(tr("Wettest"))
        self.driest.setToolTip(
            tr("The scenario of least inflow to this subsystem, over all its months.")
        )
        self.wettest.setToolTip(
            tr("The scenario of most inflow to this subsystem, over all its months.")
        )
        self.side_by_side = QCheckBox(tr("Models side by side"))
        self.side_by_side.setChecked(True)
        self._picks = QWidget()
        number = label(tr("Scen&ario"), "muted", buddy=self.number)
        self._picks.setLayout(
            row(number, self.number, 6, self.driest, self.wettest, 6, self.side_by_side)
        )
        self.panels = _Panel(), _Panel()
        controls = QWidget()
        controls.setLayout(row(6, self.unit, 6, self._picks, None))
        leave_out_of_pictures(controls)  # The axis and the key tell what they are set to.
        self.setLayout(
            column(
                controls,
                (row(*((panel, 1) for panel in self.panels), spacing=4), 1),
                spacing=6,
            )
        )
        self.unit.currentIndexChanged.connect(self._draw)
        self.number.valueChanged.connect(self._draw)
        for box in (self.driest, self.wettest, self.side_by_side):
            box.toggled.connect(self._draw)
        for one, other in (self.panels, self.panels[::-1]):
            one.chart.pointed.connect(other.chart.mirror)
            one.chart.plot.vb.sigXRangeChanged.connect(partial(self._match_period, one, other))

    @property
    def chart(self) -> FanChart:
        return self.panels[0].chart

    def show_area(self, contents: InflowContents, area: int) -> None:
        self._contents, self._area = contents, area
        self._picks.setVisible(contents.chosen is not None)
        if contents.chosen:
            with QSignalBlocker(self.number):
                self.number.setMaximum(contents.chosen.entry.count)
        self.side_by_side.setVisible(contents.counterpart is not None)
        self._draw()

    def _draw(self) -> None:
        contents = self._contents
        if (history := contents.shown_history) is None:
            return
        runs = [contents.chosen]
        if contents.counterpart and self.side_by_side.isChecked():
            # Each model keeps its side, whichever is chosen.
            runs = sorted(
                [*runs, contents.counterpart], key=lambda it: it.entry.model if it else ""
            )
        fans: list[Fan] = [
            make_fan(
                history,
                self._area,
                run,
                self._picked(run) if run else {},
                in_percent=self.unit.currentIndex() == 1,
            )
            for run in runs
        ]
        ceiling = np.fmax.reduce([fan.highest for fan in fans])
        for panel, run, fan in zip(self.panels, runs, fans, strict=False):
            panel.title.setText(_title(run) if run else "")
            panel.title.setVisible(len(fans) > 1)
            panel.chart.show_fan(fan, ceiling)
            panel.legend.show_keys(panel.chart.keys())
        self.panels[1].setVisible(len(fans) > 1)
        self._match_period(*self.panels)

    def _picked(self, run: OpenRun) -> dict[Line, tuple[str, int]]:
        picks, (driest, wettest) = {}, run.driest_and_wettest[self._area]
        if 0 < (number := self.number.value()) <= run.entry.count:
            picks[_NUMBERED] = tr("Scenario {number}", number=number), number - 1
        if self.driest.isChecked():
            picks[_DRIEST] = tr("Driest, no. {number}", number=driest + 1), driest
        if self.wettest.isChecked():
            picks[_WETTEST] = tr("Wettest, no. {number}", number=wettest + 1), wettest
        return picks

    def _match_period(self, moved: _Panel, other: _Panel, *_: object) -> None:
        hours = moved.chart.plot.viewRange()[0]
        both_shown = not self.panels[1].isHidden()
        if both_shown and not np.allclose(hours, other.chart.plot.viewRange()[0], rtol=0):
            other.chart.plot.setXRange(*hours, padding=0)


def _title(run: OpenRun) -> str:
    return tr("{run}: {count:.0f} scenario(s)", run=run_name(run.entry), count=run.entry.count)
