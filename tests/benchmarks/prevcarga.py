"""Prints the tables of `prevcarga` in docs/measurements.md. `--quick` leaves out whole years."""

import subprocess
import sys
from dataclasses import replace
from datetime import date

import numpy as np
from common import DECK, print_table

import mirante
from mirante.evaluation.scores import score
from mirante.models import find_method

# In a process of its own, so that the time includes the imports and nothing is kept.
TIMED = """
import sys, time, mirante
deck = mirante.read(sys.argv[1])
for days in (8, 8, 92):
    start = time.process_time()
    mirante.forecast(deck, model="prevcarga", days=days)
    print(time.process_time() - start)
"""


def scored(dataset, model, first, last, every, **options):
    (trial,) = mirante.backtest(dataset, first, last, every=every, models=[model], **options).trials
    return score(trial), score(replace(trial, load=trial.naive)).mape


def row(name, scores, naive):
    covered = scores.coverage80, scores.coverage95
    errors = scores.mape, scores.mape / naive
    return [name, *(f"{each:.2f}" for each in errors), *(f"{each:.1f}" for each in covered)]


def weighted(deck, source):
    return mirante.with_settings(deck, {"prevcarga.weights": source})


HEADER = ["MAPE", "Over `naive`", "In 80 %", "In 95 %"]


def thirteen_origins(deck):
    span = date(2019, 1, 10), date(2019, 12, 24), 29
    rows = [
        row(f"`prevcarga`, {source} weights", *scored(weighted(deck, source), "prevcarga", *span))
        for source in ("fitted", "deck", "equal")
    ]
    members = {
        member: scored(deck, f"prevcarga:{member}", *span)
        for member in find_method("prevcarga").members
    }
    rows += [row(f"`{member}`", *made) for member, made in members.items()]
    median = np.median([scores.mape for scores, _ in members.values()])
    rows.append(["Median member", f"{median:.2f}", "", "", ""])
    rows += [row(f"`{model}`", *scored(deck, model, *span)) for model in ("naive", "auto")]
    print_table("168 hours from 13 origins in 2019", ["Model", *HEADER], rows)


def whole_years(deck):
    rows = []
    for year in (2018, 2020):
        span = date(year, 1, 1), date(year, 12, 31), 5
        rows.append(row(str(year), *scored(deck, "prevcarga", *span)))
    print_table("168 hours from every fifth day", ["Origins", *HEADER], rows)


def speed():
    timed = subprocess.run(
        [sys.executable, "-c", TIMED, DECK], check=True, capture_output=True, text=True
    )
    names = "First forecast of 8 days", "The same again, as for a what if", "92 days"
    seconds = (f"{float(each):.2f}" for each in timed.stdout.split())
    print_table("All members", ["Work", "CPU seconds"], zip(names, seconds, strict=True))


if __name__ == "__main__":
    speed()
    dataset = mirante.read(DECK)
    thirteen_origins(dataset)
    if "--quick" not in sys.argv:
        whole_years(dataset)
