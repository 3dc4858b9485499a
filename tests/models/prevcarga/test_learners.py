import numpy as np
import pytest
from sklearn.linear_model import QuantileRegressor
from sklearn.svm import SVR
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma_generate_sample

from mirante.memory import Memory, forget_fits
from mirante.models.prevcarga.daily_mean import unusual_levels
from mirante.models.prevcarga.dynamic import fit_arima
from mirante.models.prevcarga.learners import fit_each, fit_one, fit_quantile
from mirante.models.prevcarga.members import Learner


def patterns(seed, count=60):
    random = np.random.default_rng(seed)
    inputs = random.normal([38000, 38000, 25], [2000, 2000, 3], (count, 3))
    return inputs, inputs @ [0.6, 0.3, 200] + random.normal(0, 400, count)


@pytest.mark.parametrize(
    ("learner", "kernel"), [(Learner.LINEAR, "linear"), (Learner.RADIAL, "rbf")]
)
def test_each_svm_is_one_with_the_defaults_of_e1071(learner, kernel):
    hours = [patterns(seed) for seed in range(3)]
    new = np.array([patterns(seed, 5)[0] for seed in range(3, 6)])
    found = fit_each(learner, *map(np.array, zip(*hours, strict=True)))(new)
    for (x, y), ahead, values in zip(hours, new, found, strict=True):
        centre, spread = x.mean(axis=0), x.std(axis=0, ddof=1)
        svm = SVR(kernel=kernel, C=1, epsilon=0.1, gamma=1 / 3)
        svm.fit((x - centre) / spread, (y - y.mean()) / y.std(ddof=1))
        expected = y.mean() + y.std(ddof=1) * svm.predict((ahead - centre) / spread)
        np.testing.assert_allclose(values, expected, rtol=1e-4)


@pytest.mark.parametrize("learner", [Learner.LINEAR, Learner.RADIAL, Learner.NETWORK])
def test_a_variable_that_never_varied_has_no_effect(learner):
    x, y = patterns(0)
    model = fit_one(learner, np.column_stack([x, np.zeros(len(x))]), y)
    off, on = (model(np.column_stack([x, np.full(len(x), flag)])) for flag in (0, 1))
    np.testing.assert_array_equal(off, on)


def test_the_network_learns_a_bend_and_is_repeatable():
    x = np.linspace(15, 35, 200)[:, None]
    y = 30000 + 600 * np.maximum(x[:, 0] - 24, 0)
    first = fit_one(Learner.NETWORK, x, y)(x)
    assert np.abs(first - y).mean() < 0.4 * np.abs(fit_one(Learner.LINEAR, x, y)(x) - y).mean()
    forget_fits()
    np.testing.assert_array_equal(fit_one(Learner.NETWORK, x, y)(x), first)


@pytest.mark.parametrize("level", [0.04, 0.21, 0.87])
def test_quantile_regression_agrees_with_scikit_learn(level):
    x, y = patterns(1)
    expected = QuantileRegressor(quantile=level, alpha=0).fit(x, y).predict(x)
    np.testing.assert_allclose(fit_quantile(level, x, y)(x), expected, rtol=1e-7)


def test_only_a_temperature_outside_the_quartiles_has_a_quantile():
    # From 20 to 38, with quartiles of 24.5 and 33.5.
    levels = unusual_levels(np.arange(20.0, 39), np.array([10, 24.4, 24.6, 33.4, 33.6, 45, np.nan]))
    np.testing.assert_allclose(levels, [0.025, 0.275, np.nan, np.nan, 0.725, 0.975, np.nan])
    assert np.isnan(unusual_levels(np.arange(20.0, 25), np.array([45.0]))).all()


def test_the_dynamic_regression_agrees_with_statsmodels():
    random = np.random.default_rng(2)
    x = random.normal(size=(600, 2))
    changes = arma_generate_sample([1, -0.5], [1, -0.8], 600, distrvs=random.standard_normal)
    y = x @ [3, -2] + changes.cumsum()
    exact = ARIMA(y, x, order=(1, 1, 1)).fit()
    found = fit_arima(x, y)
    np.testing.assert_allclose(
        [*found.coefficients, found.ar, found.ma], exact.params[:4], atol=0.03
    )
    errors = y - x @ found.coefficients
    ahead = exact.forecast(1, exog=np.zeros((1, 2)))[0]
    assert errors[-1] + found.next_changes(errors)[-1] == pytest.approx(ahead, abs=0.05)


def test_a_memory_reuses_only_the_same_sources_and_drops_the_oldest():
    memory, made = Memory(2), []
    for values in ([1.0], [1.0], [2.0], [1.0], [[1.0]], [2.0]):
        memory.recall((np.array(values),), lambda values=values: made.append(values))
    assert made == [[1.0], [2.0], [[1.0]], [2.0]]
