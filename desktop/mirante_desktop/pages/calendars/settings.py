"""The public calendars and the time zone of the project."""

from collections.abc import Callable, Mapping
from zoneinfo import available_timezones

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QFrame

from mirante.areas import area_label
from mirante.calendars.holiday_names import calendar_choices
from mirante.editing.days import set_area_holidays, set_holidays, set_timezone
from mirante.i18n import tr
from mirante_desktop.edits import Edits
from mirante_desktop.widgets.basics import column, label, named
from mirante_desktop.workspace import Workspace


class CodeChooser(QComboBox):
    """A code from a list, found by any part of its name, or else one that is typed."""

    def __init__(self, names: Mapping[str, str], on_choice: Callable[[str], None]) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self._code, self._on_choice = "", on_choice
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMaxVisibleItems(16)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        for code, name in names.items():
            self.addItem(name, code)
        completer, field = self.completer(), self.lineEdit()
        assert completer and field
        completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.activated.connect(self._announce)
        field.editingFinished.connect(self._announce)

    def show_code(self, code: str) -> None:
        self._code, index = code, self.findData(code)
        self.setCurrentIndex(index)
        self.setEditText(self.itemText(index) if index >= 0 else code)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # A choice is stored at once, so a passing wheel must not make one.

    def _announce(self) -> None:
        index = self.findText(self.currentText())
        code = self.itemData(index) if index >= 0 else self.currentText().strip()
        if code != self._code:
            self._code = code
            self._on_choice(code)


class CalendarSettings(QFrame):
    def __init__(self, workspace: Workspace, edits: Edits) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._workspace, self._edits = workspace, edits
        calendars = {code: f"{code}, {name}" for code, name in calendar_choices().items()}
        zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
        self.holidays = CodeChooser(
            calendars, lambda code: edits.make(lambda held: set_holidays(held, code))
        )
        self.area_holidays = CodeChooser({"": tr("As the project"), **calendars}, self._set_own)
        self.timezone = CodeChooser(
            {zone: zone for zone in zones},
            lambda zone: edits.make(lambda held: set_timezone(held, zone)),
        )
        for chooser in (self.holidays, self.area_holidays):
            chooser.setToolTip(tr("Choose from the list, or type a code such as BR-SP or US-CA."))
        self.timezone.setToolTip(
            tr("Sets summer time and the clock of later imports. Stored values keep their times.")
        )
        self._area_name = label(role="muted", wrap=True)
        self.setLayout(
            column(
                label(tr("Public holidays and clock"), "heading"),
                named(tr("Ho&lidays of the project"), self.holidays),
                column(self._area_name, self.area_holidays, spacing=2),
                named(tr("Time &zone"), self.timezone),
                spacing=6,
                margin=10,
            )
        )

    def refresh(self, code: str) -> None:
        dataset = self._workspace.contents.dataset
        self._area_name.setText(tr("Holidays of {area}", area=area_label(code)))
        self.area_holidays.setAccessibleName(self._area_name.text())
        self.holidays.show_code(dataset.holidays)
        self.area_holidays.show_code(dataset.areas[code].holidays or "")
        self.timezone.show_code(dataset.timezone)

    def _set_own(self, code: str) -> None:
        area = self._workspace.area or ""
        self._edits.make(lambda held: set_area_holidays(held, area, code or None))
