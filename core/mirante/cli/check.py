"""`mirante check`."""

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.areas import area_label
from mirante.cli import options
from mirante.cli.console import print_table, progress_line
from mirante.cli.inputs import input_paths, read_input
from mirante.findings import LOAD
from mirante.i18n import format_moment, tr

if TYPE_CHECKING:
    from mirante.treatment.treated import TreatedArea


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("find and repair faults in the data")
    parser = commands.add_parser("check", help=purpose, description=purpose)
    options.add_input_options(parser)
    parser.add_argument(
        "--out", type=Path, metavar=tr("DIR"), help=tr("the folder for the results")
    )
    parser.set_defaults(handler=_run)


def _run(arguments: argparse.Namespace) -> None:
    from mirante.checking import check
    from mirante.exports.check import write_check

    dataset = read_input(arguments)
    with progress_line() as progress:
        checked = check(dataset, areas=arguments.area, progress=progress)
    written = []
    if arguments.out:
        written = write_check(checked, arguments.out, protected=input_paths(arguments))
    for code, area in checked.items():
        _print_summary(code, area, dataset.synthetic)
    for path in written:
        print(tr("Wrote {file}", file=str(path)))


def _print_summary(code: str, area: "TreatedArea", synthetic: bool) -> None:
    from mirante.dataset import DAILY_LOAD

    load = area.series[LOAD]
    title = tr(
        "{area}: {count} values in {unit}, from {start} to {end}",
        area=area_label(code),
        count=len(load.raw),
        unit=load.unit,
        start=load.raw.start,
        end=load.raw.end,
    )
    print(tr("{title} (synthetic data)", title=title) if synthetic else title)
    if not area.findings:
        print(" ", tr("Nothing was found."), end="\n\n")
        return
    counts = Counter((finding.series, finding.kind) for finding in area.findings)
    latest = {(finding.series, finding.kind): finding.start for finding in area.findings}
    rows = [
        [
            {LOAD: tr("Load"), DAILY_LOAD: tr("Daily load")}.get(series, series),
            kind.label,
            str(counts[series, kind]),
            format_moment(latest[series, kind]),
        ]
        for series, kind in sorted(counts, key=lambda key: (key[0] != LOAD, key))
    ]
    print_table([tr("Series"), tr("Finding"), tr("Count"), tr("Latest")], rows)
