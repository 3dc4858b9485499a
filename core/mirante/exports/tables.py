"""A run's result files."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from mirante.areas import area_label
from mirante.exports.atomic import write_files
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.i18n import tr
from mirante.readers.files import AnyPath
from mirante.readers.forecasts import NOTES_NAME, SYNTHETIC_TAG, unit_tag
from mirante.results import BOUND_NAMES, SYNTHETIC_NOTE, Forecast, Run

TABLE_FILES = ("forecast.csv", "patamares.csv", NOTES_NAME)


def write_tables(run: Run, folder: AnyPath, protected: Iterable[AnyPath] = ()) -> list[Path]:
    """Write `forecast.csv`, `patamares.csv` and `notes.txt`: all three, or none."""
    forecasts = run.forecasts.values()
    contents = (
        csv_bytes(("area", "start", "end", "load", *BOUND_NAMES), map(_load_columns, forecasts)),
        csv_bytes(("area", "start", "end", "patamar", "load"), map(_patamar_columns, forecasts)),
        _notes(run).encode(errors="replace"),
    )
    paths = [Path(folder, name) for name in TABLE_FILES]
    write_files(dict(zip(paths, contents, strict=True)), protected)
    return paths


def _load_columns(forecast: Forecast) -> list[Cells]:
    load = forecast.load
    starts = load.times()
    bounds = [getattr(forecast, name) for name in BOUND_NAMES]
    return [forecast.area, starts, starts + np.timedelta64(load.step), load.values, *bounds]


def _patamar_columns(forecast: Forecast) -> list[Cells]:
    runs = forecast.patamares
    return [
        forecast.area,
        np.array([run.start for run in runs], dtype="datetime64[m]"),
        np.array([run.end for run in runs], dtype="datetime64[m]"),
        [run.patamar.value for run in runs],
        np.array([run.load for run in runs], dtype=np.float64),
    ]


def _notes(run: Run) -> str:
    lines = [f"{SYNTHETIC_TAG} {SYNTHETIC_NOTE}"] if run.synthetic else []
    lines.append(tr("Run of {created}, with model {model}.", created=run.created, model=run.model))
    for forecast in run.forecasts.values():
        summary = tr(
            "Forecast by model {model}, from {start} to {end}.",
            model=forecast.model,
            start=forecast.load.start,
            end=forecast.load.end,
        )
        lines += ["", f"{unit_tag(forecast.area, forecast.unit)} {summary}"]
        lines += [f"- {note}" for note in forecast.notes]
    for area, cause in run.failures.items():
        lines += ["", tr("{area} has no forecast. {cause}", area=area_label(area), cause=cause)]
    return "\n".join(lines) + "\n"
