"""The distribution of a network's residuals."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from mirante.series import Floats

_FAMILIES = {
    "normal": stats.norm,
    "logistic": stats.logistic,
    "skew-normal": stats.skewnorm,
    "gumbel": stats.gumbel_r,
    "gumbel-left": stats.gumbel_l,
}
_NORMAL_SCORES = np.linspace(-6, 6, 121)


@dataclass(frozen=True, eq=False)
class Residuals:
    """`quantiles` are at the levels of `_NORMAL_SCORES`, and `p_value` is Kolmogorov-Smirnov's."""

    family: str
    p_value: float
    quantiles: Floats

    @classmethod
    def fit(cls, residuals: Floats) -> "Residuals":
        """The family that is nearest by the Kolmogorov-Smirnov distance."""
        fits = {name: family(*family.fit(residuals)) for name, family in _FAMILIES.items()}
        tests = {name: stats.kstest(residuals, each.cdf) for name, each in fits.items()}
        best = min(tests, key=lambda name: tests[name].statistic)
        return cls(best, float(tests[best].pvalue), fits[best].ppf(stats.norm.cdf(_NORMAL_SCORES)))

    def from_normal(self, normal: Floats) -> Floats:
        return np.interp(normal, _NORMAL_SCORES, self.quantiles)
