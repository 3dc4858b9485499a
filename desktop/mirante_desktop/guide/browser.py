"""The guide's page: it scrolls to sections, finds text, and fits its pictures to its width."""

from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QRectF, Qt, QUrl, Signal
from PySide6.QtGui import (
    QImage,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QFrame, QTextBrowser

from mirante_desktop import theme
from mirante_desktop.guide import document
from mirante_desktop.guide.document import MARGIN, Picture, Section
from mirante_desktop.guide.search import places_of


class GuideBrowser(QTextBrowser):
    section_linked = Signal(int)

    def __init__(self, source: Path) -> None:
        super().__init__()
        self._pictures: list[Picture] = []
        self._drawn_widths: dict[str, int] = {}
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setOpenLinks(False)
        # Or its coming and going would resize the pictures that brought it about.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.1)
        self.setFont(font)
        self.document().setLayoutEnabled(False)  # Until it has a width.
        document.fill(self.document(), source)
        self.moveCursor(QTextCursor.MoveOperation.Start)
        self.sections = document.sections_of(self.document())
        self._pictures = document.pictures_of(self.document(), source.parent)
        self.anchorClicked.connect(self._follow)

    @property
    def section_in_view(self) -> int:
        reading_line = self.verticalScrollBar().value() + 2 * MARGIN
        return max(sum(self._box(s.position).top() <= reading_line for s in self.sections) - 1, 0)

    def go_to(self, section: Section) -> None:
        cursor = QTextCursor(self.document())
        cursor.setPosition(section.position)
        self.setTextCursor(cursor)
        self._scroll_to(section.position, MARGIN)

    def select_match(self, text: str, step: int) -> tuple[int, int]:
        """Select the next match, the previous for -1, or for 0 the one at the selection.

        Returns its number, from 1, and how many there are.
        """
        places, cursor = places_of(text, self.toPlainText()), self.textCursor()
        start, number = cursor.selectionStart(), 0
        cursor.setPosition(start)
        if places:
            ahead = start + (step > 0 and self.textCursor().hasSelection())
            number = (sum(place < ahead for place in places) - (step < 0)) % len(places) + 1
            cursor.setPosition(places[number - 1])
            cursor.setPosition(places[number - 1] + len(text), QTextCursor.MoveMode.KeepAnchor)
        scrolled = self.verticalScrollBar().value()
        self.setTextCursor(cursor)
        if not places:
            self.verticalScrollBar().setValue(scrolled)
        elif self.verticalScrollBar().value() != scrolled:
            self._scroll_to(cursor.position(), self.viewport().height() // 3)
        return number, len(places)

    def loadResource(self, type: int, name: QUrl | str) -> None:
        """Nothing is fetched: a picture is handed to the document as it comes into view."""

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if theme.is_news_to(self, event):
            document.take_theme(self.document())
            self._drawn_widths.clear()

    def resizeEvent(self, event: QResizeEvent) -> None:
        scrolled = self.verticalScrollBar().value()
        reading = self.cursorForPosition(QPoint(MARGIN, MARGIN)).position() if scrolled else 0
        offset = round(self._box(reading).top()) - scrolled if scrolled else 0
        self.document().setLayoutEnabled(False)
        super().resizeEvent(event)
        for picture in self._pictures:
            self._fit(picture)
        self.document().setLayoutEnabled(True)
        self.document().size()  # Finishes the layout, which gives the scroll bar its range.
        if scrolled:
            self._scroll_to(reading, offset)

    def paintEvent(self, event: QPaintEvent) -> None:
        seen = QRectF(event.rect()).translated(0, self.verticalScrollBar().value())
        for picture in self._pictures:
            box = self._box(picture.position)
            if box.top() - MARGIN <= seen.bottom() and seen.top() <= box.bottom() + MARGIN:
                self._prepare(picture)
        super().paintEvent(event)

    def _follow(self, link: QUrl) -> None:
        anchors = [f"#{section.anchor}" for section in self.sections]
        if link.toString() in anchors:
            self.section_linked.emit(anchors.index(link.toString()))

    def _box(self, position: int) -> QRectF:
        text = self.document()
        return text.documentLayout().blockBoundingRect(text.findBlock(position))

    def _scroll_to(self, position: int, offset: int) -> None:
        self.verticalScrollBar().setValue(round(self._box(position).top()) - offset)

    def _width_of(self, picture: Picture) -> int:
        return max(min(picture.size.width(), self.viewport().width() - 2 * MARGIN), 1)

    def _fit(self, picture: Picture) -> None:
        """With both sides given, the layout does not ask for the picture itself."""
        cursor = QTextCursor(self.document())
        cursor.setPosition(picture.position)
        cursor.setPosition(picture.position + 1, QTextCursor.MoveMode.KeepAnchor)
        shape, width = cursor.charFormat().toImageFormat(), self._width_of(picture)
        shape.setWidth(width)
        shape.setHeight(round(width * picture.size.height() / picture.size.width()))
        cursor.setCharFormat(shape)

    def _prepare(self, picture: Picture) -> None:
        """Scale it to the screen's own pixels. Left to the painter, its small print would break."""
        ratio = self.devicePixelRatioF()
        width = round(self._width_of(picture) * ratio)
        if self._drawn_widths.get(picture.name) == width:
            return
        self._drawn_widths[picture.name] = width
        height = round(self._width_of(picture) * picture.size.height() / picture.size.width())
        scaled = QPixmap.fromImage(
            QImage(str(picture.path)).scaled(
                width,
                round(height * ratio),
                mode=Qt.TransformationMode.SmoothTransformation,
            )
        )
        with QPainter(scaled) as painter:
            painter.setPen(theme.color("outline"))
            painter.drawRect(scaled.rect().adjusted(0, 0, -1, -1))
        scaled.setDevicePixelRatio(ratio)
        kind = QTextDocument.ResourceType.ImageResource
        self.document().addResource(kind, QUrl(picture.name), scaled)
