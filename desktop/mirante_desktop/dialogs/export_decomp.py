"""Asks how and where to write the DECOMP load."""

from dataclasses import replace

from PySide6.QtWidgets import QRadioButton, QWidget

from mirante.exports.decomp import ons_text_name
from mirante.i18n import tr
from mirante.results import Run
from mirante_desktop.dialogs.export_load import INDENT, LoadDialog, LoadRequest
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import column, label, row


class DecompDialog(LoadDialog):
    def __init__(self, parent: QWidget, files: FileChooser) -> None:
        super().__init__(parent, files, Routine.WEEKLY, "dadger", "*.rv? *.RV? *.dat *.DAT")
        self.ons_text = QRadioButton(tr("&ONS's weekly text"))
        hint = label(tr("The same records, laid out as ONS publishes the PMO's load."), "muted")
        hint.setContentsMargins(INDENT, 0, 0, 8)
        self._lay_out(self.ons_text, below=column(row(self.ons_text, None), hint, spacing=4))
        for choice in (self.alone, self.into_deck, self.ons_text):
            choice.toggled.connect(self._suggest)

    def _start_on(self, run: Run, areas: str) -> str:
        assert run.pmo
        return tr(
            "The approved load of {areas} for {pmo}: {count} stages from {day}",
            areas=areas,
            pmo=run.pmo.title,
            count=len(run.pmo.stages),
            day=run.pmo.saturday,
        )

    def _file_name(self) -> str:
        pmo = self._run[1].pmo if self._run else None
        assert pmo
        if self.ons_text.isChecked():
            return ons_text_name(pmo)
        stem = "dadger" if self.into_deck.isChecked() else "dp"
        return f"{stem}-{pmo.saturday.isoformat()}.rv{pmo.number}"

    def _request(self) -> LoadRequest:
        return replace(super()._request(), as_ons_text=self.ons_text.isChecked())
