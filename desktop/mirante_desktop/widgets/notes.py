"""What the reading and the model assumed, shown beside the forecast."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QWidget

from mirante.i18n import Message, tr
from mirante_desktop.widgets.basics import column, icon_label, label, replace_contents, row


class NoteList(QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Notes"))
        self.setWidgetResizable(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._notes = column(spacing=10)
        sheet = QWidget()
        sheet.setProperty("role", "sheet")
        sheet.setLayout(column(self._notes, None))
        self.setWidget(sheet)

    def show_notes(self, notes: Sequence[Message]) -> None:
        widgets = [_note(str(note)) for note in dict.fromkeys(notes)]
        replace_contents(self._notes, widgets or [label(tr("Nothing to report."), "muted")])


def _note(text: str) -> QWidget:
    body = label(text, wrap=True)
    body.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    note = QWidget()
    note.setLayout(row(icon_label("note"), (body, 1), spacing=6))
    return note
