"""One area's special days of a year, beside the fields that change one."""

from datetime import date, datetime

from PySide6.QtCore import QDate, QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from mirante.areas import area_label
from mirante.calendars.day_types import DayType
from mirante.editing.days import (
    FIRST_YEAR,
    LAST_YEAR,
    DayOrigin,
    SpecialDay,
    clear_day_type,
    set_day_type,
    special_days,
)
from mirante.errors import MiranteError
from mirante.i18n import tr
from mirante.series import DAY, midnight
from mirante_desktop.actions import Actions
from mirante_desktop.edits import Edits
from mirante_desktop.figures import long_day
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.grid.view import Grid
from mirante_desktop.pages.calendars.settings import CalendarSettings
from mirante_desktop.widgets.basics import action_button, button, card, column, label, named, row
from mirante_desktop.widgets.day_edit import DayEdit
from mirante_desktop.workspace import Workspace


class SpecialDays(QWidget):
    def __init__(self, workspace: Workspace, edits: Edits, actions: Actions) -> None:
        super().__init__()
        self._workspace, self._edits = workspace, edits
        self.listed: dict[date, SpecialDay] = {}
        self.title = label(role="title")
        self.subtitle = label(role="muted", wrap=True)
        self.year = QSpinBox(minimum=FIRST_YEAR, maximum=LAST_YEAR)
        self.year.setKeyboardTracking(False)
        self.view = Grid(tr("Special days"), actions)
        self.view.select_whole_rows()
        self.day = DayEdit(tr("The day to change"))
        self.day.setDateRange(QDate(FIRST_YEAR, 1, 1), QDate(LAST_YEAR, 12, 31))
        self.day_type = QComboBox(maxVisibleItems=len(DayType))
        self.day_type.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        for day_type in DayType:
            self.day_type.addItem(_type_name(day_type), int(day_type))
        self.all_areas = QCheckBox(tr("&In every area"))
        self.set_type = button(tr("Set type"), self._set_type)
        self.withdraw = button(tr("&Withdraw edit"), self._withdraw)
        self.withdraw.setToolTip(tr("Gives the day back to the deck or the public calendar."))
        self.settings = CalendarSettings(workspace, edits)
        self._side = QWidget()
        self._lay_out(actions)

        self.year.valueChanged.connect(self._refresh)
        self.view.moved_to.connect(self._follow_row)
        self.day.dateChanged.connect(self._follow_day)
        self.all_areas.toggled.connect(self._offer_withdrawal)
        workspace.changed.connect(self._refresh)
        workspace.area_changed.connect(self._refresh)
        workspace.opened.connect(self._go_to_today)
        edits.availability_changed.connect(self._offer_editing)
        self._go_to_today()
        self._refresh()

    def _lay_out(self, actions: Actions) -> None:
        header = row(
            6,
            self.title,
            4,
            (self.subtitle, 1),
            label(tr("Yea&r"), "muted", buddy=self.year),
            self.year,
            action_button(actions.copy_table, "quiet", tr("Copy table")),
        )
        editor = column(
            label(tr("Change a day"), "heading"),
            named(tr("Day"), self.day),
            named(tr("&Type"), self.day_type),
            self.all_areas,
            row(self.set_type, self.withdraw, spacing=6),
            spacing=6,
            margin=10,
        )
        self._side.setLayout(column(card(editor), self.settings, None))
        self._side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 46)
        self.setLayout(row((card(column(header, self.view, spacing=2, margin=6)), 1), self._side))

    def _go_to_today(self) -> None:
        if end := self._workspace.contents.history_end:
            self.day.set_day(end.date())
            self.year.setValue(end.year)

    def _refresh(self) -> None:
        dataset, code = self._workspace.contents.dataset, self._workspace.area or ""
        self.title.setText(area_label(code))
        try:
            days = special_days(dataset, code, self.year.value())
            self.subtitle.setText(tr("{count} special day(s)", count=len(days)))
        except MiranteError as error:
            days = []
            self.subtitle.setText(str(error))
        if self._workspace.contents.is_bare_total(code):
            days = []
            self.subtitle.setText(tr("A total follows its parts' calendars. Choose one of them."))
        self._offer_editing()
        scrolled = self.view.verticalScrollBar().value()
        self.listed = {each.day: each for each in days}
        headers = (tr("Day"), tr("Type"), tr("Origin"), tr("Name"))
        self.view.show_table(Table(headers, tuple(map(_row, days)), 4, ends_in_prose=True))
        self.view.verticalScrollBar().setValue(scrolled)
        self.settings.setVisible(code in dataset.areas)
        if code in dataset.areas:
            self.settings.refresh(code)
        self._show_day()

    def _offer_editing(self) -> None:
        has_data = self._workspace.area in self._workspace.contents.dataset.areas
        self._side.setEnabled(self._edits.available and has_data)

    def _follow_row(self, start: datetime) -> None:
        self.day.set_day(start.date())

    def _follow_day(self) -> None:
        self.year.setValue(self.day.date().year())
        self._show_day()

    def _show_day(self) -> None:
        day = self.day.day()
        if day in self.listed:
            with QSignalBlocker(self.day):
                self.view.selectRow(list(self.listed).index(day))
        else:
            self.view.clearSelection()
        if day.year == self.year.value():
            self.day_type.setCurrentIndex(self.listed[day].day_type if day in self.listed else 0)
        self._offer_withdrawal()

    def _area(self) -> str | None:
        return None if self.all_areas.isChecked() else self._workspace.area

    def _offer_withdrawal(self) -> None:
        areas, day = self._workspace.contents.dataset.areas, self.day.day()
        edited = {code for code, area in areas.items() if day in area.day_edits}
        self.withdraw.setEnabled(self._area() in edited if self._area() else bool(edited))

    def _set_type(self) -> None:
        day_type = DayType(self.day_type.currentData())  # First: reading the day may reset it.
        day, area = self.day.day(), self._area()
        self.year.setValue(day.year)
        self._edits.make(lambda held: set_day_type(held, day, day_type, area))

    def _withdraw(self) -> None:
        day, area = self.day.day(), self._area()
        self._edits.make(lambda held: clear_day_type(held, day, area))


def _type_name(day_type: DayType) -> str:
    return f"{int(day_type)}, {day_type.label}"


def _row(special: SpecialDay) -> Row:
    is_own, tip = special.origin is DayOrigin.USER, None
    if special.overruled is not None:
        tip = tr("In place of: {type}", type=_type_name(special.overruled))
    cells = (
        Cell(long_day(special.day), special.day),
        Cell(_type_name(special.day_type), tip=tip),
        Cell(special.origin.label, icon="edited" if is_own else None, tip=tip),
        Cell(special.name, tip=special.name),
    )
    return Row(cells, midnight(special.day), midnight(special.day) + DAY)
