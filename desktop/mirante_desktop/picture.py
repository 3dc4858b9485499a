"""A chart as a picture: its card, with the title and the key, and without the controls."""

from collections.abc import Iterator

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPainter, QRegion
from PySide6.QtWidgets import (
    QAbstractItemView,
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


def picture_of(chart: QWidget, caption: str) -> QImage:
    card = chart
    while card.property("role") != "card" and (parent := card.parentWidget()):
        card = parent
    places = {part: QRect(part.mapTo(card, QPoint()), part.size()) for part in _parts(card)}
    bottom = max(place.bottom() for place in places.values())
    line = QRect(_MARGIN, bottom, card.width() - 2 * _MARGIN, 2 * card.fontMetrics().height())
    picture = QImage(_SCALE * card.width(), _SCALE * line.bottom(), QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(_SCALE)
    picture.fill(theme.color("surface"))
    with QPainter(picture) as painter:
        for part, place in places.items():
            # Through the class, since a graphics view has another method of this name.
            QWidget.render(part, painter, place.topLeft(), QRegion(), _NO_BACKGROUND)
        painter.setPen(theme.color("muted"))
        painter.drawText(line, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, caption)
    return picture


def _is_chart(widget: QWidget) -> bool:
    return isinstance(widget, QGraphicsView) or bool(widget.property("chart"))


def _parts(holder: QWidget) -> Iterator[QWidget]:
    for part in holder.children():
        if isinstance(part, QWidget) and part.isVisible() and not isinstance(part, _LEFT_OUT):
            holds_others = part.layout() is not None or part.inherits("QSplitter")
            yield from _parts(part) if holds_others and not _is_chart(part) else [part]
