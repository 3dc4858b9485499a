"""Intervals from paths of the autoregression, driven by blocks of past days' shocks."""

import numpy as np

from mirante.models.tlsar.history import YEAR
from mirante.models.tlsar.irregular import Autoregression
from mirante.models.uncertainty import QUANTILES, Uncertainty
from mirante.progress import Progress
from mirante.series import Flags, Floats, Ints

_LEAST_SHARE_OF_FORECAST = 0.01
LEAST_SPREAD = 1e-9


def shock_pool(shocks: Floats) -> Floats:
    """The latest whole years of shocks, or else whole weeks, centred and with no gap.

    Whole years weigh the seasons alike, and give most areas pools of the same dates.
    """
    span = len(shocks) - int(np.argmax(~np.isnan(shocks[:, 0])))
    pool = shocks[-(span - span % YEAR or span - span % 7 or span) :].copy()
    missing = np.isnan(pool[:, 0])
    known = pool[~missing] if not missing.all() else shocks[~np.isnan(shocks[:, 0])]
    pool[missing] = known[np.flatnonzero(missing) % len(known)]
    centred: Floats = pool - pool.mean(axis=0)
    return centred


def drawn_days(leads: Ints, pool_days: int, block: int, replications: int, seed: int) -> Ints:
    """Which day of the pool each path takes on each lead day, as leads by paths.

    The draws depend on the seed alone and count back from the origin, so that a path has the same
    dates in every area. A block that reaches the end of the pool goes on from its start.
    """
    blocks = leads // block
    ages = {
        # A seed cannot be negative, as the blocks that bridge a recent gap are.
        each: np.random.default_rng([seed, each % 2**16]).integers(2**40, size=replications)
        for each in set(blocks.tolist())
    }
    days: Ints = leads[:, None] - np.array([ages[each] for each in blocks.tolist()])
    return days % pool_days


def path_uncertainty(
    load: Floats,
    autoregression: Autoregression,
    pool: Floats,
    drawn: Ints,
    measured: Flags,
    progress: Progress,
) -> Uncertainty:
    """`drawn` and `measured` end with the horizon, and start earlier after a recent gap."""
    order, run_up = autoregression.order, len(drawn) - len(load)
    recent = np.zeros((order, drawn.shape[1], load.shape[1]))
    errors = np.empty((drawn.shape[1], *load.shape))
    spread, quantiles = np.empty(load.shape), np.empty((len(QUANTILES), *load.shape))
    for step, days in enumerate(drawn):
        progress.report(step / len(drawn))
        departure = autoregression.step(recent) + pool[days]
        recent = np.concatenate([recent[1:], np.where(measured[step], 0, departure)[None]])
        if (lead := step - run_up) >= 0:
            logs = np.log(np.maximum(1 + departure / load[lead], _LEAST_SHARE_OF_FORECAST))
            spread[lead] = np.maximum(logs.std(axis=0), LEAST_SPREAD)
            errors[:, lead] = logs / spread[lead]
            quantiles[:, lead] = np.quantile(logs, QUANTILES, axis=0, method="weibull")
    return Uncertainty(errors, spread, np.zeros(load.shape), slot_quantiles=quantiles)
