"""The models of a backtest in order of merit, by one score."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mirante.evaluation.assessment import Assessment
from mirante.evaluation.measures import Measure
from mirante.evaluation.scores import Scores, score_groups
from mirante.evaluation.trials import Weeks
from mirante.i18n import Message
from mirante.stages import STAGE_PARTS

# Two ways to the same forecast differ by rounding, and neither is the better for it.
_DECIMALS = 9


@dataclass(frozen=True)
class Standing:
    """Equal scores share a `place`, from 1. A model without the score has none."""

    assessment: Assessment
    scores: Scores
    place: int | None

    @property
    def is_best(self) -> bool:
        return self.place == 1


def rank(
    assessments: Sequence[Assessment], measure: Measure, *, by_weeks: bool = False
) -> list[Standing]:
    """Best first. Equals keep their order.

    `by_weeks` scores the means of whole weeks, which is all that a weekly model forecasts.
    """
    scores = [_of_weeks(each.trial.weeks) if by_weeks else each.overall for each in assessments]
    faults = [round(_fault(measure, measure.of(each)), _DECIMALS) for each in scores]
    known = sorted(filter(math.isfinite, faults))
    standings = [
        Standing(each, own, known.index(fault) + 1 if math.isfinite(fault) else None)
        for each, own, fault in zip(assessments, scores, faults, strict=True)
    ]
    return sorted(standings, key=lambda each: each.place or math.inf)


def order_note(measure: Measure) -> Message:
    if measure.name == "skill":
        return Message("The highest comes first.")
    if (ideal := _ideal(measure)) is not None:
        return Message("The nearest to {ideal:.0f} comes first.", ideal=ideal)
    return Message("The lowest comes first.")


def _of_weeks(weeks: Weeks | None) -> Scores:
    by_part = score_groups(weeks, np.arange(len(STAGE_PARTS))) if weeks else {}
    return by_part.get(STAGE_PARTS.index(None), Scores())


def _fault(measure: Measure, value: float) -> float:
    if measure.name == "skill":
        return -value
    return abs(value - (_ideal(measure) or 0))


def _ideal(measure: Measure) -> float | None:
    return 0 if measure.name == "bias" else measure.aim
