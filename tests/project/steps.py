"""What the tests of a project do again and again."""

import multiprocessing
from dataclasses import replace
from datetime import date, datetime

import pytest

import mirante
from mirante import Adjustment, Operation, Reason
from mirante.calendars.patamares import Patamar
from mirante.series import DAY, HOUR

START = datetime(2025, 6, 9)
SATURDAY = date(2025, 6, 14)
AWKWARD = "=1+1 <b>São</b> & '); DROP TABLE run;-- ../中\U0001f50c\x00\ud800"

needs_fork = pytest.mark.skipif(
    "fork" not in multiprocessing.get_all_start_methods(), reason="needs fork"
)


def short_demo(days=70):
    """Four subsystems without weather, whose history ends two days after `START`."""
    dataset = mirante.demo_dataset(date(2025, 6, 11))
    areas = {
        code: replace(
            area, load=area.load.between(area.load.end - days * DAY, area.load.end), weather=()
        )
        for code, area in dataset.areas.items()
    }
    return replace(dataset, areas=areas)


def quick_run(dataset, start=START, **options):
    return mirante.forecast(dataset, model="naive", start=start, **options)


def weekly_run(dataset, start=SATURDAY, **options):
    return mirante.forecast_pmo(dataset, model="naive", start=start, **options)


def in_pesada(forecast, amount, stage=1, note=""):
    stage = forecast.stages[stage - 1]
    change = Adjustment(Operation.ADD, stage.start, stage.end, Reason.WEATHER, note, amount)
    return change.within(Patamar.PESADA, forecast)


def added(amount, note="", hour=40):
    start = START + hour * HOUR
    return Adjustment(Operation.ADD, start, start + 2 * HOUR, Reason.EVENT, note, amount)


def adjust(project, run_id, area, adjustment):
    project.store_review(run_id, project.review(run_id).adjust(area, adjustment))


def approve(project, run_id, areas=None, name="Operator A", comment=""):
    alerts = mirante.alerts_to_acknowledge(project, run_id)
    alerts = {area: alerts[area] for area in areas or alerts}
    seen = [alert for raised in alerts.values() for alert in raised]
    project.store_review(run_id, project.review(run_id).approve(alerts, name, comment, seen))


def forked(work):
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    return process


def passes_in_a_fork(work):
    process = forked(work)
    process.join()
    return process.exitcode == 0


def contents(project):
    """All that a project holds, as values that can be compared."""
    reviews = [project.review(entry.id) for entry in project.runs()]
    return (
        project.dataset,
        project.history(),
        [[each.load for each in review.run.forecasts.values()] for review in reviews],
        [(review.drafts, review.approvals) for review in reviews],
    )
