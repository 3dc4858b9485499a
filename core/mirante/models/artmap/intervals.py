"""Intervals that follow the time of day, from the errors of the replays."""

import numpy as np

from mirante.models.uncertainty import Uncertainty
from mirante.series import Floats

# A load that was forecast without error still needs a spread to divide by.
_LEAST_SPREAD = 1e-6


def replay_uncertainty(errors: Floats) -> Uncertainty:
    """The first day has its own spread, since it starts from measured load. The rest share one."""
    spread = np.empty(errors.shape[1:])
    spread[0] = _usual_size(errors[:, 0])
    later = errors[:, 1:8].reshape(-1, errors.shape[2])
    spread[1:] = _usual_size(later) if np.isfinite(later).any() else spread[0]
    return Uncertainty.from_replay(errors / spread, spread)


def _usual_size(errors: Floats) -> Floats:
    """The mean absolute error within an hour of each slot, or of all slots where there is none."""
    slots = np.arange(errors.shape[1])
    near = np.abs(slots[:, None] - slots) <= len(slots) // 24
    sums, counts = np.nansum(np.abs(errors), axis=0), np.isfinite(errors).sum(axis=0)
    near[near @ counts == 0] = True
    sizes: Floats = np.maximum(near @ sums / np.maximum(near @ counts, 1), _LEAST_SPREAD)
    return sizes
