"""Screening measured load, day by day."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats, Series, midnight

_REFERENCE_WEEKS = (1, 2, 3)
# A spike stands this far from its neighbours: in log load, and in the usual such distances.
_SMALLEST_SPIKE = 0.12
_SPIKE_DISTANCES = 20
_LEAST_KNOWN_SHARE = 0.5


@dataclass(frozen=True)
class ScreenedLoad:
    """`sound` has NaN in place of bad values. `filled` also has short gaps estimated."""

    sound: Series
    filled: Series


def screen_load(load: Series, slots_known: int | None = None) -> ScreenedLoad:
    """Drop zeros and spikes, and fill the gaps of days that are mostly known.

    With `slots_known`, every day is treated as it would be when only that much of it is measured.
    """
    first = load.start.date()
    days = load.by_day(first, (load.time_at(len(load) - 1).date() - first).days + 1)
    measured = days[:, :slots_known]
    logs = np.log(np.where(measured > 0, measured, np.nan))
    reference = _usual_shape(logs)
    logs[_spikes(logs - reference)] = np.nan

    sound, filled = np.full(days.shape, np.nan), np.full(days.shape, np.nan)
    sound[:, :slots_known] = np.where(np.isnan(logs), np.nan, measured)
    filled[:, :slots_known] = np.where(np.isnan(logs), np.exp(_fill(logs, reference)), measured)
    return ScreenedLoad(
        *(Series(midnight(first), load.step, each.ravel()) for each in (sound, filled))
    )


def _usual_shape(logs: Floats) -> Floats:
    """Each day's expected log load, up to a constant, from the same weekday of earlier weeks."""
    shapes = logs - _median(logs)[:, None]
    return _median(np.stack([lagged(shapes, 7 * weeks) for weeks in _REFERENCE_WEEKS], axis=-1))


def _spikes(departure: Floats) -> Flags:
    padded = np.pad(departure, ((0, 0), (2, 2)), constant_values=np.nan)
    distance = np.abs(departure - _median(sliding_window_view(padded, 5, axis=1)))
    daily_mean = np.fmin(distance, _SMALLEST_SPIKE).mean(axis=1)
    daily_mean[np.isnan(distance).any(axis=1)] = np.nan
    usual = lagged(running_mean(daily_mean, half_life=28))[:, None]
    spikes: Flags = distance > np.maximum(_SMALLEST_SPIKE, _SPIKE_DISTANCES * usual)
    return spikes


def _fill(logs: Floats, reference: Floats) -> Floats:
    filled = logs.copy()
    known_share = (~np.isnan(logs)).mean(axis=1)
    slots = np.arange(logs.shape[1])
    for day in np.flatnonzero((known_share >= _LEAST_KNOWN_SHARE) & (known_share < 1)):
        known = ~np.isnan(logs[day])
        shape = np.zeros(len(slots)) if np.isnan(reference[day]).any() else reference[day]
        filled[day] = shape + np.interp(slots, slots[known], (logs[day] - shape)[known])
    return filled


def _median(values: Floats) -> Floats:
    """Along the last axis, skipping NaN. Far quicker than `np.nanmedian` on many short rows."""
    ordered = np.sort(values, axis=-1)
    count = (~np.isnan(values)).sum(axis=-1, keepdims=True)
    low = np.take_along_axis(ordered, np.maximum(count - 1, 0) // 2, axis=-1)
    high = np.take_along_axis(ordered, count // 2, axis=-1)
    median: Floats = (low + high)[..., 0] / 2
    return median
