"""`artmap`, `lsq` and `artmap-lsq` as a whole."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest
from scipy import signal

import mirante
from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.errors import CancelledError, MiranteError
from mirante.exhibits import Exhibit
from mirante.memory import forget_fits
from mirante.models import find_model
from mirante.models.artmap.history import History
from mirante.models.artmap.learners import HybridLearner
from mirante.models.artmap.network import Network
from mirante.models.interface import ModelInputs
from mirante.progress import Progress
from mirante.series import DAY, Series, midnight

pytestmark = pytest.mark.filterwarnings("error")

FIRST, CALENDAR = date(2023, 1, 2), Calendar("BR")  # A Monday.
EACH = pytest.mark.parametrize("model", ["artmap", "lsq", "artmap-lsq"])


def office(days, slots=24, noise=0.03):
    hours = (np.arange(slots) + 0.5) * 24 / slots
    working = (np.arange(days) % 7 < 5)[:, None]
    shocks = np.random.default_rng(0).normal(0, noise, days * slots)
    drift = signal.lfilter([1], [1, -0.7], shocks).reshape(days, slots)
    return (50 + (10 + 40 * working) * np.exp(-(((hours - 13) / 4) ** 2))) * np.exp(drift)


def inputs_of(load, given=0, calendar=CALENDAR, **settings):
    series = Series(midnight(FIRST), DAY / load.shape[1], load.ravel())
    chosen = {f"artmap.{name}": value for name, value in settings.items()}
    return ModelInputs(series, (), calendar, "UTC", series, given, settings=chosen)


def predict(model, load, origins, days=1, progress=None, **options):
    dates = [FIRST + each * DAY for each in origins]
    inputs = inputs_of(load, **options)
    return list(find_model(model).predict(inputs, dates, days, progress or Progress()))


def outcome(made):
    return np.array([made.load, *made.uncertainty.slot_factors()])


def said(made):
    return " ".join(map(str, made.notes))


def test_a_pattern_has_the_statistics_of_table_7_and_the_last_four_values():
    load = office(65)
    load[1:64:7, 4] = [2200, 3200, 2400, 2900, 3200, 3100, 3200, 3000, 3100]
    inputs, outputs = History(inputs_of(load), FIRST + 65 * DAY).patterns(64)
    assert inputs[4] == pytest.approx([4 / 23, 2 / 6, 3200, 2200, 26300 / 9, *load[64, :4]])
    assert list(inputs[0, -4:]) == list(load[63, -4:])
    assert list(outputs) == list(load[64])


@EACH
@pytest.mark.parametrize("slots", [96, 48, 24, 1])
def test_a_week_that_repeats_is_forecast_at_its_own_step(model, slots):
    load = office(30, slots, noise=0)
    (made,) = predict(model, load[:28], [28], 2, replayed_days=14)
    errors = np.abs(made.load / load[28:] - 1)
    assert errors.mean() < 0.01
    assert errors.max() < 0.05


@EACH
def test_a_constant_load_stays_constant(model):
    (made,) = predict(model, np.full((28, 24), 7.0), [28], 2)
    np.testing.assert_allclose(made.load, 7, rtol=1e-5)
    np.testing.assert_allclose(made.uncertainty.slot_factors(), 1, rtol=1e-4)


@EACH
def test_nothing_after_an_origin_reaches_its_forecast_or_intervals(model):
    load = office(50)
    changed = load.copy()
    changed.ravel()[36 * 24 + 10 :] *= np.random.default_rng(1).uniform(0.1, 9, 14 * 24 - 10)
    plain = predict(model, load, [30, 36, 40], 3, given=10)
    forget_fits()
    scrambled = predict(model, changed, [30, 36, 40], 3, given=10)
    np.testing.assert_array_equal(outcome(scrambled[1]), outcome(plain[1]))
    assert not np.allclose(scrambled[2].load, plain[2].load)


@EACH
def test_a_backtest_equals_fresh_runs_across_a_fresh_start(model):
    load, origins = office(50) * np.linspace(1, 1.5, 50)[:, None], range(40, 48)
    inputs = inputs_of(load, days=28, renewal_days=7, replayed_days=14)
    dates = [FIRST + each * DAY for each in origins]
    together = list(find_model(model).predict(inputs, dates, 2, Progress()))
    for number in (2, 7):
        forget_fits()
        cut = inputs.load.before(midnight(dates[number]))
        known = replace(inputs, load=cut, mornings=cut)
        (alone,) = find_model(model).predict(known, [dates[number]], 2, Progress())
        np.testing.assert_array_equal(outcome(alone), outcome(together[number]))
        assert alone.exhibits == together[number].exhibits


def test_a_new_day_is_all_that_a_later_origin_or_run_learns(monkeypatch):
    learnt, learn, load = [], Network.learn, office(34)
    monkeypatch.setattr(Network, "learn", lambda *rows: learnt.append(1) or learn(*rows))
    forget_fits()
    predict("artmap-lsq", load[:32], [30, 31, 32])
    assert len(learnt) == 32 - 7
    (later,) = predict("artmap-lsq", load[:33], [33])
    assert len(learnt) == 33 - 7
    forget_fits()
    np.testing.assert_array_equal(outcome(*predict("artmap-lsq", load, [33])), outcome(later))


@pytest.mark.parametrize(
    "setting",
    [
        {"vigilance": 1},
        {"output_vigilance": 0.8},
        {"forecast_vigilance": 0.97},
        {"vigilance_step": 0.1},
        {"choice": 10},
        {"learning_rate": 0.3},
        {"categories": 20},
        {"digits": 6},
        {"lags": 2},
        {"weeks": 0},
    ],
)
def test_a_setting_is_not_hidden_by_what_was_kept(setting):
    usual, changed = (predict("artmap-lsq", office(28), [28], **each) for each in ({}, setting))
    assert not np.array_equal(usual[0].load, changed[0].load)


def test_a_wider_range_leaves_what_was_learnt_in_place():
    learner = HybridLearner({"artmap.weeks": 0, "artmap.lags": 1, "artmap.categories": 1})
    learner.learn(FIRST, np.array([[0, 0, 10.0], [1, 0, 20.0]]), np.array([12.0, 18.0]))
    learner.learn(FIRST + DAY, np.array([[0, 1, 5.0]]), np.array([45.0]))
    assert (learner.low, learner.high) == (5, 45)
    assert learner.next_load(np.array([1, 0, 20.0])) == (pytest.approx(18), True)


@EACH
def test_intervals_cover_what_they_say(model):
    load = office(110)
    made = predict(model, load, range(60, 110))
    bounds = np.array([each.load[0] * each.uncertainty.slot_factors()[:, 0] for each in made])
    below = (load[60:, None] < bounds).mean(axis=(0, 2))
    assert 0.75 < below[2] - below[1] < 0.92
    assert 0.92 < below[3] - below[0] < 0.995


@pytest.mark.parametrize("model", ["lsq", "artmap-lsq"])
def test_92_days_of_a_growing_load_stay_within_what_was_seen(model):
    load = office(28) * np.exp(np.arange(28 * 24).reshape(28, 24) / 150)
    (made,) = predict(model, load, [28], 92, weeks=0)
    assert made.load.shape == (92, 24)
    assert load.min() <= made.load.min() <= made.load.max() <= load.max()
    assert np.isfinite(outcome(made)).all()
    assert made.uncertainty.mean_factors(made.load, slice(-168, None))[3] > 1


def test_a_value_held_in_range_and_a_step_with_no_match_are_told():
    load = office(29)
    load[28] *= 5
    assert "held within the range" in said(*predict("lsq", load, [28], given=12))
    assert "no category passed" in said(*predict("artmap", load, [28], forecast_vigilance=1))
    assert len(predict("artmap", load, [28])[0].notes) == 1


def test_a_measured_morning_is_kept_and_moves_the_next_hour():
    load = office(36)
    high = load.copy()
    high[35] *= 1.1
    high[35, 2] = np.nan
    usual, raised = (predict("lsq", each, [35], given=9)[0] for each in (load, high))
    assert list(usual.load[0, :9]) == list(load[35, :9])
    assert raised.load[0, 9] > 1.03 * usual.load[0, 9]
    assert np.isfinite(outcome(raised)).all()


@EACH
def test_gaps_are_passed_over_and_told(model):
    load = office(200)
    load[10:13] = load[40:] = np.nan
    (made,) = predict(model, load, [200], 2)
    assert np.abs(made.load / office(202, noise=0)[200:] - 1).mean() < 0.06
    assert "estimates stand in" in said(made)
    assert "The last day learnt is" in said(made)


def test_an_atypical_day_is_not_learnt_and_a_holiday_ahead_is_told():
    special = {FIRST + 20 * DAY: DayType.ATYPICAL, FIRST + 31 * DAY: DayType.HOLIDAY_LIKE_SUNDAY}
    load, calendar = office(30), Calendar("BR", special)
    odd = load.copy()
    odd[20, :20] *= 3
    plain, made = (predict("lsq", each, [30], 2, calendar=calendar)[0] for each in (load, odd))
    np.testing.assert_array_equal(made.load, plain.load)
    assert "knows no holidays" in said(made)
    assert "knows no holidays" not in said(*predict("lsq", load, [30], calendar=calendar))


def test_too_little_history_is_refused():
    with pytest.raises(MiranteError, match=r"needs 28 days .* there are 27"):
        predict("artmap", office(27), [27])
    load = office(42)
    load[6::7] = np.nan
    with pytest.raises(MiranteError, match="every weekday"):
        predict("lsq", load, [42])


def test_progress_rises_to_the_end_and_a_cancel_spoils_nothing():
    fractions, load = [], office(32)
    forget_fits()
    whole = predict("artmap", load, [30, 32], 2, Progress(lambda done, _: fractions.append(done)))
    assert np.diff(fractions).min() > -1e-9
    assert np.diff(fractions).max() < 0.1
    assert fractions[-1] == 1
    forget_fits()
    progress = Progress(lambda done, _: progress.cancel() if done > 0.6 else None)
    with pytest.raises(CancelledError):
        predict("artmap", load, [30, 32], 2, progress)
    np.testing.assert_array_equal(outcome(*predict("artmap", load, [32], 2)), outcome(whole[1]))


def test_the_exhibits_show_the_growth_and_the_coefficients():
    load = office(70)
    (growth,) = predict("artmap", load, [28])[0].exhibits
    last_two = [(str(day), patterns) for day, patterns, *_ in growth.rows[-2:]]
    assert last_two == [("2023-01-22", 336), ("2023-01-29", 504)]
    assert growth.rows[0][2] < growth.rows[-1][2] <= 504
    (made,) = predict("lsq", load, [70])
    start = History(inputs_of(load), FIRST + 71 * DAY).start(70)
    coefficients = [value for _, value in made.exhibits[0].rows]
    assert np.dot(coefficients, [1, *start.fixed[0, 0], *start.lags]) == pytest.approx(
        made.load[0, 0]
    )
    for exhibit in (growth, *made.exhibits):
        assert Exhibit.from_plain(exhibit.to_plain()) == exhibit


def test_a_real_building_is_forecast_by_the_quarter_hour(shared_data):
    file = shared_data / "buildings" / "EastCampus.csv"
    dataset = mirante.read(file, timezone="America/Los_Angeles")
    dataset = mirante.with_settings(dataset, {"artmap.days": 28, "artmap.replayed_days": 14})
    (made,) = mirante.forecast(dataset, model="artmap-lsq", days=1).forecasts.values()
    (area,) = dataset.areas.values()
    assert made.load.step == timedelta(minutes=15)
    last_sunday = area.load.by_day(date(2020, 2, 23), 1)[0]
    assert np.abs(made.load.values / last_sunday - 1).mean() < 0.15
