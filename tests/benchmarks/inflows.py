"""Prints the tables of the inflow scenarios in docs/measurements.md."""

import subprocess
import sys
import tempfile
import time

import numpy as np
from common import DATA, print_table

import mirante
from mirante.areas import area_label

ENA = DATA / "ena" / "ena.csv"
MODELS, SEEDS = ("parp", "pen"), range(20)


def command_seconds(*options):
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "mirante", "scenarios", ENA, *options, "--out", folder]
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start


def over_seeds(runs, table, header):
    return np.array([run.tables[table].column(header) for run in runs])


def pairs(first, second, decimals=1):
    return [f"{a:.{decimals}f} / {b:.{decimals}f}" for a, b in zip(first, second, strict=True)]


if __name__ == "__main__":
    history = mirante.read_inflows(ENA)
    rows = []
    for model in MODELS:
        runs = [
            mirante.inflow_scenarios(history, model=model, conditioned=False, seed=seed)
            for seed in SEEDS
        ]
        for test, name in (("t", "t"), ("levene", "Levene"), ("ks", "K-S")):
            shares = over_seeds(runs, "adherence", test)
            rows.append([f"`{model}`", f"{name}, %", *pairs(shares.mean(0), shares.min(0), 0)])
        for table, name in (("drought_length", "Longest"), ("drought_depth", "Deepest")):
            made, was = (
                over_seeds(runs, table, f"{e}_mean").mean(0) for e in ("scenarios", "history")
            )
            rows.append([f"`{model}`", f"{name} drought", *pairs(made, was)])
        errors = runs[0].tables["errors"]
        rows.append(
            [f"`{model}`", "One-step MAPE", *pairs(*map(errors.column, ("mape", "mape_of_mean")))]
        )
        largest = np.abs(over_seeds(runs, "correlations", "difference")).max()
        print(f"{model}: the largest difference in a correlation is {largest:.3f}")
    print_table(
        "200 scenarios of 60 months", ["Model", "Measure", *map(area_label, history.areas)], rows
    )
    parp = np.median([command_seconds("--count", "2000") for _ in range(5)])
    times = [
        ["2,000 by `parp`", f"{parp:.1f}"],
        ["200 by `pen`", f"{command_seconds('--model', 'pen'):.0f}"],
    ]
    print_table("The whole command", ["Scenarios", "Seconds"], times)
