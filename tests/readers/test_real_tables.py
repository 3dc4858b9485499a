"""Every real table of load or weather, against pandas as an independent reader."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from mirante import read

SAO_PAULO = "America/Sao_Paulo"


def assert_same(series, expected, step):
    expected = expected.dropna().sort_index().asfreq(step)
    assert (series.start, series.step) == (expected.index[0], pd.Timedelta(step))
    np.testing.assert_allclose(series.values, expected, rtol=1e-12)


def on_local_clock(utc):
    return utc.groupby(utc.index.tz_convert(SAO_PAULO).tz_localize(None)).mean()


@pytest.fixture(scope="module")
def subsystems(shared_data):
    weather = sorted((shared_data / "weather").glob("*.csv"))
    return read(shared_data / "curva-carga", weather=weather)


def test_curva_de_carga(subsystems, shared_data):
    files = sorted((shared_data / "curva-carga").iterdir())
    frame = pd.concat(pd.read_csv(file, sep=";", index_col=2, parse_dates=True) for file in files)
    assert list(subsystems.areas) == ["SE", "S", "NE", "N"]
    for code, rows in frame.groupby("id_subsistema"):
        assert_same(subsystems.areas[code].load, rows["val_cargaenergiahomwmed"], "1h")
    assert len(subsystems.sources) == len(files) + 4


def test_each_subsystem_takes_its_own_stations(subsystems, shared_data):
    for code, area in subsystems.areas.items():
        frame = pd.read_csv(shared_data / "weather" / f"{code}.csv", index_col=0, parse_dates=True)
        local = on_local_clock(frame)
        assert [column.name for column in area.weather] == list(frame)
        for column in area.weather:
            assert column.is_temperature
            assert_same(column.observed, local[column.name][:"2023-12-31"], "1h")
    first = subsystems.areas["SE"].weather[0].forecast
    assert (first.start, *first.values) == (datetime(2024, 1, 1), 19.2)


def test_a_weather_file_among_the_inputs_is_recognised(shared_data):
    load = shared_data / "curva-carga" / "CURVA_CARGA_2023.csv"
    weather = shared_data / "weather" / "N.csv"
    assert read(weather, load).areas == read(load, weather=[weather]).areas


@pytest.mark.parametrize("name", ["carga_verificada_2025.csv", "carga_programada_2025.csv"])
def test_half_hours_are_stamped_by_their_end(shared_data, name):
    path = shared_data / "half-hourly" / name
    frame = pd.read_csv(path, sep=";", index_col=0, parse_dates=True).shift(-30, freq="min")
    dataset = read(path)
    assert list(dataset.areas) == ["SE", "S", "NE", "N", "SIN"]
    for code, area in dataset.areas.items():
        assert_same(area.load, frame["SECO" if code == "SE" else code], "30min")
    assert "end of its interval" in str(dataset.notes[0])


def test_a_programme_is_not_joined_to_measured_load(shared_data):
    folder = shared_data / "half-hourly"
    assert read(folder).areas == read(folder / "carga_verificada_2025.csv").areas


@pytest.mark.parametrize("name", ["EastCampus", "MusicBuilding", "StudentServices"])
def test_buildings(shared_data, name):
    path = shared_data / "buildings" / f"{name}.csv"
    frame = pd.read_csv(path, index_col=0, parse_dates=True, date_format="%m/%d/%Y %H:%M")
    dataset = read(path, timezone="America/Los_Angeles")
    assert_same(dataset.areas[name].load, frame["RealPower"].groupby(level=0).mean(), "15min")
    assert "not used: ReactivePower" in str(dataset.notes[0])


def test_inmet_with_its_columns_reversed_and_its_gaps_regrouped(shared_data, tmp_path):
    load = shared_data / "curva-carga" / "CURVA_CARGA_2018.csv"
    (path,) = (shared_data / "weather" / "inmet").glob("*CURITIBA*")
    lines = path.read_text("latin-1").replace("-9999", "-9,999").splitlines()
    lines[8:] = [";".join(line.rstrip(";").split(";")[::-1]) for line in lines[8:]]
    (tmp_path / path.name).write_text("\n".join([*lines, ""]), "latin-1")
    assert read(load, tmp_path / path.name).areas == read(load, path).areas


def test_inmet_stations_in_all_layouts(shared_data):
    load = shared_data / "curva-carga" / "CURVA_CARGA_2023.csv"
    for path in (shared_data / "weather" / "inmet").iterdir():
        above = 10 if path.name.startswith("dados") else 8
        frame = pd.read_csv(path, sep=";", skiprows=above, encoding="latin-1", dtype=str)
        hours = frame.iloc[:, 1].str[:2].astype(int)
        utc = pd.to_datetime(frame.iloc[:, 0], utc=True) + pd.to_timedelta(hours, unit="h")
        air = frame.filter(like="BULBO SECO").iloc[:, 0].str.replace(",", ".").astype(float)
        expected = on_local_clock(air.where(air > -9999).set_axis(pd.DatetimeIndex(utc)))
        columns = read(load, weather=[path], areas=["SE"]).areas["SE"].weather
        assert [column.is_temperature for column in columns] == [True, False, False]
        assert_same(columns[0].observed, expected[:"2023-12-31"], "1h")
        for column, header in zip(columns[1:], ("RADIA", "UMIDADE RELATIVA DO AR"), strict=True):
            values = frame.filter(like=header).iloc[:, 0].str.replace(",", ".").astype(float)
            expected = on_local_clock(values.where(values > -9999).set_axis(pd.DatetimeIndex(utc)))
            assert_same(column.observed, expected[:"2023-12-31"], "1h")
