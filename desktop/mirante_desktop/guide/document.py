"""The guide's Markdown as a styled document, with the places of its sections and pictures."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import (
    QFont,
    QImageReader,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

from mirante_desktop import theme
from mirante_resources import resource_path

MARGIN = 20
_SPACE_OVER_HEADING = {1: 0, 2: 30, 3: 18}


@dataclass(frozen=True)
class Section:
    title: str
    level: int
    position: int

    @property
    def anchor(self) -> str:
        """As code forges make it, so that one link serves there and here."""
        return re.sub(r"[^\w\- ]", "", self.title.lower()).replace(" ", "-")


@dataclass(frozen=True)
class Picture:
    name: str
    path: Path
    size: QSize
    position: int


def guide_path(language: str) -> Path:
    return resource_path("guide", language, "guide.md")


def fill(document: QTextDocument, source: Path) -> None:
    document.setMarkdown(source.read_text(encoding="utf-8"))
    document.setDocumentMargin(MARGIN)
    document.setIndentWidth(28)
    for block in _blocks(document):
        _space(block)
    take_theme(document)


def take_theme(document: QTextDocument) -> None:
    editing = QTextCursor(document)
    editing.beginEditBlock()
    link = QTextCharFormat()
    link.setForeground(theme.color("focus"))
    link.setFontUnderline(True)
    for run in _runs(document, QTextCharFormat.isAnchor):
        run.mergeCharFormat(link)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)
    editing.endEditBlock()


def sections_of(document: QTextDocument) -> list[Section]:
    return [
        Section(block.text(), level, block.position())
        for block in _blocks(document)
        if (level := block.blockFormat().headingLevel())
    ]


def pictures_of(document: QTextDocument, folder: Path) -> list[Picture]:
    """Reads only each file's header."""
    pictures = []
    for run in _runs(document, QTextCharFormat.isImageFormat):
        name = run.charFormat().toImageFormat().name()
        size = QImageReader(str(folder / name)).size()
        if size.isValid():
            pictures.append(Picture(name, folder / name, size, run.selectionStart()))
    return pictures


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))


def _runs(document: QTextDocument, wanted: Callable[[QTextCharFormat], bool]) -> list[QTextCursor]:
    """A selection of each stretch of text whose format is wanted."""
    runs = []
    for block in _blocks(document):
        for stretch in block.textFormats():
            if wanted(stretch.format):
                run = QTextCursor(document)
                run.setPosition(start := block.position() + stretch.start)
                run.setPosition(start + stretch.length, QTextCursor.MoveMode.KeepAnchor)
                runs.append(run)
    return runs


def _space(block: QTextBlock) -> None:
    cursor, spacing = QTextCursor(block), QTextBlockFormat()
    if cursor.currentTable():
        return
    spacing.setTopMargin(_SPACE_OVER_HEADING.get(block.blockFormat().headingLevel(), 6))
    spacing.setBottomMargin(6 if block.textList() else 10)
    spacing.setLineHeight(3, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    cursor.mergeBlockFormat(spacing)


def _rule(table: QTextTable) -> None:
    shape = table.format()
    shape.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    shape.setBorder(1)
    shape.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    shape.setBorderBrush(theme.color("outline"))
    shape.setBorderCollapse(True)
    shape.setCellSpacing(0)
    shape.setCellPadding(6)
    shape.setBottomMargin(10)
    table.setFormat(shape)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        header = cell.format()
        header.setBackground(theme.color("hover"))
        header.setFontWeight(QFont.Weight.Bold)
        cell.setFormat(header)
