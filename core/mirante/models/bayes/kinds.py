"""Where `bayes` and `bayes-weekly` differ, beyond their inputs.

One that `stretches` fits the width of its mixtures to past errors.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import TypeAlias

import numpy as np

from mirante.i18n import Message
from mirante.mixtures import Mixtures
from mirante.models.bayes.calibration import deviation_between
from mirante.models.bayes.history import History
from mirante.models.bayes.hours import LAGS, Hours
from mirante.models.bayes.paths import Spread
from mirante.models.bayes.scheme import Reach, Scheme
from mirante.models.bayes.training import LEAST_SPREAD
from mirante.models.bayes.weeks import Weeks
from mirante.models.uncertainty import QUANTILES, Uncertainty
from mirante.series import DAY, HOUR, WEEK, Floats, midnight

# A Gaussian reaches below zero, and a load does not.
_LEAST_SHARE = 0.01


@dataclass(frozen=True)
class Hourly:
    stretches: bool
    least_days, least_cluster, overlap = 56, 500, 1
    takes_morning = True

    def scheme(self, history: History, with_temperature: bool) -> Scheme:
        return Hours.suiting(history, with_temperature)

    def reach(self, days: int, bridged: int) -> Reach:
        return Reach(days)

    def notes(self, scheme: Scheme) -> Iterator[Message]:
        if isinstance(scheme, Hours) and scheme.lags != LAGS:
            yield Message(
                "The history is too short for the networks to look back more than {days} days.",
                days=max(scheme.lags) // 24,
            )

    def distribution(
        self, origin: date, bridged: int, load: Floats, spread: Spread, past: Uncertainty
    ) -> tuple[Mixtures, Uncertainty]:
        """`spread` may have earlier steps, and ends with `load`."""
        spread, sizes = spread.last(load.size), past.error_sizes()
        deviations = deviation_between(-sizes[0], sizes[-1]).ravel()
        deviations = deviations if self.stretches else spread.deviations
        mixtures = spread.around(
            load.ravel(), deviations.clip(LEAST_SPREAD), midnight(origin), HOUR
        )
        quantiles = _log_quantiles(mixtures).reshape(-1, *load.shape)
        return mixtures, replace(past, slot_quantiles=quantiles)


@dataclass(frozen=True)
class Weekly:
    stretches: bool
    least_days, least_cluster, overlap = 182, 26, 7
    takes_morning = False

    def scheme(self, history: History, with_temperature: bool) -> Scheme:
        return Weeks(with_temperature, history.shows_seasons(with_temperature))

    def reach(self, days: int, bridged: int) -> Reach:
        return Reach(days + (bridged - days) % 7, bridged)

    def notes(self, scheme: Scheme) -> Iterator[Message]:
        yield Message(
            "The networks forecast each week's mean. Its days and hours follow the shape of the "
            "latest weeks and the holidays, and not the temperature."
        )

    def distribution(
        self, origin: date, bridged: int, load: Floats, spread: Spread, past: Uncertainty
    ) -> tuple[Mixtures, Uncertainty]:
        starts, slots = range(bridged, len(load), 7), load.shape[1]
        spread = spread.last(len(starts))
        deviations = spread.deviations
        if self.stretches:
            weeks = [slice(start * slots, (start + 7) * slots) for start in starts]
            sizes = np.log([past.mean_factors(load, week) for week in weeks])
            deviations = deviation_between(sizes[:, 0], sizes[:, -1])
        means = load[bridged:].reshape(len(starts), -1).mean(axis=1)
        first = midnight(origin) + bridged * DAY
        mixtures = spread.around(means, deviations.clip(LEAST_SPREAD), first, WEEK)
        quantiles = zip(starts, _log_quantiles(mixtures).T, strict=True)
        return mixtures, replace(past, mean_quantiles={(day, 7): each for day, each in quantiles})


Kind: TypeAlias = Hourly | Weekly


def _log_quantiles(mixtures: Mixtures) -> Floats:
    return np.log(np.maximum(mixtures.quantiles(QUANTILES) / mixtures.mean(), _LEAST_SHARE))
