"""Weekly runs in a project, and all that is written from one."""

import json
from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest
from idecomp.decomp import Dadger
from pypdf import PdfReader

import mirante
from mirante import Adjustment, DecompLayout, MiranteError, Operation, Project, Reason
from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourRule, HourTable, Patamar
from mirante.cli import main
from mirante.exports.tables import table_files
from mirante.half_hours import at_step
from mirante.project.submission import latest_approved_run
from mirante.review.as_reviewed import as_reviewed
from mirante.review.hindsight import score_run
from mirante.scenarios import Scenario
from mirante.series import DAY, WEEK, midnight
from tests.project.steps import AWKWARD, SATURDAY, adjust, approve, in_pesada, quick_run, weekly_run

OTHER_HOURS = HourTable((HourRule(tuple(range(1, 13)), True, "L" * 8 + "P" * 8 + "M" * 8),))


@pytest.fixture(scope="module")
def weekly(four):
    return weekly_run(four)


@pytest.fixture
def approved(project, weekly):
    """Run 2 is weekly and approved, with more load in the pesada of SE/CO's first stage."""
    project.add_run(weekly)
    adjust(project, 2, "SE", in_pesada(weekly.forecasts["SE"], 700, note=AWKWARD))
    approve(project, 2)
    return project


def read_csv(path):
    return pd.read_csv(path, sep=";", decimal=",", parse_dates=["start", "end"])


def southeast_loads(path):
    return [each.carga for each in Dadger.read(path.read_text()).dp(codigo_submercado=1)]


def test_stages_and_the_revision_are_kept(approved, weekly):
    with Project.visit(approved.path) as project:
        for area, forecast in project.run(2).forecasts.items():
            assert forecast.stages == weekly.forecasts[area].stages
        assert [entry.pmo for entry in project.runs()] == [None, weekly.pmo]
        assert (project.latest_run(weekly=False), project.latest_run(weekly=True)) == (1, 2)
        revision, run, daily = (str(entry.describe()) for entry in project.history())
    assert revision.endswith("approved by Operator A (weekly: PMO 06/2025, rv2)")
    assert run.endswith("(weekly: PMO 06/2025, rv2)")
    assert "weekly" not in daily


def test_the_previous_run_is_of_the_same_kind_and_by_preference_approved(project, four, run):
    assert project.latest_run(weekly=True) is None
    last_week = SATURDAY - WEEK

    def add(start, **options):
        return project.add_run(weekly_run(four, start, areas=["S"], **options))

    current = add(SATURDAY)
    assert project.previous_run(add(SATURDAY), "S") is None
    first, second, older = add(last_week), add(last_week), add(last_week - WEEK)
    add(last_week, scenarios={"S": Scenario(day_types={last_week: DayType(2)})})
    assert project.previous_run(current, "S") == second
    approve(project, older)
    assert project.previous_run(current, "S") == older
    approve(project, first)
    assert project.previous_run(current, "S") == first
    assert project.previous_run(current, "N") is None
    assert project.previous_run(project.add_run(run), "S") == 1


def test_the_latest_approved_run_is_of_the_kind_asked(approved):
    with pytest.raises(MiranteError, match="no daily run"):
        latest_approved_run(approved, weekly=False)
    approve(approved, 1)
    assert [latest_approved_run(approved, weekly) for weekly in (False, True)] == [1, 2]


def test_runs_are_compared_by_stage(approved, four, weekly):
    revision, run, _ = approved.history()
    stages = approved.compare(run, revision, "SE").stages
    first = weekly.forecasts["SE"].stages[0]
    assert [each.first for each in stages[:4]] == pytest.approx([p.load for p in first.loads])
    moved = [700, 0, 0, 700 * first.loads[0].hours / 168] + [0] * 12
    assert [each.difference for each in stages] == pytest.approx(moved)
    approved.add_run(quick_run(four, days=7))
    weekend = approved.compare(run, approved.history()[0], "SE").stages
    assert [each.patamar for each in weekend] == [Patamar.MEDIA, Patamar.LEVE, None]
    assert {(each.start, each.end) for each in weekend} == {(first.start, first.start + 2 * DAY)}


def test_hindsight_scores_measured_stages_apart_from_daily_runs(project, four):
    run = weekly_run(four, date(2025, 5, 31), areas=["S"])
    forecast, measured = run.forecasts["S"], four.areas["S"].load
    project.add_run(run)
    first = forecast.stages[0]
    actual = at_step(measured, forecast.load.step)
    pesada = actual.between(forecast.load.start, forecast.load.end).values[
        in_pesada(forecast, 0).slots(forecast.load)
    ]
    error = pesada.mean() - first.of(Patamar.PESADA).load
    adjust(project, 2, "S", in_pesada(forecast, error))
    adjust(project, 2, "S", in_pesada(forecast, 500, stage=2))
    smooth = Adjustment(Operation.SMOOTH, first.start, first.end, Reason.DATA)
    adjust(project, 2, "S", smooth.within(Patamar.LEVE, forecast))
    approve(project, 2)

    assert [score.run_id for score in project.run_scores("S")] == [1]
    (score,) = project.run_scores("S", weekly=True)
    ((reason, effect),) = score.effects
    assert (score.pmo, score.count, reason, effect.count) == (run.pmo, 3, Reason.WEATHER, 1)
    assert effect.before == pytest.approx(100 * abs(error) / pesada.mean())
    assert effect.after == pytest.approx(0, abs=1e-6)
    assert score.approved == pytest.approx(score.model - effect.before / 3)

    by_day = score_run(2, project.review(2), "S", at_step(measured, DAY))
    week = measured.between(first.start, first.end).values.mean()
    assert (by_day.count, by_day.model) == (
        1,
        pytest.approx(100 * abs(first.whole.load / week - 1)),
    )
    assert score_run(2, project.review(2), "S", measured.before(first.end - DAY / 8)) is None


def test_the_approved_means_are_exported_and_logged(approved, weekly, tmp_path):
    approved.change(lambda dataset: replace(dataset, hour_table=OTHER_HOURS))
    notes = " ".join(map(str, mirante.export_approved(approved, 2, tmp_path / "dp.txt")))
    assert all(words in notes for words in ("predates a change", "are a guess", "Synthetic"))
    means = np.array([[p.load for p in each.loads[:3]] for each in weekly.forecasts["SE"].stages])
    means[0, 0] += 700
    assert southeast_loads(tmp_path / "dp.txt") == means.round().tolist()
    record = json.loads((tmp_path / "dp.txt.record.json").read_bytes())
    assert record == approved.export_record(approved.history()[0])
    assert (record["reviewed"], record["export"]["for"]) == (True, "DECOMP")
    assert record["run"]["pmo"]["revision"] == 2
    assert record["areas"]["SE"]["adjustments"][0]["patamar"] == "PESADA"
    mirante.export_approved(approved, 2, tmp_path / "ons.txt", layout=DecompLayout.ONS_TEXT)
    assert b"\r\nDP   1  11    3 " in (tmp_path / "ons.txt").read_bytes()


def test_the_deck_of_another_revision_needs_its_saturday_given(approved, tmp_path):
    deck, out = tmp_path / "dadger.rv3", tmp_path / "new.rv3"
    mirante.export_approved(approved, 2, out)
    later = southeast_loads(out)[1:]
    mirante.export_approved(approved, 2, deck, start=SATURDAY + WEEK)
    deck.write_bytes(deck.read_bytes() + b"DT  21   06   2025\r\n")
    with pytest.raises(MiranteError, match=r"starts on 2025-06-21 .*export on 2025-06-14"):
        mirante.export_approved(approved, 2, out, into=deck)
    mirante.export_approved(approved, 2, out, into=deck, start=SATURDAY + WEEK)
    assert southeast_loads(out) == later


def test_a_refused_export_leaves_no_trace(approved, weekly, tmp_path):
    approve(approved, 1)
    history, out = approved.history(), tmp_path / "dp.txt"
    with pytest.raises(MiranteError, match="other means than those that were approved"):
        mirante.export_approved(approved, 2, out, hour_table=OTHER_HOURS)
    with pytest.raises(MiranteError, match="needs a weekly run"):
        mirante.export_approved(approved, 1, out, layout=DecompLayout.ONS_TEXT)
    adjust(approved, 2, "N", in_pesada(weekly.forecasts["N"], 50))
    with pytest.raises(MiranteError, match="Changed since approval: N"):
        mirante.export_approved(approved, 2, out)
    assert (approved.history(), out.exists()) == (history, False)


def test_the_command_takes_the_run_of_its_model(approved, run, tmp_path, capsys):
    def export(model, *options):
        out = tmp_path / "dp.txt"
        status = main(["export", model, str(approved.path), *options, "--out", str(out)])
        return status, "".join(capsys.readouterr())

    approve(approved, approved.add_run(run))
    status, text = export("decomp", "--layout", "ons")
    assert (status, "Exported run 2" in text, "is newer" in text) == (0, True, False)
    assert "MWmed" in (tmp_path / "dp.txt").read_text()
    assert "Exported run 3" in export("dessem")[1]
    assert export("decomp", "--run", "3") == (
        2,
        "Error: Run 3 is daily, and DECOMP takes a weekly run.\n",
    )
    assert "Run 2 is weekly" in export("dessem", "--run", "2")[1]


def test_the_tables_agree_with_the_half_hours(approved, tmp_path):
    run = as_reviewed(approved.review(2))
    names = tuple(path.name for path in mirante.write_tables(run, tmp_path))
    assert names == table_files(run) == ("forecast.csv", "stages.csv", "months.csv", "notes.txt")
    curve, stages, months = (read_csv(tmp_path / name) for name in names[:3])
    assert ";".join(stages) == "area;stage;start;end;patamar;hours;load;lo95;lo80;hi80;hi95"
    assert list(stages.patamar) == ["PESADA", "MEDIA", "LEVE", "ALL"] * 4 * 5
    assert (np.diff(stages[["lo95", "lo80", "load", "hi80", "hi95"]]) > 0).all()
    whole = months[(months.area == "SE") & (months.patamar == "ALL")]
    assert whole[["month", "hours"]].to_numpy().tolist() == [["2025-06", 408], ["2025-07", 744]]
    letters = [HourTable().hours_on(each.date())[0][each.hour] for each in curve.start]
    for row in pd.concat([stages, months]).itertuples():
        chosen = (curve.area == row.area) & curve.start.between(row.start, row.end, "left")
        if row.patamar != "ALL":
            chosen &= np.array(letters) == row.patamar[0]
        assert (row.hours, row.load) == (chosen.sum() / 2, pytest.approx(curve.load[chosen].mean()))
    assert "PMO 06/2025, rv2" in (tmp_path / "notes.txt").read_text()


def test_only_a_real_load_in_megawatts_gets_the_weekly_text(weekly, tmp_path):
    real = replace(weekly, synthetic=False)
    text = mirante.write_tables(real, tmp_path)[-1]
    assert text.name == table_files(real)[-1] == "CargaDecomp_PMO_Junho25_rv2.txt"
    pesada = weekly.forecasts["SE"].stages[0].loads[0]
    assert f"DP   1   1    3{pesada.load:12.0f}.0{pesada.hours:8}.0" in text.read_text()
    other = replace(real, forecasts={"S": replace(real.forecasts["S"], unit="GW")})
    assert len(mirante.write_tables(other, tmp_path)) == len(table_files(other)) == 4
    assert "was not written. The forecast of S is in GW" in (tmp_path / "notes.txt").read_text()


def test_the_command_exports_tables_and_warns_of_other_hours(four, weekly, tmp_path, capsys):
    def export(run, *options):
        table = mirante.write_tables(run, tmp_path)[0]
        status = main(["export", "decomp", str(table), *options, "--out", str(tmp_path / "dp")])
        return status, capsys.readouterr().err

    status, err = export(weekly)
    assert (status, "nobody reviewed" in err, "stages.csv" in err) == (0, True, False)
    stages = weekly.forecasts["SE"].stages
    assert southeast_loads(tmp_path / "dp") == [
        [round(p.load) for p in s.loads[:3]] for s in stages
    ]
    own_hours = weekly_run(replace(four, hour_table=OTHER_HOURS), areas=["S"])
    assert "means of S are not those of the stages.csv" in export(own_hours)[1]
    (tmp_path / "stages.csv").write_text("broken")
    long = quick_run(four, days=53, areas=["SE"])
    assert export(long, "--start", "2025-06-21")[0] == 0
    assert len(southeast_loads(tmp_path / "dp")) == 3
    status, err = export(long, "--start", "2025-06-28")
    assert (status, "does not cover the study" in err) == (2, True)


def test_the_report_and_the_workbook_have_the_stages(approved, weekly, tmp_path):
    pesada = weekly.forecasts["SE"].stages[0].loads[0]
    mirante.write_report(approved, 2, tmp_path / "report.pdf")
    page = " ".join(PdfReader(tmp_path / "report.pdf").pages[0].extract_text().split())
    assert "SE/CO: PMO 06/2025, rv2" in page
    assert "1: 2025-06-14 to 2025-06-20 Holidays: 2025-06-19" in page
    assert f"Pesada {pesada.hours} {pesada.load + 700:,.0f} {pesada.load:,.0f}" in page
    assert "2025-06 (part) 2025-06-14 to 2025-06-30 408" in page
    assert "Add 700 MW, in Pesada" in page

    mirante.write_workbook(approved, 2, tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    stages, months = (
        [dict(zip(rows[1], row, strict=True)) for row in rows[2:]]
        for rows in (list(book[name].values) for name in ("Stages", "Months"))
    )
    assert (len(stages), len(months)) == (5 * 4 * 4, 5 * 2 * 4)
    first = stages[0]
    assert (first["Stage"], first["Start"], first["Patamar"]) == (1, midnight(SATURDAY), "Pesada")
    assert (first["Hours"], first["Holidays"]) == (pesada.hours, "2025-06-19")
    assert (first["Model"], first["Load"]) == pytest.approx((pesada.load, pesada.load + 700))
    assert [months[n]["Covers"] for n in (3, 7)] == ["Part of the month", "The whole month"]
    assert months[7]["Load"] == pytest.approx(
        weekly.forecasts["SE"].load.by_day(date(2025, 7, 1), 31).mean()
    )
