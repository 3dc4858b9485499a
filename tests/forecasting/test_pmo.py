from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pandas as pd
import pytest

import mirante
from mirante.calendars.patamares import Patamar
from mirante.evaluation.weeks import score_weeks
from mirante.models.past_weather import weather_ahead
from mirante.scenarios import Scenario
from mirante.series import DAY, HOUR, Series, midnight
from mirante.treatment.temperature import screened_column
from mirante.treatment.weather import combine_stations, weather_readings

SATURDAY = date(2021, 6, 19)


def changed(dataset, **fields):
    return replace(dataset, areas={"SE": replace(dataset.areas["SE"], **fields)})


def width(part):
    return part.bounds.hi95 / part.bounds.lo95 - 1


@pytest.fixture(scope="module")
def weekly(deck):
    return mirante.forecast_pmo(deck).forecasts["SE"]


@pytest.fixture(scope="module")
def subsystems(shared_data):
    loads = [shared_data / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in range(2014, 2020)]
    return mirante.read(*loads, weather=[shared_data / "weather" / f"{c}.csv" for c in ("SE", "S")])


def test_the_gap_to_saturday_is_bridged_and_raises_no_alarm(deck):
    made = mirante.forecast_pmo(deck, start=SATURDAY).forecasts["SE"]
    assert (made.load.start, made.load.end) == (midnight(SATURDAY), datetime(2021, 8, 1))
    assert any("bridges" in str(note) for note in made.notes)
    assert made.alerts == ()
    later = mirante.forecast_pmo(deck, start=date(2021, 6, 26)).forecasts["SE"]
    assert {alert.kind for alert in later.alerts} == {"stale_data", "missing_weather"}


@pytest.mark.parametrize("days", [5, 12, 30])
def test_the_daily_and_the_weekly_curve_agree(deck, weekly, days):
    daily = mirante.forecast(deck, days=days).forecasts["SE"].to_frame().resample("h").mean()
    shared = weekly.to_frame().resample("h").mean().loc[: daily.index[-1]]
    np.testing.assert_allclose(shared.load, daily.load[shared.index], rtol=1e-9)
    np.testing.assert_allclose(shared, daily.loc[shared.index], rtol=1e-3)


def test_stages_are_means_of_the_curve(deck, weekly):
    load = weekly.to_frame().load
    letters = pd.Series([deck.hour_table.hours_on(t.date())[0][t.hour] for t in load.index])
    for stage in weekly.stages:
        within = (load.index >= stage.start) & (load.index < stage.end)
        assert stage.whole.load == pytest.approx(load[within].mean())
        for patamar in Patamar:
            own = load[within & (letters == patamar.letter).to_numpy()]
            part = stage.of(patamar)
            assert (part.hours, part.load) == (len(own) / 2, pytest.approx(own.mean()))
            assert part.bounds.lo95 < part.bounds.lo80 < part.load < part.bounds.hi80


def test_a_means_interval_is_narrower_than_its_hours_and_grows_with_the_lead(weekly):
    first, second, _ = (stage.whole for stage in weekly.stages)
    assert width(first) < width(second) < 0.9 * (weekly.hi95 / weekly.lo95 - 1)[336:672].mean()


def test_a_warmer_week_raises_that_week(deck, weekly):
    second = weekly.stages[1]
    scenario = Scenario().shifted(second.start, second.end, 3)
    warm = mirante.forecast_pmo(deck, scenarios={"SE": scenario}).forecasts["SE"]
    first, moved, month = (
        new.whole.load / old.whole.load - 1
        for new, old in zip(warm.stages, weekly.stages, strict=True)
    )
    assert first == pytest.approx(0, abs=1e-5)
    assert moved > 0.01
    assert abs(month) < moved / 3


def test_the_load_is_the_mean_of_a_run_under_each_past_years_weather(deck):
    (station,) = deck.areas["SE"].weather
    start, first = date(2018, 9, 22), date(2016, 1, 1)
    known = replace(station, observed=station.observed.before(midnight(start)), forecast=None)

    def run(ahead=None):
        told = Series(midnight(start), HOUR, np.zeros(0) if ahead is None else ahead.ravel())
        column = replace(known, observed=known.observed.overlaid(told))
        return mirante.forecast_pmo(changed(deck, weather=(column,)), start=start).forecasts["SE"]

    blind, past = run(), (start - first).days
    readings = weather_readings([screened_column(known, ())], first, past + len(blind.days))
    weather = weather_ahead(combine_stations(readings), past, len(blind.days))
    each = np.mean([run(case).load.values for case in weather.cases.values()], axis=0)
    average = run(weather.mean)
    missed = [np.abs(made.load.values / each - 1).mean() for made in (blind, average)]
    assert missed[0] < 0.2 * missed[1]
    assert width(blind.stages[1].whole) > 1.2 * width(average.stages[1].whole)


@pytest.mark.parametrize("known_days", [0, 3])
@pytest.mark.parametrize("first_year", [2016, 2019])
def test_hidden_weather_never_reaches_a_backtest(subsystems, known_days, first_year):
    origin, area = date(2019, 8, 3), subsystems.areas["S"]
    # A day's temperature is screened with the first hours of the next.
    hidden = midnight(origin) + known_days * DAY + 4 * HOUR
    random = np.random.default_rng(0)

    def made(move):
        def moved(series):
            noise = move * random.uniform(1, 2, len(series)) * (series.times() >= hidden)
            return Series(series.start, HOUR, series.values + noise)

        columns = [replace(each, observed=moved(each.observed)) for each in area.weather]
        columns.append(replace(columns[0], name="humidity", is_temperature=False))
        load = area.load.between(datetime(first_year, 1, 1), area.load.end)
        data = replace(subsystems, areas={"S": replace(area, load=load, weather=tuple(columns))})
        options = {"days": 21, "weather_days": known_days, "weather_error": True}
        (trial,) = mirante.backtest(data, origin, origin, **options).trials
        return np.array([trial.load, *trial.bounds])

    np.testing.assert_allclose(made(2), made(0), rtol=1e-10)


def test_the_total_is_the_sum_with_a_narrower_interval(subsystems):
    run = mirante.forecast_pmo(subsystems, start=date(2018, 4, 28))
    total = run.forecasts["SIN"]
    for number, stage in enumerate(total.stages):
        parts = [run.forecasts[code].stages[number].of(Patamar.PESADA) for code in total.parts]
        own = stage.of(Patamar.PESADA)
        assert own.load == pytest.approx(sum(part.load for part in parts))
        assert own.bounds.hi95 < sum(part.bounds.hi95 for part in parts)


def test_a_week_ahead_in_2017_and_2018(subsystems):
    most = {"SE": 1.15, "S": 1.35, "NE": 1.62, "N": 1.57, "SIN": 0.95}
    made = mirante.backtest(subsystems, date(2016, 12, 31), date(2018, 12, 29), every=7)
    for trial in made.trials:
        scores = score_weeks(trial.weeks)[None][1]
        assert scores.count == 105
        assert scores.mape <= most.pop(trial.area)
        assert 90 <= scores.coverage95 <= 98
    assert not most


def test_with_no_weather_forecast_every_lead_beats_the_last_week_by_a_fifth(subsystems):
    options = {"every": 7, "days": 42, "weather_days": 0, "areas": ["SE"]}
    (trial,) = mirante.backtest(
        subsystems, date(2016, 12, 31), date(2018, 12, 29), **options
    ).trials
    leads = score_weeks(trial.weeks)[None]
    assert list(leads) == [1, 2, 3, 4, 5, 6]
    assert all(each.skill >= 20 and 90 <= each.coverage95 <= 98 for each in leads.values())
