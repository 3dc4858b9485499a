"""Prints the speed table of docs/measurements.md. Each figure is the median of five runs."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from statistics import median

import numpy as np
from common import DECK, peer_command, print_table

import mirante
from mirante.memory import forget_fits

RUNS = 5
# A child starts with its parent's peak memory, so a small process stands between the two.
MEASURE = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
assert status == 0, sys.argv
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


def whole_process(name, command):
    measure = [sys.executable, "-c", MEASURE, *command]
    runs = [subprocess.check_output(measure).split() for _ in range(RUNS)]
    seconds, megabytes = np.median(np.array(runs, dtype=float), axis=0)
    return [name, f"{seconds:.2f}", f"{megabytes:.0f}"]


def in_open_project(name, prepare, work):
    seconds = []
    for _ in range(RUNS):
        forget_fits()
        prepare()
        start = time.process_time()
        work()
        seconds.append(time.process_time() - start)
    return [name, f"{median(seconds):.3f}", ""]


def longer_deck(folder, times):
    """The deck with its whole weeks repeated into the past."""
    for path in DECK.iterdir():
        header, *rows = path.read_text().splitlines()
        if path.stem.endswith("HIST"):
            stamps, values = zip(*(row.split(";") for row in rows), strict=True)
            hours = np.array(stamps, dtype="datetime64[s]")
            span = np.timedelta64(len(rows) // 168 * 168, "h")
            kept = np.count_nonzero(hours < hours[0] + span)
            rows = [
                f"{str(hour).replace('T', ' ')};{value}"
                for back in range(times - 1, 0, -1)
                for hour, value in zip(hours[:kept] - back * span, values, strict=False)
            ] + rows
        (folder / path.name).write_text("\n".join([header, *rows, ""]))
    return folder


def main(folder):
    deck = mirante.read(DECK)
    area = deck.areas["SE"]
    (station,) = area.weather

    def changed(**fields):
        return replace(deck, areas={"SE": replace(area, **fields)})

    def run(dataset):
        return lambda: mirante.forecast(dataset, days=8)

    yesterday = changed(load=area.load.before(datetime(2021, 6, 15)))
    heat = replace(station.forecast, values=station.forecast.values + 2)
    warmer = changed(weather=(replace(station, forecast=heat),))
    command = [sys.executable, "-m", "mirante"]
    forecast = [*command, "forecast", "--days", "8", "--out", folder / "out"]
    year = ["--from", "2020-06-01", "--to", "2021-05-31", "--out", folder / "out"]
    peer = peer_command(folder / "peer.txt", 8, [date(2021, 6, 16)])
    rows = [
        whole_process("First forecast of 8 days", [*forecast, DECK]),
        whole_process("The same by mlforecast", peer),
        whole_process("The same on ten times the history", [*forecast, longer_deck(folder, 10)]),
        whole_process("Backtest of 365 origins", [*command, "backtest", DECK, *year]),
        in_open_project("Run again, after one more day of data", run(yesterday), run(deck)),
        in_open_project("The same forecast under another temperature", run(deck), run(warmer)),
    ]
    print_table(f"On {os.cpu_count()} cores", ["Work", "CPU seconds", "Peak MB"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
