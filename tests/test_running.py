import numpy as np
import pandas as pd
import pytest

from mirante.running import lagged, running_mean


@pytest.mark.parametrize("half_life", [0.5, 12, 730])
def test_the_running_mean_matches_pandas_across_gaps(half_life):
    values = np.random.default_rng(1).normal(size=(6000, 2))
    values[:3] = values[100:130] = np.nan
    expected = pd.DataFrame(values).ewm(halflife=half_life).mean()
    np.testing.assert_allclose(running_mean(values, half_life), expected, atol=1e-9)


def test_lagging_keeps_fractions_whatever_the_filler():
    values = np.array([0.5, 1.5, 2.5])
    assert lagged(values, 1, fill=0).tolist() == [0, 0.5, 1.5]
    assert lagged(values, -2, fill=0).tolist() == [2.5, 0, 0]
    assert lagged(values, 5, fill=0).tolist() == [0, 0, 0]
