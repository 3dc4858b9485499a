"""A PMO forecast as a row for each stage, with a column for each patamar."""

import math

from mirante.i18n import format_number, tr
from mirante.results import Stage, StageLoad
from mirante.review.weeks import stage_holidays
from mirante.series import DAY
from mirante_desktop.figures import day_and_month, list_of_days, load_decimals, long_day, part_name
from mirante_desktop.grid.period_tables import Versions
from mirante_desktop.grid.tables import Cell, Row, Table, change_cell

_FIRST_LOAD = 2


def stage_table(versions: Versions) -> Table:
    decimals, rows = load_decimals(versions.model.load.values), []
    patamares = [part for part in versions.stage_parts if part]
    for stage, model in zip(versions.adjusted.stages, versions.model.stages, strict=True):
        span = tr("{first} to {last}", first=stage.start.date(), last=(stage.end - DAY).date())
        days = f"{day_and_month(stage.start)}\N{EN DASH}{day_and_month(stage.end - DAY)}"
        hours = (own.hours if (own := stage.of(patamar)) else 0 for patamar in patamares)
        cells = (
            Cell(str(stage.number), stage.number),
            Cell(days, stage.start.date(), tip=span),
            *(_load(stage.of(part), model.of(part), decimals) for part in versions.stage_parts),
            *(Cell(str(count), count) for count in hours),
            _holidays(stage, versions),
        )
        rows.append(Row(cells, stage.start, stage.end))
    first, *others = map(part_name, versions.stage_parts)
    headers = (
        tr("Stage"),
        tr("Days"),
        f"{first} ({versions.model.unit})",
        *others,
        *(tr("{letter} (h)", letter=patamar.label[0]) for patamar in patamares),
        tr("Holidays"),
    )
    return Table(headers, tuple(rows), _FIRST_LOAD, ends_in_prose=True)


def _load(own: StageLoad | None, model: StageLoad | None, decimals: int) -> Cell:
    if own is None or model is None:
        return Cell("")
    text, change = format_number(own.load, decimals), own.load - model.load
    if math.isclose(own.load, model.load, abs_tol=1e-9):
        return Cell(text, own.load, strong=True)
    tip = tr(
        "Adjusted by {change}, from the model's {load}.",
        change=change_cell(change, decimals).text,
        load=format_number(model.load, decimals),
    )
    arrow = "↑" if change > 0 else "↓"
    return Cell(f"{arrow} {text}", own.load, strong=True, tip=tip, changed=True)


def _holidays(stage: Stage, versions: Versions) -> Cell:
    forecast = versions.model
    days = stage_holidays(stage, forecast, with_patamares=versions.with_patamares)
    named = (f"{long_day(d.day)}: {d.day_type.label}" for d in forecast.days if d.day in days)
    return Cell(list_of_days(days), tip="\n".join(named) or None)
