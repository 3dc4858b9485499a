"""Prints the tables of docs/measurements.md on forecasts from daily load.

The PMO decks are made from Curva de Carga and the weather files, in a temporary folder.
"""

import tempfile
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
from common import DATA, print_table

import mirante
from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.calendars.revisions import PmoRevision
from mirante.evaluation.weeks import WeekGatherer, score_weeks
from mirante.findings import LOAD
from mirante.forecasting.shaping import shaped
from mirante.models import find_model
from mirante.models.slots import repeated
from mirante.preparation import model_inputs, weather_from_days
from mirante.progress import Progress
from mirante.series import DAY, WEEK, midnight
from mirante.treatment.temperature import screened_column
from mirante.treatment.weather import combine_stations, weather_readings

FIRST_DAY, DAYS = date(2014, 1, 1), 1840
SATURDAYS = [date(2016, 12, 31) + week * WEEK for week in range(105)]


def hourly_dataset():
    return mirante.read(
        *(DATA / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in range(2014, 2020)),
        weather=[DATA / "weather" / f"{code}.csv" for code in ("SE", "S")],
    )


def write_table(path, header, rows):
    lines = [
        ";".join([str(FIRST_DAY + day * DAY), *("" if np.isnan(v) else f"{v:.2f}" for v in row)])
        for day, row in enumerate(rows)
    ]
    path.write_text("\n".join([header, *lines, ""]).replace(".", ","))


def write_pmo_decks(hourly, folder):
    for code, area in hourly.areas.items():
        stem = f"{code}_{FIRST_DAY + DAYS * DAY}"
        hours = area.load.by_day(FIRST_DAY, DAYS)
        # The hour that the clock skips is blank or zero, and no reason to lose its day.
        known = (hours > 0).sum(axis=1)
        means = np.where(hours > 0, hours, 0).sum(axis=1) / np.where(known >= 23, known, np.nan)
        write_table(folder / f"{stem}_CARGAHIST.csv", "Data;Carga", means[:, None])
        if stations := [screened_column(each, ()) for each in area.weather]:
            combined = combine_stations(weather_readings(stations, FIRST_DAY, DAYS))
            degrees = np.where(combined.blind[:, None], np.nan, combined.mean)
            write_table(
                folder / f"{stem}_EXOGENAHIST.csv",
                "Data;Exo_TemperaturaMax;Exo_TemperaturaMed;Exo_TemperaturaMin",
                np.column_stack([degrees.max(axis=1), degrees.mean(axis=1), degrees.min(axis=1)]),
            )


def from_daily_load(daily, hourly, code, trial):
    """The steps of a weekly run, with one fit for many origins. `trial` has the measured hours."""
    area, measured = daily.areas[code], hourly.areas[code].load
    inputs = model_inputs(daily, code, area.load, weather_from_days(area), 0)
    old, flat = (
        WeekGatherer(SATURDAYS, 0, trial.actual, trial.naive, trial.patamares) for _ in range(2)
    )
    for number, means in enumerate(find_model("auto").predict(inputs, SATURDAYS, 7, Progress())):
        year_old = measured.before(midnight(means.origin) - 365 * DAY)
        both = replace(daily, areas={code: replace(area, load=year_old, daily_load=area.load)})
        pmo = PmoRevision(means.origin)
        periods = daily.hour_table.pmo_periods(pmo)
        old.add(number, shaped(means, both, code, inputs.calendar, pmo, periods).prediction)
        flat.add(number, repeated(means, 24))
    return old.result(), flat.result()


def main():
    hourly = hourly_dataset()
    with tempfile.TemporaryDirectory() as folder:
        write_pmo_decks(hourly, Path(folder))
        daily = mirante.read(folder)
    rows, faults = [], []
    for code in hourly.areas:
        span = SATURDAYS[0], SATURDAYS[-1]
        (trial,) = mirante.backtest(hourly, *span, every=7, areas=[code]).trials
        routes = "Hourly", "Daily, year-old shapes", "Daily, flat days"
        made = trial.weeks, *from_daily_load(daily, hourly, code, trial)
        for route, weeks in zip(routes, made, strict=True):
            scores = [score_weeks(weeks)[part][1] for part in (None, *Patamar)]
            mapes = (f"{each.mape:.2f}" for each in scores)
            rows.append([area_label(code), route, *mapes, *(f"{e.coverage95:.0f}" for e in scores)])
        found = mirante.check(daily, areas=[code])[code].findings
        told = [f"{e.start:%Y-%m-%d} {e.kind}" for e in found if e.series == LOAD and e.repaired]
        faults.append([area_label(code), ", ".join(told)])
    parts = "Week", *(patamar.label for patamar in Patamar)
    header = ["Area", "History", *parts, *(f"{part} in 95 %" for part in parts)]
    print_table("MAPE one week ahead, and coverage", header, rows)
    print_table("Faults found in the daily load", ["Area", "Findings"], faults)


if __name__ == "__main__":
    main()
