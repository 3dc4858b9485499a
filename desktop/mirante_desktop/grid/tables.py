"""A forecast laid out as rows of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from mirante.calendars.day_types import DayType
from mirante.i18n import format_number, tr
from mirante.results import Forecast
from mirante.series import DAY, midnight
from mirante_desktop.figures import load_decimals, long_day, short_day


@dataclass(frozen=True)
class Cell:
    """`value` is what a spreadsheet gets in place of the text.

    A `bar` runs between two shares of its column's scale.
    """

    text: str
    value: float | date | None = None
    strong: bool = False
    tip: str | None = None
    icon: str | None = None
    changed: bool = False
    bar: tuple[float, float] | None = None


@dataclass(frozen=True)
class Row:
    """`start` and `end` are those of the period that the row tells of, if there is one."""

    cells: tuple[Cell, ...]
    start: datetime | None = None
    end: datetime | None = None


@dataclass(frozen=True)
class Table:
    """Columns from `first_figure` on are aligned to the right.

    With `ends_in_prose`, the last column takes the width that is left, and cuts its text to fit.
    """

    headers: tuple[str, ...] = ()
    rows: Sequence[Row] = ()
    first_figure: int = 0
    ends_in_prose: bool = False


def day_table(forecast: Forecast) -> Table:
    decimals = load_decimals(forecast.load.values)
    rows = []
    for day in forecast.days:
        mark = "" if day.day_type is DayType.NORMAL else "*"
        tip = f"{long_day(day.day)}\n{day.day_type.label}"
        cells = (
            Cell(short_day(day.day) + mark, day.day, tip=tip),
            load_cell(day.mean, decimals),
            load_cell(day.minimum, decimals),
            load_cell(day.peak, decimals, strong=True),
            Cell(f"{day.peak_time:%H:%M}"),
        )
        rows.append(Row(cells, midnight(day.day), midnight(day.day) + DAY))
    headers = (
        tr("Day"),
        tr("Mean ({unit})", unit=forecast.unit),
        tr("Min."),
        tr("Peak"),
        tr("Time"),
    )
    return Table(headers, tuple(rows), first_figure=1)


def special_day_footnotes(forecast: Forecast) -> list[str]:
    """What the stars in `day_table` stand for."""
    return [
        f"* {short_day(day.day)}: {day.day_type.label}"
        for day in forecast.days
        if day.day_type is not DayType.NORMAL
    ]


def load_cell(value: float, decimals: int, *, strong: bool = False) -> Cell:
    return Cell(format_number(value, decimals), float(value), strong)


def change_cell(value: float, decimals: int) -> Cell:
    sign = "+" if round(value, decimals) > 0 else ""
    return Cell(sign + format_number(value, decimals), float(value))
