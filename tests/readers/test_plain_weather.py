from datetime import datetime

import numpy as np
import pytest

from mirante import FileError, read
from mirante.series import DAY, HOUR, MINUTE, Series

START = datetime(2023, 3, 13)
TIMES = [START + n * HOUR for n in range(72)]
AIR = np.round(24 + 6 * np.sin(np.arange(72) / 4), 1)


@pytest.fixture
def load(write):
    """Two days of two subsystems."""
    return write("carga.csv", "time,SE,S", [(t, 40000, 12000) for t in TIMES[:48]])


@pytest.fixture
def weather(write):
    def weather(name, **columns):
        rows = zip(TIMES, *columns.values(), strict=True)
        return write(name, ",".join(["time", *columns]), rows)

    return weather


def names(dataset):
    return {code: [column.name for column in area.weather] for code, area in dataset.areas.items()}


def notes_of(dataset):
    return "\n".join(map(str, dataset.notes))


def test_rows_after_the_load_are_the_forecast(load, weather):
    (column,) = read(load, weather=[weather("SE.csv", rio=AIR)]).areas["SE"].weather
    assert column.observed == Series(START, HOUR, AIR[:48])
    assert column.forecast == Series(START + 2 * DAY, HOUR, AIR[48:])


def test_a_files_name_tells_its_area(load, weather):
    files = [weather("tempo_SECO_2023.csv", a=AIR), weather("s_paulo.csv", b=AIR)]
    dataset = read(load, weather=[*files, weather("NE.csv", c=AIR)])
    assert names(dataset) == {"SE": ["a", "b"], "S": ["b"]}
    assert "s_paulo.csv: its name tells no area" in notes_of(dataset)
    assert "NE.csv: its weather is for NE, which has no load" in notes_of(dataset)


def test_an_area_asked_for_borrows_a_file_only_if_it_has_none(load, weather):
    southeast, south = weather("SE.csv", rio=AIR), weather("S.csv", curitiba=AIR)
    assert names(read(load, weather=[southeast], areas=["S"]))["S"] == ["rio"]
    assert names(read(load, weather=[southeast, south], areas=["S"]))["S"] == ["curitiba"]


def test_columns_and_rows_named_for_an_area_go_to_it(load, weather, write):
    wide = weather("tempo.csv", temp_SE=AIR, temp_S=AIR)
    assert names(read(load, weather=[wide])) == {"SE": ["temp_SE"], "S": ["temp_S"]}
    long = write("t.csv", "time,area,temp", [(t, a, 20) for t in TIMES for a in ("Sul", "rio")])
    assert names(read(load, weather=[long])) == {"SE": ["rio temp"], "S": ["S temp", "rio temp"]}


def test_a_temperature_is_told_by_name_and_by_range(load, weather):
    sun = np.maximum(AIR - 25, 0)
    columns = {"rio": AIR, "Temperatura": AIR, "wind_speed": AIR, "dew_point": AIR}
    columns |= {"a": 3 * AIR, "b": 1000 * AIR, "c": sun, "solar_mw": AIR, "load": 1000 * AIR}
    found = read(load, weather=[weather("w.csv", **columns)]).areas["S"].weather
    assert [column.name for column in found] == list(columns)[:-1]
    assert [column.name for column in found if column.is_temperature] == ["rio", "Temperatura"]


@pytest.mark.parametrize(
    ("name", "celsius", "values", "scale"),
    [
        ("temperature", AIR, AIR * 1.8 + 32, "°F"),
        ("boston", AIR, AIR * 1.8 + 32, "°F"),
        ("temp_f", AIR - 30, (AIR - 30) * 1.8 + 32, "°F"),
        ("Air (°F)", AIR - 30, (AIR - 30) * 1.8 + 32, "°F"),
        ("t2m", AIR, AIR + 273.15, "K"),
    ],
)
def test_other_scales_are_converted_with_a_note(load, weather, name, celsius, values, scale):
    dataset = read(load, weather=[weather("w.csv", **{name: values})])
    np.testing.assert_allclose(dataset.areas["S"].weather[0].observed.values, celsius[:48])
    assert f"taken to be in {scale}" in notes_of(dataset)


def test_finer_steps_in_utc_are_averaged_to_local_hours(load, write):
    stamps = [f"{START + 3 * HOUR + n * 20 * MINUTE}Z" for n in range(6)]
    path = write("w.csv", "time,temp", zip(stamps, [20, 21, 25, 10, -9999, 12], strict=True))
    (column,) = read(load, weather=[path]).areas["S"].weather
    assert column.observed == Series(START, HOUR, np.array([22.0, 11.0]))


def test_one_name_joins_in_time_but_not_across_stations(write):
    times = [START + n * HOUR for n in range(24 * 40)]
    load = write("load.csv", "time,load", [(t, 900) for t in times])
    past = write("past.csv", "time,temp", [(t, 20) for t in times])
    ahead = write("ahead.csv", "time,Temp", [(times[-1] + HOUR, 25)])
    other = write("rio.csv", "time,temp", [(t, 30) for t in times])
    first, second = read(load, weather=[past, ahead, other]).areas["load"].weather
    assert (first.observed.values[0], *first.forecast.values) == (20, 25)
    assert (second.name, second.observed.values[0]) == ("temp (rio)", 30)


def test_a_small_load_is_told_from_weather_by_its_weekends(write):
    times = [START + n * HOUR for n in range(24 * 70)]
    chance = np.random.default_rng(1)
    spells = np.repeat(25 + chance.normal(size=70), 24).round(1)
    weekends = np.array([t.weekday() > 4 for t in times])
    load = write("a.csv", "time,leste", zip(times, spells - 8 * weekends, strict=True))
    weather = write("b.csv", "time,santos", zip(times, spells, strict=True))
    assert names(read(load, weather)) == {"leste": ["santos"]}
    assert list(read(weather, load_columns=["santos"]).areas) == ["santos"]


def test_weather_adds_to_a_decks_own_or_takes_its_place(write_table, load_text, write):
    deck = [
        write_table(load_text),
        write_table("DataHora;Exo_Temp\n2021-06-15 10:00Z;20\n", "EXOGENAHIST"),
    ]
    extra = [write("w.csv", "time,rio", ["2021-06-15 10:00,25"])]
    assert names(read(*deck, weather=extra)) == {"SE": ["Exo_Temp", "rio"]}
    assert names(read(*deck, weather=extra, own_weather=False)) == {"SE": ["rio"]}


def test_a_forecast_with_no_history_is_pointed_out(load, write):
    dataset = read(load, weather=[write("S.csv", "time,rio", [(TIMES[50], 25)])])
    assert '"rio" of S has no values before the end of the load' in notes_of(dataset)


def test_unusable_weather_is_refused(load, write):
    with pytest.raises(FileError, match="at least every 6 hours"):
        read(load, weather=[write("w.csv", "date,temp", [(t.date(), 20) for t in TIMES[::24]])])
    with pytest.raises(FileError, match="no column holds weather"):
        read(load, weather=[write("w.csv", "time,load", [(t, 900) for t in TIMES])])
