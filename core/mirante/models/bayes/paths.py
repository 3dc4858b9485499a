"""Carrying the error of earlier steps: paths that each go on from a draw of their own mixture."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from mirante.mixtures import Mixtures
from mirante.models.bayes.committee import Committee
from mirante.series import Floats

_LEAST_VARIANCE = 1e-12


@dataclass(frozen=True, eq=False)
class Spread:
    """A mixture of log load around its own mean, as steps by clusters."""

    weights: Floats
    offsets: Floats
    variances: Floats

    @property
    def deviations(self) -> Floats:
        deviations: Floats = np.sqrt((self.weights * (self.offsets**2 + self.variances)).sum(1))
        return deviations

    def last(self, steps: int) -> "Spread":
        return Spread(self.weights[-steps:], self.offsets[-steps:], self.variances[-steps:])

    def around(
        self, load: Floats, deviations: Floats, start: datetime, step: timedelta
    ) -> Mixtures:
        """With the mean `load`, and stretched to those `deviations` of its logarithm."""
        stretch = (deviations / self.deviations)[:, None]
        ratios = np.exp(stretch * self.offsets)
        means = load[:, None] * ratios / (self.weights * ratios).sum(axis=1, keepdims=True)
        return Mixtures(start, step, self.weights, means, means * stretch * self.variances**0.5)


class Paths:
    """Call `draw` once a step, with a row for each path."""

    def __init__(self, committee: Committee, seed: int) -> None:
        self._committee, self._random = committee, np.random.default_rng(seed)
        self._steps: list[Floats] = []

    def draw(self, inputs: Floats, bases: Floats) -> Floats:
        weights, means, variances = self._committee.components(inputs, bases)
        self._steps.append(pooled(weights, means, variances))
        lots, shocks = self._random.random(len(bases)), self._random.normal(size=len(bases))
        chosen = np.arange(len(bases)), (weights.cumsum(axis=1) > lots[:, None]).argmax(axis=1)
        drawn: Floats = means[chosen] + shocks * variances[chosen] ** 0.5
        return drawn.clip(*self._committee.limits)

    def spread(self) -> Spread:
        return Spread(*np.stack(self._steps, axis=1))


def pooled(weights: Floats, means: Floats, variances: Floats) -> Floats:
    """From paths by clusters, each cluster's weight, offset from the mean, and variance.

    By the law of total variance, that is its network's own plus the scatter of the paths.
    """
    totals = weights.sum(axis=0)
    shares = weights / np.where(totals > 0, totals, 1)
    offsets = means - (weights * means).sum() / len(means)
    centres = (shares * offsets).sum(axis=0)
    scatter = (shares * (variances + (offsets - centres) ** 2)).sum(axis=0)
    return np.array([totals / len(means), centres, np.maximum(scatter, _LEAST_VARIANCE)])
