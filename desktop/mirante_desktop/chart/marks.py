"""What lies behind the history's curves: levels, findings and the chosen period."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter

from mirante.findings import Finding, FindingKind
from mirante.series import Floats, Ints
from mirante_desktop import theme
from mirante_desktop.chart.history import Period, mark_names, mark_of
from mirante_desktop.chart.time_axis import to_x

LANE_PIXELS = 22
_ICON_PIXELS = 18
_MOST_NAMED = 30
_CROWDED_PIXELS = 5


class Marks(pg.GraphicsObject):  # type: ignore[misc]
    """Each finding has an icon in a lane along the top, with its name where there is room."""

    def __init__(self, plot: pg.PlotItem) -> None:
        super().__init__()
        self._view, self._axis = plot.getViewBox(), plot.getAxis("left")
        self._chosen: Period | None = None
        self.show_findings(())
        self.setParentItem(self._view)
        self.setZValue(-1000)
        self._view.sigResized.connect(self._refit)
        self._view.sigRangeChanged.connect(self._refit)

    def show_findings(self, findings: tuple[Finding, ...]) -> None:
        self._findings = findings
        self._spans = np.array([(to_x(f.start), to_x(f.end)) for f in findings]).reshape(-1, 2)
        self._icons = np.array([mark_of(finding) for finding in findings], dtype=str)
        self.update()

    def show_chosen(self, period: Period | None) -> None:
        self._chosen = period
        self.update()

    def finding_under(self, pixel: float) -> Finding | None:
        """The one whose icon is nearest to this point of the lane, if any is at it."""
        in_view, edges = self._in_view()
        distances = np.abs(edges.mean(axis=1) - pixel)
        if not len(in_view) or distances.min() > _ICON_PIXELS / 2:
            return None
        return self._findings[int(in_view[distances.argmin()])]

    def boundingRect(self) -> QRectF:
        return QRectF(self._view.rect())

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        in_view, edges = self._in_view()
        self._paint_levels(painter)
        self._paint_bands(painter, in_view, edges)
        self._paint_chosen(painter)
        middles = edges.mean(axis=1)
        for name in mark_names():
            own = middles[self._icons[in_view] == name]
            for x in own[np.unique(own // _CROWDED_PIXELS, return_index=True)[1]]:
                box = QRect(round(x - _ICON_PIXELS / 2), 2, _ICON_PIXELS, _ICON_PIXELS)
                theme.icon(name).paint(painter, box)
        if len(in_view) <= _MOST_NAMED:
            self._paint_names(painter, in_view, middles)

    def _refit(self, *_: object) -> None:
        self.prepareGeometryChange()
        self.update()

    def _pixels(self, hours: Floats) -> Floats:
        (low, high), width = self._view.viewRange()[0], self._view.width()
        pixels: Floats = np.clip((hours - low) / (high - low) * width, -1, width + 1)
        return pixels

    def _in_view(self) -> tuple[Ints, Floats]:
        """The findings in view, with the pixels at which they start and end."""
        low, high = self._view.viewRange()[0]
        in_view = np.flatnonzero((self._spans[:, 1] > low) & (self._spans[:, 0] < high))
        return in_view, self._pixels(self._spans[in_view])

    def _band(self, left: float, right: float) -> QRectF:
        return QRectF(left, LANE_PIXELS, right - left, self._view.height() - LANE_PIXELS)

    def _paint_levels(self, painter: QPainter) -> None:
        (low, high), box = self._view.viewRange()[1], self.boundingRect()
        painter.setPen(theme.color("grid_line"))
        for _, levels in self._axis.tickValues(low, high, box.height()):
            for level in levels:
                if (y := (high - level) / (high - low) * box.height()) > LANE_PIXELS:
                    painter.drawLine(QLineF(0, y, box.width(), y))

    def _paint_bands(self, painter: QPainter, in_view: Ints, edges: Floats) -> None:
        hatching = QBrush(theme.color("outline"), Qt.BrushStyle.BDiagPattern)
        wide = edges[:, 1] - edges[:, 0] >= 1
        for index, (left, right) in zip(in_view[wide], edges[wide], strict=True):
            excluded = self._findings[index].kind is FindingKind.EXCLUDED
            brush = hatching if excluded else QBrush(theme.color("finding_band"))
            painter.fillRect(self._band(left, right), brush)

    def _paint_chosen(self, painter: QPainter) -> None:
        if self._chosen:
            band = self._band(*self._pixels(np.array([to_x(each) for each in self._chosen])))
            painter.fillRect(band, theme.color("chosen_band"))
            painter.setPen(theme.color("focus"))
            painter.drawLine(QLineF(band.topLeft(), band.bottomLeft()))
            painter.drawLine(QLineF(band.topRight(), band.bottomRight()))

    def _paint_names(self, painter: QPainter, in_view: Ints, middles: Floats) -> None:
        painter.setPen(theme.color("text"))
        limit, half = self._view.width(), _ICON_PIXELS / 2
        for place in np.argsort(-middles):
            name, left = self._findings[in_view[place]].kind.label, middles[place] + half
            if left + painter.fontMetrics().horizontalAdvance(name) <= limit:
                box = QRectF(left, 0, limit - left, LANE_PIXELS)
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, name)
            limit = middles[place] - half
