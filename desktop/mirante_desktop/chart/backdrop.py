"""What lies behind the curves: patamar bands, day boundaries and the days' names."""

import math
from datetime import date, datetime

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem

from mirante.calendars.day_types import DayType
from mirante.calendars.weeks import closing_friday
from mirante.series import DAY, WEEK, midnight
from mirante_desktop import theme
from mirante_desktop.chart.curves import Curves
from mirante_desktop.chart.time_axis import to_moment, to_x
from mirante_desktop.figures import day_and_month, days_between, long_day, short_day

CAPTION_PIXELS = 22
_TEXT_MARGIN = 6
_LEAST_DAY_PIXELS = 22


class Backdrop(pg.GraphicsObject):  # type: ignore[misc]
    """Drawn in the view's pixels, so that its text keeps its size under any zoom.

    With `captions`, days are named along the top and patamares lettered along the bottom.
    """

    def __init__(self, plot: pg.PlotItem, *, captions: bool) -> None:
        super().__init__()
        view = plot.getViewBox()
        self._view, self._axis, self._captions = view, plot.getAxis("left"), captions
        self._curves = Curves()
        self.setParentItem(view)
        self.setZValue(-1000)
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        view.sigResized.connect(self._refit)
        view.sigRangeChanged.connect(self._refit)

    def show_curves(self, curves: Curves) -> None:
        self._curves = curves
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(self._view.rect())

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._paint_patamares(painter)
        self._paint_levels(painter)
        self._paint_days(painter)
        if forecast := self._curves.forecast:
            start = self._strip(forecast.load.start, forecast.load.end)
            if self._captions and forecast.load.start != midnight(forecast.load.start):
                start.setTop(CAPTION_PIXELS)  # Or the line would cross out the day's name.
            painter.setPen(QPen(theme.color("muted"), 1, Qt.PenStyle.DashLine))
            painter.drawLine(QLineF(start.topLeft(), start.bottomLeft()))

    def _refit(self, *_: object) -> None:
        self.prepareGeometryChange()
        self.update()

    def _strip(self, start: datetime, end: datetime) -> QRectF:
        (low, high), box = self._view.viewRange()[0], self.boundingRect()
        left, right = ((to_x(moment) - low) / (high - low) * box.width() for moment in (start, end))
        return QRectF(left, 0, right - left, box.height())

    def _paint_patamares(self, painter: QPainter) -> None:
        painter.setPen(theme.color("muted"))
        for period in self._curves.patamares:
            band = self._strip(period.start, period.end) & self.boundingRect()
            if band.isEmpty():
                continue
            band.setTop(CAPTION_PIXELS if self._captions else 0)
            painter.fillRect(band, theme.color(period.patamar.lower()))
            if self._captions:
                band.setTop(band.bottom() - CAPTION_PIXELS)
                _write_first_fit(painter, band, [period.patamar.label[0]])

    def _paint_levels(self, painter: QPainter) -> None:
        (low, high), box = self._view.viewRange()[1], self.boundingRect()
        for _, levels in self._axis.tickValues(low, high, box.height()):
            for level in levels:
                y = (high - level) / (high - low) * box.height()
                if not self._captions or CAPTION_PIXELS < y < box.height() - CAPTION_PIXELS:
                    painter.setPen(theme.color("grid_line" if level else "outline"))
                    painter.drawLine(QLineF(0, y, box.width(), y))

    def _paint_days(self, painter: QPainter) -> None:
        low, high = self._view.viewRange()[0]
        starts = [to_moment(24 * day) for day in range(math.floor(low / 24), math.ceil(high / 24))]
        if self._strip(starts[0], starts[0] + DAY).width() < _LEAST_DAY_PIXELS:
            self._paint_weeks(painter, starts)
            return
        # Full dates for all the days or for none, so that the captions look alike.
        widest = max(painter.fontMetrics().horizontalAdvance(long_day(day)) for day in starts)
        in_full = widest + 2 * _TEXT_MARGIN <= self._strip(starts[0], starts[0] + DAY).width()
        for start in starts:
            strip = self._strip(start, start + DAY)
            is_forecast_start = self._curves.forecast and start == self._curves.forecast.load.start
            if not is_forecast_start:
                painter.setPen(theme.color("outline"))
                painter.drawLine(QLineF(strip.topLeft(), strip.bottomLeft()))
            if self._captions:
                strip.setHeight(CAPTION_PIXELS)
                painter.setPen(theme.color("text"))
                names = self._names(start.date(), in_full)
                _write_first_fit(painter, strip & self.boundingRect(), names)

    def _paint_weeks(self, painter: QPainter, days: list[datetime]) -> None:
        """Operative weeks, where days are too narrow to name."""
        for friday in dict.fromkeys(closing_friday(day.date()) for day in days):
            end = midnight(friday) + DAY
            strip = self._strip(start := end - WEEK, end)
            painter.setPen(theme.color("outline"))
            painter.drawLine(QLineF(strip.topLeft(), strip.bottomLeft()))
            if self._captions:
                strip.setHeight(CAPTION_PIXELS)
                painter.setPen(theme.color("text"))
                names = [days_between(start, end), day_and_month(start)]
                _write_first_fit(painter, strip & self.boundingRect(), names)

    def _names(self, day: date, in_full: bool) -> list[str]:
        """Ever shorter names for a day. A special one keeps at least its star."""
        names = [long_day(day), short_day(day), str(day.day)][0 if in_full else 1 :]
        day_type = self._curves.day_type(day)
        if day_type is DayType.NORMAL:
            return names
        return [f"{name}, {day_type.label}" for name in names[:-1]] + [f"{name}*" for name in names]


def _write_first_fit(painter: QPainter, box: QRectF, texts: list[str]) -> None:
    for text in texts:
        if (
            painter.fontMetrics().horizontalAdvance(text) + 2 * min(_TEXT_MARGIN, len(text))
            <= box.width()
        ):
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
            return
