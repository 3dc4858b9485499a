"""`mirante export`: from forecast files to the load of a dispatch model."""

import argparse
from pathlib import Path

from mirante.cli.console import warn
from mirante.cli.options import day
from mirante.i18n import tr


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    export = commands.add_parser("export", help=tr("write a forecast as the load of DESSEM"))
    models = export.add_subparsers(required=True, metavar="MODEL")
    summary = tr("write DP records, alone or into a copy of entdados.dat")
    dessem = models.add_parser("dessem", help=summary, description=summary)
    add = dessem.add_argument
    add("forecasts", nargs="+", type=Path, metavar="FORECAST.csv", help=tr("a forecast table"))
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
    from mirante.calendars.patamares import HourTable
    from mirante.exports.dessem import export_dessem
    from mirante.readers.entdados import find_dadvaz
    from mirante.readers.forecasts import read_forecasts
    from mirante.readers.hour_tables import read_hour_table

    saved = read_forecasts(arguments.forecasts)
    for note in saved.notes:
        warn(note)
    hour_table, inputs = HourTable(), list(saved.files)
    if arguments.patamares:
        hour_table, notes = read_hour_table(arguments.patamares)
        inputs += filter(None, (arguments.patamares, find_dadvaz(arguments.patamares)))
        if arguments.into:
            warn(tr("--patamares has no effect with --into, since the periods are the deck's."))
        else:
            for note in notes:
                warn(note)
    for note in export_dessem(
        saved.loads,
        arguments.out,
        into=arguments.into,
        start=arguments.start,
        hour_table=hour_table,
        protected=inputs,
        units=saved.units,
        synthetic=saved.synthetic,
    ):
        warn(note)
    warn(tr("This forecast was exported from the command line, and nobody reviewed it in Mirante."))
    print(tr("Wrote {file}", file=str(arguments.out)))
