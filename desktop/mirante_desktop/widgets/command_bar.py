"""The day's steps from left to right: import, set up the run, run, approve, export."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QSpinBox, QToolBar, QWidget

from mirante.i18n import tr
from mirante.models import model_label, model_names
from mirante.series import Series
from mirante_desktop import theme
from mirante_desktop.actions import Actions
from mirante_desktop.widgets.basics import ICON_SIZE, action_button, label, row
from mirante_desktop.widgets.day_edit import DayEdit
from mirante_desktop.workspace import Workspace


class CommandBar(QToolBar):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__(tr("Commands"))
        self.setMovable(False)
        self._workspace = workspace
        self._loads: list[Series] = []

        self.start = DayEdit(tr("First day to forecast"))
        self.start.setToolTip(tr("The first day to forecast. Load from then on is ignored."))
        self.days = QSpinBox()
        self.days.setSpecialValueText(tr("To Friday"))
        self.days.setToolTip(tr("How many days to forecast, counting the first."))
        self.model = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        for name in model_names():
            self.model.addItem(model_label(name), name)
        self.known_to = label(role="muted")

        self.addWidget(_menu_button(tr("Import"), "import", *actions.imports))
        self.addSeparator()
        settings = QWidget()
        settings.setLayout(
            row(
                label(tr("&Start"), "muted", buddy=self.start),
                self.start,
                6,
                label(tr("&Days"), "muted", buddy=self.days),
                self.days,
                6,
                label(tr("&Model"), "muted", buddy=self.model),
                self.model,
                6,
            )
        )
        self._settings = self.addWidget(settings)
        self._run_button = [
            self.addWidget(_held(action_button(actions.run, "primary"))),
            self.addSeparator(),
            self.addWidget(_held(action_button(actions.approve))),
        ]
        exports = (*actions.run_exports, actions.export_backtest)
        self.addWidget(_menu_button(tr("Export"), "export", *exports))
        rest = QWidget()
        rest.setLayout(row(None, self.known_to))
        self.addWidget(rest)

        actions.run.triggered.connect(self._run)
        workspace.changed.connect(self._refresh)
        self._refresh()

    def offer_run(self, offered: bool) -> None:
        """Hide Run and its settings beside a page that has its own."""
        self._settings.setVisible(offered and self._workspace.contents.history_end is not None)
        for part in self._run_button:
            part.setVisible(offered)

    def _run(self) -> None:
        history_end = self._workspace.contents.history_end
        day = self.start.day()
        # On the history's last day the run also uses the morning that is already measured.
        start = None if history_end and day == history_end.date() else day
        self.days.interpretText()
        self._workspace.forecast(self.model.currentData(), start, self.days.value() or None)

    def _refresh(self) -> None:
        contents = self._workspace.contents
        # An edit leaves the raw load in place, and must leave the chosen start too.
        loads = [area.load for area in contents.dataset.areas.values()]
        if list(map(id, loads)) == list(map(id, self._loads)):
            return
        self._loads, end = loads, contents.history_end
        self.known_to.setText(tr("Load known to {moment}", moment=end) if end else "")
        if end:
            from mirante.preparation import LONGEST_HORIZON_DAYS

            self.start.set_day(end.date())
            self.days.setMaximum(LONGEST_HORIZON_DAYS)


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
