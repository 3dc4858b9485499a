from dataclasses import replace
from datetime import date, datetime

import pytest

import mirante
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.checks import open_alerts
from mirante.scenarios import Scenario
from mirante.series import DAY, HOUR

START = datetime(2021, 6, 16)


def raised(alerts):
    return {alert.kind: (alert.start, alert.end) for alert in alerts}


def test_a_normal_day_raises_nothing(deck, deck_review, deck_past):
    previous = mirante.forecast(deck, start=date(2021, 6, 15)).forecasts["SE"].load
    assert open_alerts(deck_review, "SE", deck_past, previous) == []


@pytest.mark.parametrize(
    ("hours", "percent", "kind", "place"),
    [
        ((0, 72), 8, "step", (-1, 1)),
        ((27, 72), 12, "ramp", (26, 28)),
        ((42, 43), 25, "peak", (42, 43)),
        ((30, 33), -7, "outside_interval", (30, 33)),
        ((48, 72), 6, "change", (48, 72)),
    ],
)
def test_a_bad_adjustment_is_caught_where_it_is(
    deck_review, deck_past, hours, percent, kind, place
):
    period = (START + hour * HOUR for hour in hours)
    review = deck_review.adjust(
        "SE", Adjustment(Operation.SCALE, *period, Reason.DATA, amount=percent)
    )
    alerts = open_alerts(review, "SE", deck_past, deck_review.adjusted_load("SE"))
    assert raised(alerts)[kind] == tuple(START + hour * HOUR for hour in place)


def alerts_of(dataset, start=START, scenario=None, **fields):
    dataset = replace(dataset, areas={"SE": replace(dataset.areas["SE"], **fields)})
    run = mirante.forecast(dataset, start=start, scenarios={"SE": scenario or Scenario()})
    return raised(run.forecasts["SE"].alerts)


def test_faults_of_the_data_are_kept_with_the_run(deck):
    load, (station,) = deck.areas["SE"].load, deck.areas["SE"].weather
    assert alerts_of(deck, load=load.before(START - DAY)) == {"stale_data": (START - DAY, START)}
    assert alerts_of(deck, start=None) == {"stale_data": (START - DAY, START)}
    values = load.values.copy()
    values[-10:-4] = 0
    assert alerts_of(deck, load=replace(load, values=values)) == {
        "repaired_data": (START - 10 * HOUR, START - 4 * HOUR)
    }
    short = replace(station, forecast=station.forecast.before(START + DAY))
    assert alerts_of(deck, weather=(short,)) == {"missing_weather": (START + DAY, START + 3 * DAY)}
    assert alerts_of(deck, weather=()) == {"missing_weather": (START, START + 3 * DAY)}
    frost = Scenario().shifted(START + DAY, START + 2 * DAY, -12)
    assert alerts_of(deck, scenario=frost) == {"unseen_weather": (START + DAY, START + 2 * DAY)}
    assert "guessed_patamares" in alerts_of(deck, start=date(2017, 5, 3))
