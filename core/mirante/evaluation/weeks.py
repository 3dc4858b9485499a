"""A backtest's forecasts as the PMO sees them: means by operative week and patamar."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.evaluation.scores import Scores, score_groups
from mirante.evaluation.trials import Weeks
from mirante.models.interface import Prediction
from mirante.series import Flags, Floats, Ints
from mirante.stages import STAGE_PARTS, known_mean

WeekScores = dict[Patamar | None, dict[int, Scores]]
# Marks a slot that spans several patamares, as a daily value does.
NO_PATAMAR = -1


class WeekGatherer:
    """Takes each origin's prediction in turn, since their past errors are too large to keep.

    `actual`, `naive` and `patamares` are origins by lead days by slots, and `starts` has the first
    day of each origin's first week.
    """

    def __init__(
        self,
        origins: Sequence[date],
        starts: Sequence[date],
        actual: Floats,
        naive: Floats,
        patamares: Ints,
    ) -> None:
        self._actual, self._naive, self._patamares = actual, naive, patamares
        self._starts = tuple(starts)
        gaps = np.array(
            [(start - each).days for start, each in zip(self._starts, origins, strict=True)]
        )
        self._gaps, self._counts = gaps, (actual.shape[1] - gaps) // 7
        # Actual, load, naive and the four bounds.
        shape = 7, len(origins), max(int(self._counts.max()), 0), len(STAGE_PARTS)
        self._means = np.full(shape, np.nan)

    def add(self, number: int, prediction: Prediction) -> None:
        for week in range(self._counts[number]):
            for part, slots in enumerate(self._slots(number, week)):
                if not slots.any():
                    continue
                mean = float(prediction.load[slots].mean()) - prediction.lift.amount
                factors = prediction.uncertainty.mean_factors(prediction.load, slots.ravel())
                actual, naive = (
                    known_mean(each[number][slots]) for each in (self._actual, self._naive)
                )
                bounds = prediction.lift.bounds(mean, factors)
                self._means[:, number, week, part] = actual, mean, naive, *bounds

    def result(self, is_net: bool) -> Weeks | None:
        actual, load, naive = self._means[:3]
        weeks = Weeks(self._starts, actual, load, self._means[3:], naive, is_net)
        return weeks if load.size else None

    def _slots(self, number: int, week: int) -> list[Flags]:
        patamares = self._patamares[number]
        within = np.zeros(patamares.shape, dtype=bool)
        within[self._gaps[number] + 7 * week :][:7] = True
        return [*(within & (patamares == index) for index in range(len(Patamar))), within]


def score_weeks(weeks: Weeks) -> WeekScores:
    """By patamar, with the whole week under `None`, and then by weeks ahead from 1."""
    _, count, parts = weeks.load.shape
    scores: WeekScores = {}
    for group, each in score_groups(weeks, np.arange(count * parts).reshape(count, parts)).items():
        week, part = divmod(group, parts)
        scores.setdefault(STAGE_PARTS[part], {})[week + 1] = each
    return scores
