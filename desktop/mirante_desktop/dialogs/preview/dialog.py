"""Asks whether files were read as they should be."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from mirante.dataset import Answer
from mirante.i18n import tr
from mirante_desktop import theme
from mirante_desktop.dialogs.preview.choices import ChoiceForm
from mirante_desktop.dialogs.preview.file_view import FileView
from mirante_desktop.dialogs.preview.reading import Reading
from mirante_desktop.widgets.basics import button, card, column, label, row, set_role

_LARGEST = QSize(1360, 800)


class PreviewDialog(QDialog):
    """`answered` carries every answer so far. Import waits for the reading that they give."""

    answered = Signal(object)

    def __init__(self, parent: QWidget, reading: Reading) -> None:
        super().__init__(parent)
        theme.dress(self)
        self.setWindowTitle(tr("Import preview"))
        self.reading = reading
        self._answers: list[Answer] = []
        self.files = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.files.setMaximumWidth(self.fontMetrics().averageCharWidth() * 70)
        self.tally = label(role="muted")
        self.view = FileView()
        self.form = ChoiceForm()
        self.status = label(wrap=True)
        self.take = button(tr("&Import"), self.accept, "primary")
        self.take.setDefault(True)
        self.cancel = button(tr("Cancel"), self.reject)
        choices = card(column(label(tr("How to read it"), "heading"), self.form, margin=8))
        choices.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 50)
        title = label(self.windowTitle(), "title")
        header = row(
            title,
            12,
            label(tr("&File"), "muted", buddy=self.files),
            self.files,
            4,
            self.tally,
            None,
        )
        footer = row((self.status, 1), self.cancel, self.take)
        self.setLayout(column(header, (row((self.view, 1), choices), 1), footer, margin=12))
        self.resize((parent.size() * 0.92).boundedTo(_LARGEST))

        self.files.currentIndexChanged.connect(self._show_file)
        self.form.answered.connect(self._answer)
        self.show_reading(reading)

    def show_reading(self, reading: Reading) -> None:
        self.reading, seen = reading, reading.preview
        pressing = [
            any(doubt.standing.needs_asking for doubt in seen.doubts_of(file))
            for file in seen.files
        ]
        chosen = self.files.currentText()
        with QSignalBlocker(self.files):
            self.files.clear()
            for file, is_pressing in zip(seen.files, pressing, strict=True):
                self.files.addItem(theme.icon("warning" if is_pressing else "note"), file.name)
            first = pressing.index(True) if any(pressing) else 0
            self.files.setCurrentIndex(
                kept if (kept := self.files.findText(chosen)) >= 0 else first
            )
        tally = tr(
            "{count} files, {doubtful} with doubts", count=len(pressing), doubtful=sum(pressing)
        )
        self.tally.setText(tally if len(pressing) > 1 else "")
        self._show_file()
        if reading.error:
            self.refuse(str(reading.error))
        else:
            self._say(tr("The project will read files of this layout in the same way from now on."))
            self.take.setEnabled(True)

    def refuse(self, cause: str) -> None:
        self._say(cause, "error")
        self.take.setEnabled(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter ends the typing of an answer, whose reading must be seen before it is imported.
        typing = isinstance(field := self.focusWidget(), QComboBox) and field.isEditable()
        if not (typing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _say(self, text: str, role: str = "muted") -> None:
        self.status.setText(text)
        set_role(self.status, role)

    def _show_file(self) -> None:
        seen = self.reading.preview
        file = seen.files[self.files.currentIndex()] if seen.files else None
        self.view.show_file(self.reading, file)
        # A bad answer can stop the reading before any file, and its field must stay to be mended.
        if doubts := seen.doubts_of(file) if file else None:
            self.form.show_doubts(doubts)
        elif file and not (self.reading.error and self._answers):
            self.form.show_doubts(())

    def _answer(self, answer: Answer) -> None:
        if self.isVisible():
            self._answers.append(answer)
            self.take.setEnabled(False)
            self._say(tr("Reading the files again…"))
            self.answered.emit(tuple(self._answers))
