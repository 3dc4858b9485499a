"""What the density chart shows of one hour or week."""

from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from mirante.models.uncertainty import QUANTILES
from mirante.results import BOUND_NAMES, Bounds, Forecast
from mirante.series import HOUR, Floats, Series
from mirante.stages import known_mean
from mirante_desktop.grid.period_tables import Versions

_POINTS = 300
_MARGIN_SHARE = 0.35
# Less than this is the rounding of a curve that was split into half-hours.
_LEAST_WIDENING = 1.005


def mixture_periods(forecast: Forecast) -> list[tuple[datetime, datetime]]:
    """Those that lie wholly within the forecast."""
    mixtures, load = forecast.mixtures, forecast.load
    if mixtures is None:
        return []
    starts = (mixtures.start + number * mixtures.step for number in range(len(mixtures.weights)))
    return [(s, s + mixtures.step) for s in starts if load.start <= s <= load.end - mixtures.step]


@dataclass(frozen=True, eq=False)
class Density:
    """`components` are by `loads`, each times its weight. `own` are the mixture's intervals.

    The run has `bounds` of its own for any hour, and for a week only if that is a stage.
    `adjusted` and `measured` are NaN where there is none.
    """

    unit: str
    loads: Floats
    components: Floats
    weights: Floats
    own: Bounds
    bounds: Bounds | None
    forecast: float
    adjusted: float
    measured: float

    @classmethod
    def of(cls, versions: Versions, start: datetime, measured: Series | None) -> "Density":
        model, mixtures = versions.model, versions.model.mixtures
        assert mixtures
        number, end = (start - mixtures.start) // mixtures.step, start + mixtures.step
        one = replace(
            mixtures,
            weights=mixtures.weights[[number]],
            means=mixtures.means[[number]],
            deviations=mixtures.deviations[[number]],
        )
        own = Bounds(*one.quantiles(QUANTILES)[:, 0].tolist())
        bounds = _run_bounds(model, start, end)
        forecast, adjusted, came = (
            known_mean(each.between(start, end).values) if each else np.nan
            for each in (model.load, versions.adjusted.load, measured)
        )
        adjusted = np.nan if np.isclose(adjusted, forecast, rtol=1e-9) else adjusted
        marks = [*own, *(bounds or ()), forecast, adjusted, came]
        margin = _MARGIN_SHARE * (own.hi95 - own.lo95)
        # The mixture keeps its own points, however far off a measured value lies.
        loads = np.union1d(
            np.linspace(own.lo95 - margin, own.hi95 + margin, _POINTS),
            np.linspace(np.nanmin(marks) - margin, np.nanmax(marks) + margin, _POINTS),
        )
        components = one.densities(0, loads)
        return cls(
            model.unit, loads, components, one.weights[0], own, bounds, forecast, adjusted, came
        )

    @property
    def whole(self) -> Floats:
        whole: Floats = self.components.sum(axis=0)
        return whole

    @property
    def intervals(self) -> Bounds:
        return self.bounds or self.own

    @property
    def is_widened(self) -> bool:
        shown, own = self.intervals, self.own
        return shown.hi95 - shown.lo95 > _LEAST_WIDENING * (own.hi95 - own.lo95)


def _run_bounds(forecast: Forecast, start: datetime, end: datetime) -> Bounds | None:
    if end - start > HOUR:
        stages = (each for each in forecast.stages if (each.start, each.end) == (start, end))
        return next((stage.whole.bounds for stage in stages), None)
    slots = slice(forecast.load.index_of(start), forecast.load.index_of(end))
    return Bounds(*(float(getattr(forecast, name)[slots].mean()) for name in BOUND_NAMES))
