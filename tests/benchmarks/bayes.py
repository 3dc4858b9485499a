"""Prints the tables of `bayes` and `bayes-weekly` in docs/measurements.md."""

import time
from datetime import date

import numpy as np
from common import DATA, print_table
from weekly import FIRST, LAST, LOADS, WEATHER

import mirante
from mirante.areas import area_label
from mirante.calendars.patamares import Patamar
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.weeks import score_weeks
from mirante.memory import forget_fits
from mirante.progress import Progress


def timed(function, *arguments, **options):
    """The result, its CPU seconds, and the most of them between two chances to cancel."""
    ticks = [time.process_time()]

    class Timed(Progress):
        def report(self, fraction):
            ticks.append(time.process_time())

    made = function(*arguments, progress=Timed(), **options)
    ticks.append(time.process_time())
    return made, f"{ticks[-1] - ticks[0]:.1f}", f"{np.diff(ticks).max():.2f}"


def speed(deck):
    cases = [
        ("`bayes`, 8 days, with training", mirante.forecast, {"model": "bayes", "days": 8}),
        ("`bayes`, 8 days again", mirante.forecast, {"model": "bayes", "days": 8}),
        ("`bayes`, 92 days, trained", mirante.forecast, {"model": "bayes", "days": 92}),
        ("`bayes-weekly`, a PMO, with training", mirante.forecast_pmo, {"model": "bayes-weekly"}),
    ]
    rows = [[name, *timed(function, deck, **options)[1:]] for name, function, options in cases]
    print_table("One forecast", ["Forecast", "CPU seconds", "Longest wait for a cancel"], rows)


def hourly(deck):
    span, rows = (date(2018, 1, 1), date(2018, 12, 31)), []
    for name, model, settings in (
        ("`bayes`", "bayes", {}),
        ("`bayes.intervals=own`, trained already", "bayes", {"bayes.intervals": "own"}),
        ("`auto`", "auto", {}),
        ("`naive`", "naive", {}),
    ):
        dataset = mirante.with_settings(deck, settings)
        made, seconds, _ = timed(mirante.backtest, dataset, *span, models=[model], every=5)
        (trial,) = made.trials
        whole, ahead = mirante.score(trial), break_down(trial, Breakdown.LEAD_DAY)[1]
        coverages = whole.coverage80, whole.coverage95, ahead.coverage95
        mapes = f"{whole.mape:.2f}", f"{ahead.mape:.2f}"
        rows.append([name, *mapes, *(f"{each:.1f}" for each in coverages), seconds])
    header = ["Model", "MAPE, 168 h", "Day-ahead", "In 80 %", "In 95 %", "Day-ahead in 95 %"]
    print_table(f"The deck in 2018, from {len(trial.origins)} origins", [*header, "CPU s"], rows)


def weekly(deck):
    rows = []
    for source, dataset in (("deck", deck), ("Curva", mirante.read(*LOADS, weather=WEATHER))):
        made = mirante.backtest(dataset, FIRST, LAST, models=["bayes-weekly"], every=7, days=42)
        for trial in made.trials:
            scores = score_weeks(trial.weeks)
            first, sixth = scores[None][1], scores[None][6]
            patamares = np.mean([scores[each][1].coverage95 for each in Patamar])
            coverages = first.coverage80, first.coverage95, sixth.coverage95, patamares
            naive = first.mape / (1 - first.skill / 100)
            rows.append(
                [
                    f"{area_label(trial.area)}, {source}",
                    *(f"{each:.2f}" for each in (first.mape, naive, sixth.mape)),
                    *(f"{each:.1f}" for each in (*coverages, mirante.score(trial).coverage95)),
                ]
            )
    header = ["Area", "MAPE, week 1", "Last week repeated", "MAPE, week 6", "Week 1 in 80 %"]
    header += ["Week 1 in 95 %", "Week 6 in 95 %", "Patamares in 95 %", "Hours in 95 %"]
    print_table("`bayes-weekly` from every Saturday of 2017 and 2018", header, rows)


if __name__ == "__main__":
    deck = mirante.read(DATA / "deck-2021-01")
    for table in (speed, hourly, weekly):
        forget_fits()
        table(deck)
