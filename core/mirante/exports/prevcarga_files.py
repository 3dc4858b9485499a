"""The two files that PrevCargaDESSEM writes, which users' scripts read."""

import re
from collections.abc import Iterable
from datetime import datetime

import numpy as np

from mirante.configuration import HALF_HOURLY_DAYS
from mirante.exports.result_csv import Cells, csv_bytes
from mirante.half_hours import at_step
from mirante.results import Forecast, Run
from mirante.series import DAY, HALF_HOUR, Series, midnight

# The tool's name for its result, which scripts filter on.
_RESULT = "Combinado"
_LONGEST_FOLDER = 60
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def prevcarga_files(run: Run) -> dict[str, bytes]:
    """By relative path. The names have no area, so several areas get a folder each.

    The files have no room for a unit or a warning, so only real load in MW is written.
    """
    forecasts = [each for each in run.forecasts.values() if each.unit == "MW" and not run.synthetic]
    folders = [""] if len(run.forecasts) == 1 else _folders(each.area for each in forecasts)
    files = {}
    for folder, forecast in zip(folders, forecasts, strict=False):
        stem, day = f"{folder}SaidaPrevCargaDESSEM", f"{forecast.load.start:%Y-%m-%d}"
        files[f"{stem}_{day}.csv"] = _curves(forecast)
        files[f"{stem}_BL_{day}.txt"] = _blocks(forecast, HALF_HOURLY_DAYS.of(run.settings))
    return files


def _folders(areas: Iterable[str]) -> list[str]:
    """An area's name is the user's text, and may be no name for a folder."""
    folders: dict[str, str] = {}
    for area in areas:
        name = re.sub(r"[^\w-]+", "_", area)[:_LONGEST_FOLDER]
        while name.casefold() in folders or _RESERVED_ON_WINDOWS.fullmatch(name):
            name += "_"
        folders[name.casefold()] = f"{name}/"
    return list(folders.values())


def _curves(forecast: Forecast) -> bytes:
    def columns(name: str, curve: Series) -> list[Cells]:
        load = at_step(curve, HALF_HOUR)
        known = np.flatnonzero(~np.isnan(load.values))
        ends = [f"{load.time_at(slot + 1):%Y-%m-%d %H:%M:%S}" for slot in known.tolist()]
        return [ends, load.values[known], name]

    curves = {_RESULT: forecast.load, **forecast.members}
    return csv_bytes(("DataHora", "Carga", "Modelo"), (columns(*each) for each in curves.items()))


def _blocks(forecast: Forecast, half_hourly_days: int) -> bytes:
    """From the study's first day, which is the forecast's second."""
    load, first = forecast.load, midnight(forecast.load.start) + DAY
    coarse_from = min(first + half_hourly_days * DAY, load.end)
    starts = [first + slot * HALF_HOUR for slot in range((coarse_from - first) // HALF_HOUR)]
    periods: list[tuple[datetime, datetime]] = [(start, start + HALF_HOUR) for start in starts]
    periods += [(each.start, each.end) for each in forecast.patamares if each.start >= coarse_from]
    lines = ["Dia\tHoraIni\tSemiHora\tCarga"] + [
        f"{start.day}\t{start.hour}\t{start.minute // 30}\t"
        f"{load.between(start, end).values.mean():z.0f}"
        for start, end in periods
    ]
    return "".join(f"{line}\n" for line in lines).encode()
