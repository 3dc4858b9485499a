"""Spikes, blackouts and shifted days: load that jumps away from its course.

Weather and holidays move the load a long way, but never from one value to the next. So a fault is
told by how it starts, and each value is judged on those before it alone.
"""

import numpy as np

from mirante.findings import FindingKind
from mirante.running import lagged, running_mean
from mirante.series import Floats
from mirante.treatment.faults import Marks, mark
from mirante.treatment.reference import LikeDays, mean_of_known, middle_of_three

# In log load, and in the series' usual change from one value to the next.
_SMALLEST_JUMP, _USUAL_CHANGES = 0.12, 12
# With little to compare with, after a gap or on a day known to be atypical,
# a jump must be this much larger.
_CAUTION = 2.5
_RECENT_DAYS = 35
# A shift that outlasts a day is the new level, unless it is too large to be load at all.
_GROSS_SHIFT, _GROSS_DAYS = 0.4, 7


def find_jumps(logs: Floats, like_days: LikeDays) -> Marks:
    """`logs` is days by slots, with NaN where a value is missing or already known to be bad."""
    return _Search(logs, like_days).marks().reshape(logs.shape)


class _Search:
    def __init__(self, logs: Floats, like_days: LikeDays) -> None:
        self._logs, self._slots = logs, logs.shape[1]
        self._hour = max(self._slots // 24, 1)
        known_days = np.count_nonzero(~np.isnan(logs), axis=1) > self._slots / 2
        reference = middle_of_three(like_days.nearest(logs, known_days, (-1, -2, -3)))
        unsure = np.isnan(reference)
        eves = middle_of_three(np.array([lagged(logs, days) for days in (1, 2, 3)]))
        reference = np.where(unsure, eves, reference)
        for day in np.flatnonzero(np.isnan(reference.sum(axis=1)) & ~np.isnan(logs).all(axis=1)):
            reference[day, np.isnan(reference[day])] = np.nanmedian(logs[day])
        self._departure = (logs - reference).ravel()

        changes = np.abs(self._departure - lagged(self._departure)).reshape(logs.shape)
        usual = running_mean(mean_of_known(changes.clip(max=_SMALLEST_JUMP), axis=1), 28)
        usual = np.where(np.isnan(lagged(usual)), usual, lagged(usual))
        threshold = np.fmax(_SMALLEST_JUMP, _USUAL_CHANGES * usual)[:, None]
        self._threshold = (
            threshold * np.where(unsure | like_days.atypical[:, None], _CAUTION, 1)
        ).ravel()

    def marks(self) -> Marks:
        marks = np.zeros(len(self._departure), dtype=np.int8)
        known = np.flatnonzero(~np.isnan(self._departure))
        before = lagged(self._departure[known], fill=0)
        missed = np.diff(known, prepend=-self._slots) - 1
        allowance = np.minimum(np.sqrt(1 + missed / self._hour), _CAUTION)
        after = self._departure[known]
        jumped = np.abs(after - before) > allowance * self._threshold[known]
        # A jump back to the usual course ends something, and starts nothing.
        jumped &= np.abs(after) > np.abs(before) / 2
        resume = 0
        for place in np.flatnonzero(jumped).tolist():
            start, rising = int(known[place]), bool(after[place] > before[place])
            if start < resume or self._returning(start, since=resume - 1):
                continue
            if not self._unheard_of(start, rising, after_gap=missed[place] > 0):
                continue
            stop = self._end(start, float(before[place]))
            marks[start:stop] = mark(self._kind(start, stop, rising))
            resume = stop + 1
        marks[np.isnan(self._departure)] = 0
        return marks

    def _returning(self, index: int, since: int) -> bool:
        """Whether the load only comes back to where it was a few hours ago."""
        earlier = self._departure[max(index - 4 * self._hour, since, 0) : index]
        return bool((np.abs(earlier - self._departure[index]) < self._threshold[index] / 2).any())

    def _unheard_of(self, index: int, rising: bool, *, after_gap: bool) -> bool:
        """Whether the recent weeks have nothing like it within an hour of that time of day."""
        values = self._logs.ravel()
        days = index - self._slots * np.arange(1, _RECENT_DAYS + 1)
        slots = np.add.outer(days, np.arange(-self._hour, self._hour + 1)).ravel()
        slots = np.append(slots[(slots > 0) & (slots < index)], index)
        seen = (values[slots] - (0 if after_gap else values[slots - 1])) * (1 if rising else -1)
        earlier = np.sort(seen[:-1][~np.isnan(seen[:-1])])
        if not len(earlier):
            return True
        # Short of the very extreme, which may be an earlier fault.
        extreme = earlier[int(0.96 * (len(earlier) - 1))]
        return bool(seen[-1] > extreme + self._threshold[index] / 2)

    def _end(self, start: int, course: float) -> int:
        """The first value that is back on `course`, or the longest that such a fault can last."""
        threshold = self._threshold[start]
        last = self._departure[start] - course
        side = np.sign(last)
        for index in range(start + 1, min(start + _GROSS_DAYS * self._slots, len(self._departure))):
            away = self._departure[index] - course
            if np.isnan(away):
                continue
            if abs(away) < _GROSS_SHIFT and index - start >= self._slots:
                return index
            # The course itself moves on, so a jump back need not land exactly on it.
            jumped_back = abs(away) < min(abs(last) / 2, 1.5 * threshold)
            if jumped_back or -threshold < side * away < 0.7 * threshold:
                return index
            last = away
        return min(start + _GROSS_DAYS * self._slots, len(self._departure))

    def _kind(self, start: int, stop: int, rising: bool) -> FindingKind:
        if stop - start <= self._hour:
            return FindingKind.SPIKE
        whole_days = not start % self._slots and not stop % self._slots
        return FindingKind.OFFSET if rising or whole_days else FindingKind.BLACKOUT
