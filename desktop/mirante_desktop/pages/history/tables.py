"""The project's log, and a comparison, as rows of cells."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mirante.areas import area_label
from mirante.i18n import format_day, format_moment, format_number, tr
from mirante.models import model_label
from mirante.project import Comparison, EntryKind, HistoryEntry, PeriodDifference
from mirante_desktop.figures import days_between, load_decimals, short_day
from mirante_desktop.grid.tables import Cell, Row, Table

_ICONS = {EntryKind.RUN: "curve", EntryKind.REVISION: "done", EntryKind.EXPORT: "export"}
_MOST_AREAS_NAMED = 5


def log_table(entries: Sequence[HistoryEntry]) -> Table:
    headers = (
        tr("When"),
        tr("Run"),
        tr("For"),
        tr("From"),
        tr("Event"),
        tr("Areas"),
        tr("Details"),
    )
    return Table(headers, tuple(map(_log_row, entries)), len(headers), ends_in_prose=True)


def entry_name(entry: HistoryEntry) -> str:
    return tr(
        "Run {number} ({kind}): {event}, {moment}",
        number=entry.run_id,
        kind=_kind(entry),
        event=_event(entry),
        moment=entry.moment,
    )


def difference_table(
    comparison: Comparison, unit: str, *, by_stage: bool, with_patamares: bool, is_net: bool
) -> Table:
    """Each day's mean, or each stage's, followed by its patamares."""
    decimals = load_decimals(comparison.second.values)
    rows = []
    for stage in comparison.stages if by_stage else ():
        if stage.patamar is None:
            rows.append(_difference_row(days_between(stage.start, stage.end), stage, decimals))
            rows += [
                _difference_row(each.patamar.label, each, decimals)
                for each in comparison.stages
                if with_patamares and each.patamar and each.start == stage.start
            ]
    for day in () if by_stage else comparison.days:
        rows.append(_difference_row(short_day(day.start), day, decimals))
        rows += [
            _difference_row(f"{each.start:%H:%M} {each.patamar.label}", each, decimals)
            for each in comparison.patamares
            if with_patamares and each.patamar and day.start <= each.start < day.end
        ]
    headers = tr("Mean of"), tr("A"), tr("B"), tr("B - A ({unit})", unit=unit)
    if is_net:  # A share of a mean near zero says nothing.
        return Table(headers, [replace(row, cells=row.cells[:-1]) for row in rows], first_figure=1)
    return Table((*headers, "%"), rows, first_figure=1)


def _kind(entry: HistoryEntry) -> str:
    return str(entry.pmo.title) if entry.pmo else tr("Daily")


def _event(entry: HistoryEntry) -> str:
    if entry.kind is EntryKind.REVISION:
        return tr("Revision {number}", number=entry.revision or 1)
    if entry.kind is EntryKind.EXPORT:
        return tr("Exported")
    return tr("What if") if entry.is_what_if else tr("Forecast")


def _details(entry: HistoryEntry) -> Cell:
    if entry.kind is EntryKind.EXPORT:
        return Cell(Path(entry.file).name, tip=f"{entry.file}\nSHA-256 {entry.sha256}")
    if entry.kind is EntryKind.RUN:
        return Cell(tr("Model {model}", model=model_label(entry.model)))
    text = f"{tr('Approved by {name}.', name=entry.name)} {entry.comment}".strip()
    return Cell(text, tip=text)


def _log_row(entry: HistoryEntry) -> Row:
    names = ", ".join(map(area_label, entry.areas))
    many = len(entry.areas) > _MOST_AREAS_NAMED
    return Row(
        (
            Cell(format_moment(entry.moment)),
            Cell(str(entry.run_id)),
            Cell(_kind(entry)),
            Cell(format_day(entry.start.date()), entry.start.date()),
            Cell(_event(entry), icon=_ICONS[entry.kind]),
            Cell(tr("{count} areas", count=len(entry.areas)) if many else names, tip=names),
            _details(entry),
        )
    )


def _difference_row(name: str, period: PeriodDifference, decimals: int) -> Row:
    strong = period.patamar is None
    loads = (period.first, period.second, period.difference)
    figures = [*((value, decimals) for value in loads), (period.percent, 2)]
    cells = (Cell(format_number(value, places), value, strong) for value, places in figures)
    return Row((Cell(name, strong=strong), *cells), period.start, period.end)
