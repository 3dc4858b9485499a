"""The two calendar editors, one on show at a time."""

from datetime import date

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QStackedWidget

from mirante.i18n import tr
from mirante_desktop.actions import Actions
from mirante_desktop.dialogs.files import FileChooser
from mirante_desktop.edits import Edits
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.calendars.patamares import PatamarTables
from mirante_desktop.pages.calendars.special_days import SpecialDays
from mirante_desktop.pages.page import Page
from mirante_desktop.steps import Steps
from mirante_desktop.widgets.basics import button, column, row
from mirante_desktop.workspace import Workspace


class CalendarsPage(Page):
    imported = Signal(str, str)

    def __init__(
        self, workspace: Workspace, edits: Edits, actions: Actions, files: FileChooser
    ) -> None:
        super().__init__()
        self._workspace, self._edits, self._actions, self._files = workspace, edits, actions, files

    def build(self) -> Steps:
        self.special_days = SpecialDays(self._workspace, self._edits, self._actions)
        yield
        self.patamares = PatamarTables(self._workspace, self._edits, self._files)
        self.patamares.imported.connect(self.imported)
        yield
        self.patamares.read_tables()
        yield
        self._stack = QStackedWidget()
        self.to_special_days = button(tr("Special da&ys"), self._switch, "quiet")
        self.to_patamares = button(tr("&Patamar tables"), self._switch, "quiet")
        group = QButtonGroup(self)
        for choice, editor in (
            (self.to_special_days, self.special_days),
            (self.to_patamares, self.patamares),
        ):
            choice.setCheckable(True)
            group.addButton(choice)
            self._stack.addWidget(editor)
        self.to_special_days.setChecked(True)
        choices = row(self.to_special_days, self.to_patamares, None, spacing=2)
        self.setLayout(column(choices, (self._stack, 1), spacing=6))

    def grid_in_use(self) -> Grid | None:
        return self.special_days.view if self.to_special_days.isChecked() else None

    def show_hours_of(self, day: date) -> None:
        self.to_patamares.setChecked(True)
        self._switch()
        self.patamares.show_year_of(day)

    def _switch(self) -> None:
        self._stack.setCurrentIndex(int(self.to_patamares.isChecked()))
        self.changed.emit()
