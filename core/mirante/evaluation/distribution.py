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
_LEAST_TESTED = 28
_SIGNIFICANCE = 0.05
# In per cent. Below it, errors differ only by rounding, and have no shape.
_LEAST_DEVIATION = 1e-9


@dataclass(frozen=True, eq=False)
class Distribution:
    """Of the errors in per cent of the measured load, positive where the forecast was too high.

    `shares` is the per cent of all errors between each two `edges`, and `normal_shares` what a
    normal law of the same mean and deviation would put there; `outside` errors are in no bin.
    `kurtosis` is the excess, 0 for a normal law. `p_value` is that of a test of normality on
    `tested` errors, one a day. What cannot be worked out is NaN.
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
            return Message("There are too few days to test for normality.")
        if self.p_value < _SIGNIFICANCE:
            return Message("The test rejects normality at the 5 % level.")
        return Message("The test does not reject normality at the 5 % level.")


INDEPENDENCE_NOTE = Message(
    "Errors of neighbouring hours and of overlapping forecasts are not independent, so the test "
    "takes one error a day and allows for the likeness of neighbouring days."
)


def error_distribution(trial: Trial) -> Distribution:
    from scipy import stats  # Slow to import, so it waits until there are errors to study.

    by_row = percent_errors(trial)
    errors = by_row[~np.isnan(by_row)]
    reach = float(np.quantile(np.abs(errors), _SHOWN_SHARE, method="higher")) if errors.size else 0
    edges = np.linspace(-1, 1, _BINS + 1) * (reach if reach > _LEAST_DEVIATION else 1.0)
    if not errors.size:
        return Distribution(0, edges, np.zeros(_BINS), np.full(_BINS, nan))
    counts, _ = np.histogram(errors, edges)
    mean, deviation = float(errors.mean()), float(errors.std())
    varies = deviation > _LEAST_DEVIATION
    sample = _one_error_a_day(trial, by_row)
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
        p_value=_normality_p_value(sample),
        tested=len(sample),
    )


def _one_error_a_day(trial: Trial, errors: Floats) -> Floats:
    """In order of date. Drawn by lot, with a fixed seed, so every hour and lead has its chance."""
    origins, leads, slots = np.nonzero(~np.isnan(errors))
    days = np.array([origin.toordinal() for origin in trial.origins])[origins] + leads
    shuffled = np.random.default_rng(0).permutation(len(days))
    drawn = shuffled[np.unique(days[shuffled], return_index=True)[1]]
    return errors[origins[drawn], leads[drawn], slots[drawn]]


def _normality_p_value(series: Floats) -> float:
    """Jarque-Bera for a series whose neighbours are alike.

    Autocorrelation widens the sampling variance of the skewness by the sum of its cubes over all
    lags, and that of the kurtosis by the sum of its fourth powers.
    """
    from scipy import stats

    if len(series) < _LEAST_TESTED or series.std() < _LEAST_DEVIATION:
        return nan
    centred = series - series.mean()
    correlation = np.correlate(centred, centred, "full") / (centred @ centred)
    statistic = len(series) * (
        stats.skew(series) ** 2 / (6 * max(np.sum(correlation**3), 1))
        + stats.kurtosis(series) ** 2 / (24 * np.sum(correlation**4))
    )
    return float(stats.chi2.sf(statistic, 2))
