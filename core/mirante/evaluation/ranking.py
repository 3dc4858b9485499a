"""The models of a backtest in order of merit, by one score."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mirante.evaluation.assessment import Assessment
from mirante.evaluation.measures import Measure
from mirante.i18n import Message

# Two ways to the same forecast differ by rounding, and neither is the better for it.
_DECIMALS = 9


@dataclass(frozen=True)
class Standing:
    """Equal scores share a `place`, from 1. A model without the score has none."""

    assessment: Assessment
    place: int | None

    @property
    def is_best(self) -> bool:
        return self.place == 1


def rank(assessments: Sequence[Assessment], measure: Measure) -> list[Standing]:
    """Best first. Equals keep their order."""
    faults = [round(_fault(measure, measure.of(each.overall)), _DECIMALS) for each in assessments]
    known = sorted(filter(math.isfinite, faults))
    standings = [
        Standing(each, known.index(fault) + 1 if math.isfinite(fault) else None)
        for each, fault in zip(assessments, faults, strict=True)
    ]
    return sorted(standings, key=lambda each: each.place or math.inf)


def order_note(measure: Measure) -> Message:
    if measure.name == "skill":
        return Message("The highest comes first.")
    if (ideal := _ideal(measure)) is not None:
        return Message("The nearest to {ideal:.0f} comes first.", ideal=ideal)
    return Message("The lowest comes first.")


def _fault(measure: Measure, value: float) -> float:
    if measure.name == "skill":
        return -value
    return abs(value - (_ideal(measure) or 0))


def _ideal(measure: Measure) -> float | None:
    return 0 if measure.name == "bias" else measure.aim
