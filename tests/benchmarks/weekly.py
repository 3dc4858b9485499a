"""Prints the PMO tables of docs/measurements.md."""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import date

import numpy as np
from common import DATA, print_table

import mirante
from mirante.areas import SUBSYSTEMS, area_label
from mirante.calendars.patamares import Patamar
from mirante.evaluation.weeks import score_weeks
from mirante.series import DAY, WEEK, midnight
from mirante.stages import known_mean
from mirante.totals import measured_load

FIRST, LAST = date(2016, 12, 31), date(2018, 12, 29)
LOADS = [DATA / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in range(2014, 2020)]
WEATHER = [DATA / "weather" / f"{code}.csv" for code in ("SE", "S")]
WEEKS = 6


def scores(dataset, early=0, **options):
    span = FIRST - early * DAY, LAST - early * DAY
    made = mirante.backtest(dataset, *span, every=7, days=7 * WEEKS + early, **options)
    return {area_label(trial.area): score_weeks(trial.weeks) for trial in made.trials}


def by_lead(title, cases, figure):
    rows = [[name, *map(figure, each.values())] for name, each in cases.items()]
    print_table(title, ["Weeks ahead", *map(str, range(1, WEEKS + 1))], rows)


def leads(dataset):
    bare = replace(dataset, areas={k: replace(v, weather=()) for k, v in dataset.areas.items()})
    groups = {
        "observed weather": scores(dataset),
        "past years' weather": scores(dataset, weather_days=0, areas=["SE", "S", "SIN"]),
        "no weather": scores(bare, areas=["SE", "S"]),
    }
    cases = {
        f"{area}, {'no weather' if area in ('NE', 'N') else weather}": parts
        for weather, areas in groups.items()
        for area, parts in areas.items()
    }
    weeks = {name: parts[None] for name, parts in sorted(cases.items())}
    by_lead(
        "MAPE of the week's mean, and of repeating the last week",
        weeks,
        lambda each: f"{each.mape:.2f} / {each.mape / (1 - each.skill / 100):.2f}",
    )
    by_lead("The week's mean in 95 %", weeks, lambda each: f"{each.coverage95:.1f}")
    rows = [
        [name, *(f"{parts[patamar][1].mape:.2f}" for patamar in Patamar)]
        for name, parts in groups["observed weather"].items()
    ]
    print_table("MAPE a week ahead", ["Area", *(patamar.label for patamar in Patamar)], rows)


def revisions(dataset):
    """Real runs, as on a Thursday: load to Wednesday night, and weather for a week from then."""
    found = {}
    for week in range((LAST - FIRST).days // 7 + 1):
        saturday = FIRST + week * WEEK
        known = midnight(saturday) - 2 * DAY
        areas = {
            code: replace(
                area,
                load=area.load.before(known),
                weather=tuple(
                    replace(each, observed=each.observed.before(known + WEEK))
                    for each in area.weather
                ),
            )
            for code, area in dataset.areas.items()
        }
        run = mirante.forecast_pmo(replace(dataset, areas=areas), start=saturday)
        for code, forecast in run.forecasts.items():
            load = measured_load(dataset, code)
            for stage in forecast.stages:
                actual, mean = known_mean(load.between(stage.start, stage.end).values), stage.whole
                is_last = stage is forecast.stages[-1]
                kind = "last" if is_last else "first" if stage.number == 1 else "other"
                covered = mean.bounds.lo95 <= actual <= mean.bounds.hi95
                if not np.isnan(actual):
                    found.setdefault((code, kind), []).append(
                        [abs(mean.load / actual - 1), covered]
                    )
    rows = [
        [
            area_label(code),
            *(
                "{:.2f} / {:.1f}".format(*100 * np.mean(found[code, kind], axis=0))
                for kind in ("first", "other", "last")
            ),
        ]
        for code in (*SUBSYSTEMS, "SIN")
    ]
    header = ["MAPE / in 95 %", "First week", "Later weeks", "Following month"]
    print_table("Revisions made on Thursday, with a week of observed weather", header, rows)


def speed():
    weather = [
        part for path in sorted((DATA / "weather").glob("*.csv")) for part in ("--weather", path)
    ]
    loads = sorted((DATA / "curva-carga").glob("*.csv"))
    with tempfile.TemporaryDirectory() as out:
        began = time.perf_counter()
        command = [sys.executable, "-m", "mirante", "pmo", *loads, *weather, "--out", out]
        subprocess.run(command, check=True, capture_output=True)
    print(f"\n`mirante pmo` on four subsystems: {time.perf_counter() - began:.1f} s")


if __name__ == "__main__":
    data = mirante.read(*LOADS, weather=WEATHER)
    speed()
    leads(data)
    revisions(data)
