"""Prints how often each check fails on an unadjusted daily run, over a real year."""

from collections import Counter
from dataclasses import replace
from datetime import date

from common import DECK, print_table, subsystems

import mirante
from mirante.alerts import AlertKind
from mirante.areas import area_label
from mirante.review.checks import open_alerts
from mirante.review.past import Past
from mirante.review.review import Review
from mirante.series import DAY, midnight

# It depends on which hour tables are at hand, and not on the day.
LEFT_OUT = AlertKind.GUESSED_PATAMARES


def year_of_runs(dataset, code, year):
    dataset, days, previous = replace(dataset, areas={code: dataset.areas[code]}), Counter(), None
    for offset in range(358):
        day = date(year, 1, 1) + offset * DAY
        review = Review(mirante.forecast(dataset, start=day))
        alerts = open_alerts(review, code, Past.before(dataset, code, midnight(day)), previous)
        kinds = {alert.kind for alert in alerts} - {LEFT_OUT}
        days.update([*kinds, *["any"] * bool(kinds)])
        previous = review.adjusted_load(code)
    return days


if __name__ == "__main__":
    system = subsystems()
    counts = {"Deck, 2019": year_of_runs(mirante.read(DECK), "SE", 2019)}
    counts |= {
        f"{area_label(code)}, 2023": year_of_runs(system, code, 2023) for code in system.areas
    }
    labels = {kind: kind.label for kind in AlertKind if kind is not LEFT_OUT} | {"any": "Any"}
    rows = [
        [label, *(str(days[kind]) for days in counts.values())] for kind, label in labels.items()
    ]
    print_table("Runs, of 358, that raised a check", ["Check", *counts], rows)
