"""Both levels, fitted on the days before one origin."""

from dataclasses import dataclass

import numpy as np

from mirante.models.tlsar.history import YEAR, History
from mirante.models.tlsar.irregular import Autoregression
from mirante.models.tlsar.options import HARMONICS, LAGS, YEARS
from mirante.models.tlsar.potential import Potential, Terms
from mirante.series import Floats, Ints
from mirante.settings import Settings

# The autoregression is run through this many days before an origin, to bridge their gaps.
RUN_UP_DAYS = 28
_LEAST_DAYS = 28
_LEAST_SHARE_OF_LOWEST_LOAD = 0.5


@dataclass(frozen=True, eq=False)
class Fit:
    """`residuals` are the first level's, on the usable days. No forecast goes below `floor`."""

    history: History
    potential: Potential
    autoregression: Autoregression
    residuals: Floats
    floor: Floats

    @classmethod
    def before(cls, history: History, origin: int, settings: Settings) -> "Fit | None":
        """`None` if there are too few days, or too few of some weekday."""
        start = max(origin - YEARS.of(settings) * YEAR, 0)
        rows = start + np.flatnonzero(history.usable[start:origin])
        terms = Terms.supported(history, rows, HARMONICS.of(settings))
        if len(rows) < _LEAST_DAYS or not np.isin(np.arange(7), terms.classes).all():
            return None
        potential = Potential.fit(history, rows, terms)
        residuals = history.load[rows] - potential.load(history, rows)
        irregular = np.full((origin - start, residuals.shape[1]), np.nan)
        irregular[rows - start] = residuals
        autoregression = Autoregression.fit(irregular, LAGS.of(settings))
        floor = _LEAST_SHARE_OF_LOWEST_LOAD * history.load[rows].min(axis=0)
        return cls(history, potential, autoregression, residuals, floor)

    def forecast(self, origins: Ints, days: int) -> Floats:
        """Origins by lead days by slots. A measured morning counts from the second day on."""
        history = self.history
        rows = np.arange(-RUN_UP_DAYS, days)[:, None] + origins
        span = np.arange(rows.min(), rows.max() + 1)
        potential = self.potential.load(history, span)[rows - span[0]]
        known = np.full(potential.shape, np.nan)
        known[:RUN_UP_DAYS] = history.load[rows[:RUN_UP_DAYS]]
        known[RUN_UP_DAYS] = history.mornings[origins]
        irregular = self.autoregression.completed(known - potential)
        irregular[RUN_UP_DAYS] = self.autoregression.step(irregular[:RUN_UP_DAYS])
        load: Floats = np.maximum((potential + irregular)[RUN_UP_DAYS:], self.floor)
        return load.swapaxes(0, 1)

    def shocks(self, origin: int, days: int) -> Floats:
        """What neither level explains of the `days` before `origin`; NaN on days not usable."""
        rows = np.arange(max(origin - days - 7, 0), origin)
        irregular = self.history.load[rows] - self.potential.load(self.history, rows)
        completed, order = self.autoregression.completed(irregular), self.autoregression.order
        lags = np.array([completed[k : len(rows) - order + k] for k in range(order)])
        shocks = irregular[order:] - self.autoregression.step(lags)
        shocks[~self.history.usable[rows[order:]]] = np.nan
        return shocks[-days:]
