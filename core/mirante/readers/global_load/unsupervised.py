"""Unsupervised generation, treated as in section 3.2.2.5 of CEPEL's report.

A lost, zero or negative day takes the geometric mean of its neighbours, and a day more than three
standard deviations from a LOESS curve takes the curve. Hourly values keep their shape.
"""

from datetime import datetime

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.findings import LOAD, Finding, FindingKind
from mirante.i18n import Message
from mirante.series import DAY, Flags, Floats, Series, midnight

LONGEST_FILLED_DAYS = 7
_LOESS_REACH_DAYS = 15
_DEVIATIONS = 3.0
# In a very smooth series, three standard deviations are a difference of no consequence.
_LEAST_FAULT = 0.1


def treated(series: Series) -> tuple[Series, list[Finding]]:
    """Whatever cannot be filled stays unknown."""
    first = midnight(series.start)
    raw = series.by_day(first.date(), -((first - series.end) // DAY))
    days = np.where(raw < 0, np.nan, raw)
    idle = ~(days > 0).any(axis=1)
    if idle.mean() < 0.5:  # Otherwise zero is what this area usually has.
        days[idle] = np.nan
    filled = np.column_stack([_between_neighbours(slot) for slot in days.T])
    text = Message(
        "The unsupervised generation is missing, zero or negative here. The geometric mean of the "
        "days around was used in the load."
    )
    was_filled = (np.isnan(days) & ~np.isnan(filled)).any(axis=1)
    findings = [
        Finding(LOAD, *period, FindingKind.GAP, text, repaired=True)
        for period in _periods(first, np.asarray(was_filled))
    ]
    means = filled.mean(axis=1)
    for day, smooth in _outliers(means).items():
        text = Message(
            "The day's unsupervised generation, {raw:.1f}, is far from that of the days around. "
            "{used:.1f} was used in the load.",
            raw=float(means[day]),
            used=smooth,
        )
        start = first + day * DAY
        findings.append(Finding(LOAD, start, start + DAY, FindingKind.SPIKE, text, repaired=True))
        filled[day] *= smooth / means[day]
    return Series(first, series.step, filled.ravel()), findings


def _between_neighbours(values: Floats) -> Floats:
    known = np.flatnonzero(~np.isnan(values))
    filled = values.copy()
    for gap in np.flatnonzero(np.diff(known) > 1):
        before, after = known[gap], known[gap + 1]
        if after - before - 1 <= LONGEST_FILLED_DAYS:
            filled[before + 1 : after] = np.sqrt(values[before] * values[after])
    return filled


def _outliers(means: Floats) -> dict[int, float]:
    known = means > 0
    if known.sum() < _LOESS_REACH_DAYS:
        return {}
    deviations = np.where(known, means - _loess(means, known), 0)
    limit = np.maximum(
        _DEVIATIONS * deviations[known].std(), _LEAST_FAULT * np.median(means[known])
    )
    is_outlier = np.abs(deviations) > limit
    # Smoothed again without them, so that a spike does not lift its own replacement.
    smooth = _loess(means, known & ~is_outlier)
    found = np.flatnonzero(is_outlier & (smooth > 0) & (np.abs(means - smooth) > limit))
    return {int(day): float(smooth[day]) for day in found}


def _loess(values: Floats, used: Flags) -> Floats:
    """A straight line through the days around each day, with tricube weights."""
    reach = _LOESS_REACH_DAYS
    x = np.arange(-reach, reach + 1.0)
    y = sliding_window_view(np.pad(np.where(used, values, 0), reach), len(x))
    weights = (
        sliding_window_view(np.pad(used, reach), len(x)) * (1 - np.abs(x / (reach + 1)) ** 3) ** 3
    )
    s0, s1, s2 = (weights @ x**power for power in range(3))
    t0, t1 = (weights * y).sum(axis=1), (weights * y) @ x
    determinant = s0 * s2 - s1**2
    smooth: Floats = np.divide(
        s2 * t0 - s1 * t1, determinant, out=values.copy(), where=determinant > 1e-9
    )
    return smooth


def _periods(first: datetime, days: Flags) -> list[tuple[datetime, datetime]]:
    edges = np.flatnonzero(np.diff(days, prepend=False, append=False)).reshape(-1, 2)
    return [(first + start * DAY, first + end * DAY) for start, end in edges.tolist()]
