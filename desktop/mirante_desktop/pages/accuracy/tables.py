"""A backtest's scores laid out as rows of cells."""

import math
from collections.abc import Sequence

from mirante.calendars.patamares import Patamar
from mirante.evaluation.assessment import Assessment
from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.distribution import Distribution
from mirante.evaluation.measures import (
    MEASURES,
    NO_VALUE,
    Measure,
    error_decimals,
    headline_measure,
)
from mirante.evaluation.ranking import Standing
from mirante.evaluation.scores import Scores
from mirante.evaluation.worst_days import MissedDay
from mirante.i18n import format_number, tr
from mirante.series import DAY, midnight
from mirante_desktop.figures import long_day
from mirante_desktop.grid.tables import Cell, Row, Table
from mirante_desktop.widgets.model_choice import short_label

# The models that have room beside the details.
SIDE_BY_SIDE = 2
_SMALLEST_P_VALUE = 0.001


def measures_for(is_net: bool, *, by_weeks: bool = False) -> list[Measure]:
    """Those that have a meaning, the headline first. A week's mean has no peak."""
    return [
        measure
        for name, measure in MEASURES.items()
        if not (is_net and name == "mape") and not (by_weeks and name.startswith("peak"))
    ]


def headline_table(standings: Sequence[Standing], chosen: Measure, *, by_weeks: bool) -> Table:
    """A row for each score, and a column for each of the best models by the `chosen` one."""
    shown, first = standings[:SIDE_BY_SIDE], standings[0].assessment
    unit, decimals = first.trial.unit, error_decimals(standings[0].scores)
    rows = []
    for measure in measures_for(first.trial.is_net, by_weeks=by_weeks):
        strong = measure is chosen
        name = Cell(measure.title(unit), strong=strong, tip=str(measure.meaning))
        scores = (score_cell(measure, s.scores, decimals, strong=strong) for s in shown)
        rows.append(Row((name, *scores)))
    models = (short_label(each.assessment.trial.model) for each in shown)
    corner = tr("Weekly means") if by_weeks else tr("Score")
    if len(shown) < len(standings):
        best, total = len(shown), len(standings)
        corner = (
            tr("Weeks, best {count} of {all}", count=best, all=total)
            if by_weeks
            else tr("Best {count} of {all}", count=best, all=total)
        )
    return Table((corner, *models), tuple(rows), first_figure=1)


def groups_of(assessments: Sequence[Assessment], by: Breakdown) -> list[int]:
    return sorted({group for each in assessments for group in each.breakdowns[by]})


def breakdown_table(assessments: Sequence[Assessment], by: Breakdown, measure: Measure) -> Table:
    unit, decimals = assessments[0].trial.unit, error_decimals(assessments[0].overall)
    rows = []
    for group in groups_of(assessments, by):
        scores = [each.breakdowns[by].get(group, Scores()) for each in assessments]
        name = by.group_label(group)
        cells = (
            Cell(f"{group}  {name}" if by is Breakdown.DAY_TYPE else name),
            count_cell(max(each.count for each in scores)),
            *(score_cell(measure, each, decimals) for each in scores),
        )
        rows.append(Row(cells))
    corner, models = by.label, [short_label(each.trial.model) for each in assessments]
    if len(models) > SIDE_BY_SIDE:
        corner = f"{corner}, {measure.title(unit)}"
    else:
        models = [f"{name}, {measure.title(unit)}" for name in models]
    return Table((corner, tr("Values"), *models), tuple(rows), first_figure=1)


def weeks_table(
    assessments: Sequence[Assessment], chosen: Assessment, parts: Sequence[Patamar | None]
) -> Table:
    """For each of the `parts`: every model's error, and the other scores of the chosen."""
    error, rows = headline_measure(chosen.trial.is_net), []
    others = [MEASURES[name] for name in ("skill", "coverage80", "coverage95")]
    for part in parts:
        for week, scores in chosen.weeks.get(part, {}).items():
            rivals = (each.weeks.get(part, {}).get(week, Scores()) for each in assessments)
            cells = (
                Cell(week_part_name(part)),
                count_cell(week),
                count_cell(scores.count),
                *(score_cell(error, each, 0, strong=each is scores) for each in rivals),
                *(score_cell(measure, scores, 0) for measure in others),
            )
            rows.append(Row(cells))
    headers = (
        tr("Mean of"),
        tr("Ahead"),
        tr("Weeks"),
        *(f"{short_label(each.trial.model)}, {error.label}" for each in assessments),
        *(str(measure.label) for measure in others),
    )
    return Table(headers, tuple(rows), first_figure=1)


def week_part_name(part: Patamar | None) -> str:
    return part.label if part else tr("Whole week")


def statistics_table(shape: Distribution) -> Table:
    p_value = _figure_cell(shape.p_value, 3)
    if shape.p_value < _SMALLEST_P_VALUE:
        p_value = Cell(f"< {format_number(_SMALLEST_P_VALUE, 3)}")
    columns = {
        tr("Mean (%)"): _figure_cell(shape.mean),
        tr("Deviation (%)"): _figure_cell(shape.deviation),
        tr("Skewness"): _figure_cell(shape.skewness),
        tr("Excess kurtosis"): _figure_cell(shape.kurtosis),
        tr("Jarque-Bera p"): Cell(p_value.text),
        tr("Days tested"): count_cell(shape.tested),
    }
    return Table(tuple(columns), (Row(tuple(columns.values())),))


def worst_days_table(days: Sequence[MissedDay], *, is_net: bool) -> Table:
    rows = []
    for day in days:
        cells = (
            Cell(long_day(day.day), day.day),
            Cell(day.day_type.label),
            Cell(Breakdown.LEAD_DAY.group_label(day.lead)),
            _figure_cell(day.mape, strong=True),
            _figure_cell(day.mean_error),
        )
        rows.append(Row(cells, midnight(day.day), midnight(day.day) + DAY))
    error = headline_measure(is_net).title("")
    headers = (tr("Day"), tr("Day type"), tr("Lead day"), error, tr("Mean error (%)"))
    return Table(headers, tuple(rows), first_figure=3)


def score_cell(measure: Measure, scores: Scores, decimals: int, *, strong: bool = False) -> Cell:
    value = measure.of(scores)
    return Cell(measure.text(scores, decimals), value if math.isfinite(value) else None, strong)


def _figure_cell(value: float, decimals: int = 2, *, strong: bool = False) -> Cell:
    if not math.isfinite(value):
        return Cell(NO_VALUE)
    return Cell(format_number(value, decimals), float(value), strong)


def count_cell(count: int) -> Cell:
    return Cell(format_number(count), count)
