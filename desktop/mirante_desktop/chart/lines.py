"""The kinds of line that tell curves apart, so that colour is never the only sign."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPen

from mirante_desktop import theme


def pixel_ratio() -> float:
    return max((screen.devicePixelRatio() for screen in QGuiApplication.screens()), default=1)


@dataclass(frozen=True)
class Line:
    """`dashes` are lengths of ink and gap in turn, in widths of the line."""

    color: str
    width: float
    dashes: tuple[float, ...] = ()

    def pen(self) -> QPen:
        # A cosmetic pen's width is in the screen's own pixels, and would be faint on a dense one.
        pen = QPen(theme.color(self.color), self.width * pixel_ratio())
        pen.setCosmetic(True)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap if self.dashes else Qt.PenCapStyle.SquareCap)
        if self.dashes:
            pen.setDashPattern(list(self.dashes))
        return pen


FORECAST = Line("forecast", 2.2)
MODEL = Line("model", 1.5, (4, 2.5))
APPROVED = Line("approved", 8)
PATAMAR_MEANS = Line("text", 1)
WHAT_IF = Line("what_if", 2.2, (5, 1.5))
TRIED_TEMPERATURE = Line("what_if", 1.5, (5, 2))
LEVEL = Line("muted", 1.2, (14, 4))
USUAL_WEATHER = Line("temperature", 1.8, (2, 1, 2, 4))
COMPARED = (
    Line("compared1", 1.8, (1, 1.5)),
    Line("compared2", 1.6, (6, 2, 1, 2)),
    Line("compared3", 1.6, (10, 3)),
    Line("compared4", 1.6, (5, 2, 1, 2, 1, 2)),
    Line("compared5", 1.8, (2, 4)),
    Line("compared6", 1.6, (3, 1.5, 3, 5)),
    Line("compared7", 1.6, (12, 2, 3, 2)),
    Line("compared8", 1.8, (1, 1, 1, 1, 1, 5)),
)
