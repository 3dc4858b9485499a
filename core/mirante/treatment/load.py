"""Screening measured load."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mirante.calendars.special_days import Calendar
from mirante.findings import LOAD, DataEdit, FindingKind
from mirante.running import lagged
from mirante.series import DAY, Flags, Floats, Series
from mirante.treatment.daily_jumps import find_daily_jumps
from mirante.treatment.edits import Edited, apply_edits
from mirante.treatment.faults import SOUND, Marks, is_habit, mark, stuck_values
from mirante.treatment.filling import fill_within_days
from mirante.treatment.jumps import find_jumps
from mirante.treatment.reference import LikeDays

_STUCK_HOURS = 2


@dataclass(frozen=True, eq=False)
class ScreenedLoad:
    """All of these cover whole days, and have NaN for what is missing or bad.

    `measured` judges each value on those before it alone, so any morning of it can be shown to a
    forecast. `filled` judges whole days, and completes those that are mostly sound.
    """

    measured: Series
    filled: Series
    marks: Marks
    edited: Edited
    like_days: LikeDays


def screen_load(load: Series, calendar: Calendar, edits: Iterable[DataEdit] = ()) -> ScreenedLoad:
    whole = load.whole_days()
    layout = -1, whole.slots_per_day
    edited = apply_edits(whole, LOAD, edits)
    days, trusted = edited.values.reshape(layout), edited.trusted.reshape(layout)
    like_days = LikeDays(calendar, whole.start.date(), len(days))

    positive = np.where(days > 0, days, np.nan)
    repeats = max(_STUCK_HOURS * whole.slots_per_day // 24, 2)
    stuck_at_once, stuck = stuck_values(np.where(trusted, np.nan, positive), repeats)
    search = find_daily_jumps if whole.step == DAY else find_jumps
    marks = search(np.log(np.where(stuck_at_once, np.nan, positive)), like_days)
    marks[trusted] = SOUND
    measured = np.where(stuck_at_once | (marks != SOUND), np.nan, positive)

    marks[stuck] = mark(FindingKind.STUCK)
    marks[_copied_days(positive)] = mark(FindingKind.DUPLICATE)
    marks[days <= 0] = mark(FindingKind.ZERO)
    marks[np.isnan(days)] = mark(FindingKind.GAP)
    marks[trusted | edited.excluded.reshape(layout)] = SOUND
    filled = fill_within_days(np.where(marks == SOUND, positive, np.nan), like_days)
    return ScreenedLoad(
        Series(whole.start, whole.step, measured.ravel()),
        Series(whole.start, whole.step, filled.ravel()),
        marks.ravel(),
        edited,
        like_days,
    )


def _copied_days(days: Floats) -> Flags:
    """Days that repeat, value for value, one of the week before."""
    moving = np.ptp(days, axis=1) > 0
    copied: Flags = moving & np.any(
        [np.all(days == lagged(days, back), axis=1) for back in range(1, 8)], axis=0
    )
    # Too early to tell a habit from a fault.
    settled = np.arange(len(days)) >= 14
    return copied & settled & ~is_habit(copied)
