"""What the exports for DESSEM and DECOMP both ask: alone or into a deck, and where."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog, QLineEdit, QRadioButton, QWidget

from mirante.areas import SUBSYSTEMS, area_label
from mirante.i18n import tr
from mirante.results import OUTDATED_NOTE, SYNTHETIC_NOTE, Run
from mirante_desktop import theme
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.dialogs.parts import caution, decision_buttons
from mirante_desktop.dialogs.questions import may_write
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import Part, button, column, label, row

INDENT = 24


@dataclass(frozen=True)
class LoadRequest:
    out: Path
    into: Path | None
    start: date | None = None
    as_ons_text: bool = False


class LoadDialog(QDialog):
    """Keeps its paths between uses, so that a refused export is quick to correct."""

    requested = Signal(int, LoadRequest)

    def __init__(
        self, parent: QWidget, files: FileChooser, routine: Routine, deck: str, patterns: str
    ) -> None:
        super().__init__(parent)
        theme.dress(self)
        self._files, self._program, self._patterns = files, routine.program, patterns
        self._run: tuple[int, Run] | None = None
        self._suggested = ""
        self.setWindowTitle(tr("Export for {program}", program=routine.program))
        self._summary = label(role="muted", wrap=True)
        self.synthetic = label(str(SYNTHETIC_NOTE), "synthetic")
        self.outdated = caution(str(OUTDATED_NOTE))
        self.superseded = caution(tr("This is not the project's latest run."))
        self.alone = QRadioButton(tr("DP records &alone"))
        self.into_deck = QRadioButton(tr("&Into a copy of my {file}", file=deck))
        self.deck = QLineEdit(placeholderText=tr("The {file} to copy", file=deck))
        self.deck.setAccessibleName(self.deck.placeholderText())
        self._browse_deck = button(tr("&Browse…"), self._choose_deck)
        self.out = QLineEdit()
        self._browse_out = button(tr("B&rowse…"), self._choose_out)
        self._buttons, self.export = decision_buttons(self, tr("Export"))

        self.alone.setChecked(True)
        self.into_deck.toggled.connect(self._refresh)
        for field in (self.deck, self.out):
            field.textChanged.connect(self._refresh)

    def ask_for(self, run_id: int, run: Run, *, outdated: bool, superseded: bool) -> None:
        if (run_id, run) != self._run:
            self._run = run_id, run
            areas = ", ".join(area_label(code) for code in SUBSYSTEMS if code in run.forecasts)
            self._summary.setText(self._start_on(run, areas))
            self._suggest()
        self.outdated.setVisible(outdated)
        self.superseded.setVisible(superseded)
        self.synthetic.setVisible(run.synthetic)
        self._refresh()
        self.open()

    def accept(self) -> None:
        from mirante.exports.record import record_path

        assert self._run
        request = self._request()
        written = [request.out, record_path(request.out)]
        # Writing over the deck is refused with its reason, so it is not offered here.
        if request.out == request.into or may_write(self, written):
            super().accept()
            self.requested.emit(self._run[0], request)

    def _start_on(self, run: Run, areas: str) -> str:
        """Set the choices up for another run. Returns what the export will hold."""
        raise NotImplementedError

    def _file_name(self) -> str:
        raise NotImplementedError

    def _request(self) -> LoadRequest:
        into = self._path(self.deck) if self.into_deck.isChecked() else None
        return LoadRequest(self._path(self.out), into)

    def _suggest(self) -> None:
        """A name that the user gave stands."""
        if self.out.text() == self._suggested:
            self._suggested = str(self._files.last_folder("export") / self._file_name())
            self.out.setText(self._suggested)

    def _lay_out(self, *choices: QWidget, below: Part) -> None:
        """With the program's own `choices`, as they lie `below` the deck's."""
        out_label = label(tr("&Write to"), "heading", buddy=self.out)
        deck_hint = label(tr("Only the load changes. Your own file is left as it is."), "muted")
        deck = column(row((self.deck, 1), self._browse_deck), deck_hint, spacing=4)
        deck.setContentsMargins(INDENT, 0, 0, 8)
        self.setLayout(
            column(
                label(self.windowTitle(), "title"),
                self._summary,
                self.synthetic,
                self.outdated,
                self.superseded,
                6,
                row(self.alone, None),
                row(self.into_deck, None),
                deck,
                below,
                out_label,
                row((self.out, 1), self._browse_out),
                None,
                10,
                self._buttons,
                margin=20,
            )
        )
        for earlier, later in pairwise([self._browse_deck, *choices, self.out]):
            self.setTabOrder(earlier, later)
        self.setMinimumWidth(600)

    def _refresh(self) -> None:
        into_deck = self.into_deck.isChecked()
        self.deck.setEnabled(into_deck)
        self._browse_deck.setEnabled(into_deck)
        has_deck = bool(self.deck.text().strip()) or not into_deck
        self.export.setEnabled(has_deck and bool(self.out.text().strip()))

    def _choose_deck(self) -> None:
        kinds = tr("{program} files ({patterns})", program=self._program, patterns=self._patterns)
        title = self.deck.placeholderText()
        if path := self._files.existing_file(self._program.lower(), title, kinds):
            self.deck.setText(str(path))

    def _choose_out(self) -> None:
        usual = self._files.last_folder("export") / self._file_name()
        suggestion = self.out.text().strip() or str(usual)
        if path := self._files.file_name("export", self.windowTitle(), suggestion):
            self.out.setText(str(path))

    def _path(self, field: QLineEdit) -> Path:
        """A bare name goes in the export folder: the working folder means nothing to the user."""
        # Windows copies a path with quotes around it.
        return self._files.last_folder("export") / field.text().strip().strip('"')
