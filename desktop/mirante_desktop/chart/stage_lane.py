"""One patamar's strip of the chart of stages."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen

from mirante.calendars.patamares import Patamar
from mirante_desktop import theme
from mirante_desktop.chart.stage_curves import Column, StageCurves, Steps
from mirante_desktop.chart.value_axis import tick_step, tick_text
from mirante_desktop.figures import part_name

_MARGIN, _INSET = 5, 3


class Lane:
    """Has a scale of its own. `edges` are those of the columns, in pixels."""

    def __init__(
        self, curves: StageCurves, part: Patamar | None, box: QRectF, edges: Sequence[float]
    ) -> None:
        self.part, self.box = part, box
        self._curves, self._edges = curves, edges
        loads = [each.at(column, part) for each in curves.steps for column in curves.columns]
        own = (column.stage.of(part) for column in curves.columns if column.stage)
        loads += [bound for each in own if each for bound in each.bounds]
        known = [load for load in loads if math.isfinite(load)] or [0]
        low, high = min(known), max(known)
        per_pixel = (high - low or 1) / max(box.height() - 2 * _MARGIN, 1)
        self._low, self._high = low - _MARGIN * per_pixel, high + _MARGIN * per_pixel

    def cell(self, number: int) -> QRectF:
        left, right = self._edges[number : number + 2]
        return QRectF(left, self.box.top(), right - left, self.box.height())

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._paint_scale(painter)
        for number, column in enumerate(self._curves.columns):
            self._paint_column(painter, self.cell(number), column)
        painter.setPen(theme.color("outline"))
        painter.drawRect(self.box)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
        # The broadest first, so that none hides another.
        for steps in sorted(self._curves.steps, key=lambda each: -each.line.width):
            self._paint_steps(painter, steps)

    def _y(self, load: float) -> float:
        return self.box.bottom() - (load - self._low) / (self._high - self._low) * self.box.height()

    def _paint_scale(self, painter: QPainter) -> None:
        box, line = self.box, painter.fontMetrics().height()
        step = tick_step(self._low, self._high, box.height())
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        written = math.inf
        for count in range(math.ceil(self._low / step), math.floor(self._high / step) + 1):
            y = self._y(count * step)
            painter.setPen(theme.color("grid_line"))
            painter.drawLine(QLineF(box.left(), y, box.right(), y))
            top = min(max(y - line / 2, box.top() - _MARGIN), box.bottom() - line + _MARGIN)
            if written - top >= line - _MARGIN:
                painter.setPen(theme.color("muted"))
                place = QRectF(0, top, box.left() - _MARGIN, line)
                painter.drawText(place, right, tick_text(count * step, step))
                written = top
        painter.save()
        painter.translate(2, box.bottom())
        painter.rotate(-90)
        painter.setPen(theme.color("text"))
        place = QRectF(0, 0, box.height(), line)
        painter.drawText(place, Qt.AlignmentFlag.AlignCenter, part_name(self.part))
        painter.restore()

    def _paint_column(self, painter: QPainter, cell: QRectF, column: Column) -> None:
        if column.stage is None:
            return
        is_first = column.stage.number == 1
        dashed = QPen(theme.color("muted"), 1, Qt.PenStyle.DashLine)
        painter.setPen(dashed if is_first else QPen(theme.color("border")))
        painter.drawLine(QLineF(cell.topLeft(), cell.bottomLeft()))
        if own := column.stage.of(self.part):
            lo95, lo80, hi80, hi95 = map(self._y, own.bounds)
            for color, top, bottom in (("interval95", hi95, lo95), ("interval80", hi80, lo80)):
                band = QRectF(cell.left() + _INSET, top, cell.width() - 2 * _INSET, bottom - top)
                painter.fillRect(band, theme.color(color))

    def _paint_steps(self, painter: QPainter, steps: Steps) -> None:
        path = QPainterPath()
        for number, column in enumerate(self._curves.columns):
            if math.isfinite(load := steps.at(column, self.part)):
                cell, y = self.cell(number), self._y(load)
                path.moveTo(cell.left() + _INSET, y)
                path.lineTo(cell.right() - _INSET, y)
        pen = steps.line.pen()
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.strokePath(path, pen)
