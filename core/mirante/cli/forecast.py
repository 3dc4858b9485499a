"""`mirante forecast`."""

import argparse
from typing import TYPE_CHECKING

from mirante.cli import options
from mirante.cli.console import print_table, progress_line
from mirante.cli.inputs import read_input
from mirante.cli.runs import add_run_options, deliver
from mirante.i18n import format_day, format_load, tr, weekday_name

if TYPE_CHECKING:
    from mirante.results import Forecast


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("forecast the load to the end of the operative week")
    parser = commands.add_parser("forecast", help=purpose, description=purpose)
    add_run_options(parser)
    add = parser.add_argument
    add(
        "--start",
        type=options.day,
        metavar=tr("DATE"),
        help=tr("the first day forecast (default: where the history ends)"),
    )
    add(
        "--half-hourly-days",
        metavar="N",
        help=tr("days by half-hour in PrevCargaDESSEM's BL file, from 1 to 8 (default: 1)"),
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add("--days", type=options.count, metavar="N", help=tr("days to forecast, the first included"))
    add(
        "--horizon",
        choices=("variable", "fixed", "deck"),
        help=tr("to the operative week's end (the default), eight days, or the deck's HORIZONTE"),
    )
    parser.set_defaults(handler=_run)


def _run(arguments: argparse.Namespace) -> None:
    from mirante.configuration import HALF_HOURLY_DAYS, HORIZON, with_settings
    from mirante.forecasting import forecast

    given = {HORIZON.name: arguments.horizon, HALF_HOURLY_DAYS.name: arguments.half_hourly_days}
    dataset = read_input(arguments)
    dataset = with_settings(dataset, {name: each for name, each in given.items() if each})
    with progress_line() as progress:
        run = forecast(
            dataset,
            model=arguments.model,
            start=arguments.start,
            days=arguments.days,
            areas=arguments.area,
            progress=progress,
        )
    deliver(run, dataset, arguments, _print_days)


def _print_days(result: "Forecast") -> None:
    rows = [
        [
            f"{weekday_name(day.day)} {format_day(day.day)}",
            format_load(day.mean),
            format_load(day.peak),
            f"{day.peak_time:%H:%M}",
            format_load(day.minimum),
        ]
        for day in result.days
    ]
    print_table([tr("Day"), tr("Mean"), tr("Peak"), tr("Peak time"), tr("Minimum")], rows)
