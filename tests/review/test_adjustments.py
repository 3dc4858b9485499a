import json
from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mirante import MiranteError
from mirante.review.adjustments import Adjustment, Operation, Reason, adjusted_load
from mirante.series import HALF_HOUR, HOUR, Series

LOAD = Series(datetime(2024, 5, 1), HALF_HOUR, np.array([100.0, 100, 100, 200, 300, 100, 100]))
PERIOD = LOAD.time_at(2), LOAD.time_at(5)


def curve(*values):
    return Series(PERIOD[0], HALF_HOUR, np.array(values, dtype=float))


@pytest.mark.parametrize(
    ("operation", "fields", "expected"),
    [
        (Operation.ADD, {"amount": -30}, [100, 100, 70, 170, 270, 100, 100]),
        (Operation.ADD, {"amount": 30, "ramp": HOUR}, [110, 120, 130, 230, 330, 120, 110]),
        (Operation.SCALE, {"amount": 10}, [100, 100, 110, 220, 330, 100, 100]),
        (Operation.SET, {"amount": 150}, [100, 100, 150, 150, 150, 100, 100]),
        (Operation.MEAN, {"amount": 300}, [100, 100, 150, 300, 450, 100, 100]),
        (Operation.SHAPE, {"curve": curve(3, 2, 1)}, [100, 100, 300, 200, 100, 100, 100]),
        (Operation.VALUES, {"curve": curve(7, np.nan, 9)}, [100, 100, 7, 200, 9, 100, 100]),
        (Operation.SMOOTH, {}, [100, 100, *(np.array([22, 30, 32]) * 600 / 84), 100, 100]),
    ],
)
def test_each_operation_on_worked_values_and_through_json(operation, fields, expected):
    adjustment = Adjustment(operation, *PERIOD, Reason.EVENT, "=1+1 <b>", **fields)
    np.testing.assert_allclose(adjusted_load(LOAD, [adjustment]).values, expected)
    stored = json.dumps(adjustment.to_plain(), allow_nan=False)
    assert Adjustment.from_plain(json.loads(stored)) == adjustment


def test_editing_a_patamar_moves_its_half_hours_its_intervals_and_its_day(deck_review):
    model = deck_review.run.forecasts["SE"]
    pesada = model.patamares[2]
    edit = Adjustment(Operation.MEAN, pesada.start, pesada.end, Reason.EVENT, amount=45000)
    review = deck_review.adjust("SE", edit)
    adjusted, ratio = review.adjusted("SE"), 45000 / pesada.load
    assert adjusted.patamares[2].load == pytest.approx(45000)
    assert adjusted.patamares[2].bounds.hi95 == pytest.approx(pesada.bounds.hi95 * ratio)
    assert adjusted.patamares[3] == model.patamares[3]
    np.testing.assert_allclose(adjusted.lo80[20:44], model.lo80[20:44] * ratio)
    assert adjusted.days[0].mean == pytest.approx(model.days[0].mean + (45000 - pesada.load) / 2)
    assert adjusted.days[0].peak == pytest.approx(model.days[0].peak * ratio)
    assert review.run.forecasts["SE"].load == model.load


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"amount": -1e6}, "to 0 or below"),
        ({"amount": np.nan}, "finite amount"),
        ({"start": datetime(2030, 1, 1), "end": datetime(2030, 1, 2)}, "outside the forecast"),
    ],
)
def test_an_impossible_adjustment_is_refused(deck_review, fields, cause):
    sound = Adjustment(Operation.ADD, datetime(2021, 6, 16), datetime(2021, 6, 17), Reason.DATA)
    with pytest.raises(MiranteError, match=cause):
        deck_review.adjust("SE", replace(sound, **fields))


@given(steps=st.lists(st.sampled_from(["undo", "redo", 100, -50, 7]), max_size=25))
def test_undo_and_redo_behave_as_two_stacks(deck_review, steps):
    review, done, undone = deck_review, [], []
    model = review.run.forecasts["SE"].load
    for step in steps:
        if step == "undo":
            review, undone, done = review.undo("SE"), undone + done[-1:], done[:-1]
        elif step == "redo":
            review, done, undone = review.redo("SE"), done + undone[-1:], undone[:-1]
        else:
            added = Adjustment(Operation.ADD, model.start, model.end, Reason.DATA, amount=step)
            review, done, undone = review.adjust("SE", added), [*done, step], []
        np.testing.assert_allclose(review.adjusted_load("SE").values, model.values + sum(done))
