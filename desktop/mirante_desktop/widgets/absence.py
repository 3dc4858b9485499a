"""What stands in the place of a result: why there is none, and what to do next."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from mirante_desktop.widgets.basics import column, label


class Absence(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline = label(role="heading")
        self.advice = label(role="muted", wrap=True)
        for text in (self.headline, self.advice):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(None, self.headline, self.advice, None, spacing=4, margin=16))

    def explain(self, headline: str, advice: str) -> None:
        self.headline.setText(headline)
        self.advice.setText(advice)
