"""How large an error to expect: what the processes predict, scaled by how they have been doing."""

import numpy as np

from mirante.running import lagged, running_mean
from mirante.series import Floats, Ints

_HALF_LIVES = (7, 90)
_SLOT_HALF_LIFE = 45
_SCALE_HALF_LIFE = 14
_SPECIAL_DAY_FACTOR = 1.1
_MEAN_ABSOLUTE_NORMAL = 0.8


def recent_scale(errors: Floats, variance: Floats) -> Floats:
    """For each origin, the size of one process's first-day errors over what it predicted."""
    surprise = lagged(np.abs(errors).mean(axis=1) / np.sqrt(variance))
    means = [running_mean(surprise, days, prior=_MEAN_ABSOLUTE_NORMAL) for days in _HALF_LIVES]
    scale: Floats = np.mean(means, axis=0) / _MEAN_ABSOLUTE_NORMAL
    return scale


def faded_scale(scale: Floats, lead: int | Ints) -> Floats:
    """A calm or a restless spell says less and less about the weeks after the first."""
    faded: Floats = scale ** np.exp2(-np.maximum(lead - 6, 0) / _SCALE_HALF_LIFE)
    return faded


def day_spread(variance: Floats, special: Floats) -> Floats:
    return np.sqrt(variance) * (1 + (_SPECIAL_DAY_FACTOR - 1) * special)


def slot_profile(errors: Floats, lead: int) -> Floats:
    """For each origin, how each slot's recent errors compare with the whole day's.

    Midday under rooftop solar is harder than the evening, and the next hour easier than either.
    """
    size = np.abs(lagged(errors, lead + 1))
    day = size.mean(axis=1, keepdims=True)
    relative = np.divide(size, day, out=np.full(size.shape, np.nan), where=day > 0)
    return running_mean(relative, _SLOT_HALF_LIFE, prior=1.0)
