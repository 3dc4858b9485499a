"""The project's areas, each with its state, and its runs."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from mirante.i18n import tr
from mirante.models import model_label
from mirante.project import RunEntry
from mirante_desktop.actions import Actions
from mirante_desktop.area_states import area_status
from mirante_desktop.checks import Checks
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.area_list import AreaList
from mirante_desktop.widgets.basics import column, label
from mirante_desktop.widgets.entry_list import Entry, EntryList
from mirante_desktop.widgets.model_choice import short_label
from mirante_desktop.workspace import Workspace

WIDTH_IN_DIGITS = 25
_MOST_RUNS_IN_VIEW = 3


class Sidebar(QWidget):
    def __init__(self, workspace: Workspace, checks: Checks, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._checks = workspace, checks
        self.areas = AreaList()
        self.areas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.areas.addActions(actions.tree_edits)
        self.runs = EntryList(tr("Runs"))
        self.heading = label(role="muted", buddy=self.areas)
        self._runs_heading = label(role="muted", buddy=self.runs)
        for heading in (self.heading, self._runs_heading):
            heading.setContentsMargins(6, 6, 0, 0)
        self.setLayout(
            column(self.heading, (self.areas, 1), self._runs_heading, self.runs, spacing=4)
        )
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * WIDTH_IN_DIGITS)

        self.areas.chosen.connect(workspace.select_area)
        self.runs.chosen.connect(workspace.select_run)
        workspace.changed.connect(self._show_runs)
        workspace.routine_changed.connect(self._show_runs)
        # The checks and the reviews follow every change of the workspace too.
        for signal in (checks.changed, workspace.review_changed, workspace.jobs.changed):
            signal.connect(self._show_areas)
        workspace.area_changed.connect(self._show_areas)

    def step_area(self, step: int) -> None:
        self.areas.setCurrentRow((self.areas.currentRow() + step) % self.areas.count())

    def _show_areas(self) -> None:
        workspace = self._workspace
        contents = workspace.contents
        statuses = {code: area_status(workspace, self._checks, code) for code in contents.areas}
        self.areas.show_areas(contents.tree, statuses, workspace.area)

    def _show_runs(self) -> None:
        contents = self._workspace.contents
        weekly = contents.routine is Routine.WEEKLY
        self.heading.setText(tr("&Areas, weekly") if weekly else tr("&Areas, daily"))
        self._runs_heading.setText(tr("Weekly r&uns") if weekly else tr("Daily r&uns"))
        runs = list(map(_run_entry, reversed(contents.runs_of(contents.routine))))
        self.runs.show_entries(runs, contents.run_id)
        self._runs_heading.setVisible(bool(runs))
        self.runs.setVisible(bool(runs))
        if runs:
            in_view = min(len(runs), _MOST_RUNS_IN_VIEW)
            self.runs.setFixedHeight(in_view * self.runs.sizeHintForRow(0) + 2)


def _run_entry(run: RunEntry) -> Entry:
    model = model_label(run.model)
    name = (
        tr("Run {number}, what if", number=run.id)
        if run.is_what_if
        else tr("Run {number}, {model}", number=run.id, model=short_label(run.model))
    )
    made = tr("Made on {moment}, with model {model}.", moment=run.created, model=model)
    span = str(run.pmo.title) if run.pmo else tr("From {day}", day=run.start.date())
    return Entry(run.id, name, span, explanation=made)
