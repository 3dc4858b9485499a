"""The PDF report, with a page for each area."""

import io
from collections.abc import Iterable, Iterator

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    KeepTogether,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
)

from mirante.areas import area_label
from mirante.exports.reports.chart import load_chart, stage_chart
from mirante.exports.reports.contents import AreaReport, RunReport
from mirante.exports.reports.pdf_style import BODY, GREY, HEADING, MARGIN, RED, SMALL, TITLE, WIDTH
from mirante.exports.reports.pdf_tables import day_table, month_table, stage_table
from mirante.exports.reports.pdf_text import BOLD, FONT, paragraph, printable
from mirante.i18n import tr
from mirante.models import model_label
from mirante.results import SYNTHETIC_NOTE
from mirante.review.adjustments import Adjustment
from mirante.review.review import Approval
from mirante.series import MINUTE

# A heading and two lines, so that no page ends on a heading.
_HEADING_ROOM = 48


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
        canvas.setFillColor(GREY if is_approved else RED)
        canvas.drawString(MARGIN, A4[1] - MARGIN, printable(status))
        if report.run.synthetic:
            canvas.setFont(BOLD, 9)
            canvas.setFillColor(RED)
            canvas.drawString(MARGIN, A4[1] - MARGIN + 15, printable(str(SYNTHETIC_NOTE)))
        canvas.setFont(FONT, 7.5)
        canvas.setFillColor(GREY)
        canvas.drawString(MARGIN, 26, printable(report.title))
        place = f"{label[:30]}  {canvas.getPageNumber()}"
        canvas.drawRightString(MARGIN + WIDTH, 26, printable(place))
        canvas.restoreState()

    frame = Frame(MARGIN, MARGIN, WIDTH, A4[1] - 2 * MARGIN - 8, 0, 0, 0, 0)
    return PageTemplate(name, [frame], onPage=mark)


def _page(area: AreaReport) -> Iterator[Flowable]:
    model = area.model
    title = tr("Load forecast of {area}", area=area.label)
    yield paragraph(f"{title}: {model.pmo.title}" if model.pmo else title, TITLE)
    yield paragraph(
        tr(
            "Forecast by model {model}, from {start} to {end}.",
            model=model_label(model.model),
            start=model.load.start,
            end=model.load.end,
        ),
        BODY,
    )
    if model.stages:
        yield stage_chart(area, WIDTH)
        yield paragraph(tr("Stages, in {unit}", unit=model.unit), HEADING)
        yield stage_table(area)
        heading = paragraph(tr("Calendar months, in {unit}", unit=model.unit), HEADING)
        yield KeepTogether([heading, month_table(area)])
    else:
        yield load_chart(area, WIDTH)
        by_patamar = tr("Patamares, in {unit}", unit=model.unit)
        by_day = tr("Days, in {unit}", unit=model.unit)
        yield paragraph(by_patamar if area.with_patamares else by_day, HEADING)
        yield day_table(area)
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
        yield paragraph(caveat, SMALL)
    said = {SYNTHETIC_NOTE, *(alert.text for alert in area.alerts)}
    if remarks := [remark for remark in area.remarks if remark not in said]:
        yield from _section(tr("Notes"), remarks)


def _failures(report: RunReport) -> Iterator[Flowable]:
    for area, cause in report.run.failures.items():
        text = tr("{area} has no forecast. {cause}", area=area_label(area), cause=cause)
        yield paragraph(text, BODY)


def _section(heading: str, lines: Iterable[object]) -> Iterator[Flowable]:
    yield CondPageBreak(_HEADING_ROOM)
    yield paragraph(heading, HEADING)
    for line in lines or [tr("There are none.")]:
        yield paragraph(line, BODY)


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
