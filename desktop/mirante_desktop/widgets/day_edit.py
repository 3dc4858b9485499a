"""Date fields in the language's own order."""

from datetime import date, datetime

from PySide6.QtCore import QDate, QDateTime, QSize, Qt, QTime, QTimeZone
from PySide6.QtGui import QFont, QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import QDateEdit, QDateTimeEdit

from mirante.calendars.weeks import closing_friday
from mirante.i18n import format_day
from mirante.series import DAY, WEEK

_CALENDAR_SIZE = QSize(320, 230)


class DayEdit(QDateEdit):
    def __init__(self, name: str) -> None:
        super().__init__()
        _set_up(self, name, "")

    def day(self) -> date:
        self.interpretText()
        chosen = self.date()
        return date(chosen.year(), chosen.month(), chosen.day())

    def set_day(self, day: date) -> None:
        self.setDate(QDate(day.year, day.month, day.day))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Lets a whole date be typed as it is written."""
        selected = self.lineEdit().selectedText()
        if event.text() in ("-", "/") and selected:
            return  # Qt has moved on to the next part by itself, and would skip that too.
        if event.text().isdigit() and selected == self.text():
            self.setSelectedSection(self.sectionAt(0))
        super().keyPressEvent(event)


class SaturdayEdit(DayEdit):
    """Any other day, typed or picked, gives way to the Saturday that starts its operative week."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setMaximumDate(QDate(9000, 1, 1))  # Its stages must be on the calendar too.
        calendar = self.calendarWidget()
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Saturday)
        strong = QTextCharFormat()
        strong.setFontWeight(QFont.Weight.Bold)
        calendar.setWeekdayTextFormat(Qt.DayOfWeek.Saturday, strong)
        # Not at each change: a date that is half typed must stay as it is.
        for signal in (self.editingFinished, calendar.clicked, calendar.activated):
            signal.connect(lambda: self.set_day(self.day()))

    def day(self) -> date:
        return _saturday_of(super().day())

    def shown_day(self) -> date:
        """As `day`, but it leaves any typing alone."""
        shown = self.date()
        return _saturday_of(date(shown.year(), shown.month(), shown.day()))

    def stepBy(self, steps: int) -> None:
        self.set_day(self.day() + steps * WEEK)

    def stepEnabled(self) -> QDateEdit.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled


class MomentEdit(QDateTimeEdit):
    def __init__(self, name: str) -> None:
        super().__init__()
        # The data's clock has every hour, even one that the workstation's own skips.
        self.setTimeZone(QTimeZone.utc())
        _set_up(self, name, " HH:mm")

    def moment(self) -> datetime:
        self.interpretText()
        day, time = self.date(), self.time()
        return datetime(day.year(), day.month(), day.day(), time.hour(), time.minute())

    def set_moment(self, moment: datetime) -> None:
        day, time = QDate(moment.year, moment.month, moment.day), QTime(moment.hour, moment.minute)
        self.setDateTime(QDateTime(day, time, QTimeZone.utc()))


def _saturday_of(day: date) -> date:
    return closing_friday(day) + DAY - WEEK


def _set_up(field: QDateTimeEdit, name: str, time_format: str) -> None:
    field.setAccessibleName(name)
    sample = format_day(date(3333, 11, 22))
    field.setDisplayFormat(sample.translate(str.maketrans("312", "yMd")) + time_format)
    field.setKeyboardTracking(False)  # Lets typing pass through dates that are out of range.
    field.setCalendarPopup(True)
    field.calendarWidget().setMinimumSize(_CALENDAR_SIZE)
    for weekend_day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
        field.calendarWidget().setWeekdayTextFormat(weekend_day, QTextCharFormat())
