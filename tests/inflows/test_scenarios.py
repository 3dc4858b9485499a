import subprocess
import sys
import warnings
from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import mirante
from mirante import MiranteError, Project, inflow_scenarios
from mirante.cli import main
from mirante.demo.inflows import demo_inflows
from mirante.inflows import adherence
from mirante.inflows.droughts import worst_droughts
from mirante.project import recoverable

pytestmark = pytest.mark.filterwarnings("error")

AREAS = ["SE", "S", "NE", "N"]


def read(path):
    return pd.read_csv(path, sep=";", decimal=",", keep_default_na=False, na_values=[""])


def anomalies(table):
    by_month = table.groupby("month")[AREAS]
    return (table[AREAS] - by_month.transform("mean")) / by_month.transform("std")


@pytest.mark.parametrize(("model", "least"), [("parp", 95), ("pen", 90)])
def test_unconditioned_scenarios_are_like_the_history(ena_path, tmp_path, model, least):
    options = ["--model", model, "--unconditioned", "--out", str(tmp_path)]
    assert main(["scenarios", str(ena_path), *options]) == 0
    history = pd.read_csv(ena_path).rename(columns={"mes": "month"})
    drawn = read(tmp_path / "scenarios.csv")
    assert list(drawn.columns) == ["area", "scenario", "year", "month", "ena"]
    assert (len(drawn), drawn.year.min(), drawn.year.max()) == (4 * 200 * 60, 2014, 2018)
    assert drawn.ena.min() > 0
    tests = read(tmp_path / "scenarios-tests.csv").query("against == 'history'")
    tests = tests.set_index(["area", "year", "month"])
    for (area, year, month), values in drawn.groupby(["area", "year", "month"]).ena:
        measured = history[area][history.month == month].dropna()
        expected = (
            stats.ttest_ind(values, measured, equal_var=False).pvalue,
            stats.levene(values, measured, center="mean").pvalue,
            stats.ks_2samp(values, measured).pvalue,
        )
        written = tests.loc[(area, year, month), ["p_t", "p_levene", "p_ks"]].tolist()
        assert written == pytest.approx(expected, abs=1e-4)
    shares = 100 * (tests[["p_t", "p_levene", "p_ks"]] > 0.05).groupby("area").mean().loc[AREAS]
    assert shares.to_numpy().min() >= least
    summary = read(tmp_path / "scenarios-adherence.csv")
    np.testing.assert_allclose(summary[["t", "levene", "ks"]], shares, atol=1e-3)

    wide = drawn.pivot(index=["scenario", "year", "month"], columns="area", values="ena")
    was, made = anomalies(history).corr(), anomalies(wide.reset_index()).corr()
    assert (was - made).abs().to_numpy().max() < 0.15
    for row in read(tmp_path / "scenarios-correlations.csv").itertuples():
        pair = row.area, row.other_area
        assert (row.history, row.scenarios) == pytest.approx(
            (was.loc[pair], made.loc[pair]), abs=0.01
        )
    errors = read(tmp_path / "scenarios-errors.csv")
    assert (errors.mape < errors.mape_of_mean).all()


@given(st.integers(3, 2500), st.integers(3, 90), st.floats(0, 3), st.integers(0, 2**32))
def test_the_three_tests_equal_scipys(count, years, shift, seed):
    random = np.random.default_rng(seed)
    drawn, measured = random.gamma(2, size=(3, count)) + shift, random.gamma(2, size=years).round(2)
    for test, peer in (
        (adherence.welch, partial(stats.ttest_ind, equal_var=False)),
        (adherence.levene, partial(stats.levene, center="mean")),
        (adherence.kolmogorov_smirnov, stats.ks_2samp),
    ):
        with warnings.catch_warnings(action="ignore"):
            expected = [peer(row, measured).pvalue for row in drawn]
        np.testing.assert_allclose(test(drawn, measured), expected, atol=1e-8)


def test_a_seed_repeats_exactly_and_another_differs(ena):
    first, again, other = (inflow_scenarios(ena, count=20, months=6, seed=s) for s in (5, 5, 6))
    np.testing.assert_array_equal(first.values, again.values)
    assert not np.isclose(first.values, other.values).any()


def test_scenarios_continue_from_a_dry_spell_unless_unconditioned(ena):
    values = ena.values.copy()
    values[:, -1, :5], values[:, -1, 5:] = 0.5 * ena.long_run_means[:, :5], np.nan
    dry = replace(ena, values=values)
    after, free = (inflow_scenarios(dry, count=500, conditioned=each) for each in (True, False))
    assert after.months[0] == date(2013, 6, 1)
    shares = [run.values.mean(axis=1) / run.long_run_means for run in (after, free)]
    assert (shares[0][:, 0] < 0.85).all()
    np.testing.assert_allclose(shares[0][:, -12:].mean(axis=1), 1, atol=0.05)
    np.testing.assert_allclose(shares[1][:, 0], 1, atol=0.08)


def test_a_missing_last_year_is_drawn_and_not_taken_as_dry(ena):
    values = ena.values.copy()
    values[2, -1] = np.nan
    bridged, known = (inflow_scenarios(h, months=1) for h in (replace(ena, values=values), ena))
    assert bridged.values[2].std() > known.values[2].std()
    assert 0.8 < bridged.values[2].mean() / bridged.long_run_means[2, 0] < 1.1
    assert "draws its own" in str(bridged.notes[-1])


def test_droughts_by_hand():
    shortfalls = np.array([[1, 1, 1, -1, 2.5, 2, 0, 1], [1, np.nan, 1, 1, -1, -1, -1, -1]])
    assert worst_droughts(shortfalls).tolist() == [[3, 2], [4.5, 2]]


def test_the_drought_table_has_the_historys_record(ena, ena_path):
    table, run = pd.read_csv(ena_path), inflow_scenarios(ena, conditioned=False)
    shortfall = table.groupby("mes").NE.transform("mean") - table.NE
    spells = shortfall[shortfall > 0].groupby((~(shortfall > 0)).cumsum())
    length, depth = run.tables["drought_length"], run.tables["drought_depth"]
    assert length.column("history_record")[2] == spells.size().max()
    assert depth.column("history_record")[2] == pytest.approx(spells.sum().max() / table.NE.mean())
    for each in (length, depth):
        np.testing.assert_allclose(each.column("scenarios_mean"), each.column("history_mean"), 0.35)


@pytest.mark.parametrize("seed", range(8))
def test_short_and_holed_histories_give_positive_scenarios(ena, seed):
    random = np.random.default_rng(seed)
    areas, first = random.integers(1, 5), random.integers(0, 55)
    values = ena.values[:areas, first : first + random.integers(22, 28)].copy()
    values[random.random(values.shape) < 0.03] = np.nan
    history = replace(ena, areas=ena.areas[:areas], values=values)
    run = inflow_scenarios(history, count=int(random.choice([1, 50])), months=400)
    assert 0 < run.values.min() < run.values.max() < 10 * np.nanmax(values)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"model": "arma"}, "parp, pen"),
        ({"count": 10**6}, "1 to 41666 scenarios"),
        ({"months": 0}, "1 to 1200 months"),
        ({"seed": -1}, "seed"),
        ({"full_search": True}, "Only PEN"),
    ],
)
def test_a_wrong_request_is_refused(ena, options, cause):
    with pytest.raises(MiranteError, match=cause):
        inflow_scenarios(ena, **options)


def test_a_history_that_is_too_short_or_flat_is_refused(ena):
    with pytest.raises(MiranteError, match=r"need 15 years .* SE/CO has 9 of Jan"):
        inflow_scenarios(replace(ena, values=ena.values[:, :10]))
    with pytest.raises(MiranteError, match="same year after year"):
        inflow_scenarios(replace(ena, values=ena.values[:, :1].repeat(30, axis=1)))


def test_a_project_keeps_runs_with_their_own_history(ena, tmp_path):
    run, path = inflow_scenarios(ena, count=2, months=14, seed=3), tmp_path / "plan.mirante"
    with Project.untitled() as project:
        assert (project.inflows.history(), project.has_unsaved_work) == (None, False)
        project.inflows.set_history(ena)
        assert project.has_unsaved_work
        project.inflows.add_run(run)
        project.inflows.set_history(demo_inflows())
        project.save_as(path)
    assert main(["scenarios", str(path), "--count", "9", "--out", str(tmp_path / "out")]) == 0
    assert "[synthetic]" in (tmp_path / "out" / "scenarios-notes.txt").read_text()
    with Project.open(path) as project:
        assert [entry.count for entry in project.inflows.runs()] == [2, 9]
        stored = project.inflows.run(1)
        for name in ("values", "p_values"):
            np.testing.assert_array_equal(getattr(stored, name), getattr(run, name))
        np.testing.assert_array_equal(stored.history.values, ena.values)
        assert (stored.tables, stored.notes) == (run.tables, run.notes)
        assert (stored.history.notes, stored.history.sources) == (ena.notes, ena.sources)
        project.inflows.remove_run(1)
        with pytest.raises(MiranteError, match="no run 1"):
            project.inflows.run(1)


def test_an_area_is_picked_from_a_project_or_the_demo_as_from_a_file(tmp_path, capsys):
    path = tmp_path / "plan.mirante"
    with Project.untitled() as project:
        project.inflows.set_history(demo_inflows())
        project.save_as(path)
    for source in (str(path), "--demo"):
        command = ["scenarios", source, "--count", "9", "--out", str(tmp_path / "out"), "--area"]
        assert main([*command, "se/co"]) == 0
        assert set(read(tmp_path / "out" / "scenarios.csv").area) == {"SE"}
        assert main([*command, "West"]) == 2
        assert "no area West. They have: SE/CO, S, NE, N" in capsys.readouterr().err


def test_an_untitled_project_with_only_inflows_is_recovered(ena, tmp_path):
    project = Project.untitled(tmp_path)
    project.inflows.set_history(ena)
    project.close(keep_recovery=True)
    assert len(recoverable(tmp_path)) == 1


def test_the_workbook_has_the_scenarios_and_keeps_a_name_as_text(ena, tmp_path):
    run = inflow_scenarios(replace(ena, areas=("=1+1", *ena.areas[1:])), count=4, months=3)
    mirante.write_scenario_workbook(run, tmp_path / "ena.xlsx")
    book = openpyxl.load_workbook(tmp_path / "ena.xlsx")
    header, *rows = book["Scenarios"].iter_rows(min_row=2, values_only=True)
    assert header == ("Area", "Scenario", "2014-01", "2014-02", "2014-03")
    np.testing.assert_allclose([row[2:] for row in rows], run.values.reshape(-1, 3), atol=1e-4)
    assert (book["Scenarios"]["A3"].value, book["Scenarios"]["A3"].data_type) == ("=1+1", "s")
    assert {"Months passing", "Drought depth", "One-step errors"} < set(book.sheetnames)


def test_a_forecast_in_a_project_loads_nothing_of_the_inflows():
    code = (
        "import sys, mirante, mirante.cli\n"
        "with mirante.Project.untitled() as project:\n"
        "    project.add_data(mirante.demo_dataset())\n"
        "    project.add_run(mirante.forecast(project.dataset, model='naive', areas=['N']))\n"
        "sys.exit(any('inflows' in name for name in sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
