"""Weekly runs from a PMO deck's daily load."""

from dataclasses import replace
from datetime import date, datetime, time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mirante
from mirante.alerts import AlertKind
from mirante.calendars.patamares import HourTable, Patamar
from mirante.calendars.revisions import PmoRevision
from mirante.dataset import WeatherColumn
from mirante.editing.shares import with_patamar_shares
from mirante.evaluation.assessment import assess
from mirante.evaluation.breakdowns import Breakdown
from mirante.evaluation.worst_days import past_forecast
from mirante.forecasting import default_saturday, default_start, forecast_pmo
from mirante.forecasting.daily_history import needs_shares, takes_daily_load
from mirante.forecasting.given_shares import with_shares
from mirante.readers.history.resampling import at_step, scaled
from mirante.review.comparisons import other_model
from mirante.review.explanation import explain
from mirante.review.past import Past
from mirante.review.similar_days import similar_days
from mirante.review.what_if import try_scenario
from mirante.scenarios import Scenario
from mirante.series import DAY, HALF_HOUR, HOUR, Series, midnight
from mirante.stages import stage_slots

SATURDAY = date(2025, 5, 24)
START = midnight(SATURDAY)
SHARES = 1.12, 1.05, 0.9


def by_day(hours, summary):
    return Series(hours.start, DAY, summary(hours.values.reshape(-1, 24), axis=1))


def as_pmo_deck(area):
    (station,) = area.weather
    columns = tuple(
        WeatherColumn(name, True, by_day(station.observed, how), by_day(station.forecast, how))
        for name, how in {"Exo_TempMax": np.max, "Exo_TempMed": np.mean}.items()
    )
    return replace(area, load=at_step(area.load, DAY), weather=(), daily_weather=columns)


def with_areas(dataset, **areas):
    return replace(dataset, areas=areas)


def with_both(demo, hourly_end):
    daily = as_pmo_deck(demo.areas["SE"])
    hours = demo.areas["SE"].load.before(hourly_end)
    return with_areas(demo, SE=replace(daily, load=hours, daily_load=daily.load))


def weekly(dataset, model="naive"):
    return forecast_pmo(dataset, start=SATURDAY, model=model).forecasts["SE"]


def told(forecast):
    return " ".join(map(str, forecast.notes))


def lacks_shares(forecast):
    return any(alert.kind is AlertKind.MISSING_SHARES for alert in forecast.alerts)


@pytest.fixture(scope="module")
def daily(demo):
    return with_areas(demo, SE=as_pmo_deck(demo.areas["SE"]))


@pytest.fixture(scope="module")
def flat(daily):
    return weekly(daily)


def test_with_no_shares_the_days_are_flat_and_the_run_says_so(daily, flat):
    assert needs_shares(daily, "SE") and lacks_shares(flat) and "each day is flat" in told(flat)
    assert flat.load.step == HALF_HOUR
    assert not np.ptp(flat.load.values.reshape(-1, 48), axis=1).any()
    last_week = daily.areas["SE"].load.between(START - 7 * DAY, START).values
    assert flat.stages[0].whole.load == pytest.approx(last_week.mean())


def test_flat_days_do_not_reach_decomp_unnoticed(daily, flat, tmp_path):
    with pytest.raises(mirante.MiranteError, match="only means of whole days"):
        mirante.export_decomp(mirante.forecast_pmo(daily, model="naive"), tmp_path / "dp.txt")
    notes = mirante.export_decomp({"SE": flat.load}, tmp_path / "dp.txt")
    assert any("flat within each day" in str(note) for note in notes)


def test_the_users_shares_hold_exactly_and_move_no_mean(daily, flat):
    made = weekly(with_patamar_shares(daily, "SE", SHARES))
    assert not lacks_shares(made) and "user's shares" in told(made)
    for stage, unshaped in zip(made.stages, flat.stages, strict=True):
        loads = np.array([stage.of(patamar).load for patamar in Patamar])
        assert loads / loads[0] == pytest.approx(np.divide(SHARES, SHARES[0]))
        assert stage.whole.load == pytest.approx(unshaped.whole.load)
        assert stage.whole.bounds == pytest.approx(unshaped.whole.bounds)
    assert [day.mean for day in made.days] == pytest.approx([day.mean for day in flat.days])


@given(st.tuples(*[st.floats(0.5, 2)] * 3), st.integers(0, 300))
def test_any_shares_keep_each_stages_mean(shares, week):
    pmo = PmoRevision(date(2020, 1, 4) + 7 * week * DAY)
    means = np.random.default_rng(week).uniform(80, 110, pmo.days)
    curve = Series(midnight(pmo.saturday), HOUR, means.repeat(24))
    periods = HourTable().pmo_periods(pmo)
    values, keeps_days = with_shares(curve, shares, pmo.stages, periods)
    assert (values > 0).all()
    assert keeps_days == np.allclose(values.reshape(-1, 24).mean(axis=1), means, rtol=1e-8)
    for stage in pmo.stages:
        *parts, whole = (slots for _, slots in stage_slots(curve, periods, *stage))
        assert values[whole].mean() == pytest.approx(curve.values[whole].mean())
        levels = [values[slots].mean() / share for slots, share in zip(parts, shares, strict=True)]
        assert levels == pytest.approx([levels[0]] * 3)


def test_an_old_hourly_history_gives_the_shape_but_not_the_level(demo, flat):
    both = with_both(demo, START - 365 * DAY)
    area = both.areas["SE"]
    made = weekly(with_areas(both, SE=replace(area, load=scaled(area.load, 0.5))))
    assert "hourly load ends at 2024-05-24" in told(made) and "like days" in told(made)
    assert not lacks_shares(made) and not needs_shares(both, "SE")
    assert [day.mean for day in made.days] == pytest.approx([day.mean for day in flat.days])
    stage, unshaped, hourly = made.stages[0], flat.stages[0], weekly(demo).stages[0]
    assert stage.whole.bounds == pytest.approx(unshaped.whole.bounds, rel=1e-4)
    for patamar in Patamar:
        share = hourly.of(patamar).load / hourly.whole.load
        assert stage.of(patamar).load / stage.whole.load == pytest.approx(share, abs=0.02)
    widths = [each.hi95 / each.lo95 for each in (made, flat)]
    assert (widths[0] > widths[1]).all()


def test_shapes_from_another_season_or_too_few_days_are_told(demo):
    area = with_both(demo, datetime(2025, 1, 31)).areas["SE"]
    for days, words in ((28, "another season's shape"), (5, "each day is flat")):
        hours = area.load.between(area.load.end - days * DAY, area.load.end)
        assert words in told(weekly(with_areas(demo, SE=replace(area, load=hours))))


def test_a_recent_hourly_history_is_taken_as_it_is(demo):
    made = weekly(with_patamar_shares(with_both(demo, START), "SE", SHARES))
    assert made.load == weekly(demo).load
    assert "daily load is not used" in told(made) and "shares are not used" in told(made)
    lags = [takes_daily_load(with_both(demo, START - n * DAY).areas["SE"], START) for n in (2, 3)]
    assert lags == [False, True]
    area = with_both(demo, START).areas["SE"]
    assert takes_daily_load(replace(area, load=area.load.between(START - 9 * DAY, START)), START)


def test_a_dessem_run_takes_only_hourly_load(demo, daily):
    with pytest.raises(mirante.MiranteError, match="mirante pmo"):
        mirante.forecast(daily)
    both = with_both(demo, START - 20 * DAY)
    assert (default_start(both), default_saturday(both)) == (START - 20 * DAY, date(2025, 6, 14))
    made, alone = (
        mirante.forecast(each, start=START - 20 * DAY, model="naive") for each in (both, demo)
    )
    assert made.forecasts["SE"].load == alone.forecasts["SE"].load


def test_the_future_changes_nothing(demo):
    def wrecked(series):
        values = series.values.copy()
        after = values[series.index_of(START) :]
        after *= np.random.default_rng(0).uniform(0.2, 3, len(after))
        return replace(series, values=values)

    area = with_both(demo, datetime(2026, 1, 1)).areas["SE"]
    hours = area.load.values.copy()
    hours[area.load.index_of(START - 30 * DAY) : area.load.index_of(START)] = np.nan
    issued = START, START + 7 * DAY
    columns = [replace(c, forecast=c.observed.between(*issued)) for c in area.daily_weather]
    area = replace(area, load=replace(area.load, values=hours), daily_weather=tuple(columns))
    changed = replace(area, load=wrecked(area.load), daily_load=wrecked(area.daily_load))
    # Observed weather stands in past the forecast's end, so only that under it may change.
    for_week = [replace(c, observed=wrecked(c.observed).before(issued[1])) for c in columns]
    known = [replace(c, observed=c.observed.before(START)) for c in columns]
    one, other = (
        weekly(with_areas(demo, SE=replace(each, daily_weather=tuple(weather))), "auto")
        for each, weather in ((area, known), (changed, for_week))
    )
    assert "like days" in told(one) and one.temperature is not None
    assert one.load == other.load and one.stages == other.stages


@pytest.mark.parametrize("minutes", [60, 30, 15])
def test_sin_adds_up_daily_and_hourly_areas(demo, daily, minutes):
    area = demo.areas["SE"]
    fine = replace(area, load=at_step(area.load, minutes * HOUR / 60))
    mixed = with_areas(demo, SE=daily.areas["SE"], S=fine, NE=fine, N=daily.areas["SE"])
    mixed = with_patamar_shares(mixed, "SE", SHARES)
    run = forecast_pmo(mixed, start=SATURDAY, model="naive")
    *parts, total = (run.forecasts[code] for code in ("SE", "S", "NE", "N", "SIN"))
    assert total.load.values == pytest.approx(sum(part.load.values for part in parts))
    pesada = total.stages[0].of(Patamar.PESADA)
    assert pesada.load == pytest.approx(sum(p.stages[0].of(Patamar.PESADA).load for p in parts))
    assert pesada.bounds.lo95 < pesada.load < pesada.bounds.hi95
    assert told(total).count("has no patamar shares") == 1
    last_day = Past.before(mixed, "SIN", START).load.values[-1]
    assert last_day == pytest.approx(4 * area.load.between(START - DAY, START).values.mean())
    assert set(mirante.forecast(mixed, model="naive").failures) == {"SE", "N", "SIN"}


def test_the_review_works_on_daily_load(demo):
    both = with_both(demo, START - 100 * DAY)
    run = forecast_pmo(both, start=SATURDAY)
    made, past = run.forecasts["SE"], Past.before(both, "SE", START)
    assert past.load.step == DAY and not np.isnan(past.temperature[-5]).any()
    assert len(similar_days(past, made, SATURDAY)) == 5
    assert other_model(both, made, "naive") == weekly(both).load
    warmer = Scenario(temperature_shift=Series(START, HOUR, np.full(168, 4.0)))
    assert try_scenario(both, run, "SE", warmer).stages[0].whole.load > made.stages[0].whole.load
    with pytest.raises(mirante.MiranteError, match="from daily load"):
        explain(both, run, "SE")


def test_a_backtest_scores_days_and_whole_weeks(demo, daily):
    span = date(2025, 3, 1), date(2025, 5, 31)
    (trial,) = mirante.backtest(daily, *span, every=7).trials
    scores = assess(trial)
    assert trial.step == DAY and list(scores.weeks) == [None]
    assert scores.weeks[None][1].count == 14 and scores.overall.skill > 30
    assert not scores.breakdowns[Breakdown.PATAMAR] and not past_forecast(trial, span[0]).patamares
    with pytest.raises(mirante.MiranteError, match="cannot be cut"):
        mirante.backtest(daily, *span, cut=time(10))

    hourly = demo.areas["SE"]
    stale = with_both(demo, datetime(2024, 1, 1)).areas["SE"]
    mixed = with_areas(demo, SE=stale, S=hourly, NE=hourly, N=hourly)
    se, s, *_, total = mirante.backtest(mixed, *span, every=7, models=["naive"]).trials
    assert (se.step, s.step, total.step) == (DAY, HOUR, DAY)
    assert total.load[..., 0] == pytest.approx(se.load[..., 0] + 3 * s.load.mean(axis=2))


def test_hourly_load_takes_daily_temperature_for_want_of_any_other(demo):
    both = with_both(demo, datetime(2025, 6, 11))
    run = mirante.forecast(both)
    made = run.forecasts["SE"]
    assert "made from the daily Exo_TempMax, Exo_TempMed" in told(made)
    ahead = both.areas["SE"].daily_weather[1].forecast.values[0]
    assert made.temperature.by_day(date(2025, 6, 11), 1).mean() == pytest.approx(ahead)
    assert explain(both, run, "SE").weather.values.any()
    own = with_areas(demo, SE=replace(both.areas["SE"], weather=demo.areas["SE"].weather))
    assert mirante.forecast(own).forecasts["SE"].load == mirante.forecast(demo).forecasts["SE"].load
