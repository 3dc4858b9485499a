"""Recent weeks and the stages ahead, as a strip for each patamar."""

from bisect import bisect
from collections.abc import Sequence
from datetime import datetime
from itertools import accumulate

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante.series import WEEK
from mirante_desktop import theme
from mirante_desktop.chart.readout import Readout
from mirante_desktop.chart.stage_curves import Column, StageCurves
from mirante_desktop.chart.stage_lane import Lane
from mirante_desktop.figures import day_and_month

_AXIS_PIXELS, _RIGHT_MARGIN, _GAP = 76, 8, 6
# Not to scale: the month would leave the weeks no room.
_PAST_WIDTH, _WEEK_WIDTH, _MONTH_WIDTH = 0.4, 1.0, 1.6


class StageChart(QWidget):
    """`selected` carries a period or `None`, and its patamares. `opened` has a start and an end.

    `pointed` carries the start of the column under the mouse, or `None`.
    """

    selected = Signal(object, object)
    opened = Signal(object, object)
    pointed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.curves = StageCurves()
        self.parts: Sequence[Patamar | None] = tuple(Patamar)
        self.readout = Readout(self)
        self._marked: tuple[datetime, datetime] | None = None
        self._marked_parts: Sequence[Patamar | None] = ()
        self._pressed: tuple[int, int] | None = None
        self.setAccessibleName(tr("Chart of the stages"))
        self.setProperty("chart", True)
        self.setMouseTracking(True)

    def show_curves(self, curves: StageCurves, parts: Sequence[Patamar | None]) -> None:
        self.curves, self.parts = curves, parts
        self.readout.hide()
        self.update()

    def mark(
        self, period: tuple[datetime, datetime] | None, parts: Sequence[Patamar | None]
    ) -> None:
        self._marked, self._marked_parts = period, parts
        self.update()

    def lanes(self) -> list[Lane]:
        if not self.curves.columns:
            return []
        edges, caption = self._edges(), self.fontMetrics().height() + 2
        pitch = (self.height() - 2 * caption + _GAP) / len(self.parts)
        box = QRectF(edges[0], caption, edges[-1] - edges[0], max(pitch - _GAP, 1))
        return [
            Lane(self.curves, part, box.translated(0, number * pitch), edges)
            for number, part in enumerate(self.parts)
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        if lanes := self.lanes():
            with QPainter(self) as painter:
                self._paint_captions(painter, lanes[0], lanes[-1])
                for lane in lanes:
                    lane.paint(painter)
                    self._paint_selection(painter, lane)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.curves.columns:
            self._pressed = self._cell_near(event.position())
            self._select_to(self._pressed)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.curves.columns:
            return
        number, strip = cell = self._cell_near(event.position())
        if self._pressed:
            self._select_to(cell)
        lanes = self.lanes()
        if self._pressed or not lanes[strip].box.contains(event.position()):
            self.readout.hide()
            return
        reading = self.curves.read(self.curves.columns[number], self.parts[strip])
        self.pointed.emit(reading.start)
        plot = (lanes[0].box | lanes[-1].box).toRect()
        self.readout.show_reading(reading, plot, round(lanes[0].cell(number).center().x()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.curves.columns:
            column = self.curves.columns[self._cell_near(event.position())[0]]
            if column.stage:
                self.opened.emit(column.start, column.end)

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()
        self.pointed.emit(None)

    def _edges(self) -> list[float]:
        shares = [0.0, *accumulate(map(_width, self.curves.columns))]
        room = self.width() - _AXIS_PIXELS - _RIGHT_MARGIN
        return [_AXIS_PIXELS + round(room * share / shares[-1]) for share in shares]

    def _cell_near(self, point: QPointF) -> tuple[int, int]:
        """The numbers of its column and its lane."""
        tops = [lane.box.top() for lane in self.lanes()]
        return bisect(self._edges()[1:-1], point.x()), bisect(tops[1:], point.y())

    def _select_to(self, cell: tuple[int, int]) -> None:
        assert self._pressed
        (first, last), (top, bottom) = map(sorted, zip(self._pressed, cell, strict=True))
        chosen = [each for each in self.curves.columns[first : last + 1] if each.stage]
        period = (chosen[0].start, chosen[-1].end) if chosen else None
        self.selected.emit(period, self.parts[top : bottom + 1])

    def _paint_selection(self, painter: QPainter, lane: Lane) -> None:
        if self._marked is None or not {None, lane.part} & set(self._marked_parts):
            return
        (start, end), box = self._marked, QRectF()
        for number, column in enumerate(self.curves.columns):
            if column.start < end and start < column.end:
                box |= lane.cell(number)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        # A frame alone: a tint would pass for an interval.
        painter.setPen(QPen(theme.color("focus"), 2))
        painter.drawRect(box)

    def _paint_captions(self, painter: QPainter, first: Lane, last: Lane) -> None:
        metrics, centre = painter.fontMetrics(), Qt.AlignmentFlag.AlignCenter
        line, past, free = metrics.height(), QRectF(), float(self.width())
        painter.setPen(theme.color("muted"))
        unit = QRectF(0, 0, _AXIS_PIXELS - _GAP, line)
        painter.drawText(unit, Qt.AlignmentFlag.AlignRight, self.curves.unit)
        # From the right, so that where dates are too close, those of past weeks give way.
        for number, column in reversed(list(enumerate(self.curves.columns))):
            cell, day = first.cell(number), day_and_month(column.start)
            above = QRectF(cell.left(), 0, cell.width(), line)
            half = metrics.horizontalAdvance(day) / 2 + _GAP
            if cell.left() + half <= free:
                painter.setPen(theme.color("muted"))
                below = QRectF(cell.left() - half, last.box.bottom() + 2, 2 * half, line)
                painter.drawText(below, centre, day)
                painter.drawLine(QLineF(cell.left(), below.top() - 2, cell.left(), below.top() + 1))
                free = below.left()
            if column.stage is None:
                past |= above
                continue
            name = tr("Stage {number}", number=column.stage.number)
            if metrics.horizontalAdvance(f"{name}*") > cell.width():
                name = str(column.stage.number)
            painter.setPen(theme.color("text"))
            painter.drawText(above, centre, f"{name}*" if column.has_holidays else name)
        painter.setPen(theme.color("muted"))
        painter.drawText(past, centre, tr("Recent weeks"))


def _width(column: Column) -> float:
    if column.stage is None:
        return _PAST_WIDTH
    return _MONTH_WIDTH if column.end - column.start > WEEK else _WEEK_WIDTH
