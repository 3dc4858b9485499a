"""What `forecast` and `pmo` share: their options, and storing, writing and telling of a run."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mirante.areas import area_code, area_label
from mirante.cli import options
from mirante.cli.console import inform, warn
from mirante.cli.inputs import input_paths, project_among
from mirante.cli.storing import store_run
from mirante.i18n import Message, tr
from mirante.models import DEFAULT_MODEL, model_names

if TYPE_CHECKING:
    from mirante.dataset import Dataset
    from mirante.results import Forecast, Run

# The options that change a project's data for one run.
_PASSING_OPTIONS = "weather no_weather temperature_error holidays timezone patamares shares set"


def add_run_options(parser: argparse.ArgumentParser) -> None:
    options.add_input_options(parser)
    add = parser.add_argument
    add(
        "--model",
        default=DEFAULT_MODEL,
        metavar=tr("NAME"),
        help=tr("one of: {names}", names=", ".join(model_names())),
    )
    add("--out", type=Path, required=True, metavar=tr("DIR"), help=tr("the folder for the results"))


def deliver(
    run: "Run",
    dataset: "Dataset",
    arguments: argparse.Namespace,
    print_figures: Callable[["Forecast"], None],
) -> None:
    from mirante.exports.tables import write_tables

    if path := project_among(arguments.inputs):
        noted = _with_option_note(run, arguments)
        store_run(path, lambda project: project.add_run(noted))
    if arguments.area:
        asked = set(map(area_code, arguments.area))
        run = replace(run, forecasts={k: v for k, v in run.forecasts.items() if k in asked})
    written = write_tables(run, arguments.out, protected=input_paths(arguments))
    for code, cause in run.failures.items():
        warn(tr("{area} was not forecast. {cause}", area=area_label(code), cause=cause))
    areas_by_note: dict[Message, list[str]] = {}
    for code, result in run.forecasts.items():
        for note in result.notes:
            areas_by_note.setdefault(note, []).append(area_label(code))
    for note, labels in areas_by_note.items():
        if note not in dataset.notes:
            inform(f"{', '.join(labels)}: {note}")
    for result in run.forecasts.values():
        title = tr(
            "{area}, model {model}, in {unit}",
            area=area_label(result.area),
            model=result.model,
            unit=result.unit,
        )
        print(tr("{title} (synthetic data)", title=title) if run.synthetic else title)
        print_figures(result)
    for path in written:
        print(tr("Wrote {file}", file=str(path)))


def _with_option_note(run: "Run", arguments: argparse.Namespace) -> "Run":
    """Whoever reviews the run must know if the project's own data would not give it."""
    names = _PASSING_OPTIONS.split()
    given = [f"--{name.replace('_', '-')}" for name in names if getattr(arguments, name, None)]
    if not given:
        return run
    note = Message(
        "This run was made on the command line with {options}, which the project does not keep.",
        options=", ".join(given),
    )
    noted = {code: replace(each, notes=(note, *each.notes)) for code, each in run.forecasts.items()}
    return replace(run, forecasts=noted)
