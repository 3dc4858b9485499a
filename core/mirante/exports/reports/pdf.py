"""The PDF report, with a page for each area."""

import io
from collections.abc import Iterable, Iterator
from datetime import date

import numpy as np
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Table,
)

from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.exports.reports.chart import decimals_for, load_chart
from mirante.exports.reports.contents import AreaReport, RunReport
from mirante.exports.reports.pdf_text import BOLD, FONT, paragraph, printable
from mirante.i18n import format_day, format_number, tr, weekday_name
from mirante.results import SYNTHETIC_NOTE, Forecast
from mirante.review.adjustments import Adjustment
from mirante.review.review import Approval
from mirante.series import MINUTE

_MARGIN = 42
_WIDTH = A4[0] - 2 * _MARGIN
_RED, _GREY, _RULE = HexColor("#b3261e"), HexColor("#555555"), HexColor("#cccccc")
_BODY = ParagraphStyle("body", fontName=FONT, fontSize=8.5, leading=11, spaceAfter=2)
_SMALL = ParagraphStyle("small", _BODY, fontSize=7.5, leading=9.5, textColor=_GREY, spaceBefore=2)
_TITLE = ParagraphStyle("title", fontName=BOLD, fontSize=16, leading=21)
_HEADING = ParagraphStyle("heading", _BODY, fontName=BOLD, fontSize=10, spaceBefore=9, spaceAfter=3)
_PATAMARES = (Patamar.LEVE, Patamar.MEDIA, Patamar.PESADA)


def report_pdf(report: RunReport) -> bytes:
    """An area with more to say than fits goes on over the page, under the same marks."""
    sections = [(area.label, area.status, area.is_approved, _page(area)) for area in report.areas]
    if report.run.failures:
        sections.append(("", tr("Not forecast"), False, _failures(report)))
    stream = io.BytesIO()
    document = BaseDocTemplate(
        stream, pagesize=A4, title=printable(report.title), author="", creator="Mirante"
    )
    story: list[Flowable] = []
    for number, (label, status, is_approved, content) in enumerate(sections):
        document.addPageTemplates([_template(str(number), report, label, status, is_approved)])
        story += [NextPageTemplate(str(number)), PageBreak()] if number else []
        story += content
    document.build(story)
    return stream.getvalue()


def _template(
    name: str, report: RunReport, label: str, status: str, is_approved: bool
) -> PageTemplate:
    def mark(canvas: Canvas, _: object) -> None:
        canvas.saveState()
        canvas.setFont(BOLD, 11)
        canvas.setFillColor(_GREY if is_approved else _RED)
        canvas.drawString(_MARGIN, A4[1] - _MARGIN, printable(status))
        if report.run.synthetic:
            canvas.setFont(BOLD, 9)
            canvas.setFillColor(_RED)
            canvas.drawString(_MARGIN, A4[1] - _MARGIN + 15, printable(str(SYNTHETIC_NOTE)))
        canvas.setFont(FONT, 7.5)
        canvas.setFillColor(_GREY)
        canvas.drawString(_MARGIN, 26, printable(report.title))
        place = f"{label[:30]}  {canvas.getPageNumber()}"
        canvas.drawRightString(_MARGIN + _WIDTH, 26, printable(place))
        canvas.restoreState()

    frame = Frame(_MARGIN, _MARGIN, _WIDTH, A4[1] - 2 * _MARGIN - 8, 0, 0, 0, 0)
    return PageTemplate(name, [frame], onPage=mark)


def _page(area: AreaReport) -> Iterator[Flowable]:
    model = area.model
    yield paragraph(tr("Load forecast of {area}", area=area.label), _TITLE)
    yield paragraph(
        tr(
            "Forecast by model {model}, from {start} to {end}.",
            model=model.model,
            start=model.load.start,
            end=model.load.end,
        ),
        _BODY,
    )
    yield load_chart(area, _WIDTH)
    yield paragraph(tr("Patamares, in {unit}", unit=model.unit), _HEADING)
    yield _patamar_table(area)
    yield from _section(
        tr("Adjustments"), [_adjustment(each, model.unit) for each in area.adjustments]
    )
    yield from _section(
        tr("Acknowledged warnings") if area.is_approved else tr("Open warnings"),
        [f"{alert.kind.label}: {alert.text}" for alert in area.alerts],
    )
    yield from _section(tr("Approvals"), list(map(_approval, area.approvals)))
    if area.approvals:
        caveat = tr("The approver's name is as it was typed. It is a record, not a login.")
        yield paragraph(caveat, _SMALL)
    said = {SYNTHETIC_NOTE, *(alert.text for alert in area.alerts)}
    if remarks := [remark for remark in area.remarks if remark not in said]:
        yield from _section(tr("Notes"), remarks)


def _failures(report: RunReport) -> Iterator[Flowable]:
    for area, cause in report.run.failures.items():
        text = tr("{area} has no forecast. {cause}", area=area_label(area), cause=cause)
        yield paragraph(text, _BODY)


def _section(heading: str, lines: Iterable[object]) -> Iterator[Flowable]:
    yield paragraph(heading, _HEADING)
    for line in lines or [tr("There are none.")]:
        yield paragraph(line, _BODY)


def _patamar_table(area: AreaReport) -> Table:
    decimals = decimals_for(area)
    names = [patamar.label for patamar in _PATAMARES]
    rows = [[tr("Day"), *names, tr("Mean"), tr("Model's mean"), tr("Peak"), tr("Peak time")]]
    for day, unadjusted in zip(area.current.days, area.model.days, strict=True):
        means = [_patamar_mean(area.current, day.day, patamar) for patamar in _PATAMARES]
        figures = [
            "-" if value is None else format_number(value, decimals)
            for value in (*means, day.mean, unadjusted.mean, day.peak)
        ]
        name = f"{weekday_name(day.day)} {format_day(day.day)}"
        rows.append([name, *figures, f"{day.peak_time:%H:%M}"])
    table = Table(
        [list(map(printable, row)) for row in rows],
        colWidths=[_WIDTH * share for share in (0.17, 0.11, 0.11, 0.11, 0.11, 0.16, 0.1, 0.13)],
        rowHeights=13,
        repeatRows=1,
    )
    table.setStyle(
        [
            ("FONT", (0, 0), (-1, -1), FONT, 8),
            ("FONT", (0, 0), (-1, 0), BOLD, 8),
            ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("LEFTPADDING", (0, 0), (0, -1), 0),
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, _RULE),
        ]
    )
    return table


def _patamar_mean(forecast: Forecast, day: date, patamar: Patamar) -> float | None:
    runs = [run for run in forecast.patamares if (run.start.date(), run.patamar) == (day, patamar)]
    minutes = [(run.end - run.start) / MINUTE for run in runs]
    return float(np.average([run.load for run in runs], weights=minutes)) if runs else None


def _adjustment(adjustment: Adjustment, unit: str) -> str:
    text = tr(
        "{change}, from {start} to {end}. Reason: {reason}.",
        change=adjustment.describe(unit),
        start=adjustment.start,
        end=adjustment.end,
        reason=adjustment.reason.label,
    )
    if minutes := adjustment.ramp // MINUTE:
        text += " " + tr("It fades over {minutes} minutes on each side.", minutes=minutes)
    return f"{text} {adjustment.note}"


def _approval(approval: Approval) -> str:
    text = tr(
        "Revision {revision} of {area} was approved by {name} on {moment}.",
        revision=approval.revision,
        area=area_label(approval.area),
        name=approval.name,
        moment=approval.moment,
    )
    return f"{text} {approval.comment}"
