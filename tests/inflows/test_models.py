from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from mirante import CancelledError, Progress
from mirante.inflows.parp import Parp, fit_parp
from mirante.inflows.pen.model import fit_pen
from mirante.inflows.pen.networks import ACTIVATIONS, WEIGHT_DECAY, Shape, train
from mirante.inflows.pen.residuals import Residuals
from mirante.inflows.pen.search import FULL_SEARCH, Search
from mirante.inflows.samples import Split, lags_of
from mirante.inflows.scale import Scale

pytestmark = pytest.mark.filterwarnings("error")

SMALL = Search(orders=(1, 3), neurons=(2,), restarts=1)


def test_the_scale_goes_there_and_back_and_keeps_the_mean(ena):
    scale = Scale.fit(ena.values)
    early = ena.values[:, :50]
    np.testing.assert_allclose(scale.inflows(scale.scores(early)), early)
    normal = stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000)
    drawn = scale.inflows(np.broadcast_to(normal[:, None], (4, len(normal), 12)))
    np.testing.assert_allclose(drawn.mean(axis=1), ena.long_run_means, rtol=1e-3)


@given(st.floats(-30, 30), st.floats(0.01, 1))
def test_any_score_is_a_positive_inflow_and_none_is_a_floor(ena, score, step):
    inflows = Scale.fit(ena.values).inflows(np.tile([[score], [score + step]], (4, 1, 12)))
    assert (inflows[:, 0] > 0).all()
    assert (inflows[:, 0] < inflows[:, 1]).all()


def test_lags_run_back_across_the_years():
    lags = lags_of(np.arange(36.0).reshape(1, 3, 12))
    assert lags[0, 2, 1].tolist() == list(range(24, 12, -1))
    assert np.isnan(lags[0, 0, 0]).all()


def test_the_last_ten_years_are_held_out(ena):
    split = Split.of(ena)
    years = ena.first_year + np.arange(ena.values.shape[1])
    assert years[split.test[1, :, 0]].tolist() == list(range(2009, 2014))
    assert years[split.validation[1, :, 0]].tolist() == list(range(2004, 2009))
    assert years[~split.usable[1, :, 0]].tolist() == [1931, 1983, 1984]


def test_parp_finds_the_orders_and_coefficients_of_a_known_process():
    wanted = np.tile([0.7, 0, 0], (12, 1))
    wanted[2], wanted[7] = (0.3, 0.5, 0), (0.4, 0, 0.45)
    series = np.random.default_rng(0).normal(0, 0.7, 12 * 3000)
    for step in range(3, len(series)):
        series[step] += wanted[step % 12] @ series[step - 3 : step][::-1]
    years = series.reshape(1, -1, 12)
    model = Parp.fit(1000 + 20 * years)
    deviations = years[0].std(axis=0)
    earlier = np.array([np.roll(deviations, lag) for lag in (1, 2, 3)]).T
    standard = wanted * earlier / deviations[:, None]
    np.testing.assert_allclose(model.coefficients[0, :, :3], standard, atol=0.07)
    np.testing.assert_allclose(model.deviations[0], 0.7 / deviations, atol=0.03)
    assert np.abs(model.coefficients[0, :, 3:]).max() < 0.1


def test_partial_autocorrelations_are_the_last_coefficients_of_regressions(ena):
    model = Parp.fit(ena.values)
    scores = model.scale.scores(ena.values)[0]
    for month in range(6, 12):
        for order in range(1, 7):
            inputs = np.c_[np.ones(len(scores)), scores[:, month - order : month][:, ::-1]]
            last = np.linalg.lstsq(inputs, scores[:, month], rcond=None)[0][-1]
            assert model.partial_correlations[0, month, order - 1] == pytest.approx(last)
        significant = np.abs(model.partial_correlations[0, month]) > 1.96 / len(scores) ** 0.5
        assert np.count_nonzero(model.coefficients[0, month]) == np.flatnonzero(significant)[-1] + 1


@pytest.mark.parametrize("activation", ACTIVATIONS)
def test_the_jacobian_matches_finite_differences(activation):
    shape, random = Shape(activation, 3, 4), np.random.default_rng(1)
    weights, inputs = (
        random.normal(size=(2, shape.size)),
        shape.inputs(random.normal(size=(2, 9, 12))),
    )
    numeric = [
        (shape.outputs(weights + step, inputs) - shape.outputs(weights - step, inputs)) / 2e-6
        for step in 1e-6 * np.eye(shape.size)
    ]
    np.testing.assert_allclose(shape.jacobian(weights, inputs), np.stack(numeric, 2), atol=1e-6)


@pytest.mark.parametrize("neurons", [2, 12])
def test_training_reaches_the_loss_of_minpack(neurons):
    shape, random = Shape("TP", 3, neurons), np.random.default_rng(2)
    inputs = shape.inputs(random.normal(size=(1, 60, 12)))
    targets = np.tanh(2 * inputs[..., 0]) - 0.5 * inputs[..., 3] + random.normal(0, 0.1, 60)
    targets[0, :5] = np.nan
    start = random.normal(0, 0.4, (1, shape.size))

    def errors(weights):
        missed = (shape.outputs(weights[None], inputs) - targets)[0, 5:]
        return np.r_[missed, WEIGHT_DECAY**0.5 * weights]

    (trained,) = train(shape, start, inputs, targets, Progress())
    peer = optimize.least_squares(errors, start[0], method="lm")
    assert np.square(errors(trained)).sum() < 1.02 * 2 * peer.cost


def test_the_full_search_is_the_dissertations():
    shapes = FULL_SEARCH.shapes()
    assert len(shapes) == 11 * (3 * 20 + 1)
    assert (shapes[-1], FULL_SEARCH.restarts) == (Shape("TL", 11, 20), 10)


@pytest.mark.parametrize(
    ("name", "family"), [("gumbel", stats.gumbel_r), ("gumbel-left", stats.gumbel_l)]
)
def test_the_residual_distribution_is_the_nearest(name, family):
    fitted = Residuals.fit(family.ppf((np.arange(400) + 0.5) / 400, 1, 2))
    assert fitted.family == name
    normal = np.array([-2.0, 0, 1.5])
    expected = family.ppf(stats.norm.cdf(normal), 1, 2)
    np.testing.assert_allclose(fitted.from_normal(normal), expected, atol=0.03)


def test_the_test_years_neither_train_nor_choose(ena):
    north = replace(ena, areas=("N",), values=ena.values[3:])
    values = north.values.copy()
    values[:, -5:, 1:] *= np.random.default_rng(3).uniform(0.5, 2, (5, 11))
    split = Split.of(north)
    for fit in (fit_parp, lambda history, split: fit_pen(history, split, SMALL, Progress())):
        before, after = (fit(each, split) for each in (north, replace(north, values=values)))
        np.testing.assert_array_equal(before.one_step[:, :-5], after.one_step[:, :-5])
        np.testing.assert_array_equal(before.one_step[:, -5, :2], after.one_step[:, -5, :2])
        assert not np.allclose(before.one_step[:, -1], after.one_step[:, -1])


def test_fitting_pen_reports_progress_and_can_be_cancelled(ena):
    seen = []

    def watch(fraction, _):
        seen.append(fraction)
        if fraction > 0.3:
            progress.cancel()

    progress = Progress(watch)
    with pytest.raises(CancelledError):
        fit_pen(ena, Split.of(ena), SMALL, progress)
    assert seen == sorted(seen)
    assert len(seen) > 2
    assert seen[-2] <= 0.3
