"""Asks how and where to write the DESSEM load."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from mirante.i18n import tr
from mirante.results import Run
from mirante.series import DAY
from mirante_desktop.dialogs.export_load import INDENT, LoadDialog, LoadRequest
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import column, label, row
from mirante_desktop.widgets.day_edit import DayEdit


class DessemDialog(LoadDialog):
    def __init__(self, parent: QWidget, files: FileChooser) -> None:
        super().__init__(parent, files, Routine.DAILY, "entdados.dat", "*.dat *.DAT")
        self.sets_start = QCheckBox(tr("Set the study's first &day"))
        self.start = DayEdit(tr("The study's first day"))
        self._start_hint = label(role="muted", wrap=True)
        self._start_hint.setContentsMargins(INDENT, 0, 0, 8)
        first_day = column(row(self.sets_start, self.start, None), self._start_hint)
        self._lay_out(self.sets_start, self.start, below=first_day)
        self.sets_start.toggled.connect(self._refresh)

    def _start_on(self, run: Run, areas: str) -> str:
        loads = [forecast.load for forecast in run.forecasts.values()]
        start, end = min(load.start for load in loads), max(load.end for load in loads)
        self.sets_start.setChecked(False)
        self.start.set_day(start.date() + DAY)
        return tr(
            "The approved load of {areas}, from {start} to {end}", areas=areas, start=start, end=end
        )

    def _file_name(self) -> str:
        return f"dp-{self.start.day().isoformat()}.dat"

    def _request(self) -> LoadRequest:
        start = self.start.day() if self.sets_start.isChecked() else None
        return replace(super()._request(), start=start)

    def _refresh(self) -> None:
        super()._refresh()
        self.start.setEnabled(self.sets_start.isChecked())
        self._start_hint.setText(
            tr("If not set, it is read from the dadvaz.dat beside your file.")
            if self.into_deck.isChecked()
            else tr("If not set, it is the day after the forecast starts.")
        )
