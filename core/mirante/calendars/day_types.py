"""CEPEL's twelve types of special day."""

from enum import IntEnum

from mirante.i18n import Message


class DayType(IntEnum):
    """The numbers are those of a deck's FERIADOS table."""

    NORMAL = 0
    HOLIDAY_LIKE_SATURDAY = 1
    HOLIDAY_LIKE_SUNDAY = 2
    CARNIVAL_MONDAY = 3
    CARNIVAL_TUESDAY = 4
    ASH_WEDNESDAY = 5
    FEAST = 6
    AFTER_FEAST = 7
    FEAST_EVE = 8
    HOLIDAY_EVE = 9
    AFTER_HOLIDAY = 10
    BRIDGE = 11
    ATYPICAL = 12

    @property
    def label(self) -> str:
        return str(self.message)

    @property
    def message(self) -> Message:
        return _LABELS[self]


HOLIDAY_TYPES = (
    DayType.HOLIDAY_LIKE_SATURDAY,
    DayType.HOLIDAY_LIKE_SUNDAY,
    DayType.CARNIVAL_MONDAY,
    DayType.CARNIVAL_TUESDAY,
    DayType.FEAST,
)
# Days on which most work stops.
REST_TYPES = (*HOLIDAY_TYPES, DayType.FEAST_EVE)

_LABELS = {
    DayType.NORMAL: Message("Normal day"),
    DayType.HOLIDAY_LIKE_SATURDAY: Message("Holiday"),
    DayType.HOLIDAY_LIKE_SUNDAY: Message("Holiday like a Sunday"),
    DayType.CARNIVAL_MONDAY: Message("Carnival Monday"),
    DayType.CARNIVAL_TUESDAY: Message("Carnival Tuesday"),
    DayType.ASH_WEDNESDAY: Message("Ash Wednesday"),
    DayType.FEAST: Message("Christmas or New Year"),
    DayType.AFTER_FEAST: Message("Day after Christmas or New Year"),
    DayType.FEAST_EVE: Message("Eve of Christmas or New Year"),
    DayType.HOLIDAY_EVE: Message("Eve of a holiday"),
    DayType.AFTER_HOLIDAY: Message("Day after a holiday"),
    DayType.BRIDGE: Message("Bridge day or local holiday"),
    DayType.ATYPICAL: Message("Atypical day"),
}
