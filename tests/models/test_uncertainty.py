import numpy as np
import pytest

from mirante.models.uncertainty import Uncertainty

NORMAL = np.array([-1.96, -1.2816, 1.2816, 1.96])
SPREAD = np.full((2, 24), 0.02)


def errors(shared):
    """Standard normal errors, of which each day's hours have this share of variance in common."""
    random = np.random.default_rng(5)
    common, own = random.normal(size=(365, 2, 1)), random.normal(size=(365, 2, 24))
    return shared**0.5 * common + (1 - shared) ** 0.5 * own


@pytest.mark.parametrize(("shared", "of_mean"), [(0, 24**-0.5), (1, 1)])
def test_a_means_interval_follows_how_its_hours_err_together(shared, of_mean):
    uncertainty = Uncertainty.from_replay(errors(shared), SPREAD)
    hour = np.log(uncertainty.slot_factors()[:, 0, 0])
    day = np.log(uncertainty.mean_factors(np.ones((2, 24)), slice(0, 24)))
    np.testing.assert_allclose(hour, 0.02 * NORMAL, rtol=0.15)
    np.testing.assert_allclose(day, 0.02 * NORMAL * of_mean, rtol=0.2)


def test_weather_error_adds_by_its_square():
    uncertainty = Uncertainty.from_replay(errors(0), 1.5 * SPREAD, 2 * SPREAD)
    np.testing.assert_allclose(
        np.log(uncertainty.slot_factors()[:, 1, 5]), 0.05 * NORMAL, rtol=0.03
    )


def test_errors_not_yet_measured_at_the_origin_are_ignored():
    spoiled = errors(0)
    spoiled[-1, 1] = 1000
    spoilt, clean = (Uncertainty.from_replay(each, SPREAD) for each in (spoiled, errors(0)))
    np.testing.assert_array_equal(spoilt.slot_factors(), clean.slot_factors())


@pytest.mark.parametrize(("second_day", "deviation"), [(0.03, 0.03), (-0.03, 0.03 * 0.85**0.5)])
def test_cases_that_cancel_by_chance_still_widen_a_mean(second_day, deviation):
    case = np.repeat([[0.03], [second_day]], 24, axis=1)
    uncertainty = Uncertainty(0 * errors(0), SPREAD, 0 * SPREAD, {"a year": case})
    factors = uncertainty.mean_factors(np.ones((2, 24)), slice(None))
    np.testing.assert_allclose(np.log(factors), deviation * NORMAL, rtol=1e-3)


def test_a_morning_that_no_replay_has_checked_still_gets_an_interval():
    errors = np.random.default_rng(0).normal(0, 0.05, (30, 2, 24))
    errors[:, 0, :10] = errors[:, 1] = np.nan
    doubt = Uncertainty.from_replay(errors, np.ones((2, 24)))
    lo95, _, _, hi95 = doubt.mean_factors(np.ones((2, 24)), slice(24, 32))
    assert (lo95, hi95) == pytest.approx((0.89, 1.12), abs=0.04)
