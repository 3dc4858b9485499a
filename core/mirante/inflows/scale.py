"""The scale that both models work on, where any value is a positive inflow."""

from dataclasses import dataclass

import numpy as np

from mirante.series import Floats

# Knees to try, as shares of a month's highest inflow. With none higher, floods stay plausible.
_KNEES = np.geomspace(0.05, 1, 14)
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(21)
_WEIGHTS /= _WEIGHTS.sum()
_NEWTON_STEPS = 6


@dataclass(frozen=True, eq=False)
class Scale:
    """Standard scores of `log(exp(inflow / knee) - 1)`. Arrays are areas by twelve months.

    That is a logarithm well under the knee, and a straight line well above it.
    """

    knees: Floats
    centres: Floats
    deviations: Floats

    @classmethod
    def fit(cls, values: Floats) -> "Scale":
        """From areas by years by months. Each knee is the likeliest for normal scores."""
        knees = _KNEES[:, None, None, None] * np.nanmax(values, axis=1, keepdims=True)
        log_slopes = -np.log(knees * -np.expm1(-values / knees))
        fits = np.nanmean(log_slopes, axis=2) - np.log(np.nanstd(_bent(values / knees), axis=2))
        best = np.take_along_axis(knees[:, :, 0], fits.argmax(axis=0)[None], axis=0)[0]
        bent = _bent(values / best[:, None])
        centres, deviations = np.nanmean(bent, axis=1), np.nanstd(bent, axis=1)
        # Planners count on the mean, so normal scores must give exactly the history's.
        wanted = np.nanmean(values, axis=1) / best
        for _ in range(_NEWTON_STEPS):
            unbent = np.logaddexp(0, centres[..., None] + deviations[..., None] * _NODES)
            centres -= (unbent @ _WEIGHTS - wanted) / (-np.expm1(-unbent) @ _WEIGHTS)
        return cls(best, centres, deviations)

    def scores(self, values: Floats) -> Floats:
        """Of areas by years by months."""
        bent = _bent(values / self.knees[:, None])
        return (bent - self.centres[:, None]) / self.deviations[:, None]

    def inflows(self, scores: Floats, first_month: int = 0) -> Floats:
        """Of areas by cases by months running from `first_month`, with January as 0."""
        months = (first_month + np.arange(scores.shape[2])) % 12
        knees, centres, deviations = (
            each[:, None, months] for each in (self.knees, self.centres, self.deviations)
        )
        inflows: Floats = knees * np.logaddexp(0, centres + deviations * scores)
        return inflows


def _bent(ratios: Floats) -> Floats:
    return ratios + np.log(-np.expm1(-ratios))
