import pandas as pd
import pytest

import mirante
from mirante.cli import main


def stages(arguments, folder):
    assert main(["pmo", *map(str, arguments), "--out", str(folder)]) == 0
    return pd.read_csv(folder / "stages.csv", sep=";", decimal=",")


def test_the_stages_are_written_and_printed(deck_path, tmp_path, capsys):
    table = stages([deck_path, "--start", "19/06/2021"], tmp_path)
    assert ";".join(table.columns) == "area;stage;start;end;patamar;hours;load;lo95;lo80;hi80;hi95"
    whole = table[table.patamar == "ALL"]
    assert list(whole.hours) == [168, 168, 29 * 24]
    curve = pd.read_csv(tmp_path / "forecast.csv", sep=";", decimal=",")
    assert whole.load.iloc[0] == pytest.approx(curve.load[:336].mean())
    printed = capsys.readouterr().out
    assert "PMO 06/2021, rv3" in printed
    assert f"{whole.load.iloc[2]:,.0f}" in printed

    cooler = stages([deck_path, "--warmer", "2=-2,5"], tmp_path).query("patamar == 'ALL'")
    assert cooler.load.iloc[1] < 0.995 * whole.load.iloc[1]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--start", "2021-06-18"], "2021-06-12 and 2021-06-19"),
        (["--start", "2021-09-04"], "known only to 2021-06-16"),
        (["--warmer", "4=1"], "has stages 1 to 3"),
        (["--warmer", "1=40"], "at most 20"),
        (["--shares", "NE=1.1,1,0.9"], 'no area "NE"'),
    ],
)
def test_a_wrong_call_is_explained(deck_path, tmp_path, capsys, options, cause):
    assert main(["pmo", str(deck_path), *options, "--out", str(tmp_path)]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_run_on_a_project_is_stored_for_review(demo, tmp_path):
    path = tmp_path / "week.mirante"
    with mirante.Project.untitled() as project:
        project.add_data(demo)
        project.save_as(path)
    stages([path], tmp_path / "out")
    with mirante.Project.visit(path) as project:
        assert [str(each.pmo.title) for each in project.runs()] == ["PMO 06/2025, rv2"]
