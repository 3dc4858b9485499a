"""Date fields in the language's own order."""

from datetime import date, datetime

from PySide6.QtCore import QDate, QDateTime, QSize, Qt, QTime, QTimeZone
from PySide6.QtGui import QTextCharFormat
from PySide6.QtWidgets import QDateEdit, QDateTimeEdit

from mirante.i18n import format_day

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


def _set_up(field: QDateTimeEdit, name: str, time_format: str) -> None:
    field.setAccessibleName(name)
    sample = format_day(date(3333, 11, 22))
    field.setDisplayFormat(sample.translate(str.maketrans("312", "yMd")) + time_format)
    field.setKeyboardTracking(False)  # Lets typing pass through dates that are out of range.
    field.setCalendarPopup(True)
    field.calendarWidget().setMinimumSize(_CALENDAR_SIZE)
    for weekend_day in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
        field.calendarWidget().setWeekdayTextFormat(weekend_day, QTextCharFormat())
