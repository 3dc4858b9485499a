"""`mirante backtest`."""

import argparse
import re
from datetime import time
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.areas import area_label
from mirante.cli import options
from mirante.cli.console import print_table, progress_line, warn
from mirante.cli.inputs import input_paths, read_input
from mirante.i18n import Message, format_number, tr
from mirante.models import DEFAULT_MODEL, model_names

if TYPE_CHECKING:
    from mirante.evaluation.measures import Measure
    from mirante.evaluation.trials import Trial, Weeks

_PRINTED_SCORES = ("mae", "bias", "coverage80", "coverage95", "skill")


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    purpose = tr("forecast past days with what was known then, and score the forecasts")
    parser = commands.add_parser("backtest", help=purpose, description=purpose)
    options.add_input_options(parser)
    add = parser.add_argument
    add(
        "--model",
        action="append",
        metavar=tr("NAME"),
        help=tr("one of: {names}; may repeat", names=", ".join(model_names())),
    )
    for flag, name, meaning in (
        ("--from", "first", tr("the day of the first forecast")),
        ("--to", "last", tr("the last day on which a forecast is made")),
    ):
        add(flag, dest=name, type=options.day, required=True, metavar=tr("DATE"), help=meaning)
    for flag, default, meaning in (
        ("--every", 1, tr("days between forecasts (default: 1)")),
        ("--days", 7, tr("days in each forecast, the first included (default: 7)")),
    ):
        add(flag, type=options.count, default=default, metavar="N", help=meaning)
    add(
        "--cut",
        type=_clock_time,
        metavar="HH:MM",
        help=tr("give each forecast its first day's load up to this time"),
    )
    add(
        "--weather-error",
        action="store_true",
        help=tr("add the assumed error of a weather forecast to the observed weather"),
    )
    add(
        "--weather-days",
        type=_days_from_zero,
        metavar="N",
        help=tr("know the weather only N days ahead, and use past years' beyond"),
    )
    add("--out", type=Path, required=True, metavar=tr("DIR"), help=tr("the folder for the results"))
    parser.set_defaults(handler=_run)


def _clock_time(text: str) -> time:
    parts = re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])", text)
    if parts is None:
        raise argparse.ArgumentTypeError(tr('"{text}" is not a time like 10:00', text=text))
    return time(int(parts[1]), int(parts[2]))


def _days_from_zero(text: str) -> int:
    return 0 if text == "0" else options.count(text)


def _run(arguments: argparse.Namespace) -> None:
    from mirante.evaluation.backtesting import backtest
    from mirante.evaluation.measures import SYNTHETIC_SCORES_NOTE
    from mirante.exports.backtest import failure_note, write_backtest

    dataset = read_input(arguments)
    with progress_line() as progress:
        result = backtest(
            dataset,
            arguments.first,
            arguments.last,
            models=list(dict.fromkeys(arguments.model or [DEFAULT_MODEL])),
            every=arguments.every,
            days=arguments.days,
            cut=arguments.cut,
            weather_error=arguments.weather_error,
            weather_days=arguments.weather_days,
            areas=arguments.area,
            progress=progress,
        )
    written = write_backtest(result, arguments.out, protected=input_paths(arguments))
    for failure in result.failures:
        warn(failure_note(failure))
    for trial in result.trials:
        _print_scores(trial)
        if trial.weeks:
            _print_week_scores(trial.weeks, trial.unit)
    _print_notes(result.trials)
    if result.synthetic:
        print(SYNTHETIC_SCORES_NOTE)
    for path in written:
        print(tr("Wrote {file}", file=str(path)))


def _measures(is_net: bool) -> "list[Measure]":
    from mirante.evaluation.measures import MEASURES, headline_measure

    return [headline_measure(is_net), *(MEASURES[name] for name in _PRINTED_SCORES)]


def _print_scores(trial: "Trial") -> None:
    from mirante.evaluation.breakdowns import Breakdown, break_down
    from mirante.evaluation.measures import error_decimals
    from mirante.evaluation.scores import score

    print(
        tr(
            "{area}, model {model}: {count} forecast(s) from {first} to {last}",
            area=area_label(trial.area),
            model=trial.model,
            count=len(trial.origins),
            first=trial.origins[0],
            last=trial.origins[-1],
        )
    )
    by, overall = Breakdown.LEAD_DAY, score(trial)
    measures, decimals = _measures(trial.is_net), error_decimals(overall)
    leads = {by.group_label(lead): scores for lead, scores in break_down(trial, by).items()}
    print_table(
        [by.label, tr("Values"), *(measure.title(trial.unit) for measure in measures)],
        [
            [name, format_number(scores.count), *(each.text(scores, decimals) for each in measures)]
            for name, scores in ({tr("All"): overall} | leads).items()
        ],
    )


def _print_week_scores(weeks: "Weeks", unit: str) -> None:
    from mirante.evaluation.measures import error_decimals
    from mirante.evaluation.weeks import score_weeks

    measures, by_week = _measures(weeks.is_net), score_weeks(weeks).get(None)
    if not by_week:
        return
    decimals = error_decimals(next(iter(by_week.values())))
    print(tr("Means of whole weeks"))
    print_table(
        [tr("Weeks ahead"), tr("Weeks"), *(measure.title(unit) for measure in measures)],
        [
            [str(week), str(scores.count), *(each.text(scores, decimals) for each in measures)]
            for week, scores in by_week.items()
        ],
    )


def _print_notes(trials: "tuple[Trial, ...]") -> None:
    """Beside the scores, not among the warnings: which weather was used is part of the result."""
    owners: dict[Message, list[str]] = {}
    for trial in trials:
        for note in dict.fromkeys(trial.notes):
            owners.setdefault(note, []).append(f"{area_label(trial.area)} {trial.model}")
    for note, names in owners.items():
        print(note if len(names) == len(trials) else f"{', '.join(names)}: {note}")
