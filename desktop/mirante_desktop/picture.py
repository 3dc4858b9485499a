"""A chart as a picture: its card, with the title and the key, and without the controls."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPen, QRegion
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QGraphicsItem,
    QGraphicsView,
    QPushButton,
    QSplitterHandle,
    QTabBar,
    QWidget,
)

from mirante_desktop import theme

_SCALE, _MARGIN = 2, 10
_NO_BACKGROUND = QWidget.RenderFlag.DrawChildren
_LEFT_OUT = QPushButton, QTabBar, QAbstractItemView, QSplitterHandle


def chart_on(page: QWidget) -> QWidget | None:
    """The largest on show."""
    charts = [each for each in page.findChildren(QWidget) if _is_chart(each) and each.isVisible()]
    return max(charts, key=lambda chart: chart.width() * chart.height(), default=None)


def leave_out_of_pictures(controls: QWidget) -> None:
    controls.setProperty("left_out_of_pictures", True)


def picture_of(chart: QWidget, caption: str) -> QImage:
    card = chart
    while card.property("role") != "card" and (parent := card.parentWidget()):
        card = parent
    places = {part: QRect(part.mapTo(card, QPoint()), part.size()) for part in _parts(card)}
    bottom = _close_gaps(places.values())
    line = QRect(_MARGIN, bottom, card.width() - 2 * _MARGIN, 2 * card.fontMetrics().height())
    picture = QImage(_SCALE * card.width(), _SCALE * line.bottom(), QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(_SCALE)
    picture.fill(theme.color("surface"))
    with QPainter(picture) as painter, _drawn_afresh(places):
        for part, place in places.items():
            if isinstance(part, QComboBox):
                painter.setPen(theme.color("text"))
                painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, part.currentText())
            else:
                # Through the class, since a graphics view has another method of this name.
                QWidget.render(part, painter, place.topLeft(), QRegion(), _NO_BACKGROUND)
        painter.setPen(theme.color("muted"))
        painter.drawText(line, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, caption)
    return picture


def _close_gaps(places: Iterable[QRect]) -> int:
    """Move parts up into the rows that were left out. Returns where the last one ends."""
    bottom = lift = 0
    for place in sorted(places, key=QRect.top):
        lift += max(place.top() - lift - bottom - _MARGIN, 0)
        place.translate(0, -lift)
        bottom = max(bottom, place.bottom())
    return bottom


@contextmanager
def _drawn_afresh(parts: Iterable[QWidget]) -> Iterator[None]:
    """Curves are kept as pictures, and their pens measured, in the screen's coarser pixels."""
    from pyqtgraph import PlotCurveItem

    with ExitStack() as afterwards:
        for view in (part for part in parts if isinstance(part, QGraphicsView)):
            for item in view.scene().items():
                afterwards.callback(item.setCacheMode, item.cacheMode())
                item.setCacheMode(QGraphicsItem.CacheMode.NoCache)
                if isinstance(item, PlotCurveItem) and (pen := item.opts["pen"]) is not None:
                    afterwards.callback(item.setPen, pen)
                    wider = QPen(pen)
                    # A hairline is for years of values, which a wide pen takes long to draw.
                    if pen.widthF() > 1:
                        wider.setWidthF(pen.widthF() * _SCALE / view.devicePixelRatio())
                    item.setPen(wider)
        yield


def _is_chart(widget: QWidget) -> bool:
    return isinstance(widget, QGraphicsView) or bool(widget.property("chart"))


def _is_left_out(part: QWidget) -> bool:
    return isinstance(part, _LEFT_OUT) or bool(part.property("left_out_of_pictures"))


def _parts(holder: QWidget) -> Iterator[QWidget]:
    for part in holder.children():
        if isinstance(part, QWidget) and part.isVisible() and not _is_left_out(part):
            holds_others = part.layout() is not None or part.inherits("QSplitter")
            yield from _parts(part) if holds_others and not _is_chart(part) else [part]
