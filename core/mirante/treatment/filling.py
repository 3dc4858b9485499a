"""Estimating load where there is none: like days give the shape, and the neighbours the level."""

import numpy as np

from mirante.series import Floats
from mirante.treatment.faults import stretches
from mirante.treatment.reference import LikeDays, mean_of_known

LONGEST_FILLED_DAYS = 14
_LEAST_KNOWN_SHARE = 0.5
# How long the last known values say more about a gap than the last known day does.
_EDGE_HOURS = 8


def fill_within_days(days: Floats, like_days: LikeDays) -> Floats:
    """Complete the days that are mostly known, each from itself and earlier days alone."""
    known = ~np.isnan(days)
    share = known.mean(axis=1)
    partial = np.flatnonzero((share >= _LEAST_KNOWN_SHARE) & (share < 1))
    if not len(partial):
        return days
    logs, filled, slots = np.log(days), days.copy(), np.arange(days.shape[1])
    references = like_days.nearest(logs, share == 1, (-1, -2, -3, -4))[:, partial]
    for day, reference in zip(partial, np.nan_to_num(mean_of_known(references)), strict=True):
        missing = ~known[day]
        departure = np.interp(slots[missing], slots[~missing], (logs[day] - reference)[~missing])
        filled[day, missing] = np.exp(reference[missing] + departure)
    return filled


def fill_lost_days(days: Floats, like_days: LikeDays) -> Floats:
    """Fill the longer gaps from both sides. That uses later load, so no model is given it."""
    if not np.isnan(days).any():
        return days
    logs, slots = np.log(days), days.shape[1]
    whole = ~np.isnan(logs.sum(axis=1))
    reference = mean_of_known(like_days.nearest(logs, whole, (-2, -1, 1, 2))).ravel()
    departure, filled = logs.ravel() - reference, days.ravel().copy()
    for start, stop, _ in stretches(np.isnan(filled)):
        sides = departure[max(start - slots, 0) : start][::-1], departure[stop : stop + slots]
        if stop - start <= LONGEST_FILLED_DAYS * slots:
            filled[start:stop] = np.exp(reference[start:stop] + _bridge(sides, stop - start, slots))
    return filled.reshape(days.shape)


def _bridge(sides: tuple[Floats, Floats], length: int, slots: int) -> Floats:
    """The departure from the reference across a gap. Each side starts with its nearest value."""
    distances = np.array([np.arange(1, length + 1), np.arange(length, 0, -1)])
    estimates, weights = np.zeros(distances.shape), 1 / distances
    for row, side in enumerate(sides):
        if not len(side) or np.isnan(side[0]):
            weights[row] *= 1e-9
            continue
        level = np.nanmean(side)
        estimates[row] = level + (side[0] - level) * np.exp(
            -distances[row] / (_EDGE_HOURS * slots / 24)
        )
    bridge: Floats = np.average(estimates, axis=0, weights=weights)
    return bridge
