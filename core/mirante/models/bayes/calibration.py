"""Fitting the spread of simulated paths to the errors that forecasts really made."""

from statistics import NormalDist

import numpy as np

from mirante.models.uncertainty import QUANTILES, Uncertainty
from mirante.series import Flags, Floats

# The hours' and special days' shares of the error are judged on so many lead days.
JUDGED_LEADS = 7
_PRIOR_DAYS = 5
_WIDTH_IN_DEVIATIONS = 2 * NormalDist().inv_cdf(QUANTILES[-1])


def calibrated(errors: Floats, spread: Floats, special: Flags) -> Uncertainty:
    """`errors` are as `Training.errors`, with a row for each day up to the origin.

    `spread` is that of this forecast's paths. `special` marks the days from the first row on.
    The networks give one noise for all of a cluster, so the errors say which hours and days have
    more of it.
    """
    on_special = special[np.arange(len(errors))[:, None] + np.arange(errors.shape[1])]
    sizes, judged = np.abs(errors[:, :JUDGED_LEADS]), on_special[:, :JUDGED_LEADS]
    by_slot = np.array([_ratio(sizes[..., [slot]], sizes) for slot in range(sizes.shape[2])])
    extra = max(_ratio(sizes[judged], sizes[~judged]), 1)
    days = len(spread)
    past = by_slot * np.where(on_special[:, :days], extra, 1)[..., None]
    ahead = by_slot * np.where(special[len(errors) :][:days], extra, 1)[:, None]
    # Other networks made those errors, and these may lean as far to the other side. Every area
    # turns the same rows over, so that sums keep their correlation.
    signs = (-1.0) ** np.arange(len(errors))[::-1, None, None]
    return Uncertainty.from_replay(signs * errors[:, :days] / past, spread * ahead)


def deviation_between(low: Floats, high: Floats) -> Floats:
    """That of a Gaussian with such a 95 % interval."""
    return (high - low) / _WIDTH_IN_DEVIATIONS


def _ratio(sizes: Floats, others: Floats) -> float:
    """Of their means, and nearer to one where `sizes`, a row a forecast day, cover few days."""
    days = np.count_nonzero(~np.isnan(sizes).all(axis=-1)) / JUDGED_LEADS
    if not days or not (usual := np.nansum(others)):
        return 1.0
    ratio = np.nanmean(sizes) * np.count_nonzero(~np.isnan(others)) / usual
    return float((days * ratio + _PRIOR_DAYS) / (days + _PRIOR_DAYS))
