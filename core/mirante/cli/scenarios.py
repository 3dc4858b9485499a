"""`mirante scenarios`."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.cli import options
from mirante.cli.console import inform, print_table, progress_line, warn
from mirante.cli.inputs import project_among
from mirante.cli.storing import store_run
from mirante.errors import FileError, MiranteError
from mirante.i18n import Message, tr

if TYPE_CHECKING:
    from mirante.inflows.history import InflowHistory


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("draw scenarios of monthly inflow energy (ENA), and validate them")
    parser = commands.add_parser("scenarios", help=purpose, description=purpose)
    add = parser.add_argument
    add(
        "inputs",
        nargs="*",
        type=Path,
        metavar=tr("INPUT"),
        help=tr("monthly history, or a project"),
    )
    add("--demo", action="store_true", help=tr("use the synthetic demo data as the input"))
    add(
        "--model", type=str.lower, choices=("parp", "pen"), default="parp", help=tr("default: parp")
    )
    for flag, default, meaning in (
        ("--count", 200, tr("how many scenarios (default: 200)")),
        ("--months", 60, tr("months in each (default: 60)")),
    ):
        add(flag, type=options.count, default=default, metavar="N", help=meaning)
    add("--seed", type=int, default=0, metavar="N", help=tr("of the random draws (default: 0)"))
    for flag, meaning in (
        ("--unconditioned", tr("start from the long-run state, and not from the latest months")),
        ("--full-search", tr("for pen: try every network of the dissertation, which is slow")),
    ):
        add(flag, action="store_true", help=meaning)
    add("--area", metavar=tr("CODE"), help=tr("only this area, or that of a table that names none"))
    add("--decimal-mark", choices=("comma", "point"), help=tr("where the file leaves it in doubt"))
    add("--out", type=Path, required=True, metavar=tr("DIR"), help=tr("the folder for the results"))
    parser.set_defaults(handler=_run)


def _run(arguments: argparse.Namespace) -> None:
    from mirante.exports.inflows import describe, write_scenarios
    from mirante.inflows.generation import inflow_scenarios

    history = _read(arguments)
    for note in history.notes:
        warn(note)
    with progress_line() as progress:
        run = inflow_scenarios(
            history,
            model=arguments.model,
            count=arguments.count,
            months=arguments.months,
            conditioned=not arguments.unconditioned,
            seed=arguments.seed,
            full_search=arguments.full_search,
            progress=progress,
        )
    if path := project_among(arguments.inputs):
        store_run(path, lambda project: project.inflows.add_run(run))
    written = write_scenarios(run, arguments.out, protected=arguments.inputs)
    for note in run.notes:
        inform(note)
    print(describe(run), end="\n\n")
    for name, table in run.tables.items():
        if name != "model" and (exhibit := table.exhibit).rows:
            print(exhibit.title)
            rows = [
                [column.text(cell) for column, cell in zip(exhibit.columns, row, strict=True)]
                for row in exhibit.rows
            ]
            print_table([str(column.title) for column in exhibit.columns], rows)
    for path in written:
        print(tr("Wrote {file}", file=str(path)))


def _read(arguments: argparse.Namespace) -> "InflowHistory":
    if arguments.demo == bool(arguments.inputs):
        raise MiranteError(Message("Give either an input or --demo."))
    if arguments.demo:
        from mirante.demo.inflows import demo_inflows

        return _chosen(demo_inflows(), arguments.area)
    if path := project_among(arguments.inputs):
        from mirante.project import Project

        with Project.visit(path) as project:
            if history := project.inflows.history():
                return _chosen(history, arguments.area)
        raise FileError(path, Message("it has no inflow history; import one on the Inflows page"))
    from mirante.inflows.reading import read_inflows

    return read_inflows(*arguments.inputs, area=arguments.area, decimal_mark=arguments.decimal_mark)


def _chosen(history: "InflowHistory", area: str | None) -> "InflowHistory":
    return history.only(area) if area else history
