"""Screening measured load."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mirante.calendars.special_days import Calendar
from mirante.findings import LOAD, DataEdit, FindingKind
from mirante.lifts import Lift
from mirante.running import lagged
from mirante.series import DAY, Flags, Floats, Series
from mirante.treatment.daily_jumps import find_daily_jumps
from mirante.treatment.edits import Edited, apply_edits
from mirante.treatment.faults import SOUND, Marks, is_habit, mark, stuck_values
from mirante.treatment.filling import fill_within_days
from mirante.treatment.jumps import find_jumps
from mirante.treatment.net_load import failed_readings, lift_of
from mirante.treatment.reference import LikeDays

_STUCK_HOURS = 2


@dataclass(frozen=True, eq=False)
class ScreenedLoad:
    """All of these cover whole days, and have NaN for what is missing or bad.

    `measured` judges each value on those before it alone, so any morning of it can be shown to a
    forecast. `filled` judges whole days, and completes those that are mostly sound. Both are in the
    load's own terms, and positive once the `lift` is added.
    """

    measured: Series
    filled: Series
    marks: Marks
    edited: Edited
    like_days: LikeDays
    lift: Lift


def edited_load(load: Series, edits: Iterable[DataEdit]) -> Series:
    return replace(load, values=apply_edits(load, LOAD, edits).values)


def screen_load(
    load: Series, calendar: Calendar, edits: Sequence[DataEdit] = (), lift: Lift | None = None
) -> ScreenedLoad:
    """The `lift` is by default the one that the whole load calls for."""
    whole = load.whole_days()
    lift = lift_of(edited_load(load, edits)) if lift is None else lift
    layout = -1, whole.slots_per_day
    edited = apply_edits(whole, LOAD, edits)
    days, trusted = edited.values.reshape(layout), edited.trusted.reshape(layout)
    like_days = LikeDays(calendar, whole.start.date(), len(days))

    failed = failed_readings(replace(whole, values=edited.values), lift).reshape(layout)
    failed &= ~(trusted & (days > -lift.amount))
    positive = np.where(failed, np.nan, days + lift.amount)
    resting = lift.rests & (days == 0)
    repeats = max(_STUCK_HOURS * whole.slots_per_day // 24, 2)
    stuck_at_once, stuck = stuck_values(np.where(trusted | resting, np.nan, positive), repeats)
    search = find_daily_jumps if whole.step == DAY else find_jumps
    marks = search(np.log(np.where(stuck_at_once, np.nan, positive)), like_days)
    marks[trusted] = SOUND
    measured = np.where(stuck_at_once | failed | (marks != SOUND), np.nan, days)

    marks[stuck] = mark(FindingKind.STUCK)
    marks[_copied_days(positive)] = mark(FindingKind.DUPLICATE)
    marks[failed] = mark(FindingKind.ZERO)
    marks[np.isnan(days)] = mark(FindingKind.GAP)
    marks[trusted | edited.excluded.reshape(layout)] = SOUND
    sound = np.where(marks == SOUND, positive, np.nan)
    filled = np.where(np.isnan(sound), lift.lowered(fill_within_days(sound, like_days)), days)
    return ScreenedLoad(
        Series(whole.start, whole.step, measured.ravel()),
        Series(whole.start, whole.step, filled.ravel()),
        marks.ravel(),
        edited,
        like_days,
        lift,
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
