"""The networks, the evidence procedure and relevance, against numerical and exact answers."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats
from threadpoolctl import threadpool_limits

from mirante.models.bayes.evidence import Problem, train
from mirante.models.bayes.likelihoods import CrossEntropy, SquaredError, softmax
from mirante.models.bayes.network import Network
from mirante.models.bayes.relevance import Effort, select_and_train
from mirante.progress import Progress

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module", autouse=True)
def one_thread():
    with threadpool_limits(1):
        yield


def differences(function, at, step=1e-5):
    moves = step * np.eye(len(at))
    return np.array([(function(at + move) - function(at - move)) / (2 * step) for move in moves])


def outputs_of(network, inputs):
    return network.outputs(network.hidden(inputs))


def curve(count, seed=0):
    random = np.random.default_rng(seed)
    inputs = random.normal(size=(count, 2))
    truth = np.sin(1.5 * inputs[:, 0]) + 0.5 * inputs[:, 1]
    return inputs, truth + 0.2 * random.normal(size=count)


def fitted(inputs, targets, overlap=1, cycles=60):
    network = Network.drawn(inputs.shape[1], 5, 1, np.random.default_rng(1))
    problem = Problem(inputs, SquaredError(targets), overlap)
    # With the output weights held in, the minimum is a point and not a long valley.
    return train(problem, network, cycles, Progress(), least_output_alpha=3)


@settings(max_examples=20)
@given(st.integers(0, 10**6), st.integers(0, 4), st.integers(1, 4), st.integers(1, 3))
def test_derivatives_match_finite_differences(seed, width, neurons, outputs):
    random = np.random.default_rng(seed)
    network, inputs = Network.drawn(width, neurons, outputs, random), random.normal(size=(9, width))
    likelihood = SquaredError(random.normal(size=9))
    if outputs > 1:
        likelihood = CrossEntropy(random.integers(outputs, size=9), outputs)
    problem = Problem(inputs, likelihood, overlap=3)
    gradient, hessian = problem.derivatives(network, Progress())
    slopes = differences(lambda w: problem.cost(network.with_weights(w)), network.weights)
    np.testing.assert_allclose(gradient, slopes, atol=1e-7)

    jacobian = differences(lambda w: outputs_of(network.with_weights(w), inputs), network.weights)
    shares = softmax(outputs_of(network, inputs))
    bends = [np.diag(each) - np.outer(each, each) if outputs > 1 else [[1]] for each in shares]
    expected = np.einsum("vnk,nkl,wnl->vw", jacobian, bends, jacobian) / 3
    np.testing.assert_allclose(hessian, expected, atol=1e-4)


def test_an_independent_minimiser_finds_no_better_weights():
    inputs, targets = curve(200)
    found = fitted(inputs, targets)
    precisions = found.alphas[found.network.groups]

    def residuals(weights):
        errors = outputs_of(found.network.with_weights(weights), inputs)[:, 0] - targets
        return np.append(found.beta**0.5 * errors, precisions**0.5 * weights)

    best = optimize.least_squares(residuals, found.network.weights)
    assert np.square(residuals(found.network.weights)).sum() / 2 - best.cost < 0.05


def test_the_evidence_and_variance_are_those_of_the_linearised_gaussian_process():
    inputs, targets = curve(120)
    found, fresh = fitted(inputs, targets), np.array([[0.3, -1], [4, 4]])
    network, prior = found.network, 1 / found.alphas[found.network.groups]
    seen, new = (
        differences(lambda w, x=x: outputs_of(network.with_weights(w), x)[:, 0], network.weights).T
        for x in (inputs, fresh)
    )
    kernel = seen * prior @ seen.T + np.eye(len(inputs)) / found.beta
    linear = targets - outputs_of(network, inputs)[:, 0] + seen @ network.weights
    evidence = stats.multivariate_normal(cov=kernel).logpdf(linear)
    # The linear model has its own best weights, which lie lower by half of Newton's decrement.
    slope = network.weights / prior - found.beta * seen.T @ (linear - seen @ network.weights)
    curvature = found.beta * seen.T @ seen + np.diag(1 / prior)
    lower_by = slope @ np.linalg.solve(curvature, slope) / 2
    assert found.log_evidence + lower_by == pytest.approx(evidence, abs=1e-4)

    across = new * prior @ seen.T
    doubt = np.diag(new * prior @ new.T - across @ np.linalg.solve(kernel, across.T))
    variances = found.variances(fresh, network.hidden(fresh))
    np.testing.assert_allclose(variances, doubt + 1 / found.beta, rtol=1e-4)
    assert variances[1] > 1.5 * variances[0]


def test_the_noise_is_recovered_and_new_values_are_covered():
    found, (inputs, targets) = fitted(*curve(600)), curve(3000, seed=5)
    assert found.beta**-0.5 == pytest.approx(0.2, rel=0.08)
    errors = targets - outputs_of(found.network, inputs)[:, 0]
    deviations = found.variances(inputs, found.network.hidden(inputs)) ** 0.5
    assert np.mean(abs(errors) < 1.96 * deviations) == pytest.approx(0.95, abs=0.02)


def test_overlapping_patterns_count_once():
    inputs, targets = curve(80)
    once = fitted(inputs, targets, cycles=5)
    repeated = fitted(inputs.repeat(7, axis=0), targets.repeat(7), overlap=7, cycles=5)
    assert repeated.log_evidence == pytest.approx(once.log_evidence, abs=1e-4)


def test_probes_keep_what_matters_and_drop_much_of_the_noise():
    is_discrete, kept = np.arange(11) >= 6, []
    for seed in range(12):
        random = np.random.default_rng(seed)
        inputs = np.hstack([random.normal(size=(400, 6)), random.integers(2, size=(400, 5)) - 0.5])
        inputs[:, 10] = 0
        targets = np.tanh(inputs[:, 0]) + 0.4 * inputs[:, 1] + 0.6 * inputs[:, 6]
        problem = Problem(inputs, SquaredError(targets + 0.1 * random.normal(size=400)))
        found = select_and_train(problem, is_discrete, Effort(5, 20), random, Progress())
        assert set(np.argsort(-found.relevance[:6])[:2]) == {0, 1}
        assert np.isnan(found.relevance[10]) and found.kept[[0, 1, 6]].all()
        assert abs(found.outputs(inputs)[:, 0] - targets).mean() < 0.03
        kept.append(found.kept[[2, 3, 4, 5, 7, 8, 9]])
    # Noise is as likely to beat a probe as to lose to it, unless both are switched off.
    assert np.mean(kept) < 0.65


def test_the_classifier_recovers_known_probabilities():
    random = np.random.default_rng(0)
    inputs = random.normal(size=(1500, 3))
    truth = softmax(inputs[:, :2] @ [[2, 0, -2], [0, 1.5, 0]])
    labels = (truth.cumsum(axis=1) > random.random((1500, 1))).argmax(axis=1)
    problem = Problem(inputs, CrossEntropy(labels, 3))
    found = select_and_train(problem, np.zeros(3, bool), Effort(5, 20), random, Progress())
    assert abs(softmax(found.outputs(inputs)) - truth).mean() < 0.03
