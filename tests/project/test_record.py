import sqlite3
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

import mirante
from mirante import Adjustment, AreaState, MiranteError, Project, Reason, Review, Series
from mirante.calendars.day_types import DayType
from mirante.dataset import Source
from mirante.project import EntryKind, compare
from mirante.scenarios import Scenario
from mirante.series import DAY, HALF_HOUR, HOUR
from tests.project.steps import AWKWARD, START, added, adjust, approve, quick_run

HOLIDAY = Scenario(day_types={START.date(): DayType(1)})


def test_a_run_keeps_its_alerts_scenario_parts_and_sources(project, four):
    sources = (Source("b.csv", "b" * 64), Source(AWKWARD, "a" * 64))
    warmer = HOLIDAY.shifted(START, START + DAY, 2)
    made = quick_run(replace(four, sources=sources), scenarios={"S": warmer})
    project.add_run(replace(made, sources=sources[1:]))
    stored = project.run(project.add_run(made))
    assert (stored.sources, project.run(2).sources) == (sources, sources[1:])
    assert stored.forecasts["SIN"].is_sum
    assert stored.forecasts["S"].scenario == warmer
    assert stored.forecasts["S"].alerts
    for area, forecast in made.forecasts.items():
        for name in ("alerts", "scenario", "parts", "is_sum", "patamares", "days", "load"):
            assert getattr(stored.forecasts[area], name) == getattr(forecast, name)


def test_the_tree_outlives_an_import(project, four):
    project.change(lambda dataset: replace(dataset, parents={"N": "Top", "S": None}))
    project.add_data(replace(four, areas={"Other": four.areas["N"], "N": four.areas["N"]}))
    with Project.visit(project.path) as stored:
        assert "Other" in stored.dataset.areas
        assert stored.dataset.parents == {"N": "Top", "S": None}


def test_undo_and_redo_go_on_after_reopening(project):
    drawn = Series(START, HALF_HOUR, np.array([40000, np.nan, 41000.5]))
    review = project.review(1).adjust("SE", added(500, AWKWARD))
    review = review.adjust("SE", Adjustment.of_values(drawn, Reason.DATA)).undo("SE")
    project.store_review(1, review)
    project.close()
    with Project.open(project.path) as reopened:
        stored = reopened.review(1)
    assert stored.drafts == review.drafts
    assert stored.redo("SE").adjusted_load("SE").values[2] == 41000.5
    assert stored.undo("SE").state("SE") is AreaState.FORECAST


def test_an_unchanged_review_writes_nothing(project):
    adjust(project, 1, "SE", added(500))
    approve(project, 1)
    before = project.path.read_bytes()
    project.store_review(1, project.review(1))
    assert project.path.read_bytes() == before


def test_an_approval_is_never_dropped_or_put_on_another_run(project, run, four):
    approve(project, 1, name=AWKWARD)
    assert project.review(1).approvals[0].name == AWKWARD
    assert project.approval_versions(1)["SE"] == mirante.__version__
    with pytest.raises(MiranteError, match="never removed"):
        project.store_review(1, Review(run).adjust("S", added(5)))
    assert not project.review(1).drafts
    other = project.add_run(quick_run(four, START + DAY))
    with pytest.raises(MiranteError, match="not that of run 2"):
        project.store_review(other, project.review(1))


@pytest.mark.parametrize("table", ["run", "forecast", "log", "approval", "export"])
def test_the_file_itself_refuses_to_rewrite_the_record(project, table, tmp_path):
    approve(project, 1)
    mirante.export_approved(project, 1, tmp_path / "dp.dat")
    with closing(sqlite3.connect(project.path)) as database:
        for statement in (
            "DELETE FROM {0}",
            "UPDATE {0} SET rowid = rowid",
            "REPLACE INTO {0} SELECT * FROM {0}",
        ):
            with pytest.raises(sqlite3.IntegrityError, match="only grows"):
                database.execute(statement.format(table))


def test_the_previous_run_shares_days_and_is_rather_no_what_if(project, four):
    project.add_run(quick_run(four, scenarios={"SE": HOLIDAY}))
    project.add_run(quick_run(four, areas=["S"]))
    project.add_run(quick_run(four, START - 3 * DAY, days=3))
    latest = project.add_run(quick_run(four))
    assert [project.previous_run(latest, area) for area in ("SE", "S", "X")] == [1, 3, None]
    assert project.previous_run(1, "SE") is None
    with Project.untitled() as other:
        other.add_run(project.run(2))
        assert other.previous_run(other.add_run(project.run(1)), "SE") == 1


def test_each_entry_of_the_history_keeps_its_own_curve(project, tmp_path):
    adjust(project, 1, "SE", added(480))
    approve(project, 1)
    mirante.export_approved(project, 1, tmp_path / "dp.dat")
    adjust(project, 1, "SE", added(480))
    approve(project, 1, name="Operator B")
    adjust(project, 1, "SE", added(9))
    second, export, first, run = history = project.history()
    assert [each.kind for each in history] == ["revision", "export", "revision", EntryKind.RUN]
    assert (first.areas, second.areas, second.revision) == (("SE", "S", "NE", "N"), ("SE",), 2)
    assert str(second.describe()) == "Run 1, revision 2 of SE/CO, approved by Operator B"
    for area in ("SE", "SIN"):
        values = [project.curve_of(each, area).values[80] for each in history]
        assert np.subtract(values, values[-1]) == pytest.approx([960, 480, 480, 0])
    assert project.curve_of(export, "X") is None

    comparison = project.compare(run, first, "SE")
    assert np.flatnonzero(comparison.difference.values).tolist() == [80, 81, 82, 83]
    assert [day.difference for day in comparison.days] == pytest.approx([0, 40, 0, 0, 0])
    energy = sum(
        each.difference * ((each.end - each.start) / HOUR) for each in comparison.patamares
    )
    assert energy == pytest.approx(960)
    with pytest.raises(MiranteError, match="no curve"):
        project.compare(run, first, "X")


def test_curves_are_compared_where_they_meet_at_the_longer_step():
    hourly = Series(START, HOUR, np.full(48, 100.0))
    halves = Series(START + 36 * HOUR, HALF_HOUR, np.tile([100.0, 120.0], 48))
    (day,) = compare(hourly, halves).days
    assert (day.start, day.end, day.percent) == (halves.start, hourly.end, pytest.approx(10))
    with pytest.raises(MiranteError, match="no time in common"):
        compare(hourly, replace(halves, start=START + 3 * DAY))


def test_an_imported_curve_is_continued_by_the_next_of_its_name(project):
    project.add_reference("SE", AWKWARD, Series(START, HOUR, np.array([1.0, 2.0])))
    project.add_reference("SE", AWKWARD, Series(START + HOUR, HOUR, np.array([3.0, 4.0])))
    assert project.references("SE") == {AWKWARD: Series(START, HOUR, np.array([1.0, 3.0, 4.0]))}
    assert project.references("S") == {}
    project.remove_reference("SE", AWKWARD)
    assert project.references("SE") == {}
    with pytest.raises(MiranteError, match="needs a name"):
        project.add_reference("SE", " ", Series(START, HOUR, np.array([1.0])))


def test_stored_runs_are_scored_once_their_load_is_measured(project, four, run):
    adjust(project, 1, "SE", added(9000))
    approve(project, 1)
    project.add_run(quick_run(four, scenarios={"SE": HOLIDAY}))
    project.add_run(quick_run(four, START + 2 * DAY))
    (score,) = project.run_scores("SE")
    actual = four.areas["SE"].load.between(START, START + 2 * DAY)
    model = run.forecasts["SE"].load.values[:96].reshape(len(actual), -1).mean(axis=1)
    assert score.model == pytest.approx(100 * np.nanmean(np.abs(model / actual.values - 1)))
    assert score.approved > score.model
    assert [reason for reason, _ in score.effects] == [Reason.EVENT]
    (total,) = project.run_scores("SIN")
    assert total.approved > total.model
    assert project.run_scores("X") == []


def test_runs_of_the_demo_do_not_count_once_real_data_replaces_it(project, four):
    project.add_data(replace(four, synthetic=False), replace=True)
    real = project.add_run(quick_run(project.dataset))
    assert project.previous_run(real, "SE") is None
    assert [score.run_id for score in project.run_scores("SE")] == [real]
