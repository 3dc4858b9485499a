"""The history as each month with the twelve before it, and the years that are held out."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.areas import area_label
from mirante.errors import MiranteError
from mirante.i18n import Message, month_name
from mirante.inflows.history import InflowHistory
from mirante.series import Flags, Floats, Ints

LAGS = 12
_LEAST_YEARS = 15
# Five years for validation and five for the test, or a sixth each of a shorter history.
_HELD_YEARS, _HELD_SHARE = 5, 6


@dataclass(frozen=True, eq=False)
class Split:
    """Areas by years by months. A month is `usable` if it and the one before it are known."""

    usable: Flags
    validation: Flags
    test: Flags

    @classmethod
    def of(cls, history: InflowHistory) -> "Split":
        values = history.values
        usable = ~np.isnan(values + lags_of(values)[..., 0])
        counts = usable.sum(axis=1, keepdims=True)
        held = np.minimum(counts // _HELD_SHARE, _HELD_YEARS)
        # How many usable years there are from each one on.
        left = np.cumsum(usable[:, ::-1], axis=1)[:, ::-1]
        split = cls(usable, (left > held) & (left <= 2 * held), left <= held)
        _check(history, split)
        return split

    @property
    def training(self) -> Flags:
        return ~(self.validation | self.test)


def lags_of(values: Floats) -> Floats:
    """Adds an axis with the months before each, the latest first."""
    months = values.reshape(len(values), -1)
    padded = np.pad(months[:, :-1], ((0, 0), (LAGS, 0)), constant_values=np.nan)
    return sliding_window_view(padded, LAGS, axis=1)[..., ::-1].reshape(*values.shape, LAGS)


def paired_correlation(first: Floats, second: Floats, axis: int) -> Floats:
    """Over the places where both are known. It is zero where they share too few."""
    known = ~np.isnan(first + second)
    count = np.maximum(known.sum(axis=axis, keepdims=True), 1)
    sides = [np.where(known, each, 0) for each in (first, second)]
    one, other = (known * (each - each.sum(axis, keepdims=True) / count) for each in sides)
    size = np.sqrt(np.square(one).sum(axis) * np.square(other).sum(axis))
    enough = (size > 0) & (count.squeeze(axis) > 3)
    correlation: Floats = (one * other).sum(axis) / np.where(enough, size, np.inf)
    return correlation


def anomaly_correlations(values: Floats, months: Ints, history: InflowHistory) -> Floats:
    """Areas by areas, from areas by cases by `months` of the year."""
    means, deviations = history.long_run_means, np.nanstd(history.values, axis=1)
    anomalies = (values - means[:, None, months]) / deviations[:, None, months]
    by_area = anomalies.reshape(len(values), -1)
    correlations = np.eye(len(values))
    for one, other in combinations(range(len(values)), 2):
        pair = paired_correlation(by_area[one], by_area[other], axis=0)
        correlations[one, other] = correlations[other, one] = pair
    return correlations


def _check(history: InflowHistory, split: Split) -> None:
    for number, code in enumerate(history.areas):
        for month in range(12):
            area, name = area_label(code), month_name(month + 1)
            # The first January has no month before it.
            if (found := int(split.usable[number, :, month].sum())) < _LEAST_YEARS - (month == 0):
                raise MiranteError(
                    Message(
                        "Scenarios need {needed} years of each month, with the month before it. "
                        "{area} has {found} of {month}.",
                        needed=_LEAST_YEARS,
                        found=found,
                        area=area,
                        month=name,
                    )
                )
            early = history.values[number, split.training[number, :, month], month]
            if np.nanmin(early) == np.nanmax(early):
                raise MiranteError(
                    Message(
                        "The inflow of {area} in {month} is the same year after year. Give the "
                        "measured history, and not its mean.",
                        area=area,
                        month=name,
                    )
                )
