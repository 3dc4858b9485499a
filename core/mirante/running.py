"""Running averages that look only backwards."""

import numpy as np

from mirante.series import Floats

# The longest stretch, in half-lives, that can be summed at once without overflow.
_HALF_LIVES_AT_ONCE = 400


def decaying_sum(values: Floats, half_life: float) -> Floats:
    """Along the first axis, the sum of each value and all before it, fading with age."""
    sums = np.empty(values.shape)
    chunk = max(int(_HALF_LIVES_AT_ONCE * half_life), 1)
    carried = np.zeros(values.shape[1:])
    for start in range(0, len(values), chunk):
        part = values[start : start + chunk]
        growth = np.exp2(np.arange(1, len(part) + 1) / half_life)
        growth = growth.reshape(-1, *[1] * (values.ndim - 1))
        sums[start : start + chunk] = (carried + np.cumsum(part * growth, axis=0)) / growth
        carried = sums[start + len(part) - 1]
    return sums


def running_mean(values: Floats, half_life: float, prior: float | None = None) -> Floats:
    """The fading mean of each value and all before it, skipping NaN.

    A `prior` counts as one more value that never fades. Without one, the mean is NaN until the
    first known value.
    """
    known = ~np.isnan(values)
    total = decaying_sum(np.where(known, values, 0.0), half_life)
    weight = decaying_sum(known.astype(np.float64), half_life)
    if prior is not None:
        return (total + prior) / (weight + 1)
    mean: Floats = np.divide(total, weight, out=np.full(values.shape, np.nan), where=weight > 0)
    return mean


def lagged(values: Floats, steps: int = 1, fill: float = np.nan) -> Floats:
    """Each row replaced by the one `steps` before it; a negative `steps` looks ahead."""
    shifted = np.full(values.shape, fill, dtype=np.float64)
    if steps >= 0:
        shifted[steps:] = values[: max(len(values) - steps, 0)]
    else:
        shifted[:steps] = values[-steps:]
    return shifted
