"""What leaves a project: the approved load with its record, a report and a workbook."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path

from mirante.alerts import Alert
from mirante.areas import SUBSYSTEMS, area_label
from mirante.calendars.patamares import HourTable
from mirante.errors import MiranteError
from mirante.exports import record
from mirante.exports.atomic import write_files
from mirante.exports.decomp import DECOMP, DecompLayout, decomp_load
from mirante.exports.decomp.stage_loads import has_hours_of
from mirante.exports.dessem import DESSEM, dessem_load
from mirante.exports.load_file import LoadFile, LoadSource
from mirante.exports.reports.contents import RunReport
from mirante.exports.subsystem_loads import list_areas, no_subsystem
from mirante.i18n import Message
from mirante.project.history import EntryKind
from mirante.project.project import Project
from mirante.readers.files import AnyPath
from mirante.results import OUTDATED_NOTE
from mirante.review.checks import open_alerts
from mirante.review.past import Past
from mirante.review.review import AreaState, Review


def alerts_to_acknowledge(project: Project, run_id: int) -> dict[str, list[Alert]]:
    """The open warnings of each area that awaits approval, as `Review.approve` takes them."""
    review, dataset = project.review(run_id), project.dataset
    earlier: dict[int, Review] = {}
    alerts = {}
    for area, forecast in review.run.forecasts.items():
        if review.state(area) is AreaState.APPROVED:
            continue
        if area not in dataset.tree.parents:
            # Removed since the run, so there is no past to check the curve against.
            alerts[area] = list(forecast.alerts)
            continue
        before = project.previous_run(run_id, area)
        if before and before not in earlier:
            earlier[before] = project.review(before)
        previous = earlier[before].adjusted_load(area) if before else None
        past = Past.before(dataset, area, forecast.load.start)
        alerts[area] = open_alerts(review, area, past, previous)
    return alerts


def export_refusal(review: Review, run_id: int) -> Message | None:
    """Why a run cannot be exported for DESSEM, or DECOMP if weekly, as it stands, if it cannot."""
    states = {area: review.state(area) for area in _subsystems(review)}
    if not states:
        return no_subsystem(DECOMP if review.run.pmo else DESSEM)
    changed = [area for area in states if states[area] is AreaState.CHANGED_SINCE_APPROVAL]
    never = [area for area in states if states[area] in (AreaState.FORECAST, AreaState.ADJUSTED)]
    if changed and never:
        return Message(
            "Run {number} cannot be exported. Not approved: {areas}. Changed since approval: "
            "{changed}.",
            number=run_id,
            areas=list_areas(never),
            changed=list_areas(changed),
        )
    if changed:
        return Message(
            "Run {number} cannot be exported. Changed since approval: {areas}.",
            number=run_id,
            areas=list_areas(changed),
        )
    if never:
        return Message(
            "Run {number} cannot be exported. Not approved: {areas}.",
            number=run_id,
            areas=list_areas(never),
        )
    return None


def latest_approved_run(project: Project, weekly: bool) -> int:
    """The newest weekly run, or daily one, in which any subsystem was approved.

    It may be half approved, or changed since. Exporting it is then refused, which is safer than
    falling back on a run that the operator has left behind.
    """
    of_kind = (each for each in project.history() if bool(each.pmo) == weekly)
    approved = {each.run_id for each in of_kind if each.kind is EntryKind.REVISION}
    for run_id in sorted(approved, reverse=True):
        review = project.review(run_id)
        if any(map(review.approved, _subsystems(review))):
            return run_id
    if weekly:
        raise MiranteError(
            Message(
                "The project has no weekly run with an approved subsystem. Review and approve one "
                "first."
            )
        )
    raise MiranteError(
        Message(
            "The project has no daily run with an approved subsystem. Review and approve one first."
        )
    )


def export_approved(
    project: Project,
    run_id: int,
    out: AnyPath,
    *,
    into: AnyPath | None = None,
    start: date | None = None,
    layout: DecompLayout = DecompLayout.DP,
    protected: Iterable[AnyPath] = (),
    hour_table: HourTable | None = None,
) -> tuple[Message, ...]:
    """Write the approved load of all the run's subsystems, and return what the user must know.

    The file, the record beside it and the entry in the project's log are all written, or none is.
    A daily run is written as by `export_dessem`, by default with the project's `hour_table`. A
    weekly one is written as by `export_decomp`, and only under the hours that were approved.
    """
    out = Path(out)
    with project.exporting(run_id) as log:
        review = project.review(run_id)
        if refusal := export_refusal(review, run_id):
            raise MiranteError(refusal)
        approved = {area: each for area in _subsystems(review) if (each := review.approved(area))}
        source = LoadSource.of(replace(review.run, forecasts=approved))
        load = _load_file(project, source, into, start, layout, hour_table)
        outdated = [OUTDATED_NOTE] if run_id <= project.dataset.outdated_through else []
        notes = (*outdated, *_run_notes(review), *load.notes)
        version = next(each.program_version for each in project.runs() if each.id == run_id)
        facts = replace(load, notes=notes).facts(
            out, synthetic=source.synthetic
        ) | record.of_approved(
            review, load.areas, run_id, version, project.approval_versions(run_id)
        )
        write_files(
            {out: load.data, record.record_path(out): record.to_bytes(facts)},
            [*protected, *load.deck_files, *project.files],
            then=lambda: log(facts, out),
        )
    return notes


def write_report(
    project: Project, run_id: int, path: AnyPath, protected: Iterable[AnyPath] = ()
) -> None:
    """A PDF with a page for each area. One that is not approved is marked as a draft."""
    from mirante.exports.reports.pdf import report_pdf

    write_files({Path(path): report_pdf(_report(project, run_id))}, [*protected, *project.files])


def write_workbook(
    project: Project, run_id: int, path: AnyPath, protected: Iterable[AnyPath] = ()
) -> None:
    """An XLSX workbook of all areas. One that is not approved is marked as a draft."""
    from mirante.exports.reports.workbook import report_workbook

    write_files(
        {Path(path): report_workbook(_report(project, run_id))}, [*protected, *project.files]
    )


def _load_file(
    project: Project,
    source: LoadSource,
    into: AnyPath | None,
    start: date | None,
    layout: DecompLayout,
    hour_table: HourTable | None,
) -> LoadFile:
    weekly = source.weekly
    if weekly is None:
        if layout != DecompLayout.DP:
            raise MiranteError(Message("ONS's weekly text needs a weekly run, and this is daily."))
        hour_table = project.dataset.hour_table if hour_table is None else hour_table
        return dessem_load(source, into=into, start=start, hour_table=hour_table)
    if hour_table is not None and not has_hours_of(weekly, hour_table):
        raise MiranteError(
            Message(
                "This hour table would give other means than those that were approved. Import it "
                "into the project, then run and approve again."
            )
        )
    return decomp_load(source, into=into, start=start, layout=layout)


def _report(project: Project, run_id: int) -> RunReport:
    alerts = alerts_to_acknowledge(project, run_id)
    return RunReport.of(run_id, project.review(run_id), alerts, project.dataset)


def _subsystems(review: Review) -> list[str]:
    return [area for area in SUBSYSTEMS if area in review.run.forecasts]


def _run_notes(review: Review) -> list[Message]:
    failed = [
        Message("{area} was not forecast. {cause}", area=area_label(area), cause=cause)
        for area, cause in review.run.failures.items()
        if area in SUBSYSTEMS
    ]
    supposed = [area for area in _subsystems(review) if review.run.forecasts[area].scenario]
    what_if = Message("The forecast of {areas} is a what-if.", areas=list_areas(supposed))
    return [*failed, what_if] if supposed else failed
