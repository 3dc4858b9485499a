"""A backtest's settings above its result, or else the scores of the stored runs."""

from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QStackedWidget, QWidget

from mirante.areas import area_label
from mirante.errors import MiranteError
from mirante.evaluation.measures import SYNTHETIC_SCORES_NOTE
from mirante.exports.backtest import failure_note
from mirante.i18n import Message, tr
from mirante.models import find_method
from mirante.series import WEEK
from mirante.totals import measured_load
from mirante_desktop.actions import Actions
from mirante_desktop.backtests import BacktestResult, Backtests
from mirante_desktop.chart.forecast_chart import ForecastChart
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.accuracy.details import Details
from mirante_desktop.pages.accuracy.hindsight import HindsightView
from mirante_desktop.pages.accuracy.settings import BacktestSettings
from mirante_desktop.pages.accuracy.tables import headline_table
from mirante_desktop.pages.page import Page
from mirante_desktop.routine import Routine
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.absence import Absence
from mirante_desktop.widgets.basics import (
    action_button,
    button,
    card,
    column,
    icon_label,
    label,
    row,
)
from mirante_desktop.widgets.model_choice import short_label
from mirante_desktop.widgets.notes import NoteList
from mirante_desktop.workspace import Workspace

# In digits. With long names, the scores scroll sideways.
_NARROWEST_SCORES, _WIDEST_SCORES = 44, 58
_CARD_MARGIN = 6


class AccuracyPage(Page):
    def __init__(self, workspace: Workspace, backtests: Backtests, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._backtests, self._actions = workspace, backtests, actions

    def build(self) -> Steps:
        workspace, backtests, actions = self._workspace, self._backtests, self._actions
        self._areas = workspace.contents.dataset.areas
        self.settings = BacktestSettings(actions.backtest)
        self.caveat = label(wrap=True)
        self.synthetic = label(str(SYNTHETIC_SCORES_NOTE), "synthetic")
        self.absence = Absence()
        self.title = label(role="title")
        self.subtitle = label(role="muted", wrap=True)
        yield
        self.details = Details()
        yield from self.details.build(actions)
        self.scores = Grid(tr("Scores"), actions)
        self.notes = NoteList()
        self.hindsight = HindsightView(workspace, Routine.DAILY, actions)
        self.weekly_hindsight = HindsightView(workspace, Routine.WEEKLY, actions)
        yield
        self.to_backtest = button(tr("Backtest"), self._switch, "quiet")
        self.to_stored_runs = button(tr("Stored daily runs"), self._switch, "quiet")
        self.to_weekly_runs = button(tr("Stored weekly runs"), self._switch, "quiet")
        self._choices = self.to_backtest, self.to_stored_runs, self.to_weekly_runs
        self._lay_out(actions)
        yield
        self._open_first_view()

        self.hindsight.changed.connect(self.changed)
        self.weekly_hindsight.changed.connect(self.changed)
        self.settings.weather_days.valueChanged.connect(self._tell_of_weather)
        self._tell_of_weather()
        self.details.changed.connect(self._show_scores)
        self.details.changed.connect(self.changed)
        backtests.changed.connect(self._refresh)
        workspace.jobs.changed.connect(self._explain_absence)
        self._refresh()

    def run(self) -> None:
        self.to_backtest.click()
        self._backtests.run(self.settings.request())

    def grid_in_use(self) -> Grid | None:
        if isinstance(view := self._views.currentWidget(), HindsightView):
            return view.grid_in_use()
        if self._backtests.current is None:
            return None
        focused = self.focusWidget()
        if isinstance(focused, Grid) and focused.isVisibleTo(self):
            return focused
        return self.details.view.grid

    def chart_in_use(self) -> ForecastChart | None:
        if not self.to_backtest.isChecked():
            return None
        shown = self._backtests.current and self.details.view is self.details.worst_days
        return self.details.worst_days.chart if shown else None

    def _lay_out(self, actions: Actions) -> None:
        icon = icon_label("note")
        icon.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        ticks = self.settings.weekly, 6, self.settings.weather_error
        caveats = row(*ticks, 12, icon, (self.caveat, 1), spacing=6)
        header = row(
            6,
            self.title,
            4,
            (self.subtitle, 1),
            self.details.choosers,
            action_button(actions.copy_table, "quiet", ""),
            action_button(actions.export_backtest, "quiet", ""),
        )
        self._scores_card = card(column(self.scores, margin=_CARD_MARGIN))
        self._side = QWidget()
        self._side.setLayout(
            column(
                (self._scores_card, 100),
                (card(column(label(tr("Notes"), "heading"), (self.notes, 1), margin=12)), 1),
            )
        )
        self._result = QWidget()
        details = card(column(header, (self.details, 1), spacing=2, margin=6))
        self._result.setLayout(row((details, 1), self._side))
        self._empty = card(column(self.absence))
        self._body = QStackedWidget()
        self._body.addWidget(self._empty)
        self._body.addWidget(self._result)
        backtest = QWidget()
        backtest.setLayout(
            column(card(column(self.settings, caveats, spacing=6, margin=8)), (self._body, 1))
        )
        self._views, group = QStackedWidget(), QButtonGroup(self)
        views = backtest, self.hindsight, self.weekly_hindsight
        for choice, view in zip(self._choices, views, strict=True):
            choice.setCheckable(True)
            group.addButton(choice)
            self._views.addWidget(view)
        choices = row(*self._choices, None, self.synthetic, spacing=2)
        self.setLayout(column(choices, (self._views, 1), spacing=6))

    def _open_first_view(self) -> None:
        """The stored runs of the routine in use, once there is one to score."""
        contents = self._workspace.contents
        end, weekly = contents.history_end, contents.routine is Routine.WEEKLY
        measured = end is not None and any(
            run.start + WEEK <= end if weekly else run.start < end
            for run in contents.runs_of(contents.routine)
        )
        stored = self.to_weekly_runs if weekly else self.to_stored_runs
        (stored if measured else self.to_backtest).click()

    def _switch(self) -> None:
        self._views.setCurrentIndex([each.isChecked() for each in self._choices].index(True))
        self.changed.emit()

    def _refresh(self) -> None:
        dataset, area = self._workspace.contents.dataset, self._workspace.area or ""
        if area in dataset.tree.parents:
            # A total whose parts cannot be added up says so when it is run.
            with suppress(MiranteError):
                load = measured_load(dataset, area)
                self.settings.fit(load, forget_dates=dataset.areas is not self._areas)
        self._areas = dataset.areas
        self.synthetic.setVisible(dataset.synthetic)
        result = self._backtests.current
        if result:
            self._show_result(area, result)
        self._explain_absence()
        self._body.setCurrentWidget(self._result if result else self._empty)
        self.changed.emit()

    def _tell_of_weather(self) -> None:
        days = self.settings.weather_days.value()
        self.caveat.setText(
            tr("A backtest uses the observed weather, which flatters any model.")
            if days < 0
            else tr("Weather known for {days} day(s); past years after.", days=days)
        )

    def _explain_absence(self) -> None:
        if self._backtests.running:
            advice = tr("You can use the other pages meanwhile. Esc cancels it.")
            self.absence.explain(tr("Running the backtest"), advice)
        else:
            area = area_label(self._workspace.area or "")
            self.absence.explain(tr("No backtest of {area} yet", area=area), self._advice())

    def _advice(self) -> str:
        known = self._workspace.area in self._workspace.contents.tree.parents
        if not known or not self.settings.history_suffices:
            return tr("The history is too short for a backtest. Import more of it.")
        if self._backtests.was_cleared:
            return tr(
                "The data or a setting has changed, so the last result was cleared. Press Run "
                "backtest, or F6."
            )
        return tr(
            "Press Run backtest, or F6, to forecast past days with the load known then, and see "
            "how each model did."
        )

    def _show_result(self, area: str, result: BacktestResult) -> None:
        self.title.setText(area_label(area))
        self.subtitle.setText(_describe(result))
        self.details.show_result(result)
        self.notes.show_notes(_notes(result))

    def _show_scores(self) -> None:
        details = self.details
        self.scores.show_table(
            headline_table(
                details.standings, details.chosen_measure, by_weeks=details.ranks_by_weeks
            )
        )
        digit = self.fontMetrics().horizontalAdvance("0")
        width = max(self.scores.least_width + 2 * digit, _NARROWEST_SCORES * digit)
        self._side.setFixedWidth(min(width, _WIDEST_SCORES * digit))
        self.scores.fit_height(len(self.scores.table.rows), width > _WIDEST_SCORES * digit)
        self.scores.setMinimumHeight(0)  # On a low screen they scroll, and the window still fits.
        frame = 2 * (_CARD_MARGIN + self._scores_card.frameWidth())
        self._scores_card.setMaximumHeight(self.scores.maximumHeight() + frame)


def _describe(result: BacktestResult) -> str:
    request, origins = result.request, result.assessments[0].trial.origins
    parts = [
        tr(
            "{count:.0f} forecast(s), {first} to {last}",
            count=len(origins),
            first=origins[0],
            last=origins[-1],
        ),
        tr("with weather error") if request.weather_error else "",
        ""
        if request.weather_days is None
        else tr("weather known for {days} day(s)", days=request.weather_days),
        tr("cut at {time}", time=f"{request.cut:%H:%M}") if request.cut else "",
    ]
    return ", ".join(filter(None, parts))


def _notes(result: BacktestResult) -> list[Message]:
    """A note that not all the models share says whose it is."""
    trials = result.backtest.trials
    notes = [failure_note(failure) for failure in result.backtest.failures]
    for note in dict.fromkeys(note for trial in trials for note in trial.notes):
        owners = [trial.model for trial in trials if note in trial.notes]
        others = [trial.model for trial in trials if note not in trial.notes]
        owned = Message("{model}: {note}", model=_names(owners, others), note=note)
        notes.append(owned if others else note)
    return notes


def _names(models: list[str], others: list[str]) -> str:
    """A method's name stands for its members, unless some of them are among the `others`."""
    divided = {find_method(name).name for name in others}
    names = (name if (own := find_method(name).name) in divided else own for name in models)
    return ", ".join(dict.fromkeys(map(short_label, names)))
