import json
from dataclasses import replace
from hashlib import sha256

import pytest
from idessem.dessem.entdados import Entdados

import mirante
from mirante import FileError, MiranteError, export_approved
from mirante.dataset import Source
from mirante.i18n import Message
from tests.project.steps import AWKWARD, added, adjust, approve, quick_run


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out" / "dp.dat"


def record_of(out):
    return json.loads(out.with_name("dp.dat.record.json").read_text(encoding="utf-8"))


def test_one_file_has_the_approved_load_of_all_subsystems(project, run, out):
    adjust(project, 1, "S", added(700))
    approve(project, 1)
    notes = export_approved(project, 1, out)
    assert "Synthetic" in str(notes[0])
    assert "SIN" not in " ".join(map(str, notes))
    records = Entdados.read(str(out)).dp(df=True).query("dia_inicial == 10 and hora_inicial == 16")
    loads = records.query("meia_hora_inicial == 0").set_index("codigo_submercado").demanda
    model = [run.forecasts[area].load.values[80] for area in ("SE", "S", "NE", "N")]
    assert (loads - model).tolist() == pytest.approx([0, 700, 0, 0], abs=0.5)


def test_the_record_says_what_went_out_and_who_answered_for_it(project, run, out):
    run_id = project.add_run(replace(run, sources=(Source("load.csv", "a" * 64),)))
    adjust(project, run_id, "S", added(9000, AWKWARD))
    approve(project, run_id, name=AWKWARD, comment="Checked")
    export_approved(project, run_id, out)
    record, entry = record_of(out), project.history()[0]
    assert record["export"]["sha256"] == entry.sha256 == sha256(out.read_bytes()).hexdigest()
    assert (record["reviewed"], record["program_version"]) == (True, mirante.__version__)
    assert record["run"]["inputs"] == [{"file": "load.csv", "sha256": "a" * 64}]
    south = record["areas"]["S"]
    (adjustment,) = south["adjustments"]
    assert (adjustment["reason"], adjustment["note"], south["model"]) == ("event", AWKWARD, "naive")
    assert (south["approval"]["name"], south["approval"]["comment"]) == (AWKWARD, "Checked")
    assert "outside_interval" in [each["kind"] for each in south["approval"]["acknowledged"]]
    assert project.export_record(entry) == record


def test_unapproved_and_changed_subsystems_are_named(project, out):
    approve(project, 1, ["SE", "S"])
    adjust(project, 1, "SE", added(1))
    with pytest.raises(MiranteError, match=r"Not approved: NE, N\. Changed since approval: SE/CO"):
        export_approved(project, 1, out)
    approve(project, 1, ["NE", "N"])
    with pytest.raises(MiranteError, match=r"exported\. Changed since approval: SE/CO\."):
        export_approved(project, 1, out)
    assert not out.parent.exists()
    project.store_review(1, project.review(1).undo("SE"))
    export_approved(project, 1, out)
    assert record_of(out)["areas"]["SE"]["adjustments"] == []


def test_a_failed_subsystem_is_said(project, run, out):
    kept = {area: run.forecasts[area] for area in ("SE", "S", "NE")}
    run_id = project.add_run(replace(run, forecasts=kept, failures={"N": Message("No load.")}))
    approve(project, run_id)
    assert str(export_approved(project, run_id, out)[0]) == "N was not forecast. No load."
    assert record_of(out)["run"]["failures"] == {"N": "No load."}


def test_a_summed_subsystem_goes_out_with_the_approvals_of_its_parts(project, four, out):
    areas = {"East": four.areas["S"], "West": four.areas["N"]}
    project.change(lambda held: replace(held, areas=areas, parents=dict.fromkeys(areas, "S")))
    run_id = project.add_run(quick_run(project.dataset))
    approve(project, run_id, ["East"])
    with pytest.raises(MiranteError, match=r"Not approved: S\."):
        export_approved(project, run_id, out)
    approve(project, run_id, name="Operator B")
    export_approved(project, run_id, out)
    recorded = record_of(out)["areas"]
    assert [recorded[area]["approval"]["name"] for area in areas] == ["Operator A", "Operator B"]


def test_the_file_its_record_and_the_log_go_together_or_not_at_all(project, out):
    approve(project, 1)
    history = project.history()
    out.with_name("dp.dat.record.json").mkdir(parents=True)
    out.write_text("yesterday's")
    with pytest.raises(FileError, match="this is a folder"):
        export_approved(project, 1, out)
    out.with_name("dp.dat.record.json").rmdir()
    project._storage.database.execute(
        "CREATE TEMP TRIGGER fail BEFORE INSERT ON export BEGIN SELECT RAISE(ABORT, 'no'); END"
    )
    with pytest.raises(FileError, match="could not be saved"):
        export_approved(project, 1, out)
    assert [path.read_text() for path in out.parent.iterdir()] == ["yesterday's"]
    assert project.history() == history


@pytest.mark.parametrize("write", [export_approved, mirante.write_report, mirante.write_workbook])
def test_the_project_is_never_written_over(project, write):
    approve(project, 1)
    with pytest.raises(FileError, match="never overwritten"):
        write(project, 1, project.path)
