"""Patamar rules as the tables that people read: months by hours, with dates of validity."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from enum import Enum
from typing import NamedTuple

from mirante.calendars.patamares import HourRule, HourTable, Patamar, shipped_rules
from mirante.calendars.weeks import closing_friday
from mirante.calendars.workdays import is_workday
from mirante.i18n import Message
from mirante.series import DAY


class DayKind(NamedTuple):
    """The days that share a row of a table."""

    workday: bool
    month: int

    @classmethod
    def of(cls, day: date) -> "DayKind":
        return cls(is_workday(day), day.month)


DAY_KINDS = tuple(DayKind(workday, month) for workday in (True, False) for month in range(1, 13))


class HourOrigin(Enum):
    USER = Message("Yours")
    DECK = Message("Deck")
    SHIPPED = Message("Shipped")
    GUESSED = Message("Guessed")

    @property
    def label(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class HourSheet:
    """One table: 24 letters for each kind of day that it has. Both dates are included."""

    valid_from: date = date.min
    valid_to: date = date.max
    rows: Mapping[DayKind, str] = field(default_factory=dict)

    @property
    def validity(self) -> tuple[date, date]:
        return self.valid_from, self.valid_to

    def rules(self) -> tuple[HourRule, ...]:
        months: dict[tuple[bool, str], list[int]] = {}
        for kind in DAY_KINDS:
            if kind in self.rows:
                months.setdefault((kind.workday, self.rows[kind]), []).append(kind.month)
        return tuple(
            HourRule(tuple(listed), workday, hours, *self.validity)
            for (workday, hours), listed in months.items()
        )

    def is_among(self, rules: Collection[HourRule]) -> bool:
        """Whether these rules hold every row of this table, for the same dates."""
        held = {
            (DayKind(rule.workday, month), rule.hours)
            for rule in rules
            if (rule.valid_from, rule.valid_to) == self.validity
            for month in rule.months
        }
        return held.issuperset(self.rows.items())

    def painted(self, kind: DayKind, hours: range, patamar: Patamar) -> "HourSheet":
        """With these hours of a row changed. A row that it lacks starts as all leve."""
        row = self.rows.get(kind, Patamar.LEVE.letter * 24)
        letters = (patamar.letter if hour in hours else row[hour] for hour in range(24))
        return replace(self, rows={**self.rows, kind: "".join(letters)})

    def without(self, kind: DayKind) -> "HourSheet":
        return replace(self, rows={each: row for each, row in self.rows.items() if each != kind})


@dataclass(frozen=True)
class AppliedHours:
    """Hours that apply on `days` days of one kind, between `first` and `last`."""

    hours: str
    origin: HourOrigin
    first: date
    last: date
    days: int


def sheets_of(table: HourTable) -> list[HourSheet]:
    """The user's rules, one table for each pair of dates, in the order in which they win."""
    rows: dict[tuple[date, date], dict[DayKind, str]] = {}
    for rule in table.rules:
        sheet = rows.setdefault((rule.valid_from, rule.valid_to), {})
        for month in rule.months:
            sheet.setdefault(DayKind(rule.workday, month), rule.hours)
    return [HourSheet(*validity, sheet) for validity, sheet in rows.items()]


def hours_in_use(
    table: HourTable, first: date, last: date, deck_rules: Collection[HourRule] = ()
) -> dict[DayKind, list[AppliedHours]]:
    """For each kind of day from `first` to `last`, the hours that apply, the commonest first.

    `deck_rules` are those of the table that came in with a deck.
    """
    days: dict[DayKind, dict[tuple[str, HourOrigin], list[date]]] = {}
    for day in days_between(first, last):
        applied = _applied(table, day, deck_rules)
        days.setdefault(DayKind.of(day), {}).setdefault(applied, []).append(day)
    return {
        kind: sorted(
            (AppliedHours(*key, on[0], on[-1], len(on)) for key, on in days[kind].items()),
            key=lambda applied: -applied.days,
        )
        for kind in DAY_KINDS
        if kind in days
    }


def years_to_show(today: date) -> range:
    """PMO years, newest first: the next, and back to the first with shipped hours or today's."""
    year = closing_friday(today).year
    shipped = min(closing_friday(rule.valid_from).year for rule in shipped_rules())
    return range(year + 1, min(year, shipped) - 1, -1)


def days_by_origin(in_use: Mapping[DayKind, list[AppliedHours]]) -> Counter[HourOrigin]:
    days: Counter[HourOrigin] = Counter()
    for row in in_use.values():
        for applied in row:
            days[applied.origin] += applied.days
    return days


def sheet_in_use(table: HourTable, first: date, last: date) -> HourSheet:
    """The hours that apply from `first` to `last`, as the start of a table of the user's own."""
    rows = {kind: row[0].hours for kind, row in hours_in_use(table, first, last).items()}
    return HourSheet(first, last, rows)


def hour_counts(hours: str) -> dict[Patamar, int]:
    return {patamar: hours.count(patamar.letter) for patamar in Patamar}


def days_between(first: date, last: date) -> Iterator[date]:
    return (first + offset * DAY for offset in range((last - first).days + 1))


def _applied(
    table: HourTable, day: date, deck_rules: Collection[HourRule]
) -> tuple[str, HourOrigin]:
    rule, guessed = table.rule_on(day)
    if guessed:
        return rule.hours, HourOrigin.GUESSED
    if rule not in table.rules:
        return rule.hours, HourOrigin.SHIPPED
    return rule.hours, HourOrigin.DECK if rule in deck_rules else HourOrigin.USER
