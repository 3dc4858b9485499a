"""The checks on a special day's mean (the report's section 3.3.3.1)."""

import numpy as np
from scipy.special import stdtrit

from mirante.series import Flags, Floats

_REGRESSION_CONFIDENCE, _RATIO_CONFIDENCE = 0.90, 0.95
LEAST_CHECK_DAYS = 3


def regression_check(
    past_lags: Floats, past_means: Floats, lags: Floats, means: Floats
) -> tuple[Floats, Flags]:
    """Halfway to the line's estimate, or to the edge of its interval for a mean that is outside.

    Gives the new means, and which were outside.
    """
    count, centred = len(past_means), past_lags - past_lags.mean()
    squares = centred @ centred
    if count < LEAST_CHECK_DAYS or not squares:
        return means, np.zeros(len(means), dtype=bool)
    slope, away = centred @ past_means / squares, lags - past_lags.mean()
    residuals = past_means - past_means.mean() - slope * centred
    variance = residuals @ residuals / (count - 2) * (1 + 1 / count + away**2 / squares)
    reach = stdtrit(count - 2, (1 + _REGRESSION_CONFIDENCE) / 2) * np.sqrt(variance)
    estimate = past_means.mean() + slope * away
    outside = np.abs(means - estimate) > reach
    edge = estimate + np.copysign(reach, means - estimate)
    return np.where(outside, edge, (means + estimate) / 2), outside


def ratio_check(past_ratios: Floats, eves: Floats, means: Floats) -> tuple[Floats, Flags]:
    """The means at the usual ratio to their `eves`, and which of `means` are too far from it."""
    count, usual = len(past_ratios), past_ratios.mean()
    if count < LEAST_CHECK_DAYS:
        return usual * eves, np.zeros(len(means), dtype=bool)
    deviation = past_ratios.std(ddof=1) * np.sqrt(1 + 1 / count)
    reach = stdtrit(count - 1, (1 + _RATIO_CONFIDENCE) / 2) * deviation
    return usual * eves, np.abs(means / eves - usual) > reach
