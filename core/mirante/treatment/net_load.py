"""Telling a load that really falls to zero or below from a meter that failed.

A failure is sudden and irregular. Generation takes the load through zero by degrees, and a closed
plant is off at the same hours day after day, or week after week.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.lifts import Lift
from mirante.running import lagged
from mirante.series import DAY, Flags, Floats, Series

# Shares of the load's usual peak.
_NEAR_ZERO, _GRADUAL_STEP, _METER_NOISE = 0.1, 0.3, 0.02
_HABIT_TIMES, _HABIT_DAYS = 4, 35
_USUAL_DAYS, _LONG_WEEKEND_DAYS, _YEAR_DAYS = 15, 4, 365


def lift_of(load: Series) -> Lift:
    """As all its whole days show it."""
    return lifts_before(load, [(load.end.date() - load.start.date()).days])[0]


def lifts_before(load: Series, numbers: Sequence[int]) -> list[Lift]:
    """For days numbered from the load's first: the lift that the days before each call for."""
    ordinary = [Lift()] * len(numbers)
    if load.step >= DAY or not len(load):
        return ordinary
    days = load.whole_days().values.reshape(-1, load.slots_per_day)
    known = np.flatnonzero(np.count_nonzero(~np.isnan(days), axis=1) > days.shape[1] / 2)
    if not len(known):
        return ordinary
    peaks = np.full((len(days), 1), np.nan)
    peaks[known, 0] = _usual_peaks(_lasting(np.abs(days[known]))[1])
    near_zero = days < _NEAR_ZERO * peaks
    if not near_zero.any():
        return ordinary
    lows, highs = _lasting(days[known])
    running = np.abs(days) > _NEAR_ZERO * peaks
    mostly_negative = 2 * np.cumsum((highs < 0) & (lows < highs)) > np.arange(1, len(known) + 1)
    exports = np.logical_or.accumulate(_crosses_zero(days, peaks)[known] | mostly_negative)
    is_net = exports | _has_habit(near_zero, running & ~near_zero)[known]
    # Clouds and a meter's sign can take it below zero in ways that prove nothing by themselves.
    exports |= is_net & _has_habit(days < -_METER_NOISE * peaks, days >= 0)[known]
    rests, amounts = _has_habit(days == 0, running)[known], _amounts(lows, highs)
    return [
        Lift(float(amounts[last]), bool(exports[last]), bool(rests[last]))
        if last >= 0 and is_net[last] and amounts[last]
        else Lift()
        for last in np.searchsorted(known, numbers) - 1
    ]


def failed_readings(load: Series, lift: Lift) -> Flags:
    """The zeros and negative values that are a meter's, each judged on those before it."""
    values = load.values
    failed: Flags = values <= -lift.amount
    if not lift:
        return failed
    index = np.arange(len(values))
    zeros = index - np.maximum.accumulate(np.where(np.abs(values) > 0, index, -1))
    longest = load.slots_per_day * (_LONG_WEEKEND_DAYS if lift.rests else 1 / 24)
    failed |= (values == 0) & (zeros > longest)
    return failed


def without_failures(load: Series) -> Series:
    """Raw load to score against, or to show beside a forecast."""
    failed = failed_readings(load, lift_of(load))
    return replace(load, values=np.where(failed, np.nan, load.values))


def _lasting(days: Floats) -> tuple[Floats, Floats]:
    """Each day's lowest and highest values, leaving out an hour's worth of each."""
    ordered, skipped = np.sort(days, axis=1), days.shape[1] // 24
    last = np.count_nonzero(~np.isnan(days), axis=1) - 1
    return ordered[:, skipped], ordered[np.arange(len(days)), last - skipped]


def _trailing(values: Floats, count: int, before: float) -> Floats:
    return sliding_window_view(np.pad(values, (count - 1, 0), constant_values=before), count)


def _usual(values: Floats) -> Floats:
    """The median of each value and those just before it."""
    ordered = np.sort(_trailing(values, _USUAL_DAYS, np.inf), axis=1)
    rows = np.arange(len(values))
    middles: Floats = ordered[rows, np.minimum(rows, _USUAL_DAYS - 1) // 2]
    return middles


def _usual_peaks(peaks: Floats) -> Floats:
    """After a stretch in the wrong unit, the true load must not look like none for long."""
    usual: Floats = np.minimum(_usual(peaks), _trailing(peaks, _LONG_WEEKEND_DAYS, 0).max(axis=1))
    return usual


def _crosses_zero(days: Floats, peaks: Floats) -> Flags:
    """Days on which the load sinks below zero by degrees, and moves on there."""
    values = days.ravel()
    last, before = (lagged(values, steps).reshape(days.shape) for steps in (1, 2))
    gradual = (before >= 0) & (before - last < _GRADUAL_STEP * peaks)
    stays = (last < 0) & (days != last) & (days < -_METER_NOISE * peaks) & (days > -peaks)
    crosses: Flags = (gradual & stays).any(axis=1)
    return crosses


def _has_habit(low: Flags, running: Flags) -> Flags:
    """By day: whether spells of `low` have by then often come back a day or a week later."""
    # Two values are in one spell unless the load was running between them.
    spells = np.where(low, np.cumsum(running).reshape(low.shape), np.nan)
    again = (lagged(spells, 1) < spells) | (lagged(spells, 7) < spells)
    days = np.flatnonzero(again.sum(axis=1) > low.shape[1] // 24)
    firsts = np.unique(spells[days, again[days].argmax(axis=1)], return_index=True)[1]
    returns = np.bincount(days[firsts], minlength=len(low)).astype(np.float64)
    often = _trailing(returns, _HABIT_DAYS, 0).sum(axis=1) >= _HABIT_TIMES
    habit: Flags = np.logical_or.accumulate(often)
    return habit


def _amounts(lows: Floats, highs: Floats) -> Floats:
    """Enough to put the usual low a whole daily range above zero.

    Each is a power of two, so it seldom changes, and a model's fit can be kept from day to day.
    """
    lows, highs = np.minimum(_usual(lows), 0), np.maximum(_usual(highs), 0)
    # The first days' medians rest on too little to be remembered.
    lows[_USUAL_DAYS:] = np.minimum.accumulate(lows[_USUAL_DAYS:])
    if len(later := highs[_USUAL_DAYS:]):
        later[:] = _trailing(later, _YEAR_DAYS, 0).max(axis=1)
    needed = highs - 2 * lows
    return np.where(needed > 0, np.ldexp(1.0, np.frexp(needed)[1]), 0)
