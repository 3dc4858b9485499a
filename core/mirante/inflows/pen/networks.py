"""Networks of one hidden layer, many of a shape at once, trained by Levenberg-Marquardt."""

from dataclasses import dataclass

import numpy as np

from mirante.inflows.samples import LAGS
from mirante.progress import Progress
from mirante.series import Floats

# Hidden, then output: P is linear, L logistic, and T the hyperbolic tangent.
ACTIVATIONS = ("PP", "LP", "TP", "TL")
# A logistic output spans this many standard deviations on either side.
_OUTPUT_REACH = 4.0
# Some 70 years cannot settle up to 281 weights without it.
WEIGHT_DECAY = 1.0
_MOST_STEPS, _TOLERANCE = 60, 1e-4
_FIRST_DAMPING, _DAMPING_STEP, _MOST_DAMPING = 10.0, 4.0, 1e6


@dataclass(frozen=True)
class Shape:
    """It takes the last `order` months, and the same month a year before."""

    activation: str
    order: int
    neurons: int

    @property
    def size(self) -> int:
        return (self.order + 3) * self.neurons + 1

    def inputs(self, lags: Floats) -> Floats:
        """With a last column of ones, for the biases."""
        chosen = lags[..., [*range(self.order), LAGS - 1]]
        return np.concatenate([chosen, np.ones((*lags.shape[:-1], 1))], axis=-1)

    def outputs(self, weights: Floats, inputs: Floats) -> Floats:
        """Networks by cases, from networks by weights, and networks by cases by `inputs`."""
        return self._forward(weights, inputs)[0]

    def jacobian(self, weights: Floats, inputs: Floats) -> Floats:
        """Networks by cases by weights."""
        _, hidden, hidden_slopes, slopes = self._forward(weights, inputs)
        through = hidden_slopes * weights[:, None, -self.neurons - 1 : -1]
        first = (inputs[..., None] * through[:, :, None]).reshape(*inputs.shape[:2], -1)
        return np.concatenate([first, hidden, inputs[..., -1:]], axis=2) * slopes[..., None]

    def _forward(self, weights: Floats, inputs: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        first, second = np.split(weights[:, :-1], [-self.neurons], axis=1)
        sums = inputs @ first.reshape(len(weights), -1, self.neurons)
        hidden, hidden_slopes = _activated(self.activation[0], sums)
        total = (hidden @ second[..., None])[..., 0] + weights[:, -1:]
        outputs, slopes = _activated(self.activation[1], total)
        if self.activation[1] == "L":
            outputs, slopes = _OUTPUT_REACH * (2 * outputs - 1), 2 * _OUTPUT_REACH * slopes
        return outputs, hidden, hidden_slopes, slopes


def train(
    shape: Shape, start: Floats, inputs: Floats, targets: Floats, progress: Progress
) -> Floats:
    """The weights with the least squared error plus decay. A NaN target is no case."""
    known, wanted = ~np.isnan(targets), np.nan_to_num(targets)

    def errors_and_losses(weights: Floats, which: np.ndarray) -> tuple[Floats, Floats]:
        errors = (wanted[which] - shape.outputs(weights, inputs[which])) * known[which]
        return errors, np.square(errors).sum(1) + WEIGHT_DECAY * np.square(weights).sum(1)

    weights, active = start.copy(), np.arange(len(start))
    errors, losses = errors_and_losses(weights, active)
    damping = np.full(len(start), _FIRST_DAMPING)
    for _ in range(_MOST_STEPS):
        progress.report(0)
        jacobian = shape.jacobian(weights[active], inputs[active]) * known[active, :, None]
        descent = (errors[active, None] @ jacobian)[:, 0] - WEIGHT_DECAY * weights[active]
        tried = weights[active] + _step(jacobian, descent, WEIGHT_DECAY + damping[active])
        new_errors, new_losses = errors_and_losses(tried, active)
        gains = 1 - new_losses / losses[active]
        better = active[gains > 0]
        weights[better], errors[better], losses[better] = (
            each[gains > 0] for each in (tried, new_errors, new_losses)
        )
        damping[active] *= np.where(gains > 0, 1 / _DAMPING_STEP, _DAMPING_STEP)
        settled = ((gains > 0) & (gains < _TOLERANCE)) | (damping[active] > _MOST_DAMPING)
        if not len(active := active[~settled]):
            break
    return weights


def _step(jacobian: Floats, descent: Floats, ridge: Floats) -> Floats:
    """Solves `(J'J + ridge) step = descent`, among the weights or, if fewer, the cases."""
    (_, cases, size), turned = jacobian.shape, jacobian.transpose(0, 2, 1)
    ridge, descent = ridge[:, None, None], descent[..., None]
    if size <= cases:
        step = np.linalg.solve(turned @ jacobian + ridge * np.eye(size), descent)
    else:
        inner = np.linalg.solve(jacobian @ turned + ridge * np.eye(cases), jacobian @ descent)
        step = (descent - turned @ inner) / ridge
    return step[..., 0].astype(np.float64, copy=False)


def _activated(kind: str, sums: Floats) -> tuple[Floats, Floats]:
    """The values, and their slopes."""
    if kind == "P":
        return sums, np.ones(sums.shape)
    if kind == "T":
        values = np.tanh(sums)
        return values, 1 - values**2
    values = (1 + np.tanh(sums / 2)) / 2
    return values, values * (1 - values)
