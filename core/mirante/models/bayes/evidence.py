"""MacKay's evidence procedure: the most probable weights, then their priors and noise, in turn."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from mirante.models.bayes.likelihoods import Likelihood, SquaredError
from mirante.models.bayes.network import Network
from mirante.progress import Progress
from mirante.series import Floats

# For inputs and targets of unit variance. A group at the upper limit is switched off.
_LEAST_ALPHA, _MOST_ALPHA = 1e-3, 1e6
_FIRST_BETA, _MOST_BETA = 10.0, 1e6
# The updates hold at a minimum only, so one cycle may not move a prior further than this.
_LARGEST_FACTOR = 5.0
_FIRST_STEPS, _STEPS = 10, 2
_SETTLED_NATS = 0.02
_CHUNK = 1024


@dataclass(frozen=True, eq=False)
class Posterior:
    """A Gaussian around the `network`'s weights, with covariance `root.T @ root`.

    `alphas` are the precisions of the groups' priors, and `beta` is that of the noise.
    """

    network: Network
    alphas: Floats
    beta: float
    root: Floats
    effective_weights: float
    log_evidence: float

    def variances(self, inputs: Floats, hidden: Floats) -> Floats:
        """Of a regression's next value: the noise, plus the doubt about the weights."""
        slopes = self.network.jacobian(inputs, hidden, np.ones((len(inputs), 1)))
        variances: Floats = 1 / self.beta + np.square(self.root @ slopes).sum(axis=0)
        return variances

    def support(self, group: int) -> float:
        """The log Bayes factor for a group's weights against none, by Savage and Dickey's ratio."""
        own = self.network.groups == group
        weights, covariance = self.network.weights[own], self.root[:, own].T @ self.root[:, own]
        narrowing = np.linalg.slogdet(self.alphas[group] * covariance)[1]
        return float(weights @ np.linalg.solve(covariance, weights) + narrowing) / 2


@dataclass(frozen=True, eq=False)
class Problem:
    """Where `overlap` patterns in a row share their data, together they count as one."""

    inputs: Floats
    likelihood: Likelihood
    overlap: int = 1

    def cost(self, network: Network) -> float:
        return self.likelihood.cost(network.outputs(network.hidden(self.inputs))) / self.overlap

    def derivatives(self, network: Network, progress: Progress) -> tuple[Floats, Floats]:
        """The cost's gradient, and its Gauss-Newton Hessian."""
        hidden = network.hidden(self.inputs)
        outputs = network.outputs(hidden)
        gradient = network.gradient(self.inputs, hidden, self.likelihood.slopes(outputs))
        patterns, roots = self.likelihood.curvature_roots(outputs)
        hessian = np.zeros((len(gradient), len(gradient)))
        for start in range(0, len(patterns), _CHUNK):
            progress.report(0)
            rows, part = patterns[start : start + _CHUNK], roots[start : start + _CHUNK]
            jacobian = network.jacobian(self.inputs[rows], hidden[rows], part)
            hessian += jacobian @ jacobian.T
        return gradient / self.overlap, hessian / self.overlap


def train(
    problem: Problem,
    network: Network,
    cycles: int,
    progress: Progress,
    least_output_alpha: float = _LEAST_ALPHA,
) -> Posterior:
    """Stops after `cycles`, or when the evidence has settled."""
    groups, sizes = network.groups, np.bincount(network.groups)
    has_noise = isinstance(problem.likelihood, SquaredError)
    count = len(problem.inputs) / problem.overlap
    alphas, beta = np.ones(len(sizes)), _FIRST_BETA if has_noise else 1.0
    descent, before = _Descent(problem, network, progress.silent()), -math.inf
    for cycle in range(cycles):
        progress.report(cycle / cycles)
        for _ in range(_STEPS if cycle else _FIRST_STEPS):
            if not descent.step(alphas[groups], beta):
                break
        weights = descent.network.weights
        lower = linalg.cholesky(beta * descent.hessian + np.diag(alphas[groups]), lower=True)
        root = linalg.solve_triangular(lower, np.eye(len(weights)), lower=True)
        gammas = sizes - alphas * np.bincount(groups, np.square(root).sum(axis=0))
        squares = np.bincount(groups, weights**2)
        evidence = (
            -beta * descent.cost
            + (sizes @ np.log(alphas) - alphas @ squares) / 2
            - np.log(np.diag(lower)).sum()
            + has_noise * count / 2 * math.log(beta / math.tau)
        )
        found = Posterior(descent.network, alphas, beta, root, float(gammas.sum()), evidence)
        if abs(evidence - before) < _SETTLED_NATS:
            break
        before = evidence
        wanted = np.maximum(gammas, 1e-12) / np.maximum(squares, 1e-30)
        alphas = wanted.clip(alphas / _LARGEST_FACTOR, alphas * _LARGEST_FACTOR)
        alphas = alphas.clip(_LEAST_ALPHA, _MOST_ALPHA)
        alphas[-2] = max(alphas[-2], least_output_alpha)
        if has_noise:
            free = max(count - found.effective_weights, 1)
            beta = free / max(2 * descent.cost, free / _MOST_BETA)
    return found


class _Descent:
    """Levenberg-Marquardt, which keeps the data's derivatives while the priors change."""

    def __init__(self, problem: Problem, network: Network, progress: Progress) -> None:
        self._problem, self._progress, self._damping = problem, progress, 10.0
        self._move_to(network, problem.cost(network))

    def step(self, precisions: Floats, beta: float) -> bool:
        """Whether it found lower ground."""
        weights = self.network.weights
        height = beta * self.cost + precisions @ weights**2 / 2
        slope = beta * self._gradient + precisions * weights
        for _ in range(12):
            self._progress.report(0)
            curvature = beta * self.hessian + np.diag(precisions + self._damping)
            moved = weights - linalg.cho_solve(linalg.cho_factor(curvature), slope)
            network = self.network.with_weights(moved)
            cost = self._problem.cost(network)
            if beta * cost + precisions @ moved**2 / 2 < height:
                self._damping = max(self._damping / 4, 1e-3)
                self._move_to(network, cost)
                return True
            self._damping *= 4
        self._damping = 10.0
        return False

    def _move_to(self, network: Network, cost: float) -> None:
        self.network, self.cost = network, cost
        self._gradient, self.hessian = self._problem.derivatives(network, self._progress)
