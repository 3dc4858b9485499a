"""A routine's steps from left to right: import, set up the run, run, approve, export."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QLabel, QMenu, QPushButton, QSizePolicy, QSpinBox, QToolBar, QWidget

from mirante.calendars.revisions import PmoRevision
from mirante.configuration import HORIZON, settings_notes
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL
from mirante.series import Series
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.routine import Routine
from mirante_desktop.widgets.basics import ICON_SIZE, action_button, label, plain_tooltip, row
from mirante_desktop.widgets.day_edit import DayEdit, SaturdayEdit
from mirante_desktop.widgets.model_choice import ModelBox
from mirante_desktop.workspace import Workspace

# What Days reads until a number is given, by the setting of the horizon.
_HORIZONS = {
    "variable": Message("To Friday"),
    "fixed": Message("Eight"),
    "deck": Message("As the deck"),
}


class CommandBar(QToolBar):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(tr("Commands"))
        self.setMovable(False)
        self._workspace = workspace
        self._loads: list[Series | None] = []
        self._models = dict.fromkeys(Routine, DEFAULT_MODEL)

        self.start = DayEdit(tr("First day to forecast"))
        self.start.setToolTip(tr("The first day to forecast. Load from then on is ignored."))
        self.days = QSpinBox()
        self.days.setToolTip(tr("How many days to forecast, counting the first."))
        self.saturday = SaturdayEdit(tr("The Saturday on which the revision starts"))
        self.saturday.setToolTip(self.saturday.accessibleName())
        self.revision = label()
        self.routine = label(role="heading")
        self.routine.setToolTip(tr("The run that Run, Approve and Export act on."))
        self.model = ModelBox()
        self.custom = action_button(actions.settings, "link", "")
        self.custom.setIcon(theme.icon("pencil"))
        self.known_to = label(role="muted")

        self.addWidget(
            _menu_button(tr("Import"), "import", *actions.imports, actions.import_inflows)
        )
        self.addSeparator()
        self._spans = {routine: QWidget() for routine in Routine}
        self._spans[Routine.DAILY].setLayout(
            row(
                label(tr("&Start"), "muted", buddy=self.start),
                self.start,
                6,
                label(tr("&Days"), "muted", buddy=self.days),
                self.days,
            )
        )
        saturday = label(tr("&Saturday"), "muted", buddy=self.saturday)
        self._spans[Routine.WEEKLY].setLayout(row(saturday, self.saturday, self.revision, 8))
        settings = QWidget()
        settings.setLayout(
            row(
                self.routine,
                6,
                *self._spans.values(),
                6,
                label(tr("&Model"), "muted", buddy=self.model),
                self.model,
                self.custom,
                6,
            )
        )
        self._settings = self.addWidget(settings)
        self._run_button = [
            self.addWidget(_held(action_button(actions.run, "primary"))),
            self.addSeparator(),
            self.addWidget(_held(action_button(actions.approve))),
        ]
        exports = (*actions.run_exports, actions.export_backtest, *actions.inflow_exports)
        self.addWidget(_menu_button(tr("Export"), "export", *exports))
        self._rest = _SpareRoom(self.known_to)
        self._load_end = self.addWidget(self._rest)

        actions.run.triggered.connect(lambda: self._run(self.model.currentData()))
        actions.run_again.triggered.connect(self._run_again)
        self.model.currentIndexChanged.connect(self._keep_model)
        workspace.opened.connect(self._take_models_of_runs)
        self.saturday.dateChanged.connect(self._name_revision)
        workspace.changed.connect(self._refresh)
        workspace.routine_changed.connect(self._follow_routine)
        for signal in (workspace.changed, self.model.currentIndexChanged):
            signal.connect(self._follow_settings)
        self._refresh()
        self._follow_routine()
        self._follow_settings()

    def offer_run(self, offered: bool) -> None:
        """Hide Run and its settings beside a page that has its own."""
        self._settings.setVisible(offered and self._workspace.contents.history_end is not None)
        for part in self._run_button:
            part.setVisible(offered)

    def tell_of_load(self, told: bool) -> None:
        self._load_end.setVisible(told)

    def _follow_routine(self) -> None:
        self.routine.setText(self._workspace.routine.label)
        for routine, span in self._spans.items():
            span.setVisible(routine is self._workspace.routine)
        self.model.menu.offer_weekly(self._workspace.routine is Routine.WEEKLY)
        self.model.choose(self._models[self._workspace.routine])

    def _keep_model(self) -> None:
        self._models[self._workspace.routine] = self.model.currentData()

    def _take_models_of_runs(self) -> None:
        for routine, session in self._workspace.sessions.items():
            self._models[routine] = session.review.run.model if session.review else DEFAULT_MODEL
        self._follow_routine()

    def _follow_settings(self) -> None:
        dataset = self._workspace.contents.dataset
        self.days.setSpecialValueText(str(_HORIZONS[HORIZON.of(dataset.settings)]))
        notes = " ".join(map(str, settings_notes(dataset, self.model.currentData())))
        self.custom.setAccessibleDescription(notes)
        self.custom.setToolTip(plain_tooltip(notes))
        self.custom.setVisible(bool(notes))

    def _name_revision(self) -> None:
        self.revision.setText(str(PmoRevision(self.saturday.shown_day()).title))

    def _run_again(self) -> None:
        if run := self._workspace.contents.run:
            self.model.choose(run.model)
            self._run(run.model)

    def _run(self, model: str) -> None:
        (self._run_weekly if self._workspace.routine is Routine.WEEKLY else self._run_daily)(model)

    def _run_weekly(self, model: str) -> None:
        day = self.saturday.day()
        # Left to choose the Saturday itself, the run also checks that the history is recent.
        start = None if day == self._workspace.contents.next_saturday else day
        self._workspace.forecast_pmo(model, start)

    def _run_daily(self, model: str) -> None:
        history_end = self._workspace.contents.history_end
        day = self.start.day()
        # On the history's last day the run also uses the morning that is already measured.
        start = None if history_end and day == history_end.date() else day
        self.days.interpretText()
        self._workspace.forecast(model, start, self.days.value() or None)

    def _refresh(self) -> None:
        contents = self._workspace.contents
        areas = contents.dataset.areas.values()
        # An edit leaves the raw load in place, and must leave the chosen start too.
        loads = [each for area in areas for each in (area.load, area.daily_load)]
        if list(map(id, loads)) == list(map(id, self._loads)):
            return
        self._loads, end = loads, contents.history_end
        self.known_to.setText(tr("Load known to {moment}", moment=end) if end else "")
        self._rest.fit_text()
        if end:
            from mirante.preparation import LONGEST_HORIZON_DAYS

            self.start.set_day(end.date())
            self.days.setMaximum(LONGEST_HORIZON_DAYS)
        if contents.next_saturday:
            self.saturday.set_day(contents.next_saturday)
            self._name_revision()


class _SpareRoom(QWidget):
    """The end of the bar. Its text gives way to the commands, where both do not fit."""

    def __init__(self, text: QLabel) -> None:
        super().__init__()
        self._text = text
        text.setParent(self)
        text.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_text()

    def fit_text(self) -> None:
        self._text.setGeometry(self.rect())
        self._text.setVisible(self._text.sizeHint().width() <= self.width())


def _held(button: QPushButton) -> QWidget:
    """A tool bar enables each widget that it shows again, so a button needs one around it."""
    holder = QWidget()
    holder.setLayout(row(button))
    return holder


def _menu_button(text: str, icon: str, *actions: QAction) -> QPushButton:
    """A button that offers the actions, and is enabled while any of them is."""
    made = QPushButton(theme.icon(icon), text)
    made.setProperty("role", "menu")
    made.setIconSize(ICON_SIZE)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    menu = QMenu(made)
    menu.addActions(actions)
    made.setMenu(menu)
    for action in actions:
        action.enabledChanged.connect(
            lambda: made.setEnabled(any(each.isEnabled() for each in actions))
        )
    return made
