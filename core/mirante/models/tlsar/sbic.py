"""Schwarz's criterion, by which both levels of the model are chosen."""

import numpy as np

from mirante.series import Floats, Ints


def lowest_sbic(squares: Floats, parameters: Ints, count: int) -> Ints:
    """Each slot's best candidate, from their sums of squared residuals as candidates by slots."""
    variances = np.maximum(squares / count, np.finfo(float).tiny)
    sbic = np.log(variances) + parameters[:, None] * np.log(count) / count
    best: Ints = np.argmin(sbic, axis=0)
    return best
