"""A Gaussian process over days, factored in time order.

With `K = L L'` and `z = L^-1 y`, the forecast of day `d` from origin `o` is `L[d, :o] @ z[:o]`.
Row `d` of `L` depends on no later day, so one factor holds every past forecast, out of sample.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mirante.models.auto.kernel import Kernel
from mirante.progress import Progress
from mirante.series import Floats

_BLOCK_DAYS = 128

# From a day and its mean squared surprise, the noise to add to it, in its own variances.
Distrust = Callable[[int, float], float]


@dataclass(frozen=True, eq=False)
class Replay:
    """Forecasts from every origin, as origins by lead days (by outputs)."""

    mean: Floats
    variance: Floats


def replay_process(
    kernel: Kernel, targets: Floats, leads: int, distrust: Distrust, progress: Progress
) -> Replay:
    """`targets` is days by outputs, with NaN on the days that were not measured."""
    days = kernel.days
    blocks: list[tuple[Floats, Floats]] = []
    surprises = np.zeros(targets.shape)
    mean = np.full((days, leads, targets.shape[1]), np.nan)
    variance = np.full((days, leads), np.nan)
    for start in range(0, days, _BLOCK_DAYS):
        progress.report((start / days) ** 2)
        stop = min(start + _BLOCK_DAYS, days)
        rows = kernel.rows(start, stop)
        prior_variance = rows[:, start:].diagonal().copy()
        for earlier, inverse in blocks:
            low, high = earlier.shape[1] - len(earlier), earlier.shape[1]
            rows[:, low:high] = (rows[:, low:high] - rows[:, :low] @ earlier[:, :low].T) @ inverse
        past = rows[:, :start]
        rows[:, start:], surprises[start:stop] = _eliminate(
            rows[:, start:] - past @ past.T,
            targets[start:stop] - past @ surprises[:start],
            start,
            distrust,
        )
        measured = ~np.isnan(targets[start:stop]).any(axis=1)
        blocks.append((rows, np.linalg.inv(rows[:, start:]).T * measured))

        day = np.arange(start, stop)
        known = np.where(np.arange(stop) < (day - leads + 1)[:, None], rows, 0.0)
        forecast, unexplained = known @ surprises[:stop], prior_variance - (known**2).sum(axis=1)
        for lead in reversed(range(leads)):
            origin = day - lead
            valid = origin >= 0
            mean[origin[valid], lead] = forecast[valid]
            variance[origin[valid], lead] = unexplained[valid]
            weight = np.where(valid, rows[day - start, np.maximum(origin, 0)], 0.0)
            forecast = forecast + weight[:, None] * surprises[np.maximum(origin, 0)]
            unexplained = unexplained - weight**2
    return Replay(mean, variance)


def _eliminate(
    covariance: Floats, residuals: Floats, first_day: int, distrust: Distrust
) -> tuple[Floats, Floats]:
    """Cholesky's method a day at a time, so that each day can be weighed as it is seen."""
    factor, surprises = np.zeros(covariance.shape), np.zeros(residuals.shape)
    for day in range(len(factor)):
        residual = residuals[day] - factor[day, :day] @ surprises[:day]
        squared = float(residual @ residual) / len(residual)
        if np.isnan(squared):
            # An unmeasured day teaches nothing: its column stays empty.
            factor[day, day] = 1.0
            continue
        column = covariance[day:, day] - factor[day:, :day] @ factor[day, :day]
        variance = float(column[0])
        deviation = (variance * (1 + distrust(first_day + day, squared / variance))) ** 0.5
        factor[day:, day] = column / deviation
        factor[day, day] = deviation
        surprises[day] = residual / deviation
    return factor, surprises
