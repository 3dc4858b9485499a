import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from mirante.half_hours import split_hours


@given(st.lists(st.floats(1e3, 1e5), min_size=2, max_size=200))
def test_half_hours_keep_each_hours_mean_and_match_scipys_spline(hours):
    halves = split_hours(np.array(hours))
    np.testing.assert_allclose(halves.reshape(-1, 2).mean(axis=1), hours)
    energy = CubicSpline(np.arange(len(hours) + 1), np.r_[0, np.cumsum(hours)], bc_type="natural")
    expected = 2 * np.diff(energy(np.arange(2 * len(hours) + 1) / 2))
    np.testing.assert_allclose(halves, expected, atol=1e-4)
