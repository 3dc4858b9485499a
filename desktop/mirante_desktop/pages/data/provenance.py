"""What the last import did and assumed, and the files that the project was read from."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QStackedWidget, QTabBar

from mirante.dataset import Dataset
from mirante.i18n import tr
from mirante.results import SYNTHETIC_NOTE
from mirante_desktop.widgets.basics import column
from mirante_desktop.widgets.entry_list import Entry, EntryList
from mirante_desktop.widgets.notes import NoteList

_DIGEST_SHOWN = 16


class Provenance(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.notes = NoteList(tr("Last import"))
        self.sources = EntryList(tr("Sources"))
        self.bar = QTabBar(drawBase=False, expanding=False)
        self.bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.bar.setAccessibleName(tr("Where the data came from"))
        stack = QStackedWidget()
        for part in (self.notes, self.sources):
            self.bar.addTab(part.accessibleName())
            stack.addWidget(part)
        stack.setMinimumHeight(1)
        self.bar.currentChanged.connect(stack.setCurrentIndex)
        self.setLayout(column(self.bar, (stack, 1), margin=8))

    def describe(self, dataset: Dataset) -> None:
        notes = dataset.notes
        self.notes.show_notes([SYNTHETIC_NOTE, *notes] if dataset.synthetic else notes)
        entries = [
            Entry(place, source.name, f"SHA-256 {source.sha256[:_DIGEST_SHOWN]}…")
            for place, source in enumerate(reversed(dataset.sources))
        ]
        self.sources.show_entries(entries, None)
        self.bar.setTabText(1, tr("Sources ({count:.0f})", count=len(entries)))
