"""A date field in the language's own order."""

from datetime import date

from PySide6.QtCore import QDate, QSize, Qt
from PySide6.QtGui import QTextCharFormat
from PySide6.QtWidgets import QDateEdit

from mirante.i18n import format_day

_CALENDAR_SIZE = QSize(320, 230)


class DayEdit(QDateEdit):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        sample = format_day(date(3333, 11, 22))
        self.setDisplayFormat(sample.translate(str.maketrans("312", "yMd")))
        self.setKeyboardTracking(False)  # Lets typing pass through dates that are out of range.
        self.setCalendarPopup(True)
        self.calendarWidget().setMinimumSize(_CALENDAR_SIZE)
        for weekend_day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            self.calendarWidget().setWeekdayTextFormat(weekend_day, QTextCharFormat())

    def day(self) -> date:
        self.interpretText()
        chosen = self.date()
        return date(chosen.year(), chosen.month(), chosen.day())

    def set_day(self, day: date) -> None:
        self.setDate(QDate(day.year, day.month, day.day))
