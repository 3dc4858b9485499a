"""Marks on the values of a series, and the checks that suit load and weather alike."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mirante.findings import FindingKind
from mirante.running import lagged, running_mean
from mirante.series import Flags, Floats, Ints

# For each value, `SOUND` or the `mark` of its fault.
Marks: TypeAlias = NDArray[np.int8]
SOUND = 0
_KINDS = tuple(FindingKind)

# What happens on more of the recent days than this is the series' habit, and no fault.
_HABIT_SHARE = 0.15
_HABIT_HALF_LIFE = 30


def mark(kind: FindingKind) -> int:
    return _KINDS.index(kind) + 1


def stretches(marks: Marks | Flags) -> Iterator[tuple[int, int, int]]:
    """The start, stop and mark of each run of one mark other than `SOUND`."""
    edges = np.flatnonzero(np.diff(marks.astype(np.int8), prepend=-1, append=-1))
    for start, stop in zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True):
        if marks[start]:
            yield start, stop, int(marks[start])


def kind_of(marked: int) -> FindingKind:
    return _KINDS[marked - 1]


def is_habit(days: Flags) -> Flags:
    """For each day, whether days like these have been common up to its eve."""
    habit: Flags = lagged(running_mean(days.astype(np.float64), _HABIT_HALF_LIFE)) > _HABIT_SHARE
    return habit


def stuck_values(days: Floats, repeats: int) -> tuple[Flags, Flags]:
    """Where a value has come `repeats` more times running, in days by slots.

    The first mask is what can be told as each value arrives. The second adds the earlier repeats
    of the same day.
    """
    values, slots = days.ravel(), days.shape[1]
    index = np.arange(len(values))
    repeated = values == lagged(values)
    began: Ints = np.maximum.accumulate(np.where(repeated, 0, index))
    # A series that has never moved is not known to be a meter.
    at_once = (index - began >= repeats) & (began >= slots)
    onsets = (index - began == repeats).reshape(days.shape)
    at_once &= ~is_habit(np.any(onsets, axis=1))[began // slots]
    by_day = at_once.copy()
    for onset in np.flatnonzero(at_once & onsets.ravel()).tolist():
        by_day[max(onset - repeats + 1, onset // slots * slots) : onset] = True
    return at_once.reshape(days.shape), by_day.reshape(days.shape)
