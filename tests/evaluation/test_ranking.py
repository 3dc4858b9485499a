import math
from types import SimpleNamespace

import pytest

from mirante.evaluation.measures import MEASURES
from mirante.evaluation.ranking import order_note, rank
from mirante.evaluation.scores import Scores


def places(score, **values):
    assessments = [
        SimpleNamespace(model=model, overall=Scores(**{score: value}))
        for model, value in values.items()
    ]
    return [(each.assessment.model, each.place) for each in rank(assessments, MEASURES[score])]


@pytest.mark.parametrize(
    ("score", "best", "middle", "worst", "note"),
    [
        ("mape", 1, 2, 3, "lowest"),
        ("skill", 40, 0, -50, "highest"),
        ("bias", 10, -20, 30, "nearest to 0"),
        ("coverage80", 78, 85, 60, "nearest to 80"),
        ("coverage95", 94, 100, 80, "nearest to 95"),
    ],
)
def test_each_score_has_its_own_sense_of_best(score, best, middle, worst, note):
    assert places(score, a=middle, b=worst, c=best) == [("c", 1), ("a", 2), ("b", 3)]
    assert note in str(order_note(MEASURES[score]))


def test_scores_that_differ_only_by_rounding_share_a_place_and_keep_their_order():
    assert places("mape", a=1, b=0.1 + 0.2, c=0.3) == [("b", 1), ("c", 1), ("a", 3)]


def test_a_model_without_the_score_comes_last_and_has_no_place():
    assert places("mape", a=math.nan, b=9) == [("b", 1), ("a", None)]
    assert places("skill", a=math.nan, b=math.nan) == [("a", None), ("b", None)]
