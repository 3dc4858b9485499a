"""The parts of `tlsar` against statsmodels, scipy and known answers."""

from datetime import date

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal, stats
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.arima_process import arma2ma

from mirante.calendars.special_days import Calendar
from mirante.models.interface import Prediction
from mirante.models.slots import daily_means, repeated
from mirante.models.tlsar import residual_tests
from mirante.models.tlsar.bias import certain_bias, t_bootstrap
from mirante.models.tlsar.class_errors import class_uncertainty
from mirante.models.tlsar.day_classes import AFTER_HOLIDAY, BEFORE_HOLIDAY, HOLIDAY, day_classes
from mirante.models.tlsar.history import History
from mirante.models.tlsar.irregular import Autoregression
from mirante.models.tlsar.paths import drawn_days, path_uncertainty, shock_pool
from mirante.models.tlsar.potential import Potential, Terms
from mirante.models.uncertainty import QUANTILES, Uncertainty
from mirante.progress import Progress
from mirante.totals import summed_prediction


def normal(*shape, seed=0):
    return np.random.default_rng(seed).normal(size=shape)


def process(weights, days, slots=3):
    return signal.lfilter([1], [1, *-np.array(weights)], normal(days, slots), axis=0)


@pytest.mark.parametrize(
    ("code", "first", "expected"),
    [
        ("BR", date(2018, 4, 30), [AFTER_HOLIDAY, HOLIDAY, AFTER_HOLIDAY, 3]),
        ("BR", date(2018, 3, 29), [BEFORE_HOLIDAY, HOLIDAY, 5, 6, 0]),
        ("BR", date(2018, 2, 11), [6, HOLIDAY, HOLIDAY, AFTER_HOLIDAY, 3]),
        ("US", date(2018, 7, 2), [0, BEFORE_HOLIDAY, HOLIDAY, AFTER_HOLIDAY, 4]),
        ("US", date(2018, 7, 3), [BEFORE_HOLIDAY]),
    ],
)
def test_day_classes(code, first, expected):
    assert day_classes(Calendar(code), first, len(expected)).tolist() == expected


def test_the_first_level_is_the_least_squares_fit_with_the_lowest_bic():
    rows = np.arange(1460)
    angles = 2 * np.pi * rows[:, None] / 365
    load = 50 + rows[:, None] / 200 + np.sin(angles * [1, 3, 6] + 1) + normal(1460, 3)
    history = History(None, load, None, None, rows % 10, rows % 7, rows // 31 % 12 + 1)
    fitted = Potential.fit(history, rows, Terms.supported(history, rows, 10))
    assert fitted.harmonics.tolist() == [1, 3, 6]

    fixed = [np.ones(1460), rows, np.eye(10)[rows % 10][:, 1:]]
    waves = [wave(angles * order) for order in range(1, 11) for wave in (np.cos, np.sin)]
    for slot in range(3):
        designs = (np.column_stack(fixed + waves[: 2 * count]) for count in range(11))
        best = min((sm.OLS(load[:, slot], each).fit() for each in designs), key=lambda fit: fit.bic)
        np.testing.assert_allclose(fitted.load(history, rows)[:, slot], best.fittedvalues)
        assert fitted.parameters[slot] == len(best.params)


def test_lags_weights_and_forecasts_are_those_of_statsmodels():
    values = process([0.5, 0, 0, 0.15, 0, 0, 0.2], 1500, slots=2)
    fitted = Autoregression.fit(values, 7)
    ahead = fitted.completed(np.vstack([values, np.full((10, 2), np.nan)]))[-10:]
    for slot, series in enumerate(values.T):
        lags = ar_select_order(series, 7, ic="bic", glob=True, trend="n").ar_lags
        assert (np.flatnonzero(fitted.weights[:, slot]) + 1).tolist() == lags == [1, 4, 7]
        reference = AutoReg(series, lags, trend="n").fit()
        np.testing.assert_allclose(fitted.weights[[0, 3, 6], slot], reference.params)
        np.testing.assert_allclose(ahead[:, slot], reference.forecast(10))


def test_a_gap_every_fifth_day_leaves_the_lags_that_can_be_seen():
    values = process([0.7], 2000)
    values[::5] = np.nan
    fitted = Autoregression.fit(values, 7)
    assert fitted.order == 3
    np.testing.assert_allclose(fitted.weights[0], 0.7, atol=0.1)


def test_an_explosive_fit_is_damped():
    values = process([1.05], 150)
    fitted = Autoregression.fit(values, 1)
    ahead = fitted.completed(np.vstack([values, np.full((92, 3), np.nan)]))
    assert fitted.was_damped
    assert (abs(ahead[-1]) < abs(values[-1])).all()


def test_the_t_bootstrap_nears_students_interval_and_leans_with_a_skewed_sample():
    sample = normal(200, 2) + 3
    sample[:, 1] = np.exp(sample[:, 1])
    limits, mean = t_bootstrap(sample, 5000, 0), sample.mean(axis=0)
    student = stats.ttest_1samp(sample[:, 0], 0).confidence_interval()
    np.testing.assert_allclose(limits[:, 0], student, atol=0.01)
    assert limits[1, 1] - mean[1] > 1.1 * (mean[1] - limits[0, 1])


def test_only_a_bias_that_is_certain_is_corrected():
    errors = 0.01 * normal(364, 3)
    errors += [0, 0.03, -0.03] - errors.mean(axis=0)
    none, up, down = certain_bias(errors, 1000, 0)
    assert none == 0
    assert 0.028 < up < 0.03
    assert -0.03 < down < -0.028
    assert certain_bias(errors[:150], 1000, 0) is None


@given(st.integers(1, 92), st.integers(0, 28), st.integers(0, 999))
def test_paths_take_blocks_of_consecutive_days_with_the_same_dates_in_any_pool(block, gap, seed):
    leads = np.arange(-gap, 92)
    one, two = (drawn_days(leads, days, block, 100, seed) for days in (365, 730))
    follows = (np.diff(two, axis=0) % 730 == 1).all(axis=1)
    np.testing.assert_array_equal(follows, leads[1:] % block != 0)
    np.testing.assert_array_equal(two % 365, one)


def test_the_pool_keeps_its_dates_around_a_gap():
    shocks = normal(800, 2)
    shocks[:20] = shocks[700:710] = np.nan
    pool = shock_pool(shocks)
    assert pool.shape == (730, 2)
    np.testing.assert_allclose(pool.mean(axis=0), 0, atol=1e-12)
    np.testing.assert_allclose(pool[-90:] - pool[-1], shocks[-90:] - shocks[-1], atol=1e-12)


def test_paths_spread_as_theory_says_and_start_again_from_a_measured_slot():
    weights, load = np.array([0.6, 0.2]), np.full((6, 2), 100.0)
    measured = np.zeros((6, 2), dtype=bool)
    measured[0, 1] = True
    model = Autoregression(np.column_stack([weights, weights]))
    drawn = drawn_days(np.arange(6), 50_000, 60, 5000, 0)
    made = path_uncertainty(load, model, normal(50_000, 2), drawn, measured, Progress())
    deviations = np.sqrt(np.cumsum(arma2ma([1, *-weights], [1], 6) ** 2))
    expected = stats.norm.ppf(QUANTILES)[:, None] * deviations
    bounds = load * made.slot_factors() - load
    np.testing.assert_allclose(bounds[:, :, 0], expected, rtol=0.07)
    np.testing.assert_allclose(bounds[:, 1:, 1], expected[:, :-1], rtol=0.07)


def test_class_intervals_are_the_quantiles_of_that_class_lead_and_hour():
    classes = np.arange(703) % 7
    classes[5::20] = classes[701] = HOLIDAY
    classes[702] = AFTER_HOLIDAY
    targets = classes[np.add.outer(np.arange(700), np.arange(3))]
    errors = normal(700, 3, 2) * np.where(targets == HOLIDAY, 0.1, 0.01)[:, :, None]
    made, borrowed = class_uncertainty(errors, classes, Progress())
    assert borrowed.tolist() == [False, False, True]
    for lead, peers in enumerate([0, HOLIDAY, HOLIDAY]):
        sample = errors[targets[:, lead] == peers, lead]
        expected = stats.mstats.mquantiles(sample, QUANTILES, alphap=0, betap=0, axis=0)
        np.testing.assert_allclose(made.slot_factors()[:, lead], 1 + expected)
    ordinary, holiday = (made.mean_factors(np.ones((3, 2)), slice(n, n + 2))[3] for n in (0, 2))
    assert holiday - 1 > 5 * (ordinary - 1)


def test_the_residual_tests_against_their_definitions():
    sample = np.column_stack([normal(500), np.exp(normal(500) / 2)])
    bera = residual_tests.jarque_bera(sample, np.array([20, 20]))
    shape = stats.skew(sample) ** 2 + stats.kurtosis(sample) ** 2 / 4
    np.testing.assert_allclose(bera.statistic, 480 / 6 * shape)

    smirnov, square = residual_tests.kolmogorov_smirnov(sample), residual_tests.chi_square(sample)
    for slot, column in enumerate(sample.T):
        distance = stats.kstest(stats.zscore(column, ddof=1), "norm").statistic
        assert smirnov.statistic[slot] == pytest.approx(distance)
        counts, _ = np.histogram(stats.norm.cdf(stats.zscore(column)), 24, (0, 1))
        statistic = np.sum((counts - 500 / 24) ** 2 / (500 / 24))
        assert square.p_value[slot] == pytest.approx(stats.chi2.sf(statistic, 21), abs=0)
    for outcome in (bera, smirnov, square):
        assert outcome.p_value[0] > 0.01 > outcome.p_value[1]


def with_own_quantiles(seed):
    own = np.array([-0.1, -0.05, 0.1, 0.3])[:, None, None] * np.ones((1, 24))
    spread = np.full((1, 24), 0.05)
    doubt = Uncertainty(normal(2000, 1, 24, seed=seed), spread, 0 * spread, slot_quantiles=own)
    return Prediction(date(2020, 1, 1), np.ones((1, 24)), doubt)


def test_a_methods_own_quantiles_carry_through_sums_and_slots():
    first, second = with_own_quantiles(0), with_own_quantiles(1)
    own = first.uncertainty.slot_quantiles

    def logs(prediction):
        return np.log(prediction.uncertainty.slot_factors())

    np.testing.assert_allclose(logs(first), own)
    np.testing.assert_allclose(logs(repeated(first, 48))[..., ::2], own)
    np.testing.assert_allclose(logs(summed_prediction([first, first])), own)
    np.testing.assert_allclose(logs(summed_prediction([first, second])), own / 2**0.5, rtol=0.03)
    assert logs(daily_means(first))[3].item() == pytest.approx(1.96 * 0.05 / 24**0.5, rel=0.1)
