"""Which hours of which days are pesada, media or leve."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from functools import cache, cached_property, partial
from itertools import groupby, product

from mirante.calendars.revisions import PmoRevision
from mirante.calendars.weeks import pmo_year_span
from mirante.calendars.workdays import is_workday
from mirante.i18n import Message
from mirante.series import DAY, HOUR, midnight
from mirante_resources import resource_path

_SEASONS = ({11, 12, 1, 2, 3}, {4, 9, 10}, {5, 6, 7, 8})


class Patamar(StrEnum):
    PESADA = "PESADA"
    MEDIA = "MEDIA"
    LEVE = "LEVE"

    @property
    def label(self) -> str:
        """The sector's own word, the same in every language."""
        return "Média" if self is Patamar.MEDIA else self.value.capitalize()

    @property
    def letter(self) -> str:
        return self.value[0]


_BY_LETTER = {patamar.letter: patamar for patamar in Patamar}


@dataclass(frozen=True)
class HourRule:
    """The hours of one kind of day: 24 letters, each `P`, `M` or `L`. Both dates are included."""

    months: tuple[int, ...]
    workday: bool
    hours: str
    valid_from: date = date.min
    valid_to: date = date.max

    def fits(self, day: date) -> bool:
        return (
            self.valid_from <= day <= self.valid_to
            and day.month in self.months
            and self.workday == is_workday(day)
        )


@dataclass(frozen=True)
class PatamarPeriod:
    """One run of a patamar within a day. `guessed` where no table is known for that day."""

    start: datetime
    end: datetime
    patamar: Patamar
    guessed: bool


@dataclass(frozen=True)
class HourTable:
    """The user's rules, of which the first that fits a day is used."""

    rules: tuple[HourRule, ...] = ()

    def periods(
        self, start: datetime, end: datetime, frozen_on: date = date.max
    ) -> list[PatamarPeriod]:
        """The runs of one patamar from `start` to `end`, cut at midnight.

        Days after `frozen_on` take the rules in force on that day.
        """
        periods = []
        day = midnight(start)
        while day < end:
            hours, guessed = self.hours_on(day.date(), frozen_on)
            for first, last, patamar in _runs(hours):
                run_start, run_end = max(day + first * HOUR, start), min(day + last * HOUR, end)
                if run_start < run_end:
                    periods.append(PatamarPeriod(run_start, run_end, patamar, guessed))
            day += DAY
        return periods

    def pmo_periods(self, pmo: PmoRevision) -> list[PatamarPeriod]:
        """A DECOMP study keeps the table of its PMO's year, even past New Year."""
        _, last_friday = pmo_year_span(pmo.saturday)
        return self.periods(pmo.stages[0][0], pmo.stages[-1][1], last_friday)

    def hours_on(self, day: date, frozen_on: date = date.max) -> tuple[str, bool]:
        """A day's 24 letters, and whether they are only those of the nearest known table."""
        rule, guessed = self.rule_on(day, frozen_on)
        return rule.hours, guessed

    def rule_on(self, day: date, frozen_on: date = date.max) -> tuple[HourRule, bool]:
        dated = min(day, frozen_on).toordinal()
        # Time comes before season: the hours moved more between years than between seasons.
        days_away, _, rule = min(
            (max(first - dated, dated - last, 0), rank, rule)
            for rank, (first, last, rule) in enumerate(self._candidates[day.month, is_workday(day)])
        )
        return rule, days_away > 0 or day.month not in rule.months

    @cached_property
    def _candidates(self) -> dict[tuple[int, bool], list[tuple[int, int, HourRule]]]:
        """For each kind of day, the best rule of each validity, the nearest in season first."""
        found = {}
        for month, workday in product(range(1, 13), (True, False)):
            rules = [rule for rule in self.rules + shipped_rules() if rule.workday == workday]
            best: dict[tuple[int, int], HourRule] = {}
            for rule in sorted(rules, key=partial(_distance_in_season, month)):
                best.setdefault((rule.valid_from.toordinal(), rule.valid_to.toordinal()), rule)
            found[month, workday] = [(*validity, rule) for validity, rule in best.items()]
        return found

    def updated(self, newer: "HourTable") -> "HourTable":
        """Both tables in one, in which `newer` wins."""
        return HourTable(tuple(dict.fromkeys(newer.rules + self.rules)))


def guess_note(periods: Iterable[PatamarPeriod]) -> Message | None:
    """The warning that must go with these periods, if any of them is guessed."""
    days = sorted({period.start.date() for period in periods if period.guessed})
    if not days:
        return None
    return Message(
        "The patamar hours are a guess on {count} day(s) from {first} to {last}: the nearest known "
        "table was used. Import a current PATAMARES file or a recent entdados.",
        count=len(days),
        first=days[0],
        last=days[-1],
    )


def describe_hours(hours: str) -> str:
    """A day's pesada and media runs, as in `Média 08-10, Pesada 10-18`; the rest is leve."""
    runs = _runs(hours)
    shown = [run for run in runs if run[2] is not Patamar.LEVE] or runs
    return ", ".join(f"{patamar.label} {first:02}-{last:02}" for first, last, patamar in shown)


@cache
def shipped_rules() -> tuple[HourRule, ...]:
    """The hours that are known from real decks."""
    text = resource_path("hour_tables", "known.toml").read_text(encoding="utf-8")
    rules = []
    for season in tomllib.loads(text)["season"]:
        first, last = (pmo_year_span(date(year, 7, 1)) for year in season["years"])
        for kind in ("workday", "day_off"):
            if kind in season:
                months, hours = tuple(season["months"]), _spell_out(season[kind])
                rules.append(HourRule(months, kind == "workday", hours, first[0], last[1]))
    return tuple(rules)


def _spell_out(runs: str) -> str:
    hours = ""
    for run in runs.split():
        hours = hours[: int(run[1:])].ljust(24, run[0])
    return hours


def _runs(hours: str) -> list[tuple[int, int, Patamar]]:
    runs, first = [], 0
    for letter, run in groupby(hours):
        last = first + len(list(run))
        runs.append((first, last, _BY_LETTER[letter]))
        first = last
    return runs


def _distance_in_season(month: int, rule: HourRule) -> tuple[bool, bool]:
    season = next(months for months in _SEASONS if month in months)
    return month not in rule.months, season.isdisjoint(rule.months)
