"""An area's curves by half-hour or by patamar, side by side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from mirante.calendars.patamares import Patamar
from mirante.i18n import language, tr
from mirante.results import BOUND_NAMES, Forecast
from mirante.series import Series
from mirante.stages import STAGE_PARTS
from mirante_desktop.figures import load_decimals, short_day
from mirante_desktop.grid.tables import Cell, Row, Table, change_cell, load_cell

END_COLUMN = 2


@dataclass(frozen=True)
class Versions:
    """The curves of one area. `adjusted` is the model's own until something is changed."""

    model: Forecast
    adjusted: Forecast
    approved: Series | None = None
    losses: Series | None = None
    with_patamares: bool = True

    @property
    def stage_parts(self) -> Sequence[Patamar | None]:
        return STAGE_PARTS if self.with_patamares else (None,)

    def size_near(self, load: float) -> float:
        """What tells how to read a figure typed over `load`, which near zero tells nothing."""
        return float(abs(self.model.load.values).max()) if self.model.lift else load

    @property
    def is_adjusted(self) -> bool:
        return self.adjusted.load != self.model.load


class _Figures(NamedTuple):
    load: float
    model: float | None
    approved: float | None
    losses: float | None
    bounds: tuple[float, ...]


def interval_table(versions: Versions) -> Table:
    """A row for each half-hour, or whatever the forecast's step is."""
    forecast, load = versions.adjusted, versions.adjusted.load
    others = [each.values.tolist() if each else [None] * len(load) for each in _others(versions)]
    bounds = zip(*(getattr(forecast, name).tolist() for name in BOUND_NAMES), strict=True)
    figures = list(map(_Figures, load.values.tolist(), *others, bounds))
    starts = [load.start + index * load.step for index in range(len(load) + 1)]
    style = load_decimals(versions.model.load.values), language()
    rows = tuple(
        _row(
            starts[index],
            starts[index + 1],
            period.patamar if versions.with_patamares else None,
            figures[index],
            style,
        )
        for period in forecast.patamares
        for index in range(load.index_of(period.start), load.index_of(period.end))
    )
    return _table(versions, rows)


def patamar_table(versions: Versions) -> Table:
    style, others = (load_decimals(versions.model.load.values), language()), _others(versions)
    rows = []
    for period in versions.adjusted.patamares:
        model, approved, losses = (
            float(each.between(period.start, period.end).values.mean()) if each else None
            for each in others
        )
        figures = _Figures(period.load, model, approved, losses, period.bounds)
        rows.append(_row(period.start, period.end, period.patamar, figures, style))
    return _table(versions, tuple(rows))


def _others(versions: Versions) -> tuple[Series | None, ...]:
    return versions.model.load if versions.is_adjusted else None, versions.approved, versions.losses


def _table(versions: Versions, rows: Sequence[Row]) -> Table:
    period = [tr("Day"), tr("Start"), tr("End")]
    if versions.with_patamares:
        period.append(tr("Patamar"))
    loads = [tr("Forecast ({unit})", unit=versions.model.unit)]
    if versions.is_adjusted:
        loads = [tr("Adjusted"), tr("Model"), tr("Change")]
    if versions.approved:
        loads.append(tr("Approved"))
    if versions.losses:
        loads.append(tr("Losses"))
    bounds = tr("95 % low"), tr("80 % low"), tr("80 % high"), tr("95 % high")
    if len(loads) > 1:  # Or a wide font would not fit a small screen.
        bounds = tr("Low 95"), tr("Low 80"), tr("High 80"), tr("High 95")
    return Table((*period, *loads, *bounds), rows, len(period))


# A stroke changes a few rows at a time, and writing all the others again would take its frame.
@lru_cache(maxsize=4096)
def _row(
    start: datetime,
    end: datetime,
    patamar: Patamar | None,
    figures: _Figures,
    style: tuple[int, str],
) -> Row:
    decimals, _language = style
    loads = [load_cell(figures.load, decimals, strong=True)]
    if figures.model is not None:
        change = figures.load - figures.model
        changed = not math.isclose(figures.load, figures.model, abs_tol=1e-9)
        loads = [
            replace(loads[0], changed=changed),
            load_cell(figures.model, decimals),
            change_cell(change, decimals) if changed else Cell("", 0.0),
        ]
    rest = figures.approved, figures.losses, *figures.bounds
    cells = (
        Cell(short_day(start), start.date()),
        Cell(f"{start:%H:%M}"),
        Cell(f"{end:%H:%M}" if end.date() == start.date() else "24:00"),
        *([Cell(patamar.label)] if patamar else []),
        *loads,
        *(load_cell(value, decimals) for value in rest if value is not None),
    )
    return Row(cells, start, end)
