"""A forecast laid out as rows of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.i18n import format_number, tr
from mirante.results import Bounds, Forecast
from mirante.series import DAY, midnight
from mirante_desktop.figures import load_decimals, long_day, short_day


@dataclass(frozen=True)
class Cell:
    """`value` is what a spreadsheet gets in place of the text."""

    text: str
    value: float | date | None = None
    strong: bool = False
    tip: str | None = None
    icon: str | None = None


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


def interval_table(forecast: Forecast) -> Table:
    """A row for each half-hour, or whatever the forecast's step is."""
    load, decimals = forecast.load, load_decimals(forecast.load.values)
    rows = tuple(
        _period_row(
            load.time_at(index),
            load.time_at(index + 1),
            period.patamar,
            load.values[index],
            _bounds_at(forecast, index),
            decimals,
        )
        for period in forecast.patamares
        for index in range(load.index_of(period.start), load.index_of(period.end))
    )
    return _period_table(rows, forecast.unit)


def patamar_table(forecast: Forecast) -> Table:
    decimals = load_decimals(forecast.load.values)
    rows = tuple(
        _period_row(period.start, period.end, period.patamar, period.load, period.bounds, decimals)
        for period in forecast.patamares
    )
    return _period_table(rows, forecast.unit)


def day_table(forecast: Forecast) -> Table:
    decimals = load_decimals(forecast.load.values)
    rows = []
    for day in forecast.days:
        mark = "" if day.day_type is DayType.NORMAL else "*"
        tip = f"{long_day(day.day)}\n{day.day_type.label}"
        cells = (
            Cell(short_day(day.day) + mark, day.day, tip=tip),
            _load_cell(day.mean, decimals),
            _load_cell(day.minimum, decimals),
            _load_cell(day.peak, decimals, strong=True),
            Cell(f"{day.peak_time:%H:%M}"),
        )
        rows.append(Row(cells, midnight(day.day), midnight(day.day) + DAY))
    headers = (tr("Day"), tr("Mean"), tr("Min."), tr("Peak"), tr("Time"))
    return Table(headers, tuple(rows), first_figure=1)


def special_day_footnotes(forecast: Forecast) -> list[str]:
    """What the stars in `day_table` stand for."""
    return [
        f"* {short_day(day.day)}: {day.day_type.label}"
        for day in forecast.days
        if day.day_type is not DayType.NORMAL
    ]


def _bounds_at(forecast: Forecast, index: int) -> Bounds:
    return Bounds(*(float(getattr(forecast, name)[index]) for name in Bounds._fields))


def _period_table(rows: tuple[Row, ...], unit: str) -> Table:
    headers = (
        tr("Day"),
        tr("Start"),
        tr("End"),
        tr("Patamar"),
        tr("Forecast ({unit})", unit=unit),
        tr("95 % low"),
        tr("80 % low"),
        tr("80 % high"),
        tr("95 % high"),
    )
    return Table(headers, rows, first_figure=4)


def _period_row(
    start: datetime, end: datetime, patamar: Patamar, load: float, bounds: Bounds, decimals: int
) -> Row:
    cells = (
        Cell(long_day(start), start.date()),
        Cell(f"{start:%H:%M}"),
        Cell(f"{end:%H:%M}" if end.date() == start.date() else "24:00"),
        Cell(patamar.label),
        _load_cell(load, decimals, strong=True),
        *(_load_cell(bound, decimals) for bound in bounds),
    )
    return Row(cells, start, end)


def _load_cell(value: float, decimals: int, *, strong: bool = False) -> Cell:
    return Cell(format_number(value, decimals), float(value), strong)
