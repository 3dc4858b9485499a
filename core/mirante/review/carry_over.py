"""Taking adjustments from one run into the next."""

from dataclasses import dataclass

from mirante.errors import MiranteError
from mirante.review.adjustments import Adjustment
from mirante.review.review import Review


@dataclass(frozen=True, eq=False)
class CarryOver:
    """What `review` would gain, by area, and what reaches into its days but cannot be applied.

    The earlier run keeps its own adjustments either way.
    """

    review: Review
    carried: dict[str, list[Adjustment]]
    refused: dict[str, list[Adjustment]]


def carry_over(earlier: Review, review: Review) -> CarryOver:
    """Each adjustment acts on the new curve as it did on the old: added load is added again."""
    carried: dict[str, list[Adjustment]] = {}
    refused: dict[str, list[Adjustment]] = {}
    for area, forecast in review.run.forecasts.items():
        trial, held = review, review.draft(area).adjustments
        for adjustment in earlier.draft(area).adjustments:
            overlaps = adjustment.start < forecast.load.end and forecast.load.start < adjustment.end
            if not overlaps or adjustment in held:
                continue
            try:
                trial = trial.adjust(area, adjustment)
            except MiranteError:
                refused.setdefault(area, []).append(adjustment)
            else:
                carried.setdefault(area, []).append(adjustment)
        if area in carried:
            review = review.with_adjustments(area, trial.draft(area).adjustments)
    return CarryOver(review, carried, refused)
