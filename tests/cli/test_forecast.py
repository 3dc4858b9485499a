import shutil
from pathlib import Path

import pandas as pd
import pytest

import mirante
from mirante.cli import main


def read_result(path):
    return pd.read_csv(path, sep=";", decimal=",", keep_default_na=False)


def test_the_real_deck_gives_144_half_hours(deck_path, tmp_path, capsys):
    assert main(["forecast", str(deck_path), "--out", str(tmp_path)]) == 0
    table = read_result(tmp_path / "forecast.csv")
    assert ";".join(table.columns) == "area;start;end;load;lo95;lo80;hi80;hi95"
    assert (len(table), table.start[0], table.end[143]) == (
        144,
        "2021-06-16 00:00",
        "2021-06-19 00:00",
    )
    patamares = read_result(tmp_path / "patamares.csv")
    assert patamares.load[0] == pytest.approx(table.load[:14].mean())
    first_day = table[:48]
    figures = first_day.load.mean(), first_day.load.max(), first_day.load.min()
    mean, peak, minimum = (f"{figure:,.0f}" for figure in figures)
    peak_time = first_day.start[first_day.load.idxmax()][-5:]
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["Wed", "2021-06-16", mean, peak, peak_time, minimum] in lines


def test_a_zip_and_a_project_give_the_same_forecast_as_the_folder(deck, deck_path, tmp_path):
    archive = shutil.make_archive(tmp_path / "deck", "zip", deck_path)
    with mirante.Project.untitled() as project:
        project.add_data(deck)
        project.save_as(tmp_path / "a.mirante")
    results = set()
    for number, source in enumerate([deck_path, archive, tmp_path / "a.mirante"]):
        out = tmp_path / str(number)
        assert main(["forecast", str(source), "--area", "se/co", "--out", str(out)]) == 0
        results.add((out / "forecast.csv").read_bytes() + (out / "patamares.csv").read_bytes())
    assert len(results) == 1


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("gone.zip", None, "no such file"),
        ("SECO_2021-06-16_CARGAHIST.csv", b"", "empty"),
        ("SECO_2021-06-16_CARGAHIST.csv", b"a;b\n1;2\n", "DataHora"),
        ("photo.csv", bytes(range(256)), "text"),
        ("empty.mirante", b"", "empty"),
        ("letter.mirante", b"Dear operator", "not a Mirante project"),
    ],
)
def test_a_bad_file_exits_with_2_its_name_and_the_cause(tmp_path, capsys, name, content, cause):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    assert main(["forecast", str(tmp_path / name), "--out", str(tmp_path / "out")]) == 2
    error = capsys.readouterr().err
    assert name in error
    assert cause in error
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "option", [["--timezone", "Mars/Base"], ["--holidays", "ZZ"], ["--holidays", "gone.csv"]]
)
def test_a_bad_option_is_named(tmp_path, capsys, option):
    assert main(["forecast", "--demo", *option, "--out", str(tmp_path)]) == 2
    assert option[1] in capsys.readouterr().err


def test_the_demo_is_labelled_synthetic(tmp_path, capsys):
    assert main(["forecast", "--demo", "--area", "N", "--out", str(tmp_path)]) == 0
    assert "synthetic" in capsys.readouterr().out
    assert "Synthetic" in (tmp_path / "notes.txt").read_text()


def test_the_readmes_python_example_runs(deck_path, tmp_path, monkeypatch):
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    example = readme.split("```python\n")[1].split("```")[0]
    monkeypatch.chdir(tmp_path)
    shutil.make_archive("Deck_2021-06-16", "zip", deck_path)
    exec(example, {})
    assert len(read_result("results/forecast.csv")) == 144
    assert Path("results/dp.dat").read_text().count("DP  ") == 48 + 4
