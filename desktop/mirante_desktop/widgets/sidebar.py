"""The project's areas, each with its state, and its runs."""

from PySide6.QtWidgets import QWidget

from mirante.areas import area_label
from mirante.editing.attention import late_end
from mirante.i18n import tr
from mirante.models import model_label
from mirante_desktop.checks import Checks
from mirante_desktop.widgets.basics import column, label
from mirante_desktop.widgets.entry_list import Entry, EntryList
from mirante_desktop.workspace import Workspace


class Sidebar(QWidget):
    def __init__(self, workspace: Workspace, checks: Checks) -> None:
        super().__init__()
        self._workspace, self._checks = workspace, checks
        self.areas = EntryList(tr("Areas"))
        self.runs = EntryList(tr("Runs"))
        areas_heading = label(tr("&Areas"), "muted", buddy=self.areas)
        self._runs_heading = label(tr("R&uns"), "muted", buddy=self.runs)
        for heading in (areas_heading, self._runs_heading):
            heading.setContentsMargins(6, 6, 0, 0)
        self.setLayout(
            column(areas_heading, (self.areas, 3), self._runs_heading, (self.runs, 2), spacing=4)
        )
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 22)

        self.areas.chosen.connect(workspace.select_area)
        self.runs.chosen.connect(workspace.select_run)
        workspace.area_changed.connect(self._refresh)
        checks.changed.connect(self._refresh)  # Follows every change of the workspace too.

    def step_area(self, step: int) -> None:
        self.areas.setCurrentRow((self.areas.currentRow() + step) % self.areas.count())

    def _refresh(self) -> None:
        contents = self._workspace.contents
        areas = [Entry(code, area_label(code), *self._state(code)) for code in contents.areas]
        self.areas.show_entries(areas, self._workspace.area)
        runs = [
            Entry(
                run.id,
                tr("Run {number}, {model}", number=run.id, model=model_label(run.model)),
                tr("From {day}", day=run.start.date()),
            )
            for run in reversed(contents.runs)
        ]
        self.runs.show_entries(runs, contents.run_id)
        self._runs_heading.setVisible(bool(runs))
        self.runs.setVisible(bool(runs))

    def _state(self, code: str) -> tuple[str, str]:
        """An area's state, in words and as an icon."""
        contents = self._workspace.contents
        run, area, end = contents.run, contents.dataset.areas.get(code), contents.history_end
        if run and code in run.forecasts:
            if contents.run_is_outdated:
                return tr("Out of date"), "warning"
            return tr("Forecast ready"), "done"
        if run and code in run.failures:
            return tr("Failed"), "failed"
        if self._checks.recent(code) or (area and end and late_end(area, end)):
            return tr("Check the data"), "warning"
        return tr("No forecast yet"), "waiting"
