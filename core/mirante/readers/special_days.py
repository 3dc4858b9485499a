"""A deck's FERIADOS table."""

import re
from dataclasses import replace
from datetime import date
from pathlib import Path

from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import public_holidays
from mirante.dataset import Dataset
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.files import AnyPath, InputFile, open_file
from mirante.readers.numbers import is_blank, read_integers
from mirante.readers.stamps import read_dates
from mirante.readers.table import Table, read_table

_HORIZON_TYPE = "feriadodiaespecial"


def read_special_days(path: AnyPath, notes: list[Message] | None = None) -> dict[date, DayType]:
    """The days of a FERIADOS file. Anything assumed on the way is added to `notes`."""
    return parse_special_days(open_file(path), [] if notes is None else notes)


def with_holidays(dataset: Dataset, code_or_file: str) -> Dataset:
    """The named calendar takes the place of the input's own special days."""
    special_days = {}
    if re.fullmatch(r"[A-Za-z]{2,3}(-\w{1,4})?", code_or_file) and not Path(code_or_file).is_file():
        public_holidays(code_or_file, date.today().year)
        dataset = replace(dataset, holidays=code_or_file.upper())
    else:
        notes = list(dataset.notes)
        special_days = read_special_days(Path(code_or_file), notes)
        dataset = replace(dataset, notes=tuple(notes))
    areas = {code: replace(area, special_days=special_days) for code, area in dataset.areas.items()}
    return replace(dataset, areas=areas)


def parse_special_days(file: InputFile, notes: list[Message]) -> dict[date, DayType]:
    table = read_table(file, is_special_days_header, "Data;Tipo", may_be_empty=True)
    types = table["tipo"]
    if not types.cells:
        return {}
    days = read_dates(table["data"], notes) if table.has("data") else _days_from_parts(table)
    special: dict[date, DayType] = {}
    for row, number in enumerate(read_integers(types, 0, int(max(DayType)))):
        if special.get(days[row], number) != number:
            text = Message(
                "{day} is listed again with another type, and this one is used", day=days[row]
            )
            notes.append(types.note(text, row))
        special[days[row]] = DayType(number)
    return dict(sorted(special.items()))


def parse_horizon_days(file: InputFile) -> dict[date, DayType]:
    """The special days that a deck of layout 1 lists in its HORIZONTE table."""
    keys = {"ano", "mes", "dia", _HORIZON_TYPE}
    table = read_table(file, keys.issubset, "Ano;Mes;Dia;Feriado.Dia.Especial", may_be_empty=True)
    rows = [row for row, cell in enumerate(table[_HORIZON_TYPE].cells) if not is_blank(cell)]
    if not rows:
        return {}
    table = table.take(rows)
    types = read_integers(table[_HORIZON_TYPE], 0, int(max(DayType)))
    days = zip(_days_from_parts(table), types, strict=True)
    return {day: DayType(number) for day, number in days if number}


def is_special_days_header(keys: set[str]) -> bool:
    return keys >= {"data", "tipo"} or keys >= {"ano", "mes", "dia", "tipo"}


def _days_from_parts(table: Table) -> list[date]:
    years = read_integers(table["ano"], limits.FIRST_YEAR, limits.LAST_YEAR)
    months, days = read_integers(table["mes"], 1, 12), read_integers(table["dia"], 1, 31)
    found = []
    for row, (year, month, day) in enumerate(zip(years, months, days, strict=True)):
        try:
            found.append(date(year, month, day))
        except ValueError:
            cause = Message("month {month} has no day {day}", month=month, day=day)
            raise table["dia"].error(row, cause) from None
    return found
