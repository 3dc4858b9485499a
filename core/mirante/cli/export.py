"""`mirante export`: from a project or forecast files to the load of a dispatch model."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.cli.console import warn
from mirante.cli.inputs import project_among
from mirante.cli.options import count, day
from mirante.errors import MiranteError
from mirante.i18n import Message, tr

if TYPE_CHECKING:
    from mirante.calendars.patamares import HourTable
    from mirante.project import RunEntry


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    export = commands.add_parser(
        "export", help=tr("write a forecast as the load of DESSEM or DECOMP")
    )
    models = export.add_subparsers(required=True, metavar=tr("MODEL"))
    summary = tr("write DP records, alone or into a copy of entdados.dat")
    dessem = models.add_parser("dessem", help=summary, description=summary)
    _add_options(
        dessem,
        into=tr("the entdados to copy with the new load"),
        start=tr("the study's first day (default: the deck's, or the forecast's second day)"),
    )
    dessem.set_defaults(handler=_export, weekly=False, layout="dp")
    summary = tr("write the PMO's DP records, alone or into a copy of a dadger")
    decomp = models.add_parser("decomp", help=summary, description=summary)
    _add_options(
        decomp,
        into=tr("the dadger to copy with the new load"),
        start=tr("the revision's Saturday (default: the deck's, or the forecast's first)"),
    )
    decomp.add_argument(
        "--layout",
        choices=("dp", "ons"),
        default="dp",
        help=tr("without --into: a deck's DP records (default), or ONS's weekly text"),
    )
    decomp.set_defaults(handler=_export, weekly=True)


def _add_options(parser: argparse.ArgumentParser, *, into: str, start: str) -> None:
    add = parser.add_argument
    add(
        "inputs",
        nargs="+",
        type=Path,
        metavar=tr("INPUT"),
        help=tr("a project, or forecast tables"),
    )
    add("--run", type=count, metavar="N", help=tr("a project's run (default: the latest approved)"))
    add("--into", type=Path, metavar=tr("DECK_FILE"), help=into)
    add("--start", type=day, metavar=tr("DATE"), help=start)
    add(
        "--patamares",
        type=Path,
        metavar=tr("FILE"),
        help=tr("an hour table: a PATAMARES file, an entdados or a table of hours"),
    )
    add("--out", required=True, type=Path, metavar=tr("FILE"), help=tr("the file to write"))


def _export(arguments: argparse.Namespace) -> None:
    from mirante.exports.record import record_path

    if path := project_among(arguments.inputs):
        _from_project(path, arguments)
    else:
        _from_tables(arguments)
    for written in (arguments.out, record_path(arguments.out)):
        print(tr("Wrote {file}", file=str(written)))


def _from_project(path: Path, arguments: argparse.Namespace) -> None:
    from mirante.exports.decomp import DecompLayout
    from mirante.project import Project
    from mirante.project.submission import export_approved, latest_approved_run

    hour_table, inputs = _own_hours(arguments)
    with Project.visit(path) as project:
        run_id = arguments.run or latest_approved_run(project, arguments.weekly)
        entries = {entry.id: entry for entry in project.runs()}
        if run_id in entries:
            _require_kind(entries[run_id], arguments.weekly)
        newest = project.latest_run(arguments.weekly) or run_id
        for note in export_approved(
            project,
            run_id,
            arguments.out,
            into=arguments.into,
            start=arguments.start,
            layout=DecompLayout(arguments.layout),
            protected=inputs,
            hour_table=project.dataset.hour_table.updated(hour_table) if inputs else None,
        ):
            warn(note)
    if not arguments.run and run_id < newest:
        warn(
            tr(
                "Run {newer}, of {created}, is newer, but is not approved for {model}.",
                newer=newest,
                created=entries[newest].created,
                model="DECOMP" if arguments.weekly else "DESSEM",
            )
        )
    print(
        tr(
            "Exported run {number}, which starts on {start}, as approved.",
            number=run_id,
            start=entries[run_id].start,
        )
    )


def _require_kind(entry: "RunEntry", weekly: bool) -> None:
    if weekly and not entry.pmo:
        raise MiranteError(
            Message("Run {number} is daily, and DECOMP takes a weekly run.", number=entry.id)
        )
    if entry.pmo and not weekly:
        raise MiranteError(
            Message("Run {number} is weekly, and DESSEM takes a daily run.", number=entry.id)
        )


def _from_tables(arguments: argparse.Namespace) -> None:
    from mirante.exports.decomp import decomp_load
    from mirante.exports.dessem import dessem_load
    from mirante.exports.load_file import LoadSource, write_unreviewed
    from mirante.readers.forecasts import read_forecasts, read_stages_beside

    if arguments.run:
        raise MiranteError(Message("--run chooses a run of a project, and no project was given."))
    saved = read_forecasts(arguments.inputs)
    stages = read_stages_beside(arguments.inputs, saved) if arguments.weekly else {}
    for note in saved.notes:
        warn(note)
    hour_table, inputs = _own_hours(arguments)
    source = LoadSource(saved.loads, saved.units, saved.synthetic)
    options = {"into": arguments.into, "start": arguments.start, "hour_table": hour_table}
    if arguments.weekly:
        load = decomp_load(source, layout=arguments.layout, saved_stages=stages, **options)
    else:
        load = dessem_load(source, **options)
    write_unreviewed(load, source, arguments.out, [*saved.files, *inputs])
    for note in load.notes:
        warn(note)
    warn(tr("This forecast was exported from the command line, and nobody reviewed it in Mirante."))


def _own_hours(arguments: argparse.Namespace) -> "tuple[HourTable, list[Path]]":
    """The table of `--patamares`, and the files that were read for it."""
    from mirante.calendars.patamares import HourTable
    from mirante.readers.entdados import find_dadvaz
    from mirante.readers.hour_tables import read_hour_table

    if not arguments.patamares:
        return HourTable(), []
    hour_table, notes = read_hour_table(arguments.patamares)
    if arguments.into and not arguments.weekly:
        warn(tr("--patamares has no effect with --into, since the periods are the deck's."))
    else:
        for note in notes:
            warn(note)
    read = arguments.patamares, find_dadvaz(arguments.patamares)
    return hour_table, [Path(path) for path in read if path]
