"""`mirante pmo`."""

import argparse
import re
from datetime import timedelta
from typing import TYPE_CHECKING

from mirante.cli import options
from mirante.cli.console import print_table, progress_line
from mirante.cli.inputs import read_input
from mirante.cli.runs import add_run_options, deliver
from mirante.errors import MiranteError
from mirante.i18n import Message, format_day, format_load, tr

if TYPE_CHECKING:
    from mirante.calendars.revisions import PmoRevision
    from mirante.dataset import Dataset
    from mirante.results import Forecast
    from mirante.scenarios import Scenario


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("forecast the weeks and the following month of a PMO revision")
    parser = commands.add_parser("pmo", help=purpose, description=purpose)
    add_run_options(parser)
    add = parser.add_argument
    add(
        "--start",
        type=options.day,
        metavar=tr("SATURDAY"),
        help=tr("the revision's first day (default: the first Saturday after the history)"),
    )
    add(
        "--warmer",
        type=_stage_and_degrees,
        action="append",
        metavar=tr("STAGE=C"),
        help=tr("make a stage warmer by so many °C, or cooler as in 2=-1.5; may repeat"),
    )
    add(
        "--shares",
        action="append",
        metavar="[AREA=]P,M,L",
        help=tr("for a daily history: pesada, media and leve over the stage's mean; may repeat"),
    )
    parser.set_defaults(handler=_run)


def _stage_and_degrees(text: str) -> tuple[int, float]:
    parts = re.fullmatch(r"\s*([0-9]{1,2})\s*=\s*([-+]?[0-9]+(?:[.,][0-9]+)?)\s*", text)
    if parts is None:
        raise argparse.ArgumentTypeError(
            tr('"{text}" is not a stage and its degrees, like 2=1.5', text=text)
        )
    return int(parts[1]), float(parts[2].replace(",", "."))


def _run(arguments: argparse.Namespace) -> None:
    from mirante.calendars.revisions import PmoRevision
    from mirante.forecasting import default_saturday, forecast_pmo

    chosen = PmoRevision(arguments.start) if arguments.start else None
    dataset = _with_shares(read_input(arguments), arguments.shares or [])
    pmo = chosen or PmoRevision(default_saturday(dataset, arguments.area))
    scenario = _scenario(pmo, arguments.warmer or [])
    with progress_line() as progress:
        run = forecast_pmo(
            dataset,
            model=arguments.model,
            start=arguments.start,
            areas=arguments.area,
            scenarios=dict.fromkeys(dataset.tree.parents, scenario),
            progress=progress,
        )
    print(pmo.title, end="\n\n")
    deliver(run, dataset, arguments, _print_stages)


def _with_shares(dataset: "Dataset", given: list[str]) -> "Dataset":
    from mirante.editing.shares import parse_shares, with_patamar_shares
    from mirante.preparation import chosen_areas

    # Those for all areas first, so that an area's own win whatever the order.
    for text in sorted(given, key=lambda each: "=" in each):
        area, _, shares = text.rpartition("=")
        for code in chosen_areas(dataset, [area.strip()] if area else None):
            dataset = with_patamar_shares(dataset, code, parse_shares(shares))
    return dataset


def _scenario(pmo: "PmoRevision", warmer: list[tuple[int, float]]) -> "Scenario":
    from mirante.scenarios import Scenario

    scenario = Scenario()
    for stage, degrees in warmer:
        if not 1 <= stage <= len(pmo.stages):
            raise MiranteError(
                Message(
                    "{revision} has stages 1 to {last}, and no stage {stage}.",
                    revision=pmo.title,
                    last=len(pmo.stages),
                    stage=stage,
                )
            )
        scenario = scenario.shifted(*pmo.stages[stage - 1], degrees)
    return scenario


def _print_stages(result: "Forecast") -> None:
    from mirante.calendars.patamares import Patamar

    rows = []
    for stage in result.stages:
        parts, whole = [stage.of(patamar) for patamar in Patamar], stage.whole
        rows.append(
            [
                str(stage.number),
                format_day(stage.start),
                format_day(stage.end - timedelta(days=1)),
                *(f"{format_load(each.load)} ({each.hours} h)" if each else "" for each in parts),
                *map(format_load, (whole.load, whole.bounds.lo95, whole.bounds.hi95)),
            ]
        )
    labels = [patamar.label for patamar in Patamar]
    print_table(
        [tr("Stage"), tr("From"), tr("To"), *labels, tr("Mean"), tr("Low 95"), tr("High 95")], rows
    )
