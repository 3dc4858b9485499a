from dataclasses import replace
from datetime import date, datetime

import numpy as np

import mirante
from mirante.treatment.temperature import screen_weather
from mirante.treatment.weather import combine_stations


def test_the_false_lows_of_the_older_deck_are_replaced(shared_data):
    area = mirante.check(mirante.read(shared_data / "deck-2021-01"))["SE"]
    _, station = area.series.values()
    false = station.raw.values < 10
    assert false.sum() == 10
    assert station.treated.values[false].min() > 17
    assert (np.abs(station.treated.values - station.raw.values) > 0).mean() < 0.01


def test_a_failing_sensor_is_dropped_and_real_storms_and_fronts_are_not(shared_data):
    dataset = mirante.read(
        shared_data / "curva-carga" / "CURVA_CARGA_2023.csv",
        weather=list(shared_data.glob("weather/*.csv")),
    )
    columns = {each.name: each for area in dataset.areas.values() for each in area.weather}
    for name, column in columns.items():
        raw = column.observed
        sound = screen_weather(column, raw, ()).sound.between(raw.start, raw.end)
        assert (np.isnan(sound.values) & ~np.isnan(raw.values)).mean() < 0.0015, name
        if name == "belem":
            assert np.nanmin(raw.values) < 0
            assert np.nanmin(sound.values) > 18


def test_a_day_shifted_by_a_missing_station_is_moved_back(deck):
    (column,) = deck.areas["SE"].weather
    truth, day = column.observed, date(2017, 9, 14)
    values, at = truth.values.copy(), truth.index_of(datetime(2017, 9, 14))
    values[at : at + 24] -= 6
    sound = screen_weather(column, replace(truth, values=values), ()).sound
    np.testing.assert_allclose(sound.by_day(day, 2), truth.by_day(day, 2), atol=1)

    # A front at midnight does not come back, and stays as measured.
    values[at + 24 : at + 96] -= np.linspace(6, 0, 72)
    sound = screen_weather(column, replace(truth, values=values), ()).sound
    np.testing.assert_array_equal(sound.values[at : at + 96], values[at : at + 96])


def test_the_mean_does_not_jump_when_a_station_drops_out():
    coast = 25 + np.sin(np.arange(40 * 24) / 9).reshape(40, 24)
    stations = np.stack([coast, coast - 8], axis=1)
    stations[20:30, 1] = np.nan
    combined = combine_stations(stations)
    np.testing.assert_allclose(combined.mean, coast - 4)
    assert not combined.blind.any()
