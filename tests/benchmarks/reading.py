"""Prints the reading table of docs/measurements.md. `--large` adds files of over a gigabyte."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from statistics import median

import numpy as np
import openpyxl
from common import DATA, DECK, print_table
from speed import MEASURE, RUNS, longer_deck

import mirante
from mirante.findings import LOAD, DataEdit, EditAction
from mirante.series import HOUR, MINUTE

YEARS, AREAS = 30, 30
SLOTS = YEARS * 365 * 96
READ_ALL = f"""
import sys, mirante
areas = mirante.read(sys.argv[1]).areas
assert [len(area.load) for area in areas.values()] == [{SLOTS}] * {AREAS}
"""


def timed(name, work):
    seconds = []
    for _ in range(RUNS):
        start = time.process_time()
        work()
        seconds.append(time.process_time() - start)
    return [name, f"{median(seconds):.3f}", ""]


def reading(name, path):
    return timed(name, lambda: mirante.read(path))


def large_table(folder, is_long):
    path = folder / "large.csv"
    moments = np.datetime64("1995-01-01T00:00:00") + np.arange(SLOTS) * np.timedelta64(15, "m")
    stamps = [stamp.replace("T", " ") for stamp in moments.astype(str)]
    names = [f"Area{number:02}" for number in range(AREAS)]
    chance = np.random.default_rng(0)
    days = [
        [f"{n:.3f}".replace(".", ",") for n in chance.uniform(1e4, 5e4, AREAS)] for _ in range(997)
    ]
    with path.open("w") as file:
        file.write("area;time;load\n" if is_long else ";".join(["time", *names]) + "\n")
        for slot, stamp in enumerate(stamps):
            values = days[slot % len(days)]
            if is_long:
                file.writelines(f"{a};{stamp};{v}\n" for a, v in zip(names, values, strict=True))
            else:
                file.write(";".join([stamp, *values]) + "\n")
    command = [sys.executable, "-c", MEASURE, sys.executable, "-c", READ_ALL, path]
    seconds, megabytes = map(float, subprocess.check_output(command).split())
    shape = "long" if is_long else "wide"
    name = f"{YEARS} years of 15 minutes, {AREAS} areas, {shape} ({path.stat().st_size >> 20} MB)"
    return [name, f"{seconds:.0f}", f"{megabytes:.0f}"]


def workbook(folder, load):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["Data", "SE"])
    for row in zip(load.times().tolist(), load.values.tolist(), strict=True):
        sheet.append(row)
    book.save(folder / "load.xlsx")
    return folder / "load.xlsx"


def one_edit(folder):
    values = np.random.default_rng(0).uniform(1e4, 5e4, SLOTS // 6)
    load = mirante.Series(datetime(2020, 1, 1), 15 * MINUTE, values)
    area = replace(mirante.read(DECK).areas["SE"], load=load)
    edit = DataEdit(LOAD, load.start, load.start + HOUR, EditAction.EXCLUDE)

    def edited(dataset):
        first = dataset.areas["0"]
        return replace(
            dataset, areas={**dataset.areas, "0": replace(first, edits=(*first.edits, edit))}
        )

    with mirante.Project.untitled() as project:
        project.save_as(folder / "areas.mirante")
        project.add_data(mirante.Dataset({str(number): area for number in range(AREAS)}))
        return timed(f"Storing one edit among {AREAS} areas", lambda: project.change(edited))


def main(folder):
    (folder / "deck").mkdir()
    rows = [
        reading("The deck, layout 2", DECK),
        reading("The same with ten times the history", longer_deck(folder / "deck", 10)),
        reading("The deck, layout 1", DATA / "deck-2021-01"),
        reading("The deck's load as XLSX", workbook(folder, mirante.read(DECK).areas["SE"].load)),
        reading("Curva de Carga, 11 years", DATA / "curva-carga"),
        one_edit(folder),
    ]
    if "--large" in sys.argv:
        rows += [large_table(folder, is_long) for is_long in (False, True)]
    print_table(f"On {os.cpu_count()} cores", ["Work", "CPU seconds", "Peak MB"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
