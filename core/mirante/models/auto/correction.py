"""A last correction: ridge regressions of the error on how the latest hours were missed."""

from itertools import pairwise

import numpy as np

from mirante.running import decaying_sum, lagged, running_mean
from mirante.series import Floats

CORRECTED_LEADS = 14
_EVE_HOURS = (0, 12, 18, 21, 23, 24)
_WEEK_HOURS = (0, 7, 18, 24)
_WEEK_HALF_LIFE = 3
_MORNING_WEIGHT = 4.0
# In usual errors. A blackout must neither teach the regression nor drive it.
_LARGEST_CLUE, _LARGEST_OUTCOME = 4.0, 3.0
_PENALTY = 12.0
_HALF_LIFE_DAYS = 730


class Corrector:
    """`first_day_errors` is origins by slots. Only the origins from `kept` on get weights."""

    def __init__(self, first_day_errors: Floats, kept: int) -> None:
        self._kept = kept
        size = np.abs(first_day_errors).mean(axis=1)
        self._usual = np.maximum(running_mean(lagged(size), 90, prior=0.015), 1e-6)[:, None]
        eve = self._bounded(lagged(first_day_errors), slice(None))
        week = running_mean(_block_means(eve, _WEEK_HOURS), _WEEK_HALF_LIFE)
        self._before = np.hstack([_block_means(eve, _EVE_HOURS), week])

    def clues(self, origins: slice, morning_errors: Floats) -> Floats:
        """`morning_errors` has a column for each slot of the first day that is already measured."""
        if not morning_errors.shape[1]:
            return self._before[origins]
        morning = self._bounded(_carried_forward(morning_errors), origins, leeway=2)
        latest = [morning[:, -count:].mean(axis=1) for count in _morning_spans(morning.shape[1])]
        return np.column_stack([self._before[origins], _MORNING_WEIGHT * np.transpose(latest)])

    def weights(self, clues: Floats, errors: Floats, lead: int) -> Floats:
        """Origins by clues by slots, each learnt from the errors known at that origin."""
        count = clues.shape[1]
        known = ~np.isnan(errors).any(axis=1, keepdims=True)
        largest = _LARGEST_OUTCOME * self._usual * (1 + lead) ** 0.25
        outcomes = np.hstack([clues, np.nan_to_num(errors).clip(-largest, largest)])
        taught = lagged(clues * known / self._usual**2, lead + 1, fill=0)
        outcomes = lagged(outcomes, lead + 1, fill=0)
        products = taught[self._kept :, :, None] * outcomes[self._kept :, None, :]
        fading = np.exp2(np.arange(-self._kept, 0) / _HALF_LIFE_DAYS)[:, None]
        products[0] += (taught[: self._kept] * fading).T @ outcomes[: self._kept]
        gram, cross = np.split(decaying_sum(products, _HALF_LIFE_DAYS), [count], axis=2)
        weights: Floats = np.linalg.inv(gram + _PENALTY * (1 + 3 * lead) * np.eye(count)) @ cross
        return weights

    def _bounded(self, errors: Floats, origins: slice, leeway: float = 1) -> Floats:
        largest = leeway * _LARGEST_CLUE * self._usual[origins]
        return np.nan_to_num(errors).clip(-largest, largest)


def _block_means(errors: Floats, hours: tuple[int, ...]) -> Floats:
    edges = sorted({hour * errors.shape[1] // 24 for hour in hours})
    return np.column_stack([errors[:, low:high].mean(axis=1) for low, high in pairwise(edges)])


def _morning_spans(slots: int) -> tuple[int, ...]:
    return 1, max(slots // 3, 1), slots


def _carried_forward(errors: Floats) -> Floats:
    latest = np.maximum.accumulate(
        np.where(np.isnan(errors), 0, np.arange(errors.shape[1])), axis=1
    )
    return np.take_along_axis(errors, latest, axis=1)
