from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

import mirante
from mirante.review import hindsight
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.carry_over import carry_over
from mirante.review.checks import open_alerts
from mirante.review.review import AreaState, Review
from mirante.series import DAY, HOUR, Series

THURSDAY = datetime(2021, 6, 17)


def add(amount, start=THURSDAY, reason=Reason.EVENT):
    return Adjustment(Operation.ADD, start, start + DAY, reason, amount=amount)


def test_approval_freezes_a_revision_and_a_change_starts_the_next(deck_review):
    assert deck_review.approved("SE") is None
    first = deck_review.adjust("SE", add(100)).approve({"SE": []}, " Operator A ")
    assert (first.state("SE"), first.revision("SE")) == (AreaState.APPROVED, 1)
    assert first.approve({"SE": []}, "Operator B").approvals == first.approvals

    changed = first.adjust("SE", add(50))
    assert (changed.state("SE"), changed.revision("SE")) == (AreaState.CHANGED_SINCE_APPROVAL, 2)
    assert changed.approved("SE").load == first.adjusted_load("SE")
    assert changed.undo("SE").state("SE") is AreaState.APPROVED
    approvals = changed.approve({"SE": []}, "Operator B").approvals
    assert [(each.revision, each.name) for each in approvals] == [
        (1, "Operator A"),
        (2, "Operator B"),
    ]


def test_approval_needs_a_name_and_every_warning_acknowledged(deck_review, deck_past):
    review = deck_review.adjust("SE", add(5000))
    alerts = open_alerts(review, "SE", deck_past)
    with pytest.raises(mirante.MiranteError, match="name"):
        review.approve({"SE": alerts}, "  ", acknowledged=alerts)
    with pytest.raises(mirante.MiranteError, match="not acknowledged"):
        review.approve({"SE": alerts}, "Operator A", acknowledged=alerts[1:])
    approved = review.approve({"SE": alerts}, "Operator A", acknowledged=alerts)
    assert approved.approvals[0].acknowledged == tuple(alerts)


def test_what_reaches_into_a_new_run_is_carried_over_as_one_step(deck, deck_review):
    yesterday = Review(mirante.forecast(deck, start=date(2021, 6, 15)))
    quarters = Adjustment.of_values(Series(THURSDAY, HOUR / 4, np.ones(4)), Reason.DATA)
    past, kept = add(70, THURSDAY - 2 * DAY), [add(100), add(20, THURSDAY + DAY)]
    offer = carry_over(yesterday.with_adjustments("SE", [past, *kept, quarters]), deck_review)
    assert (offer.carried, offer.refused) == ({"SE": kept}, {"SE": [quarters]})
    change = offer.review.adjusted_load("SE").values - deck_review.adjusted_load("SE").values
    np.testing.assert_allclose(change, np.repeat([0, 100, 20], 48), atol=1e-6)
    assert not offer.review.undo("SE").draft("SE").adjustments


def test_hindsight_tells_which_reasons_helped(deck_review):
    model = deck_review.run.forecasts["SE"].load
    hourly = model.values.reshape(-1, 2).mean(axis=1)[:48] + np.repeat([0, 1000], 24)
    measured = Series(model.start, HOUR, hourly)
    review = deck_review.adjust("SE", add(1000)).adjust("SE", add(300, model.start, Reason.WEATHER))
    assert hindsight.score_run(1, review, "SE", replace(measured, values=hourly * np.nan)) is None
    assert hindsight.score_run(1, review, "SE", measured).approved is None

    score = hindsight.score_run(1, review.approve({"SE": []}, "Operator A"), "SE", measured)
    assert score.count == 48
    assert score.model == pytest.approx(100 * (1000 / hourly[24:]).sum() / 48)
    assert score.approved == pytest.approx(100 * (300 / hourly[:24]).sum() / 48)
    weather, event = hindsight.by_reason([score])
    assert (weather.helped, event.helped, event.effect.count) == (0, 1, 24)
    assert event.effect.after == pytest.approx(0, abs=1e-9)
    assert hindsight.overall([score]) == hindsight.Effect(48, score.model, score.approved)
