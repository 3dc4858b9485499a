from datetime import date

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from mirante.calendars.clock import daylight_saving
from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.models.prevcarga.checks import ratio_check, regression_check
from mirante.models.prevcarga.history import History, Training
from mirante.models.prevcarga.midnight import ramp_tolerance, without_step
from mirante.models.prevcarga.similarity import by_similarity, memberships, rule_days
from mirante.series import DAY

FIRST, DAYS = date(2015, 1, 1), 1500


@pytest.fixture(scope="module")
def history():
    ones = np.ones((DAYS, 24))
    summer = daylight_saving("America/Sao_Paulo", FIRST, DAYS)
    return History(FIRST, ones, ones[:, :0], ones, Calendar("BR").day_types(FIRST, DAYS), summer)


def training(history, day):
    at = (day - FIRST).days
    return Training(history, at, history.months[at], day.weekday(), history.summer[at], print)


def dates(days):
    return [FIRST + int(each) * DAY for each in days]


def test_the_window_has_three_months_of_every_year_on_one_weekday(history):
    june = training(history, date(2018, 6, 13))
    days = dates(june.window(june.usable(needs_temperature=False)))
    wednesdays = [day for day in dates(range(june.cutoff)) if day.weekday() == 2]
    assert days == [day for day in wednesdays if day.month in (5, 6, 7)]


def test_the_window_keeps_to_one_clock(history):
    march = training(history, date(2018, 3, 7))
    days = march.window(march.usable(needs_temperature=False))
    assert {day.month for day in dates(days)} == {2, 3, 4}
    assert not history.summer[days].any()


def test_a_window_with_too_few_days_takes_the_nearest(history):
    first_june = training(history, date(2015, 6, 10))
    days = dates(first_june.window(first_june.usable(needs_temperature=False)))
    assert days == [date(2015, 3, 18) + 7 * week * DAY for week in range(12)]


def test_rules_are_the_past_days_of_the_type_in_the_season(history):
    day, holiday = date(2017, 9, 7), DayType.HOLIDAY_LIKE_SATURDAY
    assert dates(rule_days(training(history, day), holiday, needs_temperature=True)) == [
        date(year, *rest) for year in (2015, 2016) for rest in ((9, 7), (10, 12))
    ]
    first_year = training(history, date(2015, 9, 7))
    assert dates(rule_days(first_year, holiday, needs_temperature=True))[0] == date(2015, 4, 21)


def test_memberships_follow_equation_39():
    rules = np.array([[1.0, 0], [0, 2], [-3, 4]])
    shares = memberships(np.array([[0.0, 0], [0, 2]]), rules)
    # With m = 1.25, distances of 1, 2 and 5 count by their eighth powers.
    np.testing.assert_allclose(shares[0], np.array([1, 2**-8, 5**-8]) / (1 + 2**-8 + 5**-8))
    np.testing.assert_array_equal(shares[1], [0, 1, 0])


def test_the_variant_nearer_the_weekend_is_chosen():
    antecedents = np.array([[100.0, 200], [290, 310]])
    consequents = np.array([[50.0, 150], [260, 240]])
    # The first rule's shape, at nearly the second's size.
    load = np.array([[200.0, 400]] * 2)
    weekend = np.array([[110.0, 290], [250, 250]])
    curves, in_mw = by_similarity(antecedents, consequents, load, np.full(2, 200), weekend, None)
    assert in_mw.tolist() == [False, True]
    np.testing.assert_allclose(curves, [[100, 300], [260, 240]], rtol=0.01)


def test_temperature_tells_rules_of_one_load_apart():
    load, consequents = np.ones((2, 2)), np.array([[0.8, 1.2], [1.3, 0.7]])
    temperatures = np.array([[20.0, 30], [25, 25]]), np.array([[25.0, 25], [20, 30]])
    curves, _ = by_similarity(load, consequents, load, np.ones(2), load, temperatures)
    np.testing.assert_allclose(curves, consequents[::-1])


def test_the_regression_check_uses_the_90_percent_prediction_interval():
    lags, means = np.array([100.0, 104, 109, 111, 120]), np.array([88.0, 93, 94, 99, 105])
    line = sm.OLS(means, sm.add_constant(lags)).fit().get_prediction([1, 115])
    (low, high), estimate = line.conf_int(obs=True, alpha=0.1)[0], line.predicted_mean[0]
    checked, outside = regression_check(lags, means, np.full(3, 115), np.array([80.0, 102, 130]))
    np.testing.assert_allclose(checked, [low, (102 + estimate) / 2, high])
    assert outside.tolist() == [True, False, True]


def test_the_ratio_check_uses_the_95_percent_interval():
    # 0.9 ± 4.303 * 0.01 * sqrt(4 / 3) is 0.8503 to 0.9497.
    ratios, means = np.array([0.89, 0.9, 0.91]), np.array([850.0, 851, 949, 950])
    usual, too_far = ratio_check(ratios, np.full(4, 1000), means)
    np.testing.assert_allclose(usual, 900)
    assert too_far.tolist() == [True, False, False, True]


def test_two_past_days_are_too_few_for_a_check():
    past, wild = np.array([1.0, 1.1]), np.array([50.0])
    assert regression_check(past, past, np.ones(1), wild)[0] == wild
    assert not ratio_check(past, np.ones(1), wild)[1].any()


def stepped_day(seed, step, width):
    curve = 40000 * np.exp(np.random.default_rng(seed).normal(0, 0.04, 24).cumsum())
    last_hour, ratios = curve[0] / step, (0.95 - width, 0.95)
    tolerance = ramp_tolerance(curve, ratios[1] * last_hour)

    def slack(x):
        ramps = x[1:] / x[:-1] / (curve[1:] / curve[:-1]) - 1
        first, mean = x[0] / last_hour, x.mean() / curve.mean() - 1
        ends = first - ratios[0], ratios[1] - first, 0.02 - mean, 0.02 + mean
        return np.concatenate([tolerance - ramps, tolerance + ramps, ends])

    return curve, without_step(curve, last_hour, ratios), slack


@given(st.integers(0, 1000), st.floats(1.001, 5), st.floats(0, 0.05))
def test_the_curve_without_a_step_meets_every_constraint(seed, step, width):
    _, found, slack = stepped_day(seed, step, width)
    assert slack(found).min() > -1e-7


@pytest.mark.parametrize("step", [1.01, 1.04, 1.3])
def test_no_other_solver_finds_a_nearer_curve(step):
    curve, found, slack = stepped_day(0, step, 0.02)
    other = minimize(
        lambda x: np.square(x - curve / 40000).sum(),
        curve / 40000,
        constraints={"type": "ineq", "fun": lambda x: slack(40000 * x)},
        method="SLSQP",
        tol=1e-12,
    )
    np.testing.assert_allclose(found, 40000 * other.x, rtol=1e-4)
