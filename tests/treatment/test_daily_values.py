"""Screening a PMO deck's load and temperatures, and making hours of the latter."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mirante
from mirante.calendars.special_days import Calendar
from mirante.dataset import DAILY_LOAD, AreaData, Dataset, WeatherColumn
from mirante.editing.data import add_edit
from mirante.findings import LOAD, DataEdit, EditAction
from mirante.series import DAY, HOUR, Series
from mirante.treatment.daily_cycle import day_cycles, hourly_weather, rejected_forecast_days
from mirante.treatment.load import screen_load

START, DAYS = datetime(2023, 1, 2), 300
NAMES = "Exo_TemperaturaMax", "Exo_TemperaturaMed", "Exo_TemperaturaMin"


def days(values, first=0):
    return Series(START + first * DAY, DAY, np.array(values, dtype=float))


def usual_load():
    week = np.resize([1, 1.02, 1.02, 1.02, 1, 0.9, 0.8], DAYS)
    return 1000 * week * np.random.default_rng(1).normal(1, 0.01, DAYS)


def found(checked, series):
    return {((e.start - START).days, e.kind.value) for e in checked.findings if e.series == series}


@pytest.mark.parametrize("name", [LOAD, DAILY_LOAD])
def test_faults_of_daily_load_are_found_and_the_user_overrules(name):
    load = usual_load()
    load[[64, 72, 80, 136, 190]] *= np.nan, 0, 1000, 0.75, 0.001
    load[204:208] *= 10
    area = AreaData(days(load))
    if name == DAILY_LOAD:
        area = AreaData(Series(START, HOUR, np.arange(900.0, 948)), daily_load=area.load)
    dataset = Dataset({"SE": area})
    checked = mirante.check(dataset)["SE"]
    kinds = {64: "gap", 72: "zero", 80: "spike", 136: "blackout", 190: "spike", 204: "offset"}
    assert found(checked, name) == set(kinds.items())
    assert checked.series[name].treated.values == pytest.approx(usual_load(), rel=0.05)
    edit = DataEdit(name, START + 136 * DAY, START + 137 * DAY, EditAction.KEEP_RAW)
    kept = mirante.check(add_edit(dataset, "SE", edit))["SE"]
    assert kept.series[name].treated.values[136] == load[136]


def test_holidays_and_a_new_level_are_not_lost():
    load = usual_load()
    load[[109, 119]] *= 0.78  # 21 April and 1 May.
    load[204:] *= 1.25
    lost = np.isnan(screen_load(days(load), Calendar("BR", {})).filled.values)
    assert np.flatnonzero(lost).tolist() == [204, 205]


@given(st.integers(1, DAYS - 1), st.integers(0, 99))
def test_a_day_is_judged_on_earlier_days_alone(cut, seed):
    load = usual_load() * np.random.default_rng(seed).choice([1] * 20 + [0, 0.7, 9, np.nan], DAYS)
    whole, early = (screen_load(days(e), Calendar("BR", {})).filled for e in (load, load[:cut]))
    assert whole.before(early.end) == early


@given(st.floats(-5, 30), st.floats(0.5, 20), st.floats(0.02, 0.98))
def test_a_days_hours_keep_its_mean_and_are_warmest_after_noon(lowest, span, share):
    mean = lowest + share * span
    (hours,) = day_cycles(np.array([[lowest + span, mean, lowest]]))
    assert hours.mean() == pytest.approx(mean, abs=1e-9)
    assert (hours.argmin(), hours.argmax()) == (6, 14)
    if 0.4 < share < 0.6:
        assert (hours.min(), hours.max()) == pytest.approx((lowest, lowest + span), abs=1e-9)


@pytest.mark.parametrize("ahead", [[0], [1], [2], [0, 2], [0, 1, 2]])
def test_a_forecast_of_some_columns_is_completed_as_the_history_lay(ahead):
    columns = [
        WeatherColumn(name, True, days([now] * 40), days([now + 3], 40) if role in ahead else None)
        for role, (name, now) in enumerate(zip(NAMES, (31, 23, 17), strict=True))
    ]
    (station,) = hourly_weather(columns)
    assert (station.forecast.start, station.forecast.step) == (START + 40 * DAY, HOUR)
    assert station.forecast.values == pytest.approx(station.observed.values[-24:] + 3)


def test_false_temperatures_are_dropped_and_told():
    table = np.array([30, 24, 19]) + np.random.default_rng(2).normal(0, 1, (DAYS, 1))
    sound = table.copy()
    table[100, 1], table[120], table[140, 0], table[-2, 2] = 240, 0, 21, -15
    columns = tuple(
        WeatherColumn(name, True, days(values[:-5]), days(values[-5:], DAYS - 5))
        for name, values in zip(NAMES, table.T, strict=True)
    )
    (station,) = hourly_weather(columns)
    means = station.observed.values.reshape(-1, 24).mean(axis=1)
    assert np.flatnonzero(np.isnan(means)).tolist() == [120, 140]
    assert means[100] == pytest.approx(sound[100, 1])
    assert station.forecast.values.min() > 14
    assert list(rejected_forecast_days(columns)) == [(NAMES[2], START + (DAYS - 2) * DAY)]
    area = replace(AreaData(days(usual_load()[:-5])), daily_weather=columns)
    checked = mirante.check(Dataset({"SE": area}))["SE"]
    assert found(checked, NAMES[1]) == {(day, "false_temperature") for day in (100, 120, 140)}


def test_places_are_kept_apart_and_other_quantities_hold_all_day():
    names = "Exo_TempMax_SP", "Exo_TempMax_Rio", "Exo_TempMin_SP"
    columns = [WeatherColumn(n, True, days([v])) for n, v in zip(names, (28, 35, 18), strict=True)]
    paulo, rio, rain = hourly_weather([*columns, WeatherColumn("Exo_Chuva", False, days([7]))])
    assert np.ptp(paulo.observed.values) == pytest.approx(10)
    assert rio.observed.values.max() == pytest.approx(35)
    assert rain.observed == Series(START, HOUR, np.full(24, 7.0))
