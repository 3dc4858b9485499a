"""Three tests of whether residuals are normal."""

from dataclasses import dataclass
from importlib import import_module

import numpy as np

from mirante.progress import Progress
from mirante.series import Floats, Ints

SIGNIFICANCE = 0.05
_LEAST_EXPECTED = 5
_ESTIMATED_MOMENTS = 2
_LIBRARIES = (
    "scipy.special",
    "scipy.linalg",
    "scipy.optimize",
    "scipy.interpolate",
    "scipy.stats",
    "pandas",
    "statsmodels.stats.diagnostic",
)


@dataclass(frozen=True, eq=False)
class Outcome:
    """One test, by slot."""

    statistic: Floats
    p_value: Floats


def load_libraries(progress: Progress) -> None:
    """One at a time, since together they take longer than a cancel may."""
    for done, name in enumerate(_LIBRARIES):
        progress.report(done / len(_LIBRARIES))
        import_module(name)


def jarque_bera(residuals: Floats, parameters: Ints) -> Outcome:
    """With the days less the fitted `parameters` in place of the days."""
    from scipy import stats

    statistic = stats.jarque_bera(residuals, axis=0).statistic * (1 - parameters / len(residuals))
    return Outcome(statistic, stats.chi2.sf(statistic, 2))


def kolmogorov_smirnov(residuals: Floats) -> Outcome:
    """With Lilliefors's p-values, since the mean and the variance come from the sample."""
    from statsmodels.stats.diagnostic import lilliefors

    return Outcome(*np.transpose([lilliefors(column) for column in residuals.T]))


def chi_square(residuals: Floats) -> Outcome:
    """Over classes that are equally likely under the fitted normal."""
    from scipy import stats

    count = len(residuals)
    classes = min(round(2 * count**0.4), count // _LEAST_EXPECTED)
    edges = stats.norm.ppf(np.arange(1, classes) / classes)
    places = np.searchsorted(edges, (residuals - residuals.mean(axis=0)) / residuals.std(axis=0))
    observed = np.transpose([np.bincount(column, minlength=classes) for column in places.T])
    return Outcome(*stats.chisquare(observed, ddof=_ESTIMATED_MOMENTS, axis=0))
