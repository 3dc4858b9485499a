"""Whether two histories of load are on the same basis."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from mirante.dataset import AreaData
from mirante.readers.history.resampling import at_step
from mirante.series import DAY, Series

# Routine restatements touch a few recent days. A new definition of load moves most hours, or
# some hours of every day, and may reach back only so far.
_TOLERANCE = 0.01
_SHARE_OF_HOURS = 0.25
_STRETCH_DAYS, _MOVED_IN_STRETCH = 14, 12
_WEEK = 7 * DAY
# Where two histories only meet: the days compared, and how far the join may stand out from them.
_USUAL_DAYS, _LEAST_DAYS = 56, 14
_LEAST_JUMP, _JUMP_MARGIN = 0.03, 1.25
_LEVEL_MARGIN = 1.5


@dataclass(frozen=True)
class BasisChange:
    """The usual relative difference, without its sign, from `start` to `end`."""

    size: float
    start: datetime
    end: datetime


def share_hours(old: Series, new: Series) -> bool:
    return bool(len(_differences(old, new).trimmed()))


def basis_change(old: Series, new: Series) -> BasisChange | None:
    """Judged on the intervals that both have. The series must have one step."""
    differences = _differences(old, new).trimmed()
    if not len(differences):
        return None
    shared = differences.values[~np.isnan(differences.values)]
    if (median := float(np.median(shared))) > _TOLERANCE:
        return BasisChange(median, differences.start, differences.end)
    by_day = differences.whole_days()
    slots = by_day.values.reshape(-1, by_day.slots_per_day)
    counts = (~np.isnan(slots)).sum(axis=1)
    days = np.flatnonzero(counts)
    means = np.nanmean(slots[days], axis=1)
    moved = (means > _TOLERANCE) & (
        (slots[days] > _TOLERANCE).sum(axis=1) > _SHARE_OF_HOURS * counts[days]
    )
    stretch = min(_STRETCH_DAYS, len(days))
    in_window = np.convolve(moved, np.ones(stretch), "valid")
    if not len(windows := np.flatnonzero(in_window >= min(_MOVED_IN_STRETCH, stretch))):
        return None
    changed = np.flatnonzero(moved[windows[0] : windows[-1] + stretch]) + windows[0]
    start, end = (
        by_day.start + int(day) * DAY for day in (days[changed[0]], days[changed[-1]] + 1)
    )
    return BasisChange(float(np.median(means[changed])), start, end)


def step_at_join(old: Series, new: Series) -> float | None:
    """For histories with no hour in common: the relative step between them, if load has none such.

    That is a level far outside the old one's, or a jump where they meet which no recent day has
    at that time, and which lasts.
    """
    if new.start < old.start:
        step = step_at_join(new, old)
        return None if step is None else 1 / (1 + step) - 1
    recent = old.between(old.end - _USUAL_DAYS * DAY, old.end).values
    opening = new.before(new.start + _WEEK).values
    if not (recent > 0).any() or not (opening > 0).any():
        return None
    low, usual, high = np.percentile(recent[recent > 0], [0, 50, 100])
    level = np.median(opening[opening > 0])
    if not low / _LEVEL_MARGIN <= level <= high * _LEVEL_MARGIN:
        return float(level / usual - 1)
    if new.start != old.end or not (recent[-1] > 0 and opening[0] > 0):
        return None
    days = np.where(recent > 0, recent, np.nan).reshape(_USUAL_DAYS, -1)
    jumps = days[1:, 0] / days[:-1, -1]
    jumps = jumps[~np.isnan(jumps)]
    if len(jumps) < _LEAST_DAYS:
        return None
    jump = float(opening[0] / recent[-1] / np.median(jumps) - 1)
    widest = np.percentile(np.abs(jumps / np.median(jumps) - 1), 98)
    lasts = (weekly_change(old, new) or 0.0) * np.sign(jump) > _LEAST_JUMP / 2
    return jump if lasts and abs(jump) > max(_LEAST_JUMP, _JUMP_MARGIN * widest) else None


def weekly_change(old: Series, new: Series) -> float | None:
    """The first week of `new` against the same hours of the last week of `old`."""
    weeks = max((new.start - old.end) // _WEEK + 1, 1)
    opening = new.before(new.start + _WEEK)
    moved = Series(opening.start - weeks * _WEEK, new.step, opening.values)
    before = old.between(moved.start, moved.end).values
    shared = (before > 0) & (moved.values > 0)
    return float(np.median(moved.values[shared] / before[shared]) - 1) if shared.any() else None


def continued_area(areas: Mapping[str, AreaData], load: Series) -> str | None:
    """The one area whose load this repeats in part, or else follows at about its level."""
    continued = [code for code, area in areas.items() if _continues(area.load, load)]
    return continued[0] if len(continued) == 1 else None


def _continues(held: Series, new: Series) -> bool:
    step = max(held.step, new.step)
    held, new = at_step(held, step), at_step(new, step)
    if share_hours(held, new):
        return basis_change(held, new) is None
    if not len(held) or not len(new) or not held.end <= new.start <= held.end + _WEEK:
        return False
    last_week = held.between(held.end - _WEEK, held.end).values
    level = np.nanmedian(new.before(new.start + _WEEK).values)
    return bool(np.nanmin(last_week) <= level <= np.nanmax(last_week))


def _differences(old: Series, new: Series) -> Series:
    before = old.between(new.start, new.end).values
    shared = (before > 0) & (new.values > 0)
    ratios = np.divide(new.values, before, out=np.full(len(new), np.nan), where=shared)
    return Series(new.start, new.step, np.abs(ratios - 1))
