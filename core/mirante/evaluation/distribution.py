"""The shape of a trial's errors, and whether it is normal."""

from dataclasses import dataclass
from math import nan

import numpy as np

from mirante.evaluation.scores import percent_errors
from mirante.evaluation.trials import Trial
from mirante.i18n import Message
from mirante.series import Floats

_BINS = 41
# So that one wild meter reading does not squeeze all the other errors into one bar.
_SHOWN_SHARE = 0.995
_LEAST_DAYS_APART = 7
_LEAST_TESTED = 8
_SIGNIFICANCE = 0.05
# In per cent. Below it, errors differ only by rounding, and have no shape.
_LEAST_DEVIATION = 1e-9


@dataclass(frozen=True, eq=False)
class Distribution:
    """Of the errors in per cent of the measured load, positive where the forecast was too high.

    `shares` is the per cent of all errors between each two `edges`, and `normal_shares` what a
    normal law of the same mean and deviation would put there; `outside` errors are in no bin.
    `kurtosis` is the excess, 0 for a normal law. `p_value` is Shapiro-Wilk's, on `tested` errors
    that are about independent. What cannot be worked out is NaN.
    """

    count: int
    edges: Floats
    shares: Floats
    normal_shares: Floats
    outside: int = 0
    mean: float = nan
    deviation: float = nan
    skewness: float = nan
    kurtosis: float = nan
    p_value: float = nan
    tested: int = 0

    @property
    def verdict(self) -> Message:
        if np.isnan(self.p_value):
            return Message("There are too few independent errors to test for normality.")
        if self.p_value < _SIGNIFICANCE:
            return Message("The test rejects normality at the 5 % level.")
        return Message("The test does not reject normality at the 5 % level.")


INDEPENDENCE_NOTE = Message(
    "Errors of neighbouring hours and of overlapping forecasts are not independent, so the test "
    "takes one error from each of some forecasts that are a week or more apart."
)


def error_distribution(trial: Trial) -> Distribution:
    from scipy import stats  # Slow to import, and only this function needs it.

    by_origin = percent_errors(trial).reshape(len(trial.origins), -1)
    errors = by_origin[~np.isnan(by_origin)]
    reach = float(np.quantile(np.abs(errors), _SHOWN_SHARE, method="higher")) if errors.size else 0
    edges = np.linspace(-1, 1, _BINS + 1) * (reach if reach > _LEAST_DEVIATION else 1.0)
    if not errors.size:
        return Distribution(0, edges, np.zeros(_BINS), np.full(_BINS, nan))
    counts, _ = np.histogram(errors, edges)
    mean, deviation = float(errors.mean()), float(errors.std())
    varies = deviation > _LEAST_DEVIATION
    sample = _independent_sample(trial, by_origin)
    testable = len(sample) >= _LEAST_TESTED and sample.std() > _LEAST_DEVIATION
    return Distribution(
        count=errors.size,
        edges=edges,
        shares=100 * counts / errors.size,
        normal_shares=100 * np.diff(stats.norm.cdf(edges, mean, deviation if varies else nan)),
        outside=errors.size - int(counts.sum()),
        mean=mean,
        deviation=deviation,
        skewness=float(stats.skew(errors)) if varies else nan,
        kurtosis=float(stats.kurtosis(errors)) if varies else nan,
        p_value=float(stats.shapiro(sample).pvalue) if testable else nan,
        tested=len(sample),
    )


def _independent_sample(trial: Trial, by_origin: Floats) -> Floats:
    """One error of each forecast that shares no day with the last one taken.

    It is drawn by lot, so that every hour and lead day has its chance, and with a fixed seed.
    """
    apart = max(trial.load.shape[1], _LEAST_DAYS_APART)
    lots = np.random.default_rng(0)
    sample, last = [], None
    for origin, errors in zip(trial.origins, by_origin, strict=True):
        known = errors[~np.isnan(errors)]
        if known.size and (last is None or (origin - last).days >= apart):
            sample.append(lots.choice(known))
            last = origin
    return np.array(sample, dtype=np.float64)
