"""Adding, changing and removing the user's patamar tables."""

import re
from dataclasses import replace
from datetime import date

from mirante.calendars.hour_faults import describe_validity
from mirante.calendars.hour_sheets import DAY_KINDS, HourSheet, sheets_of
from mirante.calendars.patamares import HourRule, HourTable
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message


def add_hour_rules(dataset: Dataset, table: HourTable) -> Dataset:
    """Imported rules, which win over those already there."""
    for sheet in sheets_of(table):
        _check(sheet)
    return _with_rules(dataset, dataset.hour_table.updated(table).rules)


def save_hour_sheet(
    dataset: Dataset, sheet: HourSheet, replacing: tuple[date, date] | None = None
) -> Dataset:
    """Add a table, or change the one whose dates are `replacing`. It wins over the others."""
    _check(sheet)
    kept = remove_hour_sheet(dataset, replacing) if replacing else dataset
    if any(other.validity == sheet.validity for other in sheets_of(kept.hour_table)):
        raise MiranteError(
            Message(
                'You already have the table "{dates}". Change that one, or give other dates.',
                dates=describe_validity(sheet),
            )
        )
    return _with_rules(dataset, sheet.rules() + kept.hour_table.rules)


def remove_hour_sheet(dataset: Dataset, validity: tuple[date, date]) -> Dataset:
    rules = dataset.hour_table.rules
    kept = tuple(rule for rule in rules if (rule.valid_from, rule.valid_to) != validity)
    if kept == rules:
        dates = describe_validity(HourSheet(*validity))
        raise MiranteError(Message('The project has no table "{dates}".', dates=dates))
    return _with_rules(dataset, kept)


def _with_rules(dataset: Dataset, rules: tuple[HourRule, ...]) -> Dataset:
    if rules == dataset.hour_table.rules:
        return dataset
    return replace(dataset, hour_table=HourTable(rules))


def _check(sheet: HourSheet) -> None:
    if sheet.valid_to < sheet.valid_from:
        raise MiranteError(Message("The table's last day comes before its first."))
    if not sheet.rows:
        raise MiranteError(Message("The table has no hours. Paint at least one month."))
    for kind, hours in sheet.rows.items():
        if kind not in DAY_KINDS:
            raise MiranteError(Message("There is no month {month}.", month=kind.month))
        if not re.fullmatch("[PML]{24}", hours):
            raise MiranteError(
                Message("Month {month} needs 24 hours, each P, M or L.", month=kind.month)
            )
