"""The quadratic programme that removes a step at midnight (the report's equation 40)."""

import numpy as np
from scipy.optimize import nnls

from mirante.series import Floats

MEAN_TOLERANCE = 0.02
_LEAST_RAMP_TOLERANCE = 0.01
_RECENT_MIDNIGHTS = 28
_USUAL_RANGE = 0.1, 0.9


def usual_ratios(load: Floats) -> tuple[float, float]:
    """The recent range of a day's first hour over the hour before it, from days by hours."""
    ratios = load[1:, 0] / load[:-1, -1]
    recent = ratios[~np.isnan(ratios)][-_RECENT_MIDNIGHTS:]
    low, high = np.quantile(recent, _USUAL_RANGE) if len(recent) else (0.0, np.inf)
    return float(low), float(high)


def ramp_tolerance(curve: Floats, highest_first: float) -> float:
    """How far each hour's ratio to the one before may move: more only if the mean needs it."""
    tolerance, lowered = _LEAST_RAMP_TOLERANCE, curve * highest_first / curve[0]
    least_sum = (1 - MEAN_TOLERANCE / 2) * curve.sum()
    while lowered @ (1 + tolerance) ** np.arange(len(curve)) < least_sum:
        tolerance *= 2
    return tolerance


def without_step(curve: Floats, last_hour: float, ratios: tuple[float, float]) -> Floats:
    """The nearest curve with much the same ramps and mean that starts within `ratios`."""
    hours, mean = len(curve), curve.mean()
    low, high = np.multiply(ratios, last_hour / mean)
    profile = curve / mean
    tolerance, identity = ramp_tolerance(profile, high), np.eye(hours)
    ramped = (profile[1:] / profile[:-1])[:, None] * identity[:-1]
    average = np.full(hours, 1 / hours)
    # Each row times the solution is at least its limit.
    rows = np.vstack(
        [
            identity[1:] - max(1 - tolerance, 0) * ramped,
            (1 + tolerance) * ramped - identity[1:],
            [identity[0], -identity[0], average, -average],
        ]
    )
    limits = np.zeros(len(rows))
    limits[-4:] = low, -high, 1 - MEAN_TOLERANCE, -1 - MEAN_TOLERANCE
    nearest: Floats = mean * (profile + _shortest(rows, limits - rows @ profile))
    return nearest


def _shortest(rows: Floats, limits: Floats) -> Floats:
    """The shortest z with `rows @ z >= limits`, whose dual is non-negative least squares."""
    system = np.vstack([rows.T, limits])
    target = np.eye(len(system))[-1]
    residual: Floats = system @ nnls(system, target, maxiter=50 * len(rows))[0] - target
    return residual[:-1] / -float(residual[-1])
