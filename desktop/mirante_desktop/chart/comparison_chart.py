"""Two curves over one another, above their difference."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt

from mirante.i18n import tr
from mirante.project import Comparison, PeriodDifference
from mirante_desktop import theme
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.lines import Line
from mirante_desktop.chart.plots import TimePlot
from mirante_desktop.chart.time_axis import midpoints, to_x

FIRST_COLOR, SECOND_COLOR = "naive", "forecast"
_ZOOM_STEP = 1.5
_FEWEST_HOURS = 3


class ComparisonChart(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Chart of the two curves"))
        self.setAcceptDrops(False)  # Dropped files are for the window.
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Its values are in the table beside it.
        self._span = (0.0, 1.0)
        self._loads, self._gaps = TimePlot(captions=True), TimePlot(captions=False)
        self.first, self.second = self._loads.add_curve(), self._loads.add_curve()
        self._zero, self.difference = self._gaps.add_curve(), self._gaps.add_curve()
        self._loads.hideAxis("bottom")
        self._gaps.setXLink(self._loads)
        self.ci.setContentsMargins(0, 2, 8, 0)
        for place, (plot, share) in enumerate(((self._loads, 2), (self._gaps, 1))):
            self.addItem(plot, row=place, col=0)
            self.ci.layout.setRowStretchFactor(place, share)
        self._restyle()

    def show_comparison(self, comparison: Comparison, unit: str, *, by_stage: bool) -> None:
        """`by_stage` draws each stage's mean in place of the curves, which would be a blur."""
        gap = comparison.difference
        if by_stage:
            self._draw_means([each for each in comparison.stages if each.patamar is None])
        else:
            self.first.setData(midpoints(comparison.first), comparison.first.values)
            self.second.setData(midpoints(comparison.second), comparison.second.values)
            self.difference.setData(midpoints(gap), gap.values)
        self._zero.setData(midpoints(gap), np.zeros(len(gap)))
        self._loads.name_values(tr("Load ({unit})", unit=unit))
        self._gaps.name_values(tr("B - A"))
        self._span = start, end = to_x(gap.start), to_x(gap.end)
        for plot in (self._loads, self._gaps):
            plot.backdrop.show_curves(Curves(comparison.second, None, unit))
            plot.vb.setLimits(xMin=start, xMax=end, minXRange=min(_FEWEST_HOURS, end - start))
        self.reset_zoom()
        self._loads.fit_values()
        self._gaps.fit_values()

    def zoom_in(self) -> None:
        self._loads.vb.scaleBy(x=1 / _ZOOM_STEP)

    def zoom_out(self) -> None:
        self._loads.vb.scaleBy(x=_ZOOM_STEP)

    def reset_zoom(self) -> None:
        self._loads.vb.setXRange(*self._span, padding=0)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph's own constructor sends this event too, before there are items.
        if "difference" in vars(self) and theme.is_news_to(self, event):
            self._restyle()

    def _draw_means(self, stages: list[PeriodDifference]) -> None:
        x = np.array([to_x(moment) for each in stages for moment in (each.start, each.end)])
        self.first.setData(x, np.repeat([each.first for each in stages], 2))
        self.second.setData(x, np.repeat([each.second for each in stages], 2))
        self.difference.setData(x, np.repeat([each.difference for each in stages], 2))

    def _restyle(self) -> None:
        self.setBackground(theme.color("surface"))
        self._loads.restyle()
        self._gaps.restyle()
        self.first.setPen(Line(FIRST_COLOR, 1.5, (4, 2)).pen())
        self.second.setPen(Line(SECOND_COLOR, 2.2).pen())
        self._zero.setPen(theme.color("outline"))
        self.difference.setPen(Line("measured", 1.3).pen())
