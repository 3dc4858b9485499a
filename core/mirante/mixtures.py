"""A forecast's whole distribution, where a model gives one: a Gaussian mixture for each period."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from mirante.series import MINUTE, Floats

_BISECTIONS = 50
_REACH_IN_DEVIATIONS = 9


@dataclass(frozen=True, eq=False)
class Mixtures:
    """Of the mean load over each `step` from `start`. Arrays are periods by components."""

    start: datetime
    step: timedelta
    weights: Floats
    means: Floats
    deviations: Floats

    def mean(self) -> Floats:
        means: Floats = (self.weights * self.means).sum(axis=1)
        return means

    def densities(self, period: int, loads: Floats) -> Floats:
        """Components by loads, each times its weight, so that they add up to the mixture's."""
        weights, means, deviations = (
            each[period, :, None] for each in (self.weights, self.means, self.deviations)
        )
        bells = np.exp(-0.5 * ((loads - means) / deviations) ** 2) / math.sqrt(math.tau)
        densities: Floats = weights * bells / deviations
        return densities

    def quantiles(self, levels: Floats) -> Floats:
        """Levels by periods."""
        from scipy.special import ndtr

        reach = _REACH_IN_DEVIATIONS * self.deviations
        low = np.tile((self.means - reach).min(axis=1), (len(levels), 1))
        high = np.tile((self.means + reach).max(axis=1), (len(levels), 1))
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            below = self.weights * ndtr((middle[..., None] - self.means) / self.deviations)
            is_low = below.sum(axis=-1) < levels[:, None]
            low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
        quantiles: Floats = (low + high) / 2
        return quantiles

    def moved(self, amount: float) -> "Mixtures":
        return replace(self, means=self.means + amount)

    def to_plain(self) -> dict[str, Any]:
        arrays = np.array([self.weights, self.means, self.deviations]).tolist()
        return {"start": self.start.isoformat(), "minutes": self.step // MINUTE, "arrays": arrays}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Mixtures":
        weights, means, deviations = np.array(plain["arrays"], dtype=np.float64)
        start = datetime.fromisoformat(plain["start"])
        return cls(start, plain["minutes"] * MINUTE, weights, means, deviations)
