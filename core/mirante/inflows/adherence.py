"""Two-sample tests of rows of scenarios against one measured sample. Each gives p-values.

They are written out because importing and calling scipy's would double the time of a whole run.
"""

import numpy as np
from scipy.special import fdtrc, stdtr

from mirante.series import Floats


def welch(drawn: Floats, measured: Floats) -> Floats:
    count, years = drawn.shape[1], len(measured)
    one, other = drawn.var(axis=1, ddof=1) / count, measured.var(ddof=1) / years
    freedom = (one + other) ** 2 / (one**2 / (count - 1) + other**2 / (years - 1))
    distance = np.abs(drawn.mean(axis=1) - measured.mean()) / np.sqrt(one + other)
    p_values: Floats = 2 * stdtr(freedom, -distance)
    return p_values


def levene(drawn: Floats, measured: Floats) -> Floats:
    """About the means."""
    count, years = drawn.shape[1], len(measured)
    one, other = np.abs(drawn - drawn.mean(axis=1)[:, None]), np.abs(measured - measured.mean())
    between = count * years / (count + years) * (one.mean(axis=1) - other.mean()) ** 2
    within = count * one.var(axis=1) + years * other.var()
    p_values: Floats = fdtrc(1, count + years - 2, (count + years - 2) * between / within)
    return p_values


def kolmogorov_smirnov(drawn: Floats, measured: Floats) -> Floats:
    """Exact: the share of the ways to interleave the two samples that stray as far as they do."""
    count, years, ordered = drawn.shape[1], len(measured), np.sort(measured)
    ranks = np.arange(years)
    # The distributions are furthest apart just before or just at a measured value.
    gaps = [
        max(
            (np.searchsorted(row, ordered, "left") * years - ranks * count).max(),
            ((ranks + 1) * count - np.searchsorted(row, ordered, "right") * years).max(),
        )
        for row in np.sort(drawn, axis=1)
    ]
    limits, widest = np.array(gaps)[:, None], int(max(gaps))
    ways = np.zeros((len(drawn), count + 1))
    ways[:, 0] = 1
    for taken in range(years + 1):
        first = max((taken * count - widest) // years, 0)
        last = min((taken * count + widest) // years, count)
        inside = np.abs(np.arange(first, last + 1) * years - taken * count) < limits
        band = ways[:, first : last + 1]
        # Kept as a share of all the ways so far, since their number would overflow.
        band[:] = np.cumsum(band * inside, axis=1) * inside * (taken / (count + taken) or 1)
    p_values: Floats = (1 - ways[:, -1]).clip(0, 1)
    return p_values
