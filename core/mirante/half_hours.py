"""Half-hours from hours, and load at any other step."""

from datetime import timedelta

import numpy as np

from mirante.series import Floats, Series


def at_step(series: Series, step: timedelta) -> Series:
    """The same load at another step. A mean is NaN unless all its values are known."""
    if step == series.step:
        return series
    whole = series.whole_days()
    if step > series.step:
        values = whole.values.reshape(-1, step // series.step).mean(axis=1)
    else:
        values = whole.values.repeat(series.step // step)
        if series.step == 2 * step:
            for start, stop in _known_runs(whole.values):
                values[2 * start : 2 * stop] = split_hours(whole.values[start:stop])
    converted = Series(whole.start, step, values)
    return converted.between(series.start, series.end)


def _known_runs(values: Floats) -> list[list[int]]:
    edges = np.flatnonzero(np.diff(~np.isnan(values), prepend=False, append=False))
    runs: list[list[int]] = edges.reshape(-1, 2).tolist()
    return runs


def split_hours(hourly: Floats) -> Floats:
    """Two values an hour, on a smooth curve, whose mean is that hour's value.

    A natural cubic spline goes through the energy accumulated at the end of each hour, and each
    half-hour is the energy between two points of it.
    """
    # Solved here because importing scipy's spline would add a fifth to a whole run.
    curvature = np.zeros(len(hourly) + 1)
    curvature[1:-1] = _solve_spline_system(6 * np.diff(hourly))
    tilt = (curvature[:-1] + curvature[1:]) / 8
    return np.column_stack([hourly - tilt, hourly + tilt]).ravel()


def split_load(hourly: Floats) -> Floats:
    """As `split_hours`, but so that a hard step in a small load cannot swing a half below zero."""
    wholes = hourly.repeat(2)
    return split_hours(hourly).clip(wholes / 2, wholes * 1.5)


def _solve_spline_system(right: Floats) -> Floats:
    """Thomas's algorithm for the tridiagonal matrix of ones, fours and ones."""
    solution, pivots = right.tolist(), [4.0] * len(right)
    for row in range(1, len(right)):
        pivots[row] -= 1 / pivots[row - 1]
        solution[row] -= solution[row - 1] / pivots[row - 1]
    following = 0.0
    for row in reversed(range(len(right))):
        following = solution[row] = (solution[row] - following) / pivots[row]
    return np.array(solution, dtype=np.float64)
