"""X-means, the committee, and the paths that carry its error."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal, stats
from threadpoolctl import threadpool_limits

from mirante.models.bayes.committee import Committee, Patterns, Recipe
from mirante.models.bayes.paths import Paths, Spread, pooled
from mirante.models.bayes.relevance import Effort
from mirante.models.bayes.xmeans import XMeans, bic, nearest
from mirante.progress import Progress

pytestmark = pytest.mark.filterwarnings("error")
VARIANTS = pytest.mark.parametrize("variant", ["pelleg", "ishioka"])


def centres(variant, values, most=8, least_size=10):
    return getattr(XMeans(most, least_size, np.random.default_rng(0)), variant)(values, Progress())


def heaps(*at):
    return np.random.default_rng(0).normal(np.repeat(at, 150), 1)


def committee(inputs, bases, levels):
    recipe = Recipe("pelleg", 4, 50, 1, Effort(3, 12), seed=0)
    with threadpool_limits(1):
        patterns = Patterns(inputs[:, None], bases, levels)
        return Committee.trained(patterns, np.array([False]), recipe, Progress())


def test_bic_is_the_likelihood_less_half_the_parameters_times_log_n():
    values, labels = np.array([1.0, 2, 3, 10, 12]), np.array([0, 0, 0, 1, 1])
    likelihood = stats.norm.logpdf(values, [2, 2, 2, 11, 11], (4 / 3) ** 0.5).sum()
    shares = 3 * np.log(0.6) + 2 * np.log(0.4)
    assert bic(values, labels) == pytest.approx(likelihood + shares - 4 / 2 * np.log(5))


@VARIANTS
def test_separate_heaps_are_found(variant):
    assert centres(variant, heaps(0, 10, 40, 52)) == pytest.approx([0, 10, 40, 52], abs=0.3)


def test_only_pelleg_leaves_one_heap_whole():
    assert [len(centres(variant, heaps(0, 0))) for variant in ("pelleg", "ishioka")] == [1, 2]


@VARIANTS
@settings(max_examples=15)
@given(st.lists(st.integers(-50, 50), min_size=8, max_size=60), st.integers(1, 5))
def test_the_limits_on_number_and_size_hold(variant, numbers, most):
    values = np.array(numbers, dtype=float)
    found = centres(variant, values, most, least_size=4)
    assert len(found) <= most
    assert np.bincount(nearest(values, found), minlength=len(found)).min() >= 4


def test_two_regimes_get_their_weights_means_and_noise():
    random = np.random.default_rng(0)
    inputs = random.normal(size=1500)
    is_high = random.random(1500) < 1 / (1 + np.exp(-2 * inputs))
    noise = random.normal(size=1500)
    levels = np.where(is_high, 1 + 0.05 * inputs + 0.04 * noise, -0.05 * inputs + 0.02 * noise)
    found = committee(inputs, np.zeros(1500), levels)
    weights, means, variances = found.components(np.array([[0.5]]), np.zeros(1))
    assert weights[0] == pytest.approx([0.269, 0.731], abs=0.05)
    assert means[0] == pytest.approx([-0.025, 1.025], abs=0.005)
    assert variances[0] ** 0.5 == pytest.approx([0.02, 0.04], rel=0.1)


def test_paths_widen_as_an_autoregression_does():
    series = signal.lfilter([1], [1, -0.8], np.random.default_rng(0).normal(0, 0.01, 3000))
    found = committee(series[:-1], series[:-1], series[1:])
    assert found.classifier is None
    paths, levels = Paths(found, seed=0), np.zeros(4000)
    for _ in range(10):
        levels = paths.draw(levels[:, None], levels)
    expected = 0.01 * np.sqrt(np.cumsum(0.64 ** np.arange(10)))
    np.testing.assert_allclose(paths.spread().deviations, expected, rtol=0.06)


@given(st.integers(0, 10**6))
def test_pooling_keeps_the_variance_of_all_paths_together(seed):
    random = np.random.default_rng(seed)
    weights = random.dirichlet(np.ones(3), 20)
    means, variances = random.normal(size=(20, 3)), random.random((20, 3))
    total = (weights * (means**2 + variances)).sum() / 20 - ((weights * means).sum() / 20) ** 2
    spread = Spread(*pooled(weights, means, variances)[:, None])
    assert spread.deviations**2 == pytest.approx([total])
