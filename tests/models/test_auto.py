"""What `auto` makes of more, less or worse data."""

from dataclasses import replace
from datetime import date, datetime, time

import numpy as np
import pytest

import mirante
from mirante.dataset import WeatherColumn
from mirante.memory import forget_fits
from mirante.models.auto.station_weights import station_weights
from mirante.series import DAY, HOUR, MINUTE, Series


def changed(dataset, **fields):
    return replace(dataset, areas={"SE": replace(dataset.areas["SE"], **fields)})


def forecast(dataset, **options):
    return mirante.forecast(dataset, **options).forecasts["SE"]


def trial(dataset, first=date(2017, 3, 1), last=date(2017, 11, 1), **options):
    return mirante.backtest(dataset, first, last, **{"every": 3} | options).trials[0]


def mape(dataset, **options):
    return mirante.score(trial(dataset, **options)).mape


def width(result):
    return (result.hi95 / result.lo95 - 1).reshape(-1, 48).mean(axis=1)


def said(result):
    return " ".join(map(str, result.notes))


def test_eight_weeks_of_history_beat_naive(deck):
    load = deck.areas["SE"].load
    young = changed(deck, load=load.between(datetime(2017, 1, 4), load.end))
    assert mirante.score(trial(young, last=date(2017, 4, 15))).skill > 40


def test_without_weather_it_says_so_and_is_less_sure(deck):
    blind = forecast(changed(deck, weather=()))
    assert "There is no temperature" in said(blind)
    assert blind.temperature is None
    assert (width(blind) > width(forecast(deck)))[1:].all()


def test_a_weather_forecast_that_ends_early_is_extended_with_wider_intervals(deck):
    (station,) = deck.areas["SE"].weather
    short = replace(station, forecast=station.forecast.before(datetime(2021, 6, 18)))
    full, partial = forecast(deck, days=7), forecast(changed(deck, weather=(short,)), days=7)
    assert "covers 5 day(s), the first being 2021-06-18" in said(partial)
    np.testing.assert_allclose(partial.load.values[:90], full.load.values[:90], rtol=1e-3)
    assert (width(partial) > width(full))[2:5].all()

    none = forecast(changed(deck, weather=(replace(station, forecast=None),)))
    assert "20 scenarios from the weather of 5 past year(s)" in said(none)


def test_weather_that_is_stale_or_has_no_past_year_says_what_stood_in(deck):
    (station,) = deck.areas["SE"].weather
    stale = replace(station, observed=station.observed.before(datetime(2021, 5, 1)), forecast=None)
    assert "no temperature for the days ahead" in said(forecast(changed(deck, weather=(stale,))))
    recent = station.observed.between(datetime(2021, 1, 1), station.observed.end)
    young = replace(
        station, observed=recent, forecast=station.forecast.before(datetime(2021, 6, 18))
    )
    assert "estimated from the recent weeks" in said(forecast(changed(deck, weather=(young,))))


def test_the_assumed_weather_error_widens_the_intervals_and_leaves_the_load(deck):
    sure, unsure = (forecast(replace(deck, temperature_error=(each,))) for each in (0.0, 3.0))
    np.testing.assert_allclose(unsure.load.values, sure.load.values)
    assert (width(unsure) > 1.15 * width(sure)).all()
    assert unsure.days[2].bounds.hi95 > sure.days[2].bounds.hi95
    assert "assumed error of 3.0 to 3.0 °C" in said(unsure)


def test_the_measured_morning_improves_the_rest_of_the_day(deck):
    plain, cut = trial(deck, days=1), trial(deck, days=1, cut=time(10))
    assert np.isnan(cut.load[:, 0, :10]).all()
    assert mirante.score(cut).mape < 0.9 * mirante.score(replace(cut, load=plain.load)).mape


def test_a_further_column_is_used_where_it_helps_and_harmless_where_not(deck):
    area = deck.areas["SE"]
    days = len(area.load) // 24
    sunshine = np.random.default_rng(3).uniform(0, 1, (days, 1)) * np.maximum(
        np.sin((np.arange(24) - 6) * np.pi / 12), 0
    )
    column = WeatherColumn("irradiance", False, Series(area.load.start, HOUR, sunshine.ravel()))
    net = replace(area.load, values=area.load.values * (1 - 0.15 * sunshine.ravel()))
    weather = (*area.weather, column)
    assert mape(changed(deck, load=net, weather=weather)) < 0.7 * mape(changed(deck, load=net))
    assert mape(changed(deck, weather=weather)) < 1.03 * mape(deck)
    assert "irradiance was left out" in said(forecast(changed(deck, weather=weather)))


def test_stations_are_weighted_by_what_the_load_follows():
    random = np.random.default_rng(0)
    daily = 24 + 3 * random.normal(size=(700, 3))
    level = 0.015 * daily[:, 0] + 0.005 * daily[:, 1] + random.normal(0, 0.01, 700)
    weights = station_weights(daily[:, :, None].repeat(24, axis=2), level)
    np.testing.assert_allclose(weights, [0.7, 0.25, 0.05], atol=0.04)


def test_a_station_may_come_and_go(deck):
    (station,) = deck.areas["SE"].weather
    visitor = station.observed.between(datetime(2016, 9, 1), datetime(2017, 6, 1))
    mountain = WeatherColumn("mountain", True, replace(visitor, values=visitor.values - 8))
    assert mape(changed(deck, weather=(station, mountain))) < 1.02 * mape(deck)


@pytest.mark.parametrize("step", [0.85, 1.1])
def test_a_level_step_is_absorbed_within_days(deck, step):
    load, day = deck.areas["SE"].load, datetime(2017, 8, 7)
    values = load.values * np.where(np.arange(len(load)) >= load.index_of(day), step, 1)
    stepped = changed(deck, load=replace(load, values=values))
    options = {"first": date(2017, 8, 11), "last": date(2017, 8, 25), "every": 1}
    assert mape(stepped, **options) < mape(deck, **options) + 0.6


@pytest.mark.parametrize("minutes", [30, 15])
def test_finer_history_is_forecast_at_its_own_resolution(demo, minutes):
    load = demo.areas["SE"].load
    parts = 60 // minutes
    ripple = np.tile(np.linspace(0.97, 1.03, parts), len(load))
    fine = Series(load.start, minutes * MINUTE, load.values.repeat(parts) * ripple)
    result = forecast(changed(demo, load=fine))
    assert result.load.step == minutes * MINUTE
    hours = result.load.values.reshape(-1, parts)
    np.testing.assert_allclose(hours[:, -1] / hours[:, 0], 1.03 / 0.97, rtol=1e-3)


def test_a_constant_load_is_forecast_as_constant(demo):
    load = demo.areas["SE"].load
    result = forecast(changed(demo, load=replace(load, values=np.full(len(load), 500.0))))
    np.testing.assert_allclose([result.lo95, result.load.values, result.hi95], 500, rtol=1e-3)


def test_a_kept_fit_gives_the_same_forecast_as_a_fresh_one(demo):
    area = demo.areas["SE"]
    (station,) = area.weather
    restated = area.load.values.copy()
    restated[-24 * 200 :] *= 1.02
    heat = replace(station.forecast, values=station.forecast.values + 3)
    datasets = [
        changed(demo, load=area.load.before(area.load.end - DAY)),
        demo,
        changed(demo, weather=(replace(station, forecast=heat),)),
        changed(demo, load=area.load.before(area.load.end - 14 * HOUR)),
        changed(demo, load=replace(area.load, values=restated)),
    ]
    in_turn = [forecast(dataset, days=3).to_frame() for dataset in datasets]
    for dataset, kept in zip(datasets, in_turn, strict=True):
        forget_fits()
        np.testing.assert_allclose(forecast(dataset, days=3).to_frame(), kept, rtol=1e-9)
    assert in_turn[2].load.mean() > 1.005 * in_turn[1].load.mean()
