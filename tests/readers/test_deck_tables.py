"""The PMO deck, and the tables that steer CEPEL's program."""

from datetime import date, datetime

import numpy as np
import pandas as pd
import pytest

from mirante import Project, read
from mirante.dataset import EVERY_STEP
from mirante.series import DAY, Series


@pytest.mark.parametrize("name", ["deck-2021-06", "deck-2021-01"])
def test_real_weights_agree_with_pandas(shared_data, name):
    frame = pd.read_csv(next((shared_data / name).glob("*COMBINA*")), sep=";", decimal=",")
    expected = frame.set_index(["Modelo", "Passo"])["Coeficientes"].dropna().to_dict()
    weights = read(shared_data / name).areas["SE"].deck_settings.weights
    found = {(model, step): w for model, steps in weights.items() for step, w in steps.items()}
    assert found == pytest.approx(expected)


def test_real_horizon_and_summer_times_are_stored(shared_data, tmp_path):
    with Project.untitled() as project:
        project.import_files(shared_data / "deck-2021-01")
        project.save_as(tmp_path / "p.mirante")
    with Project.open(tmp_path / "p.mirante") as stored:
        assert stored.dataset == project.dataset
        settings = stored.dataset.areas["SE"].deck_settings
    assert settings.horizon == (datetime(2021, 1, 27), datetime(2021, 2, 3, 23, 59))
    assert settings.summer_times[5:] == ((date(2018, 11, 4), date(2019, 2, 17)),)


def test_weights_without_steps_and_an_unusable_table(write_table, load_text, tmp_path):
    write_table(load_text)
    write_table("Temperatura,Kernel,Modelo,Coeficientes\nNA,NA,(Intercept),167.07\n", "COMBINA")
    write_table("Data.inicial;Data.final\nnever;16/02/2014\n", "HORAVERAO")
    dataset = read(tmp_path)
    assert dataset.areas["SE"].deck_settings.weights == {"(Intercept)": {EVERY_STEP: 167.07}}
    assert "HORAVERAO.csv, line 2" in str(dataset.notes[-1])


@pytest.mark.parametrize(("declared", "load"), [("x\n,\n", 1234), ('"x"\r\n"."\r\n', 1.234)])
def test_separador_settles_the_decimal_mark(write_table, tmp_path, declared, load):
    write_table("DataHora;Carga\n2021-06-16 00:00;1.234\n", prefix="RJ_2021-06-16")
    write_table(declared, "SEPARADOR", prefix="RJ_2021-06-16")
    dataset = read(tmp_path)
    assert dataset.areas["RJ"].load.values.tolist() == [load]
    assert not any("decimal" in str(note) for note in dataset.notes)


@pytest.mark.parametrize("spelling", ["%Y-%m-%d", "%d/%m/%Y", "%Y-%m-%dT00:00:00Z"])
def test_the_pmo_deck_is_daily(write_table, tmp_path, spelling):
    first = datetime(2021, 6, 6)
    days = [f"{first + n * DAY:{spelling}}" for n in range(13)]
    header = "Data;Exo_TemperaturaMax;Exo_TemperaturaMed;Exo_TemperaturaMin\n"
    write_table("Data;Carga\n" + "".join(f"{d};{38000 + n},5\n" for n, d in enumerate(days[:10])))
    write_table(header + "".join(f"{day};28,5;22;16\n" for day in days[:10]), "EXOGENAHIST")
    write_table(header + "".join(f"{day};30;23;17\n" for day in days[10:]), "EXOGENAPREV")
    with Project.untitled() as project:
        project.import_files(tmp_path)
        project.save_as(tmp_path / "p.mirante")
    with Project.open(tmp_path / "p.mirante") as project:
        area = project.dataset.areas["SE"]
    assert (area.load, area.weather) == (Series(first, DAY, 38000.5 + np.arange(10)), ())
    highest, _, lowest = area.daily_weather
    assert highest.observed == Series(first, DAY, np.full(10, 28.5))
    assert lowest.forecast == Series(first + 10 * DAY, DAY, np.full(3, 17.0))
