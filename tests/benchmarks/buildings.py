"""Prints the tables of the buildings in docs/measurements.md.

Arguments choose among the tables: `speed`, `three_months`, `whole_history` and `further`.
"""

import sys
import time
from dataclasses import replace
from datetime import date

import numpy as np
from common import DATA, print_table

import mirante
from mirante import memory
from mirante.errors import MiranteError
from mirante.series import DAY, midnight

BUILDINGS = "EastCampus", "MusicBuilding", "StudentServices"
MODELS = "naive", "auto", "lsq", "artmap", "artmap-lsq"
# The hybrid again, with a pseudoinverse that drops only rounding.
PLAIN = "artmap.digits=6"
COLUMNS = *MODELS, PLAIN
# As in the dissertation, seven origins in a row. There is one such week in every month.
WEEKS = [date(2019, 3, 4) + 30 * number * DAY for number in range(12)]


def building(name):
    dataset = mirante.read(DATA / "buildings" / f"{name}.csv", timezone="America/Los_Angeles")
    return replace(dataset, holidays="US-CA")


def since(dataset, first):
    ((code, area),) = dataset.areas.items()
    load = area.load.between(midnight(first), area.load.end)
    return replace(dataset, areas={code: replace(area, load=load)})


def trials(dataset, first, last, **options):
    """By model, or nothing unless all of them could forecast."""
    plain = mirante.with_settings(dataset, dict([PLAIN.split("=")]))
    try:
        made = mirante.backtest(dataset, first, last, models=MODELS, **options).trials
        made += mirante.backtest(plain, first, last, models=["artmap-lsq"], **options).trials
    except MiranteError:
        return {}
    return dict(zip(COLUMNS, made, strict=True)) if len(made) == len(COLUMNS) else {}


def pooled(weeks, model):
    """MAPE and the two coverages, over all rows."""
    scores = [each for week in weeks if (each := mirante.score(week[model])).count]
    figures = [[each.mape, each.coverage80, each.coverage95] for each in scores]
    return np.average(figures, axis=0, weights=[each.count for each in scores])


def compare(title, weeks_by_building):
    figures = np.array([[pooled(weeks, each) for each in COLUMNS] for weeks in weeks_by_building])
    figures = np.concatenate([figures, figures.mean(axis=0, keepdims=True)])
    counts = [sum(len(week["auto"].origins) for week in weeks) for weeks in weeks_by_building]
    names, header = [*BUILDINGS, "Mean"], [f"`{each}`" for each in COLUMNS]
    rows = [
        [name, str(count), *(f"{mape:.2f}" for mape in row), f"{row[1] / row[0]:.3f}"]
        for name, count, row in zip(names, [*counts, ""], figures[..., 0], strict=True)
    ]
    print_table(f"{title}: MAPE", ["Building", "Origins", *header, "`auto` / `naive`"], rows)
    rows = [
        [name, *(f"{in80:.1f} / {in95:.1f}" for _, in80, in95 in row)]
        for name, row in zip(names, figures, strict=True)
    ]
    print_table(f"{title}: in the 80 / 95 % intervals", ["Building", *header], rows)


def day_ahead(title, datasets, history):
    weeks = [
        [trials(history(dataset, first), first, first + 6 * DAY, days=1) for first in WEEKS]
        for dataset in datasets
    ]
    compare(title, [[week for week in each if week] for each in weeks])


def three_months(datasets):
    title = "24 hours ahead from 85 to 91 days of history"
    day_ahead(title, datasets, lambda dataset, first: since(dataset, first - 85 * DAY))


def whole_history(datasets):
    day_ahead("24 hours ahead from the whole history", datasets, lambda dataset, _: dataset)


def further(datasets):
    span = date(2019, 9, 16), date(2019, 11, 9)
    weeks = [[trials(dataset, *span, every=3, days=7)] for dataset in datasets]
    compare("Seven days ahead from the whole history", weeks)


def speed(datasets):
    def seconds(function, *arguments, afresh=True, **options):
        if afresh:
            memory.forget_fits()
        start = time.process_time()
        function(datasets[-1], *arguments, **options)
        return f"{time.process_time() - start:.1f}"

    # The network is at its largest on the eve of a fresh start.
    day = next(each for n in range(28) if (each := WEEKS[-2] + n * DAY).toordinal() % 28 == 27)
    rows = [
        [
            f"`{model}`",
            seconds(mirante.forecast, model=model, start=day, days=1),
            seconds(mirante.forecast, model=model, start=day, days=92),
            seconds(mirante.forecast, model=model, start=day - DAY, days=7),
            seconds(mirante.forecast, model=model, start=day, days=7, afresh=False),
            seconds(mirante.backtest, day - 89 * DAY, day, models=[model], days=1),
        ]
        for model in MODELS[1:]
    ]
    header = ["Model", "1 day", "92 days", "7 days", "7 days, a day later", "90 daily origins"]
    print_table(f"CPU seconds on the whole history of {BUILDINGS[-1]}", header, rows)


if __name__ == "__main__":
    tables = {each.__name__: each for each in (speed, three_months, whole_history, further)}
    datasets = [building(name) for name in BUILDINGS]
    for name in sys.argv[1:] or tables:
        tables[name](datasets)
