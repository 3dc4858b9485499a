"""`mirante export`: from a project or forecast files to the load of a dispatch model."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.cli.console import warn
from mirante.cli.options import count, day, project_among
from mirante.errors import MiranteError
from mirante.i18n import Message, tr

if TYPE_CHECKING:
    from mirante.calendars.patamares import HourTable


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    export = commands.add_parser("export", help=tr("write a forecast as the load of DESSEM"))
    models = export.add_subparsers(required=True, metavar="MODEL")
    summary = tr("write DP records, alone or into a copy of entdados.dat")
    dessem = models.add_parser("dessem", help=summary, description=summary)
    add = dessem.add_argument
    add("inputs", nargs="+", type=Path, metavar="INPUT", help=tr("a project, or forecast tables"))
    add("--run", type=count, metavar="N", help=tr("a project's run (default: the latest approved)"))
    add("--into", type=Path, metavar="DECK_FILE", help=tr("the entdados to copy with the new load"))
    add(
        "--start",
        type=day,
        metavar="DATE",
        help=tr("the study's first day (default: the deck's, or the forecast's second day)"),
    )
    add(
        "--patamares",
        type=Path,
        metavar="FILE",
        help=tr("an hour table: a PATAMARES file, an entdados or a table of hours"),
    )
    add("--out", required=True, type=Path, metavar="FILE", help=tr("the file to write"))
    dessem.set_defaults(handler=_export_dessem)


def _export_dessem(arguments: argparse.Namespace) -> None:
    from mirante.exports.record import record_path

    if path := project_among(arguments.inputs):
        _from_project(path, arguments)
    else:
        _from_tables(arguments)
    for written in (arguments.out, record_path(arguments.out)):
        print(tr("Wrote {file}", file=str(written)))


def _from_project(path: Path, arguments: argparse.Namespace) -> None:
    from mirante.project import Project
    from mirante.project.submission import export_approved, latest_approved_run

    hour_table, inputs = _own_hours(arguments)
    with Project.visit(path) as project:
        run_id = arguments.run or latest_approved_run(project)
        entries = {entry.id: entry for entry in project.runs()}
        for note in export_approved(
            project,
            run_id,
            arguments.out,
            into=arguments.into,
            start=arguments.start,
            protected=inputs,
            hour_table=project.dataset.hour_table.updated(hour_table),
        ):
            warn(note)
    if not arguments.run and run_id < max(entries):
        warn(
            tr(
                "Run {newer}, of {created}, is newer, but is not approved for DESSEM.",
                newer=max(entries),
                created=entries[max(entries)].created,
            )
        )
    print(
        tr(
            "Exported run {number}, which starts on {start}, as approved.",
            number=run_id,
            start=entries[run_id].start,
        )
    )


def _from_tables(arguments: argparse.Namespace) -> None:
    from mirante.exports.dessem import export_dessem
    from mirante.readers.forecasts import read_forecasts

    if arguments.run:
        raise MiranteError(Message("--run chooses a run of a project, and no project was given."))
    saved = read_forecasts(arguments.inputs)
    for note in saved.notes:
        warn(note)
    hour_table, inputs = _own_hours(arguments)
    for note in export_dessem(
        saved.loads,
        arguments.out,
        into=arguments.into,
        start=arguments.start,
        hour_table=hour_table,
        units=saved.units,
        synthetic=saved.synthetic,
        inputs=[*saved.files, *inputs],
    ):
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
    if arguments.into:
        warn(tr("--patamares has no effect with --into, since the periods are the deck's."))
    else:
        for note in notes:
            warn(note)
    read = arguments.patamares, find_dadvaz(arguments.patamares)
    return hour_table, [Path(path) for path in read if path]
