"""Days whose mean load is too far from its course to be weather or a holiday.

A day has no inner jump to give a fault away, so it is judged by its size, on earlier days alone.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.findings import FindingKind
from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats
from mirante.treatment.faults import Marks, mark, stretches
from mirante.treatment.reference import LikeDays, middle_of_three

# In log load, and in the series' usual change from one day to the next: a day must pass both.
_SMALLEST_JUMP, _USUAL_CHANGES = 0.15, 7
# On and around special days, and with no like days to go by, a jump must be this much larger.
_CAUTION = 2.5
# A shift that outlasts these days is the new level. A gross one is too large to be load at all.
_LONGEST_FAULT, _GROSS_SHIFT, _LONGEST_GROSS_FAULT = 2, 0.4, 7


def find_daily_jumps(logs: Floats, like_days: LikeDays) -> Marks:
    """`logs` is days by one slot, with NaN where a value is missing or already known to be bad."""
    daily = logs[:, 0]
    like = like_days.nearest(logs, ~np.isnan(daily), (-1, -2, -3))[..., 0]
    unsure = np.isnan(like.sum(axis=0))
    departure = daily - np.where(unsure, _median_of_last_week(daily, unsure), middle_of_three(like))
    changes = np.abs(departure - lagged(departure)).clip(max=_SMALLEST_JUMP)
    usual = lagged(running_mean(np.where(like_days.ordinary & ~unsure, changes, np.nan), 90))
    threshold = np.fmax(_SMALLEST_JUMP, _USUAL_CHANGES * usual)
    threshold *= np.where(unsure | ~like_days.ordinary | like_days.year_end, _CAUTION, 1)

    marks = np.zeros(len(daily), dtype=np.int8)
    course, run = 0.0, 0
    for day in np.flatnonzero(~np.isnan(departure)).tolist():
        # A return to the usual course ends something, and starts nothing.
        away = min(abs(departure[day]), abs(departure[day] - course))
        is_gross = away > _GROSS_SHIFT
        if away > threshold[day] and run < (_LONGEST_GROSS_FAULT if is_gross else _LONGEST_FAULT):
            is_blackout = departure[day] < course and not is_gross
            marks[day] = mark(FindingKind.BLACKOUT if is_blackout else FindingKind.SPIKE)
            run += 1
        else:
            course, run = departure[day], 0
    for start, stop, marked in list(stretches(marks)):
        if marked == mark(FindingKind.SPIKE) and stop - start > 1:
            marks[start:stop] = mark(FindingKind.OFFSET)
    return marks[:, None]


def _median_of_last_week(daily: Floats, wanted: Flags) -> Floats:
    """NaN on the days not `wanted`, and where under three are known: those cannot outvote one."""
    weeks = sliding_window_view(np.pad(daily, (7, 0), constant_values=np.nan), 7)[:-1]
    enough = wanted & (np.count_nonzero(~np.isnan(weeks), axis=1) >= 3)
    medians = np.full(len(daily), np.nan)
    medians[enough] = np.nanmedian(weeks[enough], axis=1)
    return medians
