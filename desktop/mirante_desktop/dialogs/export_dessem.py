"""Asks how and where to write the DESSEM load."""

from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QLineEdit, QRadioButton, QWidget

from mirante.areas import SUBSYSTEMS, area_label
from mirante.i18n import tr
from mirante.results import OUTDATED_NOTE, SYNTHETIC_NOTE, Run
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.dialogs.parts import caution
from mirante_desktop.dialogs.questions import may_write
from mirante_desktop.widgets.basics import button, column, label, row, set_role
from mirante_desktop.widgets.day_edit import DayEdit

_INDENT = 24


@dataclass(frozen=True)
class DessemRequest:
    out: Path
    into: Path | None
    start: date | None


class DessemDialog(QDialog):
    """Keeps its paths between uses, so that a refused export is quick to correct."""

    requested = Signal(int, DessemRequest)

    def __init__(self, parent: QWidget, files: FileChooser) -> None:
        super().__init__(parent)
        self._files = files
        self._run: tuple[int, Run] | None = None
        self._suggested = ""
        self.setWindowTitle(tr("Export for DESSEM"))
        self._summary = label(role="muted", wrap=True)
        self.synthetic = label(str(SYNTHETIC_NOTE), "synthetic")
        self.outdated = caution(str(OUTDATED_NOTE))
        self.superseded = caution(tr("This is not the project's latest run."))
        self.alone = QRadioButton(tr("DP records &alone"))
        self.into_deck = QRadioButton(tr("Into a copy of my &entdados.dat"))
        self.deck = QLineEdit(placeholderText=tr("The entdados.dat to copy"))
        self.deck.setAccessibleName(self.deck.placeholderText())
        self._browse_deck = button(tr("&Browse…"), self._choose_deck)
        self.sets_start = QCheckBox(tr("Set the study's first &day"))
        self.start = DayEdit(tr("The study's first day"))
        self._start_hint = label(role="muted", wrap=True)
        self.out = QLineEdit()
        self._browse_out = button(tr("B&rowse…"), self._choose_out)
        self._buttons = QDialogButtonBox()
        self.export = self._buttons.addButton(tr("Export"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        set_role(self.export, "primary")
        self.export.setDefault(True)
        self._lay_out()

        self.alone.setChecked(True)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        for choice in (self.into_deck, self.sets_start):
            choice.toggled.connect(self._refresh)
        for field in (self.deck, self.out):
            field.textChanged.connect(self._refresh)

    def ask_for(self, run_id: int, run: Run, *, outdated: bool, superseded: bool) -> None:
        if (run_id, run) != self._run:
            self._run = run_id, run
            loads = [forecast.load for forecast in run.forecasts.values()]
            start, end = min(load.start for load in loads), max(load.end for load in loads)
            areas = ", ".join(area_label(code) for code in SUBSYSTEMS if code in run.forecasts)
            self._summary.setText(
                tr(
                    "The approved load of {areas}, from {start} to {end}",
                    areas=areas,
                    start=start,
                    end=end,
                )
            )
            self.sets_start.setChecked(False)
            self.start.set_day(start.date() + timedelta(days=1))
            if self.out.text() == self._suggested:
                name = f"dp-{self.start.day().isoformat()}.dat"
                self._suggested = str(self._files.last_folder("export") / name)
                self.out.setText(self._suggested)
        self.outdated.setVisible(outdated)
        self.superseded.setVisible(superseded)
        self.synthetic.setVisible(run.synthetic)
        self._refresh()
        self.open()

    def _request(self) -> DessemRequest:
        return DessemRequest(
            self._path(self.out),
            self._path(self.deck) if self.into_deck.isChecked() else None,
            self.start.day() if self.sets_start.isChecked() else None,
        )

    def accept(self) -> None:
        from mirante.exports.record import record_path

        assert self._run
        request = self._request()
        written = [request.out, record_path(request.out)]
        # Writing over the deck is refused with its reason, so it is not offered here.
        if request.out == request.into or may_write(self, written):
            super().accept()
            self.requested.emit(self._run[0], request)

    def _lay_out(self) -> None:
        out_label = label(tr("&Write to"), "heading", buddy=self.out)
        deck_hint = label(tr("Only the load changes. Your own file is left as it is."), "muted")
        deck = column(row((self.deck, 1), self._browse_deck), deck_hint, spacing=4)
        deck.setContentsMargins(_INDENT, 0, 0, 8)
        self._start_hint.setContentsMargins(_INDENT, 0, 0, 8)
        self.setLayout(
            column(
                label(tr("Export for DESSEM"), "title"),
                self._summary,
                self.synthetic,
                self.outdated,
                self.superseded,
                6,
                row(self.alone, None),
                row(self.into_deck, None),
                deck,
                row(self.sets_start, self.start, None),
                self._start_hint,
                out_label,
                row((self.out, 1), self._browse_out),
                None,
                10,
                self._buttons,
                margin=20,
            )
        )
        self.setMinimumWidth(600)

    def _refresh(self) -> None:
        into_deck = self.into_deck.isChecked()
        self.deck.setEnabled(into_deck)
        self._browse_deck.setEnabled(into_deck)
        self.start.setEnabled(self.sets_start.isChecked())
        self._start_hint.setText(
            tr("If not set, it is read from the dadvaz.dat beside your file.")
            if into_deck
            else tr("If not set, it is the day after the forecast starts.")
        )
        has_deck = bool(self.deck.text().strip()) or not into_deck
        self.export.setEnabled(has_deck and bool(self.out.text().strip()))

    def _choose_deck(self) -> None:
        kinds = tr("DESSEM files ({patterns})", patterns="*.dat *.DAT")
        if path := self._files.existing_file("dessem", tr("The entdados.dat to copy"), kinds):
            self.deck.setText(str(path))

    def _choose_out(self) -> None:
        name = "entdados.dat" if self.into_deck.isChecked() else "dp.dat"
        suggestion = self.out.text().strip() or str(self._files.last_folder("export") / name)
        if path := self._files.file_name("export", tr("Export for DESSEM"), suggestion):
            self.out.setText(str(path))

    def _path(self, field: QLineEdit) -> Path:
        """A bare name goes in the export folder: the working folder means nothing to the user."""
        # Windows copies a path with quotes around it.
        return self._files.last_folder("export") / field.text().strip().strip('"')
