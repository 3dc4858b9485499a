"""A last correction, from how the latest hours were missed."""

import numpy as np

from mirante.running import decaying_sum, lagged
from mirante.series import Floats

_HOUR_BLOCKS = ((0, 12), (12, 18), (18, 22), (22, 24))
_LARGEST_ERROR = 0.05
_HALF_LIFE_DAYS = 730


def corrections(errors: Floats, settling_days: int) -> Floats:
    """For each origin, lead and slot, a ridge regression on the errors of the origin's eve."""
    per_hour = errors.shape[2] // 24
    first_day = errors[:, 0]
    blocks = [first_day[:, a * per_hour : b * per_hour].mean(axis=1) for a, b in _HOUR_BLOCKS]
    clues = np.nan_to_num(lagged(np.column_stack(blocks))).clip(-_LARGEST_ERROR, _LARGEST_ERROR)
    clues[:settling_days] = 0
    corrected = np.zeros(errors.shape)
    for lead in range(errors.shape[1]):
        taught = clues * ~np.isnan(errors[:, lead]).any(axis=1, keepdims=True)
        outcomes = np.hstack([taught, np.nan_to_num(errors[:, lead])])
        sums = decaying_sum(taught[:, :, None] * outcomes[:, None, :], _HALF_LIFE_DAYS)
        gram, cross = np.split(lagged(sums, lead + 1, fill=0), [clues.shape[1]], axis=2)
        penalty = 0.003 * (1 + 3 * lead) * np.eye(clues.shape[1])
        weights = np.linalg.solve(gram + penalty, clues[:, :, None])
        corrected[:, lead] = (weights * cross).sum(axis=1)
    return corrected
