from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import mirante
from mirante.cli import main
from mirante.exports.prevcarga_files import prevcarga_files


@pytest.fixture(scope="module")
def run(deck):
    return mirante.forecast(deck, model="naive")


def written(arguments, folder, day):
    assert main(["forecast", *map(str, arguments), "--model", "naive", "--out", str(folder)]) == 0
    curves = pd.read_csv(folder / f"SaidaPrevCargaDESSEM_{day}.csv", sep=";", decimal=",")
    return curves, pd.read_csv(folder / f"SaidaPrevCargaDESSEM_BL_{day}.txt", sep="\t")


def test_both_files_hold_the_forecast(deck_path, tmp_path):
    curves, blocks = written([deck_path], tmp_path, "2021-06-16")
    ours = pd.read_csv(tmp_path / "forecast.csv", sep=";", decimal=",")
    assert list(curves.columns) == ["DataHora", "Carga", "Modelo"]
    assert list(curves.DataHora) == [f"{end}:00" for end in ours.end]
    assert list(curves.Carga) == list(ours.load)
    assert set(curves.Modelo) == {"Combinado"}

    assert list(blocks.columns) == ["Dia", "HoraIni", "SemiHora", "Carga"]
    assert blocks.iloc[[0, 1, 47], :3].to_numpy().tolist() == [[17, 0, 0], [17, 0, 1], [17, 23, 1]]
    assert list(blocks.Carga[:48]) == list(ours.load[48:96].round())
    # A Friday in winter.
    assert list(blocks.HoraIni[48:]) == [0, 7, 10, 22]
    assert blocks.Carga[50] == round(ours.load[96 + 20 : 96 + 44].mean())


@pytest.mark.parametrize(
    ("options", "days", "half_hours"),
    [
        ([], 3, 48),
        (["--horizon", "fixed", "--half-hourly-days", "3"], 8, 144),
        (["--horizon", "deck", "--start", "2021-01-24", "--half-hourly-days", "8"], 11, 384),
        (["--set", "daily.horizon=FIXED", "--days", "1"], 1, 0),
    ],
)
def test_the_tools_run_options(shared_data, tmp_path, options, days, half_hours):
    day = "2021-01-24" if "--start" in options else "2021-01-27"
    curves, blocks = written([shared_data / "deck-2021-01", *options], tmp_path, day)
    assert len(curves) == 48 * days
    assert 2 * blocks.SemiHora.sum() == half_hours


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--horizon", "deck"], "HORIZONTE, and the input has none"),
        (["--half-hourly-days", "9"], "from 1 to 8"),
        (["--set", "daily.horizon=long"], "one of variable, fixed, deck"),
        (["--set", "horizon=fixed"], "The settings are: daily.horizon"),
    ],
)
def test_a_wrong_option_is_explained(deck_path, tmp_path, capsys, options, cause):
    assert main(["forecast", str(deck_path), *options, "--out", str(tmp_path)]) == 2
    assert cause in capsys.readouterr().err


def test_members_follow_the_result(run):
    made = run.forecasts["SE"]
    member = replace(made.load, values=np.full(len(made.load), 1234.5))
    combined = replace(run, forecasts={"SE": replace(made, members={"Radial.TmpMedia": member})})
    lines = prevcarga_files(combined)["SaidaPrevCargaDESSEM_2021-06-16.csv"].decode().splitlines()
    assert lines[1 + 144] == "2021-06-16 00:30:00;1234,5000;Radial.TmpMedia"


def test_each_of_several_areas_has_a_safe_folder_of_its_own(run, tmp_path):
    made = run.forecasts["SE"]
    areas = {name: replace(made, area=name) for name in ("SE", "../a", "..\\A", "nul")}
    areas["feeder"] = replace(made, area="feeder", unit="kW")
    paths = mirante.write_tables(replace(run, forecasts=areas), tmp_path)[3:]
    assert [str(path.parent.relative_to(tmp_path)) for path in paths[::2]] == [
        "SE",
        "_a",
        "_A_",
        "nul_",
    ]
    assert not prevcarga_files(replace(run, synthetic=True))
