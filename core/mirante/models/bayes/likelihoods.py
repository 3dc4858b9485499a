"""The data terms of a regression and of a classifier, with their derivatives by the outputs."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from mirante.series import Floats, Ints

# A class that is this close to certain or impossible adds nothing to the curvature.
_NEGLIGIBLE_DOUBT = 1e-5


def softmax(outputs: Floats) -> Floats:
    raised = np.exp(outputs - outputs.max(axis=1, keepdims=True))
    shares: Floats = raised / raised.sum(axis=1, keepdims=True)
    return shares


@dataclass(frozen=True, eq=False)
class SquaredError:
    targets: Floats
    outputs = 1

    def cost(self, outputs: Floats) -> float:
        return float(np.square(outputs[:, 0] - self.targets).sum() / 2)

    def slopes(self, outputs: Floats) -> Floats:
        return outputs - self.targets[:, None]

    def curvature_roots(self, outputs: Floats) -> tuple[Ints, Floats]:
        """Patterns and vectors, whose outer products add up to each pattern's second derivative."""
        return np.arange(len(outputs)), np.ones(outputs.shape)


@dataclass(frozen=True, eq=False)
class CrossEntropy:
    labels: Ints
    outputs: int

    def cost(self, outputs: Floats) -> float:
        own = outputs[np.arange(len(outputs)), self.labels]
        return float((np.logaddexp.reduce(outputs, axis=1) - own).sum())

    def slopes(self, outputs: Floats) -> Floats:
        slopes: Floats = softmax(outputs) - np.eye(self.outputs)[self.labels]
        return slopes

    def curvature_roots(self, outputs: Floats) -> tuple[Ints, Floats]:
        shares = softmax(outputs)
        patterns, classes = np.nonzero(shares * (1 - shares) ** 2 > _NEGLIGIBLE_DOUBT)
        away = np.eye(self.outputs)[classes] - shares[patterns]
        return patterns, np.sqrt(shares[patterns, classes])[:, None] * away


Likelihood: TypeAlias = SquaredError | CrossEntropy
