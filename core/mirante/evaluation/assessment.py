"""All that is worked out from a trial, at once, so that showing it costs nothing."""

from collections.abc import Mapping
from dataclasses import dataclass

from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.distribution import Distribution, error_distribution
from mirante.evaluation.scores import Scores, score
from mirante.evaluation.trials import Trial
from mirante.evaluation.weeks import WeekScores, score_weeks


@dataclass(frozen=True, eq=False)
class Assessment:
    trial: Trial
    overall: Scores
    breakdowns: Mapping[Breakdown, Mapping[int, Scores]]
    distribution: Distribution
    weeks: WeekScores


def assess(trial: Trial) -> Assessment:
    breakdowns = {by: break_down(trial, by) for by in Breakdown}
    weeks = score_weeks(trial.weeks) if trial.weeks else {}
    return Assessment(trial, score(trial), breakdowns, error_distribution(trial), weeks)
