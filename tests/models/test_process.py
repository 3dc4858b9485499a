"""The blocked, day-by-day factor against the textbook formulas."""

import numpy as np
import pytest

from mirante import Progress
from mirante.models.auto.kernel import Kernel, Term
from mirante.models.auto.process import Process
from mirante.models.auto.surprises import Response, Temperament

DAYS = 300
CALM = Temperament(run_half_life=1)
NERVOUS = Temperament(2, odd=Response(1, 1), leap=Response(2, 0.3), lean=Response(1, 0.3))
TERMS = {
    "linear": Term({"one": 100, "x": 30}),
    "radial": Term({"one": 50}, {"x": 1.5}, tau=40),
    "fast": Term({"one": 20}, tau=2),
    "noise": Term({"one": 10}, tau=0),
}


@pytest.fixture(scope="module")
def data():
    random = np.random.default_rng(0)
    features = {
        "one": np.ones((DAYS, 1)),
        "day": np.arange(DAYS)[:, None] * 1.0,
        "x": random.normal(size=(DAYS, 2)),
    }
    targets = random.normal(0, 0.05, (DAYS, 3))
    targets[[5, 127, 128, 200]] = np.nan
    return features, targets


def fitted(data, temperament, days=DAYS, reusable=()):
    features, targets = data
    kernel = Kernel(TERMS, {name: values[:days] for name, values in features.items()})
    return Process(kernel, targets[:days], np.zeros(days), temperament, reusable, Progress())


def projected(process, features, origin, day):
    future = Kernel(TERMS, {name: values[[day]] for name, values in features.items()})
    mean, variance = process.project(future, np.array([origin]))
    return mean[0], variance[0]


@pytest.mark.parametrize(("origin", "day"), [(1, 1), (126, 130), (129, 129), (260, 266)])
def test_a_forecast_is_the_gaussian_conditional(data, origin, day):
    features, targets = data
    x, apart = features["x"], np.abs(features["day"] - features["day"].T)
    distance = ((x[:, None] - x) ** 2).sum(axis=2) / 1.5**2
    covariance = 0.1**2 + 0.03**2 * x @ x.T + 0.05**2 * np.exp(-distance / 2 - apart / 40)
    covariance += 0.02**2 * np.exp(-apart / 2) + 0.01**2 * np.eye(DAYS)
    past = np.flatnonzero(~np.isnan(targets[:origin, 0]))
    weights = np.linalg.solve(covariance[np.ix_(past, past)], covariance[past, day])

    mean, variance = projected(fitted(data, CALM), features, origin, day)
    np.testing.assert_allclose(mean, weights @ targets[past], atol=1e-10)
    assert variance == pytest.approx(covariance[day, day] - weights @ covariance[past, day])


@pytest.mark.parametrize("origin", [20, 125, 129, 198, 255])
def test_the_replay_equals_forecasts_from_a_history_cut_there(data, origin):
    features, targets = data
    cut = fitted(data, NERVOUS, days=origin)
    for lead, (errors, variances) in enumerate(fitted(data, NERVOUS).replay(5)):
        mean, variance = projected(cut, features, origin, origin + lead)
        np.testing.assert_allclose(errors[origin], targets[origin + lead] - mean, atol=1e-10)
        if not np.isnan(errors[origin]).any():
            assert variances[origin] == pytest.approx(variance)


@pytest.mark.parametrize("origin", [1, 128, 129, 260])
def test_the_means_alone_equal_those_of_the_full_projection(data, origin):
    features, _ = data
    future = Kernel(TERMS, {name: values[origin:] for name, values in features.items()})
    process = fitted(data, NERVOUS)
    means, _ = process.project(future, np.full(DAYS - origin, origin))
    np.testing.assert_allclose(process.project_means(future, origin), means, atol=1e-10)


def test_reused_blocks_change_nothing(data):
    extended = fitted(data, NERVOUS, reusable=fitted(data, NERVOUS, days=270).blocks)
    for mine, fresh in zip(extended.blocks, fitted(data, NERVOUS).blocks, strict=True):
        np.testing.assert_array_equal(mine.rows, fresh.rows)
