"""Moving and comparing levels: by ratio for an ordinary load, and by difference for a net one."""

import numpy as np

from mirante.i18n import Message
from mirante.results import Bounds, Forecast
from mirante.series import Floats


def at_mean(values: Floats, mean: float) -> Floats:
    own = float(values.mean())
    can_scale = values.min() >= 0 and own > 0 and mean >= 0
    return values * (mean / own) if can_scale else values + (mean - own)


def log_change(before: Floats | float, after: Floats | float, forecast: Forecast) -> Floats:
    """What a check holds against its limits."""
    lift = forecast.lift.amount
    # Another run's curve, or old load, may lie beyond the reach of this lift.
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.log(np.divide(after + lift, before + lift))


def has_moved(
    before: float, after: float, mean: float, bounds: Bounds, least: float, forecast: Forecast
) -> bool:
    """By a share over `least`, and over half the 95 % interval of the model's own `mean`."""
    half_width = (bounds.hi95 - bounds.lo95) / 2 / (mean + forecast.lift.amount)
    return bool(abs(np.expm1(log_change(before, after, forecast))) > max(least, half_width))


def change_text(before: float, after: float, forecast: Forecast) -> Message:
    if forecast.lift:
        return Message("{amount:load} {unit}", amount=float(after - before), unit=forecast.unit)
    return Message("{percent:.1f} %", percent=float(100 * (after / before - 1)))
