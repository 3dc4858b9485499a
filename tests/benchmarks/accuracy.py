"""Prints the accuracy tables of docs/measurements.md. `--no-peer` leaves out mlforecast."""

import subprocess
import sys
import tempfile
from dataclasses import replace
from datetime import date, time
from pathlib import Path

import numpy as np
from common import DATA, DECK, peer_command, print_table, subsystems

import mirante
from mirante.areas import SUBSYSTEMS, area_label
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.scores import score, score_groups
from mirante.series import DAY, midnight


def trial(dataset, first, last, **options):
    return mirante.backtest(dataset, first, last, **options).trials[0]


def by_lead(made):
    return break_down(made, Breakdown.LEAD_DAY)


def headline(deck):
    cases = [
        (f"Deck, {year}", trial(deck, date(year, 1, 1), date(year, 12, 31)))
        for year in (2018, 2019, 2020)
    ]
    backtest = mirante.backtest(subsystems(), date(2023, 1, 1), date(2023, 12, 25))
    cases += [(f"{area_label(made.area)}, 2023", made) for made in backtest.trials]
    rows = []
    for name, made in cases:
        scores, naive = score(made), score(replace(made, load=made.naive))
        errors = scores.mape, by_lead(made)[1].mape, naive.mape
        covered = scores.coverage80, scores.coverage95
        rows.append([name, *(f"{e:.2f}" for e in errors), *(f"{c:.1f}" for c in covered)])
    header = ["Input", "`auto`", "Day-ahead", "`naive`", "In 80 %", "In 95 %"]
    print_table("MAPE over 168 hours, and coverage", header, rows)


def intervals(deck):
    made = trial(deck, date(2018, 1, 1), date(2019, 12, 31))
    leads = by_lead(made).values()
    rows = [
        ["MAPE", *(f"{each.mape:.2f}" for each in leads)],
        ["In 80 %", *(f"{each.coverage80:.1f}" for each in leads)],
        ["In 95 %", *(f"{each.coverage95:.1f}" for each in leads)],
        ["95 % width, GW", *(f"{each.width95 / 1000:.2f}" for each in leads)],
    ]
    print_table("The deck in 2018-19", ["Lead day", *map(str, range(7))], rows)
    special = (made.day_types >= 1) & (made.day_types <= 8)
    groups = np.broadcast_to(special[:, :, None], made.load.shape).astype(int)
    print(f"\nOn days of types 1 to 8, in 95 %: {score_groups(made, groups)[1].coverage95:.1f}")


def conditions(deck):
    first, last = date(2018, 1, 1), date(2019, 12, 31)
    area = deck.areas["SE"]

    def changed(**fields):
        return replace(deck, areas={"SE": replace(area, **fields)})

    young = [
        trial(changed(load=area.load.between(midnight(day) - 56 * DAY, area.load.end)), day, day)
        for day in (first + offset * DAY for offset in range(0, 730, 5))
    ]
    joined = {
        name: np.concatenate([getattr(each, name) for each in young], axis=int(name == "bounds"))
        for name in ("actual", "load", "bounds", "naive", "day_types", "patamares")
    }
    cases = {
        "Observed weather": trial(deck, first, last),
        "Morning measured to 10:00": trial(deck, first, last, cut=time(10)),
        "Assumed weather error": trial(deck, first, last, weather_error=True),
        "No weather": trial(changed(weather=()), first, last),
        "Eight weeks of history (every fifth day)": replace(
            young[0], origins=tuple(each.origins[0] for each in young), **joined
        ),
    }
    rows = []
    for name, made in cases.items():
        scores = score(made)
        figures = f"{scores.mape:.2f}", f"{by_lead(made)[1].mape:.2f}", f"{scores.coverage95:.1f}"
        rows.append([name, *figures, f"{scores.width95 / 1000:.2f}"])
    header = ["Condition", "MAPE", "Day-ahead", "In 95 %", "95 % width, GW"]
    print_table("The deck in 2018-19, with more or less to go on", header, rows)


def half_hourly():
    measured = mirante.read(DATA / "half-hourly" / "carga_verificada_2025.csv")
    programme = mirante.read(DATA / "half-hourly" / "carga_programada_2025.csv")
    first, last = date(2025, 2, 26), date(2025, 9, 3)
    rows = []
    for code in SUBSYSTEMS:
        made, cut = (
            trial(measured, first, last, days=2, areas=[code], cut=cut) for cut in (None, time(10))
        )
        ons = programme.areas[code].load.by_day(first + DAY, len(made.origins))
        actual = np.where(np.isnan(ons), np.nan, made.actual[:, 1])
        curves = made.load[:, 1], cut.load[:, 1], made.naive[:, 1], ons
        errors = [100 * np.nanmean(np.abs(curve / actual - 1)) for curve in curves]
        rows.append([area_label(code), *(f"{error:.2f}" for error in errors)])
    header = ["Area", "`auto` at 00:00", "`auto` at 10:00", "`naive`", "ONS's programme"]
    print_table(f"Day-ahead MAPE by half-hour, origins {first} to {last}", header, rows)


def repairs(deck):
    area = deck.areas["SE"]
    truth, figures = area.load.values, []
    for seed in range(20):
        random, hours = np.random.default_rng(seed), np.arange(len(truth))
        lost = np.isin(hours // 24, random.choice(len(truth) // 24, 20, replace=False))
        spiked = np.isin(hours, random.choice(hours[~lost], 100, replace=False))
        values = np.where(lost, np.nan, truth)
        values[spiked] *= random.choice([0, 0.5, 1.5, 10], 100)
        damaged = replace(deck, areas={"SE": replace(area, load=replace(area.load, values=values))})
        error = np.abs(mirante.check(damaged)["SE"].series["load"].treated.values / truth - 1)
        figures.append(
            [error[spiked].mean(), error[lost].mean(), (error[~lost & ~spiked] > 0).mean()]
        )
    rows = [
        [name, *(f"{100 * figure:.2f}" for figure in summary(figures, axis=0))]
        for name, summary in (("Mean", np.mean), ("Worst", np.max))
    ]
    header = [
        "Of 20 seeds",
        "Error of repaired spikes",
        "Error of lost days",
        "Other values changed",
    ]
    print_table("Repairs on the deck, in per cent", header, rows)


def peer(deck):
    rows = []
    for year in (2018, 2019):
        made = trial(deck, date(year, 1, 10), date(year, 12, 24), every=29)
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "peer.txt")
            subprocess.run(peer_command(out, 7, made.origins), check=True)
            theirs = np.loadtxt(out).reshape(made.load.shape)
        errors = [score(replace(made, load=load)).mape for load in (made.load, theirs, made.naive)]
        rows.append([str(year), *(f"{error:.2f}" for error in errors)])
    header = ["Year", "`auto`", "mlforecast", "`naive`"]
    print_table("MAPE on the deck, 13 origins 29 days apart from 10 January", header, rows)


if __name__ == "__main__":
    dataset = mirante.read(DECK)
    headline(dataset)
    intervals(dataset)
    conditions(dataset)
    half_hourly()
    repairs(dataset)
    if "--no-peer" not in sys.argv:
        peer(dataset)
