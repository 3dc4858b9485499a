from datetime import date, datetime

import numpy as np
import pytest

import mirante
from mirante import Adjustment, Operation, Reason, Review
from mirante.calendars.patamares import Patamar
from mirante.review.carry_over import carry_over
from mirante.review.checks import open_alerts
from mirante.review.past import Past
from mirante.review.weeks import last_year, recent_weeks, stage_holidays, stage_means
from mirante.review.what_if import keep_scenario
from mirante.scenarios import Scenario
from mirante.series import WEEK

START = datetime(2021, 4, 3)


@pytest.fixture(scope="module")
def review(deck):
    return Review(mirante.forecast_pmo(deck, start=START.date()))


@pytest.fixture(scope="module")
def earlier(deck):
    return Review(mirante.forecast_pmo(deck, start=START.date() - WEEK))


@pytest.fixture(scope="module")
def past(deck):
    return Past.before(deck, "SE", START)


def adjusted(review, number, patamar, operation, amount):
    forecast = review.run.forecasts["SE"]
    stage = forecast.stages[number - 1]
    change = Adjustment(operation, stage.start, stage.end, Reason.WEATHER, amount=amount)
    return review.adjust("SE", change.within(patamar, forecast))


def test_a_typed_mean_changes_that_patamar_alone(review):
    changed = adjusted(review, 2, Patamar.MEDIA, Operation.MEAN, 40_000)
    old, new = (each.adjusted("SE").stages for each in (review, changed))
    assert new[1].of(Patamar.MEDIA).load == pytest.approx(40_000)
    assert new[1].of(Patamar.LEVE).load == old[1].of(Patamar.LEVE).load
    assert [each.whole.load for each in new[::2]] == [each.whole.load for each in old[::2]]
    energy = sum(part.load * part.hours for part in new[1].loads[:3])
    assert new[1].whole.load == pytest.approx(energy / 168)
    (made,) = changed.draft("SE").adjustments
    assert Adjustment.from_plain(made.to_plain()) == made
    assert str(made.describe("MW")) == "Mean of 40,000 MW, in Média"


def test_an_adjustment_follows_its_week_into_the_next_revision(review, earlier):
    carried = carry_over(adjusted(earlier, 3, Patamar.PESADA, Operation.ADD, 500), review).review
    old, new = (each.adjusted("SE").stages[1].loads for each in (review, carried))
    assert [a.load - b.load for a, b in zip(new, old, strict=True)][:3] == pytest.approx(
        [500, 0, 0]
    )


def test_a_normal_revision_raises_nothing(review, earlier, past):
    assert open_alerts(review, "SE", past, earlier.adjusted_load("SE")) == []


@pytest.mark.parametrize(
    ("number", "patamar", "percent", "kind"),
    [
        (1, None, -25, "step"),
        (3, None, 25, "ramp"),
        (2, None, 25, "peak"),
        (2, Patamar.LEVE, 8, "outside_interval"),
        (2, Patamar.PESADA, -10, "patamar_order"),
        (1, None, 8, "change"),
    ],
)
def test_a_bad_adjustment_is_caught_in_its_stage(
    review, earlier, past, number, patamar, percent, kind
):
    changed = adjusted(review, number, patamar, Operation.SCALE, percent)
    alerts = open_alerts(changed, "SE", past, earlier.adjusted_load("SE"))
    assert next(each.start for each in alerts if each.kind == kind) == START + (number - 1) * WEEK


def test_the_weeks_to_compare_with(deck, review, earlier, past):
    forecast, raw = review.run.forecasts["SE"], deck.areas["SE"].load
    recent = recent_weeks(past.load, deck.hour_table, START)[-1]
    assert recent.loads[None] == pytest.approx(raw.between(START - WEEK, START).values.mean())
    year = last_year(past.load, deck.hour_table, forecast)[0]
    assert year.start == datetime(2020, 4, 4)
    # April's pesada is 10:00 to 20:00 from Monday to Thursday here, since Friday was a holiday.
    assert year.loads[Patamar.PESADA] == pytest.approx(
        raw.by_day(date(2020, 4, 6), 4)[:, 10:20].mean()
    )
    before = stage_means(earlier.adjusted_load("SE"), forecast)
    assert before[0].loads[None] == pytest.approx(earlier.adjusted("SE").stages[1].whole.load)
    assert np.isnan(stage_means(past.load, forecast)[0].loads[None])
    assert stage_holidays(forecast.stages[2], forecast) == [date(2021, 4, 21)]


def test_a_kept_what_if_is_a_weekly_run(deck, review):
    kept = keep_scenario(deck, review.run, "SE", Scenario().shifted(START, START + WEEK, -2))
    assert kept.pmo == review.run.pmo
    assert kept.forecasts["SE"].stages[0].whole.load < review.adjusted("SE").stages[0].whole.load
