"""`tlsar` as a whole: on a known process, on poor data and on real data."""

import subprocess
import sys
from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from scipy import signal

import mirante
from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.errors import CancelledError, MiranteError
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.exhibits import Exhibit
from mirante.models import find_model
from mirante.models.interface import ModelInputs
from mirante.models.tlsar.day_classes import day_classes
from mirante.progress import Progress
from mirante.series import DAY, Series, midnight
from mirante.totals import summed_prediction

pytestmark = pytest.mark.filterwarnings("error")

ORIGIN, CALENDAR = date(2022, 8, 1), Calendar("BR")
CLASS_LOADS = np.array([-20, 0, 0, 0, -10, -120, -220, -200, -50, -15])
BOTH = pytest.mark.parametrize("intervals", ["paths", "classes"])


def potential(days):
    """Of the `days` before the origin, and a week more."""
    rows = np.arange(-days, 7)[:, None]
    classes = day_classes(CALENDAR, ORIGIN - days * DAY, days + 7)
    cycle = 40 * np.cos(2 * np.pi * rows / 365) + 25 * np.sin(4 * np.pi * rows / 365)
    return 1000 + 0.05 * rows + cycle + CLASS_LOADS[classes, None] + 5 * np.arange(24)


def known_load(days, seed=0):
    """Each hour is an AR(1) of 0.6, whose shocks of 10 are mostly the whole day's."""
    random = np.random.default_rng(seed)
    shocks = 8 * random.normal(size=(days, 1)) + 6 * random.normal(size=(days, 24))
    return potential(days)[:days] + signal.lfilter([1], [1, -0.6], shocks, axis=0)


def predict(load, days=7, *, past=None, given=0, calendar=CALENDAR, progress=None, **settings):
    start = midnight(ORIGIN - (past or len(load)) * DAY)
    series = Series(start, DAY / load.shape[1], load.ravel())
    chosen = {f"tlsar.{name}": value for name, value in settings.items()}
    inputs = ModelInputs(series, (), calendar, "UTC", series, given, settings=chosen)
    (made,) = find_model("tlsar").predict(inputs, [ORIGIN], days, progress or Progress())
    return made


def said(made):
    return " ".join(map(str, made.notes))


def widths(made):
    factors = made.uncertainty.slot_factors()
    return made.load * (factors[3] - factors[0])


@pytest.mark.parametrize("settings", [{}, {"residuals": "fit"}, {"intervals": "classes"}])
def test_a_known_process_is_recovered(settings):
    load, truth = known_load(1460), potential(1460)
    made, fading = predict(load, **settings), 0.6 ** np.arange(1, 8)[:, None]
    assert abs(made.load - truth[-7:] - fading * (load[-1] - truth[-8])).mean() < 3
    expected = 2 * 1.96 * 10 * np.sqrt((1 - fading[:, 0] ** 2) / (1 - 0.36))
    np.testing.assert_allclose(widths(made).mean(axis=1), expected, rtol=0.25)

    tests, models = made.exhibits
    assert tests.name == "residual_tests"
    assert np.median([row[-1] for row in tests.rows]) == 3
    assert np.median([row[1] for row in models.rows]) == 2
    np.testing.assert_allclose([row[2] for row in models.rows], 0.6, atol=0.08)
    assert [Exhibit.from_plain(each.to_plain()) for each in made.exhibits] == [tests, models]
    assert "uses no temperature" in said(made)


def test_a_days_mean_keeps_the_correlation_of_its_hours_and_a_sum_that_of_its_areas():
    load = known_load(420)
    twin = load[3:].copy()
    twin[200:204] = np.nan
    one, *others = (predict(each, residuals="fit") for each in (load, twin, known_load(420, 1)))
    low, *_, high = one.load[0].mean() * one.uncertainty.mean_factors(one.load, slice(0, 24))
    assert (high - low) / widths(one)[0].mean() == pytest.approx(0.81, abs=0.08)

    together, apart = (widths(summed_prediction([one, each])) for each in others)
    assert together.mean() / widths(one).mean() == pytest.approx(2, abs=0.08)
    assert apart.mean() / widths(one).mean() == pytest.approx(2**0.5, abs=0.15)


def test_a_load_that_outgrows_its_trend_is_corrected_upwards():
    load = known_load(1100) + np.linspace(0, 12, 1100)[:, None] ** 2
    corrected, plain = predict(load, 14), predict(load, 14, bias="off")
    assert (corrected.load[-1] > plain.load[-1]).all()


def test_the_seed_alone_decides_the_draws():
    load = known_load(100)
    first, again, other = (widths(predict(load, seed=seed, block_days=2)) for seed in (0, 0, 1))
    np.testing.assert_array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("settings", [{}, {"residuals": "fit"}, {"intervals": "classes"}])
def test_nothing_after_the_cut_reaches_the_forecast(settings):
    load = known_load(430)
    load.ravel()[400 * 24 + 10 :] *= 3
    cut = load[:401].copy()
    cut[400, 10:] = np.nan
    whole, short = (predict(each, past=400, given=10, **settings) for each in (load, cut))
    np.testing.assert_array_equal(whole.load, short.load)
    np.testing.assert_array_equal(widths(whole), widths(short))
    assert whole.exhibits == short.exhibits


def test_a_measured_morning_moves_the_same_hours_of_the_next_day():
    load = known_load(300)
    plain = predict(load, bias="off")
    load = np.vstack([load, plain.load[0] + 100])
    moved = predict(load, past=300, given=10, bias="off").load - plain.load
    assert (moved[1, :10] > 50).all()
    np.testing.assert_allclose(moved[:, 10:], 0, atol=1e-9)


@BOTH
def test_a_recent_gap_is_bridged_with_wider_intervals(intervals):
    load = known_load(330)
    whole = predict(load, intervals=intervals)
    load[-3:] = np.nan
    bridged = predict(load, intervals=intervals)
    assert "The last days have gaps" in said(bridged)
    assert widths(bridged)[0].mean() > 1.15 * widths(whole)[0].mean()


@BOTH
@pytest.mark.parametrize("slots", [1, 24, 96])
def test_eight_weeks_reach_92_days_at_any_step(intervals, slots):
    made = predict(known_load(56).repeat(4, axis=1)[:, :: 96 // slots], 92, intervals=intervals)
    assert made.load.shape == (92, slots)
    assert ((made.load > 600) & (made.load < 1300) & (widths(made) > 0)).all()
    assert np.isfinite(made.uncertainty.mean_factors(made.load, slice(60 * slots, None))).all()
    for words in ("no yearly cycle", "too few days like 2022-09-06", "to correct the bias"):
        assert words in said(made)


def test_with_no_past_forecasts_it_falls_back_on_the_fit_and_says_so():
    atypical = {ORIGIN - day * DAY: DayType.ATYPICAL for day in range(1, 26)}
    made = predict(known_load(60), calendar=Calendar("BR", atypical), intervals="classes")
    assert "come from paths instead" in said(made)
    assert "use the fit's residuals" in said(made)
    assert (widths(made) > 10).all()


@BOTH
def test_a_constant_load_has_nothing_to_test(intervals):
    made = predict(np.full((250, 24), 5.0), intervals=intervals)
    np.testing.assert_allclose(made.load, 5)
    np.testing.assert_allclose(widths(made), 0, atol=1e-6)
    assert made.exhibits[0].rows[0] == ("00:00", *[None] * 7)


def test_a_falling_load_never_goes_below_zero():
    made = predict(known_load(600) / 100 + np.linspace(2000, 0, 600)[:, None], 92)
    assert made.load.min() > 0
    assert "were raised" in said(made)


def test_too_little_history_is_refused():
    with pytest.raises(MiranteError, match=r"needs 56 days .* there are 55"):
        predict(known_load(55))
    load = known_load(140)
    load[::7] = np.nan
    with pytest.raises(MiranteError, match="of each weekday"):
        predict(load)


@BOTH
def test_progress_is_told_at_each_refit_and_a_cancel_stops_it(intervals):
    load, seen = known_load(300), []
    predict(load, intervals=intervals, progress=Progress(lambda done, _: seen.append(done)))
    assert np.diff(seen).round(9).min() >= 0
    assert len(seen) > 300 / 7

    progress = Progress(lambda done, _: done > 0.6 and progress.cancel())
    with pytest.raises(CancelledError):
        predict(load, intervals=intervals, progress=progress)


def test_listing_the_models_imports_no_numerical_library():
    code = (
        "import sys, mirante.models as m; assert 'tlsar' in m.model_names();"
        "assert not {'numpy', 'scipy', 'statsmodels'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_on_the_deck_it_beats_last_week_and_its_intervals_hold(deck):
    span = date(2019, 1, 1), date(2019, 12, 31)
    made, naive = mirante.backtest(deck, *span, every=5, models=["tlsar", "naive"]).trials
    ours, theirs = (break_down(each, Breakdown.LEAD_DAY) for each in (made, naive))
    assert ours[0].mape <= 2.82
    assert all(ours[lead].mape < theirs[lead].mape for lead in range(7))
    assert mirante.score(made).coverage95 >= 91


def test_a_run_from_mid_morning_has_the_exhibits(demo):
    area = demo.areas["SE"]
    load = area.load.between(datetime(2025, 1, 1), datetime(2025, 6, 10, 10))
    dataset = replace(demo, areas={"SE": replace(area, load=load)})
    made = mirante.forecast(dataset, model="tlsar").forecasts["SE"]
    assert made.load.start == load.end
    assert [len(each.rows) for each in made.exhibits] == [24, 24]
