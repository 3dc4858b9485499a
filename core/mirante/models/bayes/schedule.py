"""When the networks are trained, and whether with temperature."""

from datetime import date

import numpy as np

from mirante.models.bayes.history import YEAR, History
from mirante.series import DAY, Flags

# A short history gains much from each new day, so it is trained on more often.
_LEAST_INTERVALS = 12
_RECENT_DAYS, _LEAST_RECENT_DAYS = 84, 21


def training_day(origin: date, whole: Flags, interval: int, least_days: int) -> tuple[date, int]:
    """The day that training stops before, and the days between such. `whole` ends at `origin`.

    The dates are fixed, so that a run and a backtest use the same networks.
    """
    while interval > 1 and interval * _LEAST_INTERVALS > whole.sum():
        interval //= 2
    since = origin.toordinal() % interval
    before = whole[: len(whole) - since]
    if before.sum() < least_days or before[-_RECENT_DAYS:].sum() < _LEAST_RECENT_DAYS:
        return origin, 1
    return origin - since * DAY, interval


def has_enough_temperature(history: History, least_days: int) -> bool:
    """Days without it are not learnt from, so it must cover much of the load, and recent load."""
    days = np.flatnonzero(history.usable(with_temperature=False))
    covered = history.has_temperature[days]
    wanted = max(min(YEAR, len(days) / 2), 0.8 * least_days)
    return bool(covered.sum() >= wanted and covered[-_RECENT_DAYS:].sum() >= _LEAST_RECENT_DAYS)
