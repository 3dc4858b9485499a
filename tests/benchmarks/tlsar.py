"""Prints the tables of `tlsar` in docs/measurements.md."""

import time
from dataclasses import replace
from datetime import date

from common import DECK, print_table

import mirante
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.models.tlsar.residual_tests import SIGNIFICANCE
from mirante.series import DAY, midnight

VARIANTS = {
    "Defaults": {},
    "`tlsar.bias=off`": {"tlsar.bias": "off"},
    "`tlsar.residuals=fit`": {"tlsar.residuals": "fit"},
    "`tlsar.intervals=classes`": {"tlsar.intervals": "classes"},
}


def timed(function, *arguments, **options):
    start = time.process_time()
    return function(*arguments, **options), f"{time.process_time() - start:.1f}"


def by_lead(trial, measure, decimals):
    scores = *break_down(trial, Breakdown.LEAD_DAY).values(), mirante.score(trial)
    return [f"{getattr(each, measure):.{decimals}f}" for each in scores]


def speed(deck):
    cases = [
        ("8 days, with the import of scipy and statsmodels", 8, {}),
        ("8 days", 8, {}),
        ("8 days, intervals by class", 8, {"tlsar.intervals": "classes"}),
        ("92 days", 92, {}),
    ]
    rows = []
    for name, days, settings in cases:
        dataset = mirante.with_settings(deck, settings)
        rows.append([name, timed(mirante.forecast, dataset, model="tlsar", days=days)[1]])
    print_table("One forecast with 1,000 replications", ["Forecast", "CPU seconds"], rows)


def year(deck):
    span, trials, rows = (date(2019, 1, 1), date(2019, 12, 31)), {}, []
    for name, settings in VARIANTS.items():
        dataset = mirante.with_settings(deck, settings)
        made, seconds = timed(mirante.backtest, dataset, *span, models=["tlsar"])
        trials[name] = made.trials[0]
        scores = mirante.score(trials[name])
        bias = 100 * (trials[name].load / trials[name].actual - 1).mean()
        figures = f"{scores.mape:.3f}", f"{bias:.2f}", f"{scores.coverage80:.1f}"
        rows.append([name, *figures, f"{scores.coverage95:.1f}", f"{scores.width95:.0f}", seconds])
    header = ["Settings", "MAPE", "Mean error, %", "In 80 %", "In 95 %", "95 % width", "CPU s"]
    print_table("The deck in 2019, from every day", header, rows)

    default, classes = trials["Defaults"], trials["`tlsar.intervals=classes`"]
    (naive,) = mirante.backtest(deck, *span, models=["naive"]).trials
    rows = [
        ["MAPE", *by_lead(default, "mape", 2)],
        ["MAPE with no bias correction", *by_lead(trials["`tlsar.bias=off`"], "mape", 2)],
        ["MAPE of `naive`", *by_lead(naive, "mape", 2)],
        ["In 95 %, paths", *by_lead(default, "coverage95", 1)],
        ["In 95 %, classes", *by_lead(classes, "coverage95", 1)],
    ]
    print_table("By lead day", ["Lead day", *map(str, range(7)), "All"], rows)

    tests = next(each for each in default.exhibits if each.name == "residual_tests")
    rows = [
        [str(tests.columns[p - 1].title), str(sum(row[p] >= SIGNIFICANCE for row in tests.rows))]
        for p in (2, 4, 6)
    ]
    print_table("Normal residuals at the last origin", ["Test", "Hours of 24 that pass"], rows)


def other_uses(deck):
    def row(name, trials):
        scores = [mirante.score(each) for each in trials]
        naive = [mirante.score(replace(each, load=each.naive)).mape for each in trials]
        figures = [[s.mape for s in scores], naive, [s.coverage95 for s in scores]]
        return [name, *(f"{sum(each) / len(each):.2f}" for each in figures)]

    def young(day):
        area = deck.areas["SE"]
        load = area.load.between(midnight(day) - 56 * DAY, area.load.end)
        dataset = replace(deck, areas={"SE": replace(area, load=load)})
        return mirante.backtest(dataset, day, day, models=["tlsar"]).trials[0]

    first, last = date(2019, 1, 5), date(2019, 11, 30)
    far = mirante.backtest(deck, first, last, models=["tlsar"], every=7, days=42).trials
    rows = [
        row("42 days ahead, from every Saturday", far),
        row("7 days from 56 of history", [young(first + n * DAY) for n in range(0, 360, 5)]),
    ]
    print_table("Other uses in 2019", ["Case", "MAPE", "`naive`", "In 95 %"], rows)


if __name__ == "__main__":
    deck = mirante.read(DECK)
    for table in (speed, year, other_uses):
        table(deck)
