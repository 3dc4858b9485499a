"""Prints the table of all the models on the same data, for docs/measurements.md."""

import subprocess
import sys
from datetime import date

from common import DECK, print_table

import mirante
from mirante.evaluation.assessment import assess
from mirante.evaluation.breakdowns import Breakdown
from mirante.models import model_names

# In a process of its own, so that the time includes the imports and nothing is kept.
TIMED = """
import sys, time, mirante
mirante.forecast(mirante.read(sys.argv[1]), model=sys.argv[2], days=8)
print(time.process_time())
"""

if __name__ == "__main__":
    deck, rows = mirante.read(DECK), []
    for model in model_names():
        made = mirante.backtest(deck, date(2019, 1, 5), date(2019, 12, 28), every=7, models=[model])
        scores = assess(made.trials[0])
        day_ahead, week = scores.breakdowns[Breakdown.LEAD_DAY][1], scores.weeks[None][1]
        timed = subprocess.check_output([sys.executable, "-c", TIMED, DECK, model], text=True)
        errors = (f"{each.mape:.2f}" for each in (scores.overall, day_ahead, week))
        others = scores.overall.coverage80, scores.overall.coverage95, float(timed)
        rows.append([f"`{model}`", *errors, *(f"{each:.1f}" for each in others)])
    header = ["Model", "MAPE", "Day-ahead", "Week's mean", "In 80 %", "In 95 %", "CPU s"]
    print_table("168 hours from each Saturday of 2019", header, rows)
