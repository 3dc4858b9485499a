"""What a what-if does to each day or stage."""

from mirante.calendars.patamares import Patamar
from mirante.i18n import tr
from mirante.results import Forecast
from mirante_desktop.figures import load_decimals, part_name, short_day
from mirante_desktop.grid.tables import Cell, Row, Table, change_cell, load_cell


def effect_table(model: Forecast, tried: Forecast, *, with_patamares: bool) -> Table:
    parts = (None, Patamar.PESADA) if with_patamares else (None,)
    return _by_stage(model, tried, parts) if model.stages else _by_day(model, tried)


def _by_day(model: Forecast, tried: Forecast) -> Table:
    decimals = load_decimals(model.load.values)
    rows = [
        Row(
            (
                Cell(short_day(new.day), new.day),
                load_cell(new.mean, decimals),
                change_cell(new.mean - old.mean, decimals),
                load_cell(new.peak, decimals),
                change_cell(new.peak - old.peak, decimals),
            )
        )
        for old, new in zip(model.days, tried.days, strict=True)
    ]
    return Table((model.unit, tr("Mean"), "Δ", tr("Peak"), "Δ"), rows, first_figure=1)


def _by_stage(model: Forecast, tried: Forecast, parts: tuple[Patamar | None, ...]) -> Table:
    decimals, rows = load_decimals(model.load.values), []
    for old, new in zip(model.stages, tried.stages, strict=True):
        cells = [Cell(tr("Stage {number}", number=new.number))]
        for part in parts:
            before, after = old.of(part), new.of(part)
            if before and after:
                change = change_cell(after.load - before.load, decimals)
                cells += [load_cell(after.load, decimals), change]
            else:
                cells += [Cell(""), Cell("")]
        rows.append(Row(tuple(cells)))
    titles = (title for part in parts for title in (part_name(part), "Δ"))
    return Table((model.unit, *titles), rows, first_figure=1)
