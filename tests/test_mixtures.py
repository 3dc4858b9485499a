import json
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from mirante.mixtures import Mixtures
from mirante.series import HOUR

START = datetime(2018, 3, 1)


def mixture(weights, means, variances):
    return Mixtures(START, HOUR, *np.array([[weights], [means], [np.sqrt(variances)]], dtype=float))


WORKED = mixture([0.25, 0.05, 0.70], [33_800, 31_900, 33_300], [8.18e6, 1.33e5, 2.15e5])


def test_the_worked_means():
    assert WORKED.mean() == pytest.approx([33_355])
    assert mixture([0.5, 0.3, 0.2], [100, 200, 300], [1, 1, 1]).mean() == pytest.approx([170])


def test_the_worked_percentiles():
    found = WORKED.quantiles(np.array([0.01, 0.5, 0.99]))[:, 0]
    assert found == pytest.approx([28_792.9, 33_288.0, 38_807.1], abs=0.05)


@given(st.integers(0, 10**6), st.integers(1, 6))
def test_each_quantile_has_its_level_below_it(seed, components):
    random = np.random.default_rng(seed)
    weights = random.dirichlet(np.ones(components), 4)
    means, deviations = random.normal(0, 50, weights.shape), random.lognormal(0, 2, weights.shape)
    levels = np.sort(random.uniform(0.001, 0.999, 5))
    found = Mixtures(START, HOUR, weights, means, deviations).quantiles(levels)
    below = (weights * stats.norm.cdf(found[..., None], means, deviations)).sum(axis=-1)
    np.testing.assert_allclose(below.T, np.tile(levels, (4, 1)), atol=1e-7)


def test_densities_are_weighted_gaussians():
    loads = np.linspace(25_000, 42_000, 50)
    bells = stats.norm.pdf(loads, WORKED.means.T, WORKED.deviations.T)
    np.testing.assert_allclose(WORKED.densities(0, loads), WORKED.weights.T * bells)


def test_moving_shifts_every_quantile():
    levels = np.array([0.1, 0.9])
    np.testing.assert_allclose(WORKED.moved(-500).quantiles(levels), WORKED.quantiles(levels) - 500)


def test_it_survives_json():
    back = Mixtures.from_plain(json.loads(json.dumps(WORKED.to_plain())))
    for name, value in vars(WORKED).items():
        np.testing.assert_array_equal(getattr(back, name), value)
