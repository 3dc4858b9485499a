"""What a file leaves in doubt, as data from which a dialog or a message can be built."""

from dataclasses import dataclass
from enum import Enum, StrEnum

from mirante.dataset import Answer
from mirante.i18n import Message


class DoubtKind(StrEnum):
    STAMPS = "stamps"
    DATE_ORDER = "date_order"
    DECIMAL_MARK = "decimal_mark"
    LOAD_COLUMNS = "load_columns"
    UNIT = "unit"
    CLOCK = "clock"
    TIMEZONE = "timezone"
    AREA = "area"
    SHEETS = "sheets"
    TEMPERATURE_UNIT = "temperature_unit"

    @property
    def question(self) -> Message:
        """The label of this doubt's field in a form."""
        return _QUESTIONS[self]

    @property
    def option(self) -> str:
        """The command-line option that settles it."""
        return "--" + self.value.replace("_", "-").removesuffix("s" if self.takes_many else "")

    @property
    def takes_many(self) -> bool:
        """Whether any number of values may be ticked. With no column of load, all is weather."""
        return self in (DoubtKind.LOAD_COLUMNS, DoubtKind.SHEETS)

    @property
    def takes_any_text(self) -> bool:
        """Whether the alternatives are only suggestions, and the user may type another."""
        return self in (DoubtKind.AREA, DoubtKind.TIMEZONE)


class Standing(Enum):
    """How a doubt was settled, from the most to the least in need of the user."""

    BLOCKING = 0
    ASSUMED = 1
    CHOSEN = 2
    REMEMBERED = 3
    SHOWN = 4
    USUAL = 5

    @property
    def needs_asking(self) -> bool:
        return self in (Standing.BLOCKING, Standing.ASSUMED)

    @property
    def label(self) -> Message:
        return _STANDINGS[self]


@dataclass(frozen=True)
class Alternative:
    """A possible answer. Show `str(label)`, and give `value` to `Doubt.answered`."""

    value: str
    label: Message | str


@dataclass(frozen=True)
class Doubt:
    """One question about all the files of one `layout`, of which `file_name` is an example.

    `used` are the values that the reading took: none if the doubt blocks it. `reason` says what
    was assumed or what blocks, and names no command-line option.
    """

    kind: DoubtKind
    layout: str
    file_name: str
    alternatives: tuple[Alternative, ...]
    used: tuple[str, ...]
    standing: Standing
    reason: Message | None = None

    def answered(self, *values: str) -> Answer:
        """The user's answer, to pass to the next preview."""
        return Answer(self.layout, self.kind.value, values)


FIXED_ALTERNATIVES = {
    DoubtKind.STAMPS: (
        Alternative("start", Message("The start of its interval")),
        Alternative("end", Message("The end of its interval")),
    ),
    DoubtKind.DATE_ORDER: (
        Alternative("dmy", Message("Day first: 03/04 is 3 April")),
        Alternative("mdy", Message("Month first: 03/04 is 4 March")),
        Alternative("ymd", Message("Year first: 21/03/04 is 4 March 2021")),
    ),
    DoubtKind.DECIMAL_MARK: (
        Alternative("comma", Message("Comma: 1.234,56")),
        Alternative("point", Message("Point: 1,234.56")),
    ),
    DoubtKind.UNIT: tuple(Alternative(unit, unit) for unit in ("kW", "MW", "GW")),
    DoubtKind.CLOCK: (
        Alternative("local", Message("The local clock")),
        Alternative("utc", Message("UTC, or the offset written")),
    ),
    DoubtKind.TEMPERATURE_UNIT: (
        Alternative("C", "°C"),
        Alternative("F", "°F"),
        Alternative("K", "K"),
    ),
}
_QUESTIONS = {
    DoubtKind.STAMPS: Message("Each time marks"),
    DoubtKind.DATE_ORDER: Message("Order of dates"),
    DoubtKind.DECIMAL_MARK: Message("Decimal mark"),
    DoubtKind.LOAD_COLUMNS: Message("Columns of load"),
    DoubtKind.UNIT: Message("Unit of the load"),
    DoubtKind.CLOCK: Message("Times are written in"),
    DoubtKind.TIMEZONE: Message("Local time zone"),
    DoubtKind.AREA: Message("Name of the area"),
    DoubtKind.SHEETS: Message("Sheets to read"),
    DoubtKind.TEMPERATURE_UNIT: Message("Unit of the temperature"),
}
_STANDINGS = {
    Standing.BLOCKING: Message("Needs an answer"),
    Standing.ASSUMED: Message("Assumed"),
    Standing.CHOSEN: Message("Your choice"),
    Standing.REMEMBERED: Message("As last time"),
    Standing.SHOWN: Message("Shown by the file"),
    Standing.USUAL: Message("As is usual"),
}
