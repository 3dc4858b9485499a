"""How quickly a large project opens and takes an edit.

    python tests/benchmarks/project.py

The data is synthetic: 30 areas with six years of half-hourly load and four stations each, and for
each day of the last year a weather forecast, an input file an area, and a run that was adjusted and
approved. The runs are one real run moved from day to day.
"""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import datetime
from hashlib import sha256
from pathlib import Path
from statistics import median

import numpy as np
from common import print_table

import mirante
from mirante import Adjustment, Dataset, Operation, Project, Reason, Review, Series
from mirante.dataset import AreaData, Source, WeatherColumn
from mirante.series import DAY, HALF_HOUR, HOUR

AREAS, STATIONS, DAYS, RUNS = 30, 4, 6 * 365, 365
END = datetime(2025, 6, 7)
NEW_PROCESS = (
    "import sys, mirante; p = mirante.Project.open(sys.argv[1]); p.review(p.runs()[-1].id)"
)


def large_dataset():
    chance = np.random.default_rng(0)

    def daily_wave(start, step, days, mean, noise):
        turns = np.arange(days * (DAY // step)) * (step / DAY)
        values = mean * (1 + 0.2 * np.sin(2 * np.pi * turns)) + chance.normal(0, noise, len(turns))
        return Series(start, step, values.round(2))

    def station(number):
        *earlier, last = (daily_wave(END - day * DAY, HOUR, 8, 22, 1) for day in range(RUNS)[::-1])
        observed = daily_wave(END - DAYS * DAY, HOUR, DAYS, 22, 1)
        return WeatherColumn(f"Station {number}", True, observed, last, tuple(earlier))

    areas = {
        f"Area {number}": AreaData(
            daily_wave(END - DAYS * DAY, HALF_HOUR, DAYS, 3000, 30),
            weather=tuple(map(station, range(STATIONS))),
        )
        for number in range(AREAS)
    }
    names = (f"{day}-{area}.zip" for day in range(RUNS) for area in areas)
    sources = tuple(Source(name, sha256(name.encode()).hexdigest()) for name in names)
    return Dataset(areas, sources=sources, synthetic=True)


def moved(forecast, area, shift):
    return replace(
        forecast,
        area=area,
        load=replace(forecast.load, start=forecast.load.start + shift),
        patamares=tuple(
            replace(each, start=each.start + shift, end=each.end + shift)
            for each in forecast.patamares
        ),
        days=tuple(replace(each, day=each.day + shift) for each in forecast.days),
    )


def bump(start):
    return Adjustment(Operation.ADD, start, start + 2 * HOUR, Reason.EVENT, amount=10)


def build(path):
    dataset = large_dataset()
    latest = mirante.forecast(dataset, model="naive", areas=["Area 0"], days=7)
    with Project.untitled() as project:
        project.add_data(dataset)
        for day in range(1, RUNS + 1):
            shift = (day - RUNS) * DAY
            made = {area: moved(latest.forecasts["Area 0"], area, shift) for area in dataset.areas}
            run = replace(latest, forecasts=made, sources=dataset.sources[: day * AREAS])
            review = Review(run).adjust("Area 0", bump(END + shift))
            approved = review.approve(dict.fromkeys(made, ()), "Operator A")
            project.store_review(project.add_run(run), approved)
        project.save_as(path)


def seconds(work):
    times = []
    for _ in range(3):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return f"{median(times):.3f}"


def measure(path):
    def open_latest():
        with Project.open(path) as project:
            project.review(project.runs()[-1].id)

    yield "Open, with the latest run", seconds(open_latest)
    command = [sys.executable, "-c", NEW_PROCESS, path]
    yield "The same in a new process", seconds(lambda: subprocess.run(command, check=True))
    with Project.open(path) as project:
        reviews, errors = [project.review(RUNS)], iter((1, 2, 3))

        def edit():
            reviews.append(reviews[-1].adjust("Area 1", bump(END)))
            project.store_review(RUNS, reviews[-1])

        yield "Store one adjustment", seconds(edit)
        yield "Store one setting", seconds(lambda: project.set_temperature_error([next(errors)]))
        yield "List the history", seconds(project.history)
        yield "Score an area's runs", seconds(lambda: project.run_scores("Area 0"))
        yield "Store a run", seconds(lambda: project.add_run(reviews[0].run))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "large.mirante")
        build(file)
        title = f"A project of {file.stat().st_size / 1e6:.0f} MB, median of three"
        print_table(title, ["Step", "Seconds"], list(measure(file)))
