"""A run's result files."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

import numpy as np

from mirante.areas import SUBSYSTEMS, area_label
from mirante.errors import MiranteError
from mirante.exports.atomic import write_files
from mirante.exports.decomp import DecompLayout, decomp_load, ons_text_name
from mirante.exports.load_file import LoadSource
from mirante.exports.months import month_loads
from mirante.exports.prevcarga_files import prevcarga_files
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.i18n import tr
from mirante.readers.files import AnyPath
from mirante.readers.forecasts import NOTES_NAME, STAGES_NAME, SYNTHETIC_TAG, unit_tag
from mirante.results import BOUND_NAMES, SYNTHETIC_NOTE, Forecast, Run
from mirante.series import Times
from mirante.stages import part_code

TABLE_FILES = ("forecast.csv", "patamares.csv", NOTES_NAME)

_LOAD_HEADER = ("area", "start", "end", "load", *BOUND_NAMES)
_PATAMAR_HEADER = ("area", "start", "end", "patamar", "load")
_STAGE_HEADER = ("area", "stage", "start", "end", "patamar", "hours", "load", *BOUND_NAMES)
_MONTH_HEADER = ("area", "month", "start", "end", "patamar", "hours", "load")
_WEEKLY_FILES = ("forecast.csv", STAGES_NAME, "months.csv", NOTES_NAME)


def table_files(run: Run) -> tuple[str, ...]:
    """The names of the files that `write_tables` writes for this run."""
    return (
        (*_WEEKLY_FILES, *_ons_text(run)[0]) if run.pmo else (*TABLE_FILES, *prevcarga_files(run))
    )


def write_tables(run: Run, folder: AnyPath, protected: Iterable[AnyPath] = ()) -> list[Path]:
    """Write all the run's result files, or none.

    A daily run has `forecast.csv`, `notes.txt` and `patamares.csv`, with the two files of
    PrevCargaDESSEM for a real load in MW. A weekly one has `stages.csv` and `months.csv` instead,
    and ONS's weekly text if it is a real load of subsystems.
    """
    forecasts = run.forecasts.values()
    tables = [csv_bytes(_LOAD_HEADER, map(_load_columns, forecasts))]
    if run.pmo:
        tables.append(csv_bytes(_STAGE_HEADER, map(_stage_columns, forecasts)))
        tables.append(csv_bytes(_MONTH_HEADER, map(_month_columns, forecasts)))
    else:
        tables.append(csv_bytes(_PATAMAR_HEADER, map(_patamar_columns, forecasts)))
    text, remarks = _ons_text(run) if run.pmo else (prevcarga_files(run), [])
    tables.append(_notes(run, remarks).encode(errors="replace"))
    files = dict(zip(_WEEKLY_FILES if run.pmo else TABLE_FILES, tables, strict=True)) | text
    contents = {Path(folder, name): data for name, data in files.items()}
    write_files(contents, protected)
    return list(contents)


def _ons_text(run: Run) -> tuple[dict[str, bytes], list[str]]:
    """The file by its name, if the run can have one, and what the notes must say of it."""
    if run.pmo is None or run.synthetic or run.forecasts.keys().isdisjoint(SUBSYSTEMS):
        return {}, []
    try:
        load = decomp_load(LoadSource.of(run), layout=DecompLayout.ONS_TEXT)
    except MiranteError as error:
        return {}, [tr("ONS's weekly text was not written. {cause}", cause=error.message)]
    name = ons_text_name(run.pmo)
    remark = tr(
        "{file} has the same means in ONS's weekly layout, with no record of an approval.",
        file=name,
    )
    return {name: load.data}, [remark, *(f"- {note}" for note in load.notes)]


def _load_columns(forecast: Forecast) -> list[Cells]:
    load = forecast.load
    starts = load.times()
    bounds = [getattr(forecast, name) for name in BOUND_NAMES]
    return [forecast.area, starts, starts + np.timedelta64(load.step), load.values, *bounds]


def _patamar_columns(forecast: Forecast) -> list[Cells]:
    runs = forecast.patamares
    return [
        forecast.area,
        _times(run.start for run in runs),
        _times(run.end for run in runs),
        [run.patamar.value for run in runs],
        np.array([run.load for run in runs], dtype=np.float64),
    ]


def _stage_columns(forecast: Forecast) -> list[Cells]:
    rows = [(stage, part) for stage in forecast.stages for part in stage.loads]
    return [
        forecast.area,
        [str(stage.number) for stage, _ in rows],
        _times(stage.start for stage, _ in rows),
        _times(stage.end for stage, _ in rows),
        [part_code(part.patamar) for _, part in rows],
        [str(part.hours) for _, part in rows],
        *np.array([(part.load, *part.bounds) for _, part in rows]).T,
    ]


def _month_columns(forecast: Forecast) -> list[Cells]:
    rows = month_loads(forecast)
    return [
        forecast.area,
        [row.month for row in rows],
        _times(row.start for row in rows),
        _times(row.end for row in rows),
        [part_code(row.patamar) for row in rows],
        [str(row.hours) for row in rows],
        np.array([row.load for row in rows]),
    ]


def _times(moments: Iterable[datetime]) -> Times:
    return np.array(list(moments), dtype="datetime64[m]")


def _notes(run: Run, remarks: Sequence[str]) -> str:
    lines = [f"{SYNTHETIC_TAG} {SYNTHETIC_NOTE}"] if run.synthetic else []
    lines.append(tr("Run of {created}, with model {model}.", created=run.created, model=run.model))
    if pmo := run.pmo:
        lines.append(tr("{pmo}, from {day}.", pmo=pmo.title, day=pmo.saturday))
    lines += remarks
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
