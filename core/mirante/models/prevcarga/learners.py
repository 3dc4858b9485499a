"""The regressions: SVMs, the two-neuron network and quantile regression.

Only the coefficients of a fit are kept: scikit-learn's checks on each call would cost more than
the arithmetic of a forecast, and would refuse the NaN that marks an unknown input.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.optimize import linprog
from scipy.special import expit
from sklearn import config_context
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor
from sklearn.svm import SVR

from mirante.memory import Memory
from mirante.models.prevcarga.members import Learner
from mirante.series import Floats

# The defaults of R's e1071, which the report's program uses.
_COST, _EPSILON = 1.0, 0.1
_HIDDEN_NEURONS = 2
# Without it, some dozens of patterns are too few for a network's weights.
_WEIGHT_DECAY = 0.1
_NETWORK_ITERATIONS = 100
_LEAST_RELATIVE_SPREAD = 1e-9

# Inputs are models by patterns by variables, and outputs are models by patterns.
Regression: TypeAlias = Callable[[Floats], Floats]

# Enough for a year's replay of each of four subsystems.
_fits: Memory[Regression] = Memory(12_000)


def fit_each(learner: Learner, inputs: Floats, outputs: Floats) -> Regression:
    """Several models of one kind at once, such as one for each hour."""

    def fit_scaled(x: Floats, y: Floats) -> Regression:
        return _network(x, y) if learner is Learner.NETWORK else _svms(learner, x, y)

    return _fits.recall((learner, inputs, outputs), lambda: _scaled(fit_scaled, inputs, outputs))


def fit_one(learner: Learner, inputs: Floats, outputs: Floats) -> Callable[[Floats], Floats]:
    """From patterns by variables."""
    regression = fit_each(learner, inputs[None], outputs[None])
    return lambda new: regression(new[None])[0]


def fit_quantile(level: float, inputs: Floats, outputs: Floats) -> Callable[[Floats], Floats]:
    """The linear programme of the report's equation 22, from patterns by variables."""

    def fit_scaled(x: Floats, y: Floats) -> Regression:
        # The dual is solved in half the time, and its multipliers are the coefficients.
        columns = np.vstack([np.ones(len(outputs)), x[0].T])
        dual = linprog(-y[0], A_eq=columns, b_eq=np.zeros(len(columns)), bounds=(level - 1, level))
        coefficients = -dual.eqlin.marginals
        return _Planes(coefficients[None, 1:], coefficients[:1])

    regression = _fits.recall(
        (level, inputs, outputs), lambda: _scaled(fit_scaled, inputs[None], outputs[None])
    )
    return lambda new: regression(new[None])[0]


def _scaled(
    fit: Callable[[Floats, Floats], Regression], inputs: Floats, outputs: Floats
) -> Regression:
    """Fit on standard scores. A variable that never varied has no effect."""
    centre, spread = inputs.mean(axis=1, keepdims=True), inputs.std(axis=1, ddof=1, keepdims=True)
    spread[spread <= _LEAST_RELATIVE_SPREAD * np.abs(centre)] = np.inf
    level, size = outputs.mean(axis=1, keepdims=True), outputs.std(axis=1, ddof=1, keepdims=True)
    size = np.maximum(size, _LEAST_RELATIVE_SPREAD * np.abs(level))
    with config_context(assume_finite=True, skip_parameter_validation=True):
        regression = fit((inputs - centre) / spread, (outputs - level) / size)
    return lambda new: level + size * regression((new - centre) / spread)


@dataclass(frozen=True, eq=False)
class _Planes:
    slopes: Floats
    intercepts: Floats

    def __call__(self, inputs: Floats) -> Floats:
        return (inputs @ self.slopes[:, :, None])[:, :, 0] + self.intercepts[:, None]


@dataclass(frozen=True, eq=False)
class _RadialSums:
    patterns: Floats
    multipliers: Floats
    intercepts: Floats
    gamma: float

    def __call__(self, inputs: Floats) -> Floats:
        distances = (
            np.square(inputs).sum(axis=2)[:, :, None]
            + np.square(self.patterns).sum(axis=2)[:, None]
            - 2 * inputs @ self.patterns.transpose(0, 2, 1)
        )
        return _Planes(self.multipliers, self.intercepts)(np.exp(-self.gamma * distances))


def _svms(learner: Learner, inputs: Floats, outputs: Floats) -> Regression:
    gamma = 1 / max(int(np.count_nonzero(inputs.any(axis=(0, 1)))), 1)
    kernel = "linear" if learner is Learner.LINEAR else "rbf"
    svm = SVR(kernel=kernel, C=_COST, epsilon=_EPSILON, gamma=gamma)
    multipliers, intercepts = np.zeros(outputs.shape), np.zeros(len(outputs))
    for number, (x, y) in enumerate(zip(inputs, outputs, strict=True)):
        svm.fit(x, y)
        multipliers[number, svm.support_] = svm.dual_coef_[0]
        intercepts[number] = svm.intercept_[0]
    if learner is Learner.LINEAR:
        return _Planes(np.einsum("mp,mpv->mv", multipliers, inputs), intercepts)
    return _RadialSums(inputs, multipliers, intercepts, gamma)


def _network(inputs: Floats, outputs: Floats) -> Regression:
    (x,), (y,) = inputs, outputs
    network = MLPRegressor(
        hidden_layer_sizes=(_HIDDEN_NEURONS,),
        activation="logistic",
        solver="lbfgs",
        alpha=_WEIGHT_DECAY,
        max_iter=_NETWORK_ITERATIONS,
        random_state=0,
    )
    with warnings.catch_warnings():
        # The limit on iterations is the stopping rule.
        warnings.simplefilter("ignore", ConvergenceWarning)
        network.fit(x, y)
    (inner, outer), (bias, intercept) = network.coefs_, network.intercepts_
    output = _Planes(outer.T, intercept)
    return lambda new: output(expit(new @ inner + bias))
