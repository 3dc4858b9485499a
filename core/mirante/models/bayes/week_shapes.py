"""Spreading a week's mean over its days and hours, as the weeks before each origin were."""

from calendar import SUNDAY, THURSDAY, TUESDAY

import numpy as np

from mirante.models.bayes.history import History
from mirante.series import Floats, Ints

# From the latest week to the oldest.
_WEEK_WEIGHTS = 0.7 ** np.arange(8)
# A special or unmeasured day counts only where its weekday has nothing better.
_ODD_DAY_WEIGHT = 1e-3


class WeekShapes:
    def __init__(self, history: History, origins: Ints) -> None:
        self._calendar, self._origins = history.days, origins
        distinct, rows = np.unique(origins, return_inverse=True)
        # Origins by weeks back by weekdays.
        latest = (
            distinct[:, None] - 1 - (self._calendar.weekdays[distinct, None] - 1 - np.arange(7)) % 7
        )
        days = latest[:, None] - 7 * np.arange(len(_WEEK_WEIGHTS))[:, None]
        exists, days = days >= 0, days.clip(0)
        ordinary = history.whole[days] & ~self._calendar.special[days]
        weights = _WEEK_WEIGHTS[:, None] * np.where(ordinary, 1, _ODD_DAY_WEIGHT) * exists
        weights /= weights.sum(axis=1, keepdims=True)
        logs = history.filled[days]
        # The median leaves a week's level where it is when one of its days is a holiday.
        logs -= np.median(logs.mean(axis=3), axis=2)[..., None, None]
        self._profiles = np.einsum("owd,owds->ods", weights, logs)[rows]
        self._rest = (weights * self._calendar.rest[days]).sum(axis=1)[rows]

    def factors(self, lead: int) -> Floats:
        """Origins by days by slots, with a mean of one, for the week from `lead` days on."""
        days = self._origins[:, None] + lead + np.arange(7)
        own = np.arange(len(days))[:, None], self._calendar.weekdays[days]
        midweek = self._profiles[:, TUESDAY : THURSDAY + 1].mean(axis=1)
        towards_sunday = (self._profiles[:, SUNDAY] - midweek)[:, None]
        more_rest = (self._calendar.rest[days] - self._rest[own])[..., None]
        shapes = np.exp(self._profiles[own] + more_rest * towards_sunday)
        factors: Floats = shapes / shapes.mean(axis=(1, 2), keepdims=True)
        return factors
