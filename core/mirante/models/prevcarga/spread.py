"""How a forecast's error is expected to vary with the hour and the kind of day."""

import numpy as np

from mirante.series import Flags, Floats

# Before any has been seen, a special day is taken to err half as much again as a normal one.
_PRIOR_VARIANCE_RATIO, _PRIOR_DAYS = 1.5**2, 5
_LEAST_VARIANCE = 1e-12


def error_spreads(errors: Floats, special: Flags) -> Floats:
    """Normal and special days by hours, from origins by lead days by hours of log errors.

    `special` is origins by lead days.
    """
    known = ~np.isnan(errors)
    squares = np.where(known, errors, 0) ** 2
    by_hour = squares.sum(axis=(0, 1)) / np.maximum(known.sum(axis=(0, 1)), 1) + _LEAST_VARIANCE
    relative, counts = (squares / by_hour).sum(axis=2), known.sum(axis=2)
    prior = _PRIOR_DAYS * errors[0].size
    normal = (relative[~special].sum() + prior) / (counts[~special].sum() + prior)
    odd = (relative[special].sum() + prior * normal * _PRIOR_VARIANCE_RATIO) / (
        counts[special].sum() + prior
    )
    spreads: Floats = np.sqrt(np.outer([normal, odd], by_hour))
    return spreads
