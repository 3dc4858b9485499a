"""One fuzzy ART module, which holds only the categories that it has needed."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mirante.series import Floats, Ints

# Single precision halves the time of a search, which reads every weight.
Weights: TypeAlias = NDArray[np.float32]


def complement_coded(values: Floats) -> Weights:
    """Values from 0 to 1, followed on the last axis by one minus each."""
    return np.concatenate([values, 1 - values], axis=-1, dtype=np.float32)


class Categories:
    """Each is a box: its weights are the lower corner, and then one minus the upper corner."""

    def __init__(self, inputs: int, choice: float) -> None:
        self.count = 0
        self._inputs, self._choice = inputs, choice
        self._weights = np.empty((2 * inputs, 0), dtype=np.float32)
        self._norms = np.empty(0, dtype=np.float32)

    @property
    def weights(self) -> Weights:
        """A column for each category."""
        return self._weights[:, : self.count]

    def compare(self, pattern: Weights) -> tuple[Weights, Weights]:
        """Each category's match (equation 12) and choice value (equation 10)."""
        # Numpy takes the minimum of two whole arrays much faster than it broadcasts one.
        both = np.empty((len(pattern), self.count), dtype=np.float32)
        both[:] = pattern[:, None]
        shared = np.minimum(self.weights, both, out=both).sum(axis=0)
        return shared / self._inputs, shared / (self._choice + self._norms[: self.count])

    def learn(self, category: int, pattern: Weights, rate: float) -> None:
        """Equation 14. The category after the last is a new one, and starts as the pattern."""
        if category == self.count:
            self._grow_to(category + 1)
            weights = pattern
        else:
            old = self._weights[:, category]
            weights = rate * np.minimum(pattern, old) + (1 - rate) * old
        self._weights[:, category] = weights
        self._norms[category] = weights.sum()

    def put(self, categories: Ints, weights: Weights) -> None:
        """Set the weights of some categories, old or new."""
        self._grow_to(int(categories.max()) + 1)
        self._weights[:, categories] = weights
        self._norms[categories] = np.ascontiguousarray(weights.T).sum(axis=1)

    def rescale(self, inputs: slice, factor: float, offset: float) -> None:
        """Keep the same boxes, for `inputs` that are from now on `factor * value + offset`."""
        lower, upper = self.weights[: self._inputs], self.weights[self._inputs :]
        lower[inputs] = factor * lower[inputs] + offset
        upper[inputs] = factor * upper[inputs] + (1 - factor - offset)
        self._norms[: self.count] = self.weights.sum(axis=0)

    def _grow_to(self, count: int) -> None:
        if count > len(self._norms):
            self._weights = np.pad(self._weights, ((0, 0), (0, count)))
            self._norms = np.pad(self._norms, (0, count))
        self.count = max(self.count, count)
