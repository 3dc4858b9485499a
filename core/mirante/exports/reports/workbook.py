"""The XLSX workbook: a sheet for each kind of fact, with the rows of all areas in each."""

import io
from collections.abc import Iterator
from typing import Any

import xlsxwriter

from mirante.areas import area_label
from mirante.exports.months import month_loads
from mirante.exports.reports.contents import AreaReport, RunReport, part_name
from mirante.exports.sheets import Row, Sheets
from mirante.i18n import tr
from mirante.results import SYNTHETIC_NOTE
from mirante.review.adjustments import Operation
from mirante.series import MINUTE

_WITHOUT_AMOUNT = (Operation.SMOOTH, Operation.SHAPE, Operation.VALUES)


def report_workbook(report: RunReport) -> bytes:
    """Every row names its area's state, so that a draft is still marked when rows are copied."""
    owner, period = [tr("Area"), tr("State")], [tr("Start"), tr("End")]
    bounds = [tr("95 % low"), tr("80 % low"), tr("80 % high"), tr("95 % high")]
    loads = [tr("Unit"), tr("Model"), tr("Load"), *bounds]
    change = [tr("Change"), tr("Amount"), tr("Ramp (minutes)"), tr("Reason"), tr("Note")]
    signature = [tr("Approved area"), tr("Revision"), tr("Name"), tr("Time"), tr("Comment")]
    if report.run.pmo:
        part = [*period, tr("Patamar"), tr("Hours")]
        means = [
            (tr("Stages"), [tr("Stage"), *part, *loads, tr("Holidays")], _stages),
            (tr("Months"), [tr("Month"), tr("Covers"), *part, *loads[:3]], _months),
        ]
    elif any(area.with_patamares for area in report.areas):
        means = [(tr("Patamares"), [*period, tr("Patamar"), *loads], _patamares)]
    else:
        means = []
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheets = _sheets_of(book, report)
        sheets.add(tr("Summary"), [*owner, tr("Model"), *period, tr("Notes")], _summary(report))
        for name, header, rows_of in (
            (tr("Load"), [*period, *loads], _loads),
            *means,
            (tr("Adjustments"), [*period, *change], _adjustments),
            (tr("Warnings"), [*period, tr("Kind"), tr("Text")], _alerts),
            (tr("Approvals"), signature, _approvals),
        ):
            rows = (
                [area.label, area.curve_name if area.is_approved else tr("DRAFT"), *row]
                for area in report.areas
                for row in rows_of(area)
            )
            sheets.add(name, [*owner, *header], rows)
        sources = ([source.name, source.sha256] for source in report.run.sources)
        sheets.add(tr("Inputs"), [tr("File"), "SHA-256"], sources)
    return stream.getvalue()


def _sheets_of(book: Any, report: RunReport) -> Sheets:
    labels = [str(SYNTHETIC_NOTE)] if report.run.synthetic else []
    if drafts := ", ".join(area.label for area in report.areas if not area.is_approved):
        labels.append(tr("DRAFT, and not for submission: {areas}.", areas=drafts))
    decimals = max([2, *(area.decimals for area in report.areas)])
    return Sheets(book, " ".join([*labels, report.title]), decimals, is_alarming=bool(labels))


def _summary(report: RunReport) -> Iterator[Row]:
    for area in report.areas:
        load, notes = area.model.load, " ".join(map(str, area.remarks))
        yield area.label, area.status, area.model.model, load.start, load.end, notes
    for code, cause in report.run.failures.items():
        yield area_label(code), tr("Not forecast"), None, None, None, str(cause)


def _loads(area: AreaReport) -> Iterator[Row]:
    current, load = area.current, area.current.load
    bounds = current.lo95, current.lo80, current.hi80, current.hi95
    columns = [values.tolist() for values in (area.model.load.values, load.values, *bounds)]
    for slot, values in enumerate(zip(*columns, strict=True)):
        yield load.time_at(slot), load.time_at(slot + 1), current.unit, *values


def _patamares(area: AreaReport) -> Iterator[Row]:
    unit = area.model.unit
    for model, run in zip(area.model.patamares, area.current.patamares, strict=True):
        yield run.start, run.end, run.patamar.label, unit, model.load, run.load, *run.bounds


def _stages(area: AreaReport) -> Iterator[Row]:
    for unadjusted, stage in zip(area.model.stages, area.current.stages, strict=True):
        for model, part in zip(area.loads_of(unadjusted), area.loads_of(stage), strict=True):
            place = stage.number, stage.start, stage.end, part_name(part.patamar), part.hours
            yield *place, area.model.unit, model.load, part.load, *part.bounds, area.holidays(stage)


def _months(area: AreaReport) -> Iterator[Row]:
    for model, part in zip(month_loads(area.model), month_loads(area.current), strict=True):
        if part.patamar not in area.stage_parts:
            continue
        covers = tr("The whole month") if part.is_whole else tr("Part of the month")
        place = part.label, covers, part.start, part.end, part_name(part.patamar), part.hours
        yield *place, area.model.unit, model.load, part.load


def _adjustments(area: AreaReport) -> Iterator[Row]:
    for each in area.adjustments:
        change = str(each.describe(area.model.unit))
        amount = None if each.operation in _WITHOUT_AMOUNT else float(each.amount)
        yield (
            each.start,
            each.end,
            change,
            amount,
            each.ramp // MINUTE,
            each.reason.label,
            each.note,
        )


def _alerts(area: AreaReport) -> Iterator[Row]:
    for alert in area.alerts:
        yield alert.start, alert.end, alert.kind.label, str(alert.text)


def _approvals(area: AreaReport) -> Iterator[Row]:
    for each in area.approvals:
        yield area_label(each.area), each.revision, each.name, each.moment, each.comment
