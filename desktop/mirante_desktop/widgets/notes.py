"""What the reading and the model assumed, shown beside the forecast."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QWidget

from mirante.i18n import Message, tr
from mirante_desktop.widgets.basics import column, icon_label, label, replace_contents, row


class NoteList(QScrollArea):
    def __init__(self, name: str | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name or tr("Notes"))
        self.setWidgetResizable(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._shown: dict[Message, str] | None = None
        self._notes = column(spacing=10)
        sheet = QWidget()
        sheet.setProperty("role", "sheet")
        sheet.setLayout(column(self._notes, None))
        self.setWidget(sheet)

    def show_notes(self, notes: Sequence[Message], warnings: Sequence[Message] = ()) -> None:
        """`warnings` call for action, and come first."""
        icons = dict.fromkeys(warnings, "warning")
        icons |= {note: "note" for note in notes if note not in icons}
        if icons == self._shown:
            return
        self._shown = icons
        widgets = [_note(str(note), icon) for note, icon in icons.items()]
        replace_contents(self._notes, widgets or [label(tr("Nothing to report."), "muted")])


def _note(text: str, icon: str) -> QWidget:
    body = label(text, wrap=True)
    body.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    note = QWidget()
    note.setLayout(row(icon_label(icon), (body, 1), spacing=6))
    return note
