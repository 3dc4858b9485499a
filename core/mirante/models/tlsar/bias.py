"""The t-bootstrap of the mean error, and the correction that follows from it."""

import numpy as np

from mirante.series import Floats

# Errors of neighbouring days are alike, so the units that are resampled are means of four weeks.
_BATCH_DAYS = 28
_LEAST_BATCHES = 6
BIAS_DAYS = 13 * _BATCH_DAYS
_ALPHA = 0.05


def t_bootstrap(sample: Floats, replications: int, seed: int) -> Floats:
    """The lower and upper 95 % limits of the mean of each column."""
    size, mean = len(sample), sample.mean(axis=0)
    random = np.random.default_rng(seed)
    shares = random.multinomial(size, np.full(size, 1 / size), replications) / size
    means = shares @ (sample - mean)
    variances = np.maximum(shares @ np.square(sample - mean) - means**2, 0)
    errors = np.sqrt(variances / (size - 1))
    studentised = np.divide(means, errors, out=np.zeros(means.shape), where=errors > 0)
    quantiles = np.quantile(studentised, [1 - _ALPHA / 2, _ALPHA / 2], axis=0)
    limits: Floats = mean - quantiles * means.std(axis=0, ddof=1)
    return limits


def certain_bias(errors: Floats, replications: int, seed: int) -> Floats | None:
    """By slot, the mean error nearest to zero within its limits. `None` with too few errors.

    `errors` are one lead day's, as origins by slots.
    """
    batches = errors[len(errors) % _BATCH_DAYS :].reshape(-1, _BATCH_DAYS, errors.shape[1])
    batches = batches[np.count_nonzero(~np.isnan(batches[:, :, 0]), axis=1) >= _BATCH_DAYS / 2]
    if len(batches) < _LEAST_BATCHES:
        return None
    lower, upper = t_bootstrap(np.nanmean(batches, axis=1), replications, seed)
    bias: Floats = np.clip(0, lower, upper)
    return bias
