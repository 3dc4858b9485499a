import hashlib
import io
import subprocess
import sys
import zipfile
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pandas as pd
import pytest

from mirante.calendars.day_types import DayType
from mirante.errors import CancelledError, FileError
from mirante.progress import Progress
from mirante.readers import limits
from mirante.readers.inputs import read

LOAD_NAME = "SECO_2021-06-16_CARGAHIST.csv"


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def refusal(*paths):
    with pytest.raises(FileError) as caught:
        read(*paths)
    return str(caught.value.message)


def notes_of(dataset):
    return "\n".join(map(str, dataset.notes))


@pytest.fixture(scope="module")
def deck(deck_path):
    return read(deck_path)


def test_real_deck_agrees_with_pandas(deck, deck_path):
    area = deck.areas["SE"]
    (weather,) = area.weather
    assert (weather.name, weather.is_temperature, area.unit) == ("Exo_Temperatura", True, "MW")
    for table, series, shift in (
        ("CARGAHIST", area.load, 1),
        ("EXOGENAHIST", weather.observed, 0),
        ("EXOGENAPREV", weather.forecast, 0),
    ):
        path = deck_path / f"SECO_2021-06-16_{table}.csv"
        frame = pd.read_csv(path, sep=";", decimal=",", index_col=0, parse_dates=True)
        expected = frame.iloc[:, 0].asfreq("h").shift(-shift, freq="h")
        assert series.start == expected.index[0]
        np.testing.assert_allclose(series.values, expected, rtol=1e-12)
    assert area.load.end == datetime(2021, 6, 16)
    assert len(area.special_days) == 150
    assert area.special_days[date(2021, 6, 4)] is DayType.BRIDGE


def test_real_decks_sources_and_patamar_faults(deck, deck_path):
    assert len(deck.sources) == 6
    for source in deck.sources:
        assert source.sha256 == hashlib.sha256((deck_path / source.name).read_bytes()).hexdigest()
    assert {(rule.valid_from, rule.valid_to) for rule in deck.hour_table.rules} == {
        (date(2020, 12, 26), date(2021, 12, 31))
    }
    twice, missing, differing = map(str, deck.notes)
    assert "7, Sundays are listed twice" in twice
    assert "8, Sundays are missing" in missing
    assert "1, 2, 3, 11, 12 have Média 19-23" in differing
    assert "Média 20-23" in differing


def test_zip_and_single_files_read_as_the_folder(deck, deck_path, tmp_path):
    files = {f"previsão/{path.name.lower()}": path.read_bytes() for path in deck_path.iterdir()}
    files[f"__MACOSX/._{LOAD_NAME}"] = b"\0\5"
    path = tmp_path / "Deck de manhã.ZIP"
    path.write_bytes(zipped(files))
    assert replace(read(path), sources=(), notes=()) == replace(deck, sources=(), notes=())
    assert read(*deck_path.iterdir()) == deck


def test_zip_of_zips_gives_four_subsystems(tmp_path, load_text):
    inner = {
        f"Deck_{area}_2021-06-16.zip": zipped(
            {f"{area}_2021-06-16_CARGAHIST.csv": load_text.replace(";30", f";{level}")}
        )
        for area, level in {"N": 6, "NE": 11, "S": 12, "SECO": 40}.items()
    }
    (tmp_path / "Deck_2021-06-16.zip").write_bytes(zipped(inner))
    for path in (tmp_path / "Deck_2021-06-16.zip", tmp_path):
        firsts = [(code, area.load.values[0]) for code, area in read(path).areas.items()]
        assert firsts == [("SE", 40000.25), ("S", 12000.25), ("NE", 11000.25), ("N", 6000.25)]


def test_every_weather_column_is_kept(write_table, load_text, tmp_path):
    write_table(load_text)
    write_table(
        "DataHora;Exo_Temp_SP;Exo_Irradiância;Exo_TempOrvalho\n2021-06-15 23:00:00Z;17,918;0;9\n",
        "EXOGENAHIST",
    )
    write_table("DataHora;EXO_TEMP_SP\n2021-06-16 00:00:00Z;16.5\n", "EXOGENAPREV")
    station, sun, dew = read(tmp_path).areas["SE"].weather
    assert [c.is_temperature for c in (station, sun, dew)] == [True, False, False]
    assert (station.observed.start, *station.observed.values) == (datetime(2021, 6, 15, 23), 17.918)
    assert (*station.forecast.values, sun.forecast) == (16.5, None)


def test_only_the_newest_deck_of_an_area_is_read(write_table, load_text, tmp_path):
    write_table(load_text)
    write_table(load_text.replace(";30", ";50"), prefix="SECO_2021-06-15")
    (tmp_path / "photos.zip").write_bytes(b"unrelated")
    dataset = read(tmp_path)
    assert dataset.areas["SE"].load.values[0] == 30000.25
    assert "dated 2021-06-15 were left out" in notes_of(dataset)
    assert "no EXOGENAHIST file" in notes_of(dataset)


def test_a_second_copy_is_refused_only_if_it_differs(write_table, load_text, tmp_path):
    write_table(load_text)
    (tmp_path / "deck.zip").write_bytes(zipped({LOAD_NAME: load_text}))
    assert len(read(tmp_path).sources) == 1
    write_table(load_text.replace("30001", "30009"))
    assert "same table of the same deck" in refusal(tmp_path)


@pytest.mark.parametrize("content", [b"", b"\0\1\2", b"Patamar;DiaSemana;Mes;HoraIni;HoraFim\nx;9"])
def test_unusable_patamares_does_not_block(write_table, load_text, tmp_path, content):
    write_table(load_text)
    write_table(content, "PATAMARES")
    dataset = read(tmp_path)
    assert dataset.hour_table.rules == ()
    assert "patamar table was not used" in notes_of(dataset)


def test_wrong_inputs_are_named_with_their_cause(tmp_path, write_table):
    assert "absent.zip: there is no such file" in refusal(tmp_path / "absent.zip")
    assert f"{tmp_path}: it holds no deck file" in refusal(tmp_path)
    write_table("Data;Tipo\n", "FERIADOS")
    assert "CARGAHIST file of this deck" in refusal(tmp_path)
    for name, content, cause in (
        ("empty.csv", b"", "the file is empty"),
        ("empty.zip", b"", "the file is empty"),
        ("photo.png", b"\x89PNG\r\n\x1a\n\0\0", "binary data"),
        ("cut.zip", zipped({LOAD_NAME: "x" * 99})[:-30], "damaged or cut short"),
        ("other.zip", zipped({"readme.txt": "x"}), "holds no deck file"),
        ("plain.csv", b"apples;pears\n1;2\n", 'a header like "time;load" is needed'),
    ):
        (tmp_path / name).write_bytes(content)
        assert name in refusal(tmp_path / name)
        assert cause in refusal(tmp_path / name)


def test_real_deck_of_layout_1_agrees_with_pandas(shared_data):
    folder = shared_data / "deck-2021-01"
    dataset = read(folder)
    area = dataset.areas["SE"]
    (weather,) = area.weather
    for table, series, shift in (
        ("CARGAHIST", area.load, 1),
        ("TEMPHIST", weather.observed, 0),
        ("TEMPPREV", weather.forecast, 0),
    ):
        frame = pd.read_csv(folder / f"SECO_2021-01-27_{table}.csv", sep=";", decimal=",")
        frame.columns = ["year", "month", "day", "hour", "minute", "value"]
        frame.index = pd.to_datetime(frame.iloc[:, :5])
        expected = frame["value"].asfreq("h").shift(-shift, freq="h")
        assert series.start == expected.index[0]
        np.testing.assert_allclose(series.values, expected, rtol=1e-12)
    assert weather.is_temperature
    assert area.special_days[date(2021, 1, 20)] is DayType.BRIDGE
    assert len(dataset.hour_table.rules) == 6
    assert dataset.hour_table.hours_on(date(2021, 6, 16)) == ("LLLLLLLMMMPPPPPPPPPPPPMM", False)


def test_the_horizon_adds_special_days(write_table, load_text, tmp_path):
    write_table(load_text)
    header = "Variavel;Ano;Mes;Dia;Hora;Min;Feriado.Dia.Especial\n"
    write_table(header + "Inicio;2021;6;16;0;0;NA\nJogo;2021;6;18;0;0;12\n", "HORIZONTE")
    assert read(tmp_path).areas["SE"].special_days == {date(2021, 6, 18): 12}


def test_limits_on_zips(tmp_path, load_text, monkeypatch):
    path, data = tmp_path / "deck.zip", zipped({LOAD_NAME: load_text})
    for _ in range(limits.MAX_ZIP_DEPTH):
        data = zipped({"deck.zip": data})
    path.write_bytes(data)
    assert "nested more than 3 deep" in refusal(path)
    path.write_bytes(zipped({f"{n}{LOAD_NAME}": bytes(2 * limits.MEGABYTE) for n in range(2)}))
    monkeypatch.setattr(limits, "MAX_TOTAL_BYTES", 3 * limits.MEGABYTE)
    assert "unpacks to over 3 MB" in refusal(path)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", limits.MEGABYTE)
    assert "larger than 1 MB" in refusal(path)


def test_progress_rises_to_one_and_can_cancel(write_table, load_text):
    fractions = []
    progress = Progress(lambda fraction, _: fractions.append(fraction))
    read(write_table(load_text), progress=progress)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    progress.cancel()
    with pytest.raises(CancelledError):
        read(write_table(load_text), progress=progress)


def test_reading_imports_neither_pandas_nor_scipy(write_table, load_text):
    code = (
        "import sys; from mirante.readers.inputs import read; read(sys.argv[1]);"
        "print({'pandas', 'scipy'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", code, write_table(load_text)])
    assert output.strip() == b"set()"
