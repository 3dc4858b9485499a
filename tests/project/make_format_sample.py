"""Write the sample project of the current format, from synthetic data.

    python -m tests.project.make_format_sample

A sample stands for the projects that users have, so one that exists is never written again.
"""

import contextlib
import tempfile
from dataclasses import replace
from datetime import date
from hashlib import sha256
from pathlib import Path

import numpy as np

import mirante
from mirante import Adjustment, Project, Reason, Series
from mirante.calendars.day_types import DayType
from mirante.dataset import Source, WeatherColumn
from mirante.demo.inflows import demo_inflows
from mirante.findings import LOAD, DataEdit, EditAction
from mirante.i18n import set_language
from mirante.project.schema import FORMAT_VERSION
from mirante.scenarios import Scenario
from mirante.series import DAY, HALF_HOUR, HOUR
from tests.project.steps import (
    START,
    added,
    adjust,
    approve,
    in_pesada,
    quick_run,
    short_demo,
    weekly_run,
)

SAMPLES = Path(__file__).parent / "formats"
DRAWN = Adjustment.of_values(Series(START, HALF_HOUR, np.array([1e4, np.nan])), Reason.DATA)
WHAT_IF = Scenario(day_types={START.date(): DayType(1)}).shifted(START, START + DAY, 2)
PROGRAMME = Series(START, HOUR, np.full(24, 40000.0))
EDIT = DataEdit(LOAD, START - 9 * DAY, START - 9 * DAY + HOUR, next(iter(EditAction)), None)
STATION = WeatherColumn(
    "Station",
    True,
    Series(START - DAY, HOUR, np.arange(10.0, 34)),
    Series(START, HOUR, np.full(24, 21.0)),
    (Series(START - DAY, HOUR, np.full(24, 20.0)),),
)
WEEKLY_START = date(2025, 6, 21)
INFLOWS = demo_inflows(date(1980, 4, 1))
SOURCE = Source("synthetic.csv", sha256(b"synthetic").hexdigest())


def sample_path(version):
    return SAMPLES / f"format-{version}.mirante"


def fill(project):
    demo = short_demo()
    southeast = replace(
        demo.areas["SE"],
        weather=(STATION,),
        edits=(EDIT,),
        day_edits={date(2025, 5, 2): DayType(1)},
        holidays="BR-SP",
        daily_load=Series(START - 60 * DAY, DAY, np.array([40000.0, 41000.0])),
        patamar_shares=(1.12, 1.05, 0.9),
    )
    areas = {"SE": southeast, "S": demo.areas["S"]}
    parents = dict.fromkeys(areas, "Total")
    project.add_data(replace(demo, areas=areas, parents=parents, sources=(SOURCE,)))
    project.add_reference("SE", "Programme", PROGRAMME)
    project.add_run(quick_run(project.dataset, days=5))
    adjust(project, 1, "SE", added(9000, "Jogo às 16h"))
    project.store_review(1, project.review(1).adjust("S", DRAWN).undo("S"))
    approve(project, 1, comment="Synthetic sample")
    # By a relative name, so that the log keeps no folder of this machine.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        mirante.export_approved(project, 1, "dp.dat")
    project.add_run(quick_run(project.dataset, days=2, areas=["S"], scenarios={"S": WHAT_IF}))
    weekly = weekly_run(project.dataset, WEEKLY_START, areas=["S"])
    adjust(project, project.add_run(weekly), "S", in_pesada(weekly.forecasts["S"], 300))
    approve(project, 3)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        mirante.export_approved(project, 3, "dp.txt")
    project.inflows.set_history(INFLOWS)
    project.inflows.add_run(mirante.inflow_scenarios(INFLOWS, count=5, months=3, seed=7))


if __name__ == "__main__":
    if sample_path(FORMAT_VERSION).exists():
        raise SystemExit(f"Format {FORMAT_VERSION} has its sample already.")
    set_language("en")
    with Project.untitled() as sample:
        fill(sample)
        sample.save_as(sample_path(FORMAT_VERSION))
