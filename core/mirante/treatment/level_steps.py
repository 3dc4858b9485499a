"""Lasting steps in the load, such as a new definition of it leaves. They are only reported."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats
from mirante.treatment.reference import LikeDays, mean_of_known

_SIDE_DAYS, _LEAST_SIDE_DAYS = 21, 10
# Each pair is in log load, and in the series' usual such change: a step must pass both.
_SMALLEST_STEP = (0.04, 4.5)
_SMALLEST_MIDDAY_STEP = (0.09, 4.5)
_SMALLEST_EDGE = (0.025, 4.5)
_DEGREE_KNOTS = (14, 18, 22, 26)


class LevelStep(NamedTuple):
    """`change` is a share of the load. A `midday` step leaves the night as it was."""

    day: int
    change: float
    midday: bool


def find_level_steps(
    days: Floats, like_days: LikeDays, summer_time: Flags, temperature: Floats | None
) -> list[LevelStep]:
    """`days` is treated load, as days by slots. `temperature` is each day's mean."""
    if len(days) < 3 * _SIDE_DAYS:
        return []
    logs = np.log(days)
    level = _explained_away(logs.mean(axis=1), like_days, temperature)
    steps = list(_large_steps(level, _SMALLEST_STEP, midday=False))
    if logs.shape[1] >= 24:
        hours = logs.reshape(len(logs), 24, -1).mean(axis=2)
        sunlit = hours[:, 10:14].mean(axis=1) - hours[:, [2, 3, 20, 21]].mean(axis=1)
        sunlit = _explained_away(sunlit, like_days, temperature)
        clock_changes = np.diff(summer_time, prepend=summer_time[0], append=summer_time[-1])
        regular = like_days.ordinary & ~clock_changes[:-1] & ~clock_changes[1:]
        steps = [
            *_sudden_steps(logs, like_days, regular, _change_across(level)),
            *steps,
            *_large_steps(sunlit, _SMALLEST_MIDDAY_STEP, midday=True),
        ]
    apart: list[LevelStep] = []
    for step in steps:
        if all(abs(step.day - other.day) > _SIDE_DAYS for other in apart):
            apart.append(step)
    return sorted(apart)


def _explained_away(daily: Floats, like_days: LikeDays, temperature: Floats | None) -> Floats:
    """Less the weekday's and the weather's part, with NaN on special days."""
    causes = (like_days.weekday[:, None] == np.arange(1, 7)).astype(np.float64)
    if temperature is not None:
        lately = np.column_stack([temperature, running_mean(temperature, 3)])
        causes = np.hstack([causes, lately, *(np.maximum(lately - k, 0) for k in _DEGREE_KNOTS)])
    daily = np.where(like_days.ordinary & ~like_days.year_end, daily, np.nan)
    # Fitted on changes over ten days, which a step or a trend hardly touches.
    table = np.column_stack([daily, causes])
    changes = table - lagged(table, 10)
    changes = changes[~np.isnan(changes.sum(axis=1))]
    gram = changes[:, 1:].T @ changes[:, 1:] + np.eye(causes.shape[1])
    rest: Floats = daily - causes @ np.linalg.solve(gram, changes[:, 1:].T @ changes[:, 0])
    return rest


def _change_across(daily: Floats) -> Floats:
    """For each day, the median from it on less the median before it."""
    padded = np.pad(daily, _SIDE_DAYS, constant_values=np.nan)
    windows = sliding_window_view(padded, _SIDE_DAYS)
    enough = np.count_nonzero(~np.isnan(windows), axis=1) >= _LEAST_SIDE_DAYS
    medians = np.full(len(windows), np.nan)
    medians[enough] = np.nanmedian(windows[enough], axis=1)
    change: Floats = medians[_SIDE_DAYS:-1] - medians[: -_SIDE_DAYS - 1]
    return change


def _threshold(changes: Floats, least: float, deviations: float) -> float:
    known = np.abs(changes[~np.isnan(changes)])
    return max(least, deviations * 1.48 * float(np.median(known))) if len(known) else np.inf


def _large_steps(daily: Floats, smallest: tuple[float, float], midday: bool) -> Iterator[LevelStep]:
    """Each is dated to the day that best splits the old level from the new."""
    change = _change_across(daily)
    days = np.flatnonzero(np.abs(change) > _threshold(change, *smallest))
    for run in np.split(days, np.flatnonzero(np.diff(days) > _SIDE_DAYS) + 1) if len(days) else []:
        peak = int(run[np.argmax(np.abs(change[run]))])
        first = max(peak - _SIDE_DAYS, 0)
        halfway = np.nanmedian(daily[first:peak]) + change[peak] / 2
        sides = np.nan_to_num((daily[first : peak + _SIDE_DAYS] - halfway) / change[peak])
        day = first + int(np.argmin(np.cumsum(sides.clip(-0.5, 0.5)))) + 1
        yield LevelStep(day, float(np.expm1(change[peak])), midday)


def _sudden_steps(
    logs: Floats, like_days: LikeDays, regular: Flags, change: Floats
) -> Iterator[LevelStep]:
    """Jumps at midnight which then last: these can be smaller than the weather's own swings."""
    edges = (logs[:, 0] - lagged(logs[:, -1]))[:, None]
    usual = mean_of_known(like_days.nearest(edges, ~np.isnan(edges[:, 0]), (-2, -1, 1, 2)))
    edge = np.where(regular, (edges - usual)[:, 0], np.nan)
    sudden = np.abs(edge) > _threshold(edge, *_SMALLEST_EDGE)
    # A jump that the next days undo, or that undoes the last days', is no step.
    near = sliding_window_view(np.pad(np.where(sudden, edge, 0), 10), 21).sum(axis=1)
    lasting = (change * edge > 0.5 * edge**2) & (near * edge > 0.6 * edge**2)
    for day in np.flatnonzero(sudden & lasting).tolist():
        yield LevelStep(day, float(np.expm1(edge[day])), midday=False)
