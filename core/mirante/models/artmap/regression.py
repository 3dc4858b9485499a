"""Least squares by the pseudoinverse: on chosen categories, and on all patterns."""

import numpy as np

from mirante.models.artmap.categories import Weights
from mirante.models.artmap.network import Network
from mirante.series import Floats, Ints

_ROUNDING = 1e-6


def category_coefficients(network: Network, categories: Ints, tolerance: float) -> Floats:
    """Of a constant and each weight, for the categories' outputs (equations 28 and 31)."""
    design = np.ones((len(categories), len(network.inputs.weights) + 1))
    design[:, 1:] = network.inputs.weights[:, categories].T
    return _shortest_solution(design, network.answers(categories).astype(float), tolerance)


def regressed(network: Network, categories: Ints, pattern: Weights, tolerance: float) -> float:
    coefficients = category_coefficients(network, categories, tolerance)
    return float(coefficients[0] + coefficients[1:] @ pattern)


class RunningRegression:
    """Keeps the triangular factor of all rows so far, so that new rows need none of the old."""

    def __init__(self, inputs: int) -> None:
        self._factor: Floats = np.empty((0, inputs + 2))

    def add(self, inputs: Floats, outputs: Floats) -> None:
        rows = np.column_stack([np.ones(len(inputs)), inputs, outputs])
        self._factor = np.asarray(np.linalg.qr(np.vstack([self._factor, rows]), mode="r"))

    def coefficients(self) -> Floats:
        """Of a constant and each input."""
        design = self._factor[:, :-1]
        # On columns of one size, the load's unit cannot decide what counts as rounding.
        sizes: Floats = np.linalg.norm(design, axis=0)
        sizes[sizes == 0] = 1
        return _shortest_solution(design / sizes, self._factor[:, -1], _ROUNDING) / sizes


def _shortest_solution(design: Floats, outputs: Floats, tolerance: float) -> Floats:
    """Singular values below `tolerance` times the largest count as zero."""
    return np.asarray(np.linalg.lstsq(design, outputs, rcond=tolerance)[0], dtype=float)
