"""Intervals from a model's own out-of-sample errors."""

from dataclasses import dataclass

import numpy as np

from mirante.series import Floats

QUANTILES = np.array([0.025, 0.1, 0.9, 0.975])
CALIBRATION_DAYS = 365
_LEAST_ORIGINS = 7


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """How wrong a forecast may be, as factors on its load, in the order of `QUANTILES`.

    `past_errors` (origins by lead days by slots) are log errors of earlier forecasts, each over
    the spread that was predicted for it. `spread` (lead days by slots) is this forecast's own.
    """

    past_errors: Floats
    spread: Floats

    @classmethod
    def from_replay(cls, scaled_errors: Floats, spread: Floats) -> "Uncertainty":
        """From one forecast a day up to the eve of the origin, less what was still unmeasured."""
        errors = scaled_errors[-CALIBRATION_DAYS:].copy()
        for lead in range(1, errors.shape[1]):
            errors[-lead:, lead] = np.nan
            # A short history has never checked a long lead: the lead before it stands in.
            if (~np.isnan(errors[:, lead, -1])).sum() < _LEAST_ORIGINS:
                errors[:, lead] = errors[:, lead - 1]
        return cls(errors, spread)

    def slot_factors(self) -> Floats:
        """Quantiles by lead days by slots."""
        by_lead = [_quantiles(self.past_errors[:, lead]) for lead in range(len(self.spread))]
        factors: Floats = np.exp(np.transpose(by_lead)[:, :, None] * self.spread)
        return factors

    def mean_factors(self, load: Floats, slots: slice) -> Floats:
        """For the mean over `slots` of the flattened horizon, from the past errors of that mean."""
        errors = self.past_errors.reshape(len(self.past_errors), -1)[:, slots]
        weights = load.ravel()[slots] / load.ravel()[slots].sum()
        outcomes = np.exp(errors * self.spread.ravel()[slots]) @ weights
        factors: Floats = np.exp(_quantiles(np.log(outcomes)))
        return factors


def _quantiles(errors: Floats) -> Floats:
    ordered = np.sort(errors[~np.isnan(errors)])
    # Ranks out of n + 1, since the next error is one more draw beside the n that are known.
    quantiles = np.interp(QUANTILES * (len(ordered) + 1), np.arange(1, len(ordered) + 1), ordered)
    # An interval always holds its own forecast, even after a run of errors on one side.
    return np.concatenate([np.minimum(quantiles[:2], 0.0), np.maximum(quantiles[2:], 0.0)])
