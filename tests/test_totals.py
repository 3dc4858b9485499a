from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

import mirante
from mirante.alerts import Alert, AlertKind
from mirante.area_tree import AreaTree
from mirante.areas import SUBSYSTEMS
from mirante.editing.area_tree import move_area, usual_tree
from mirante.i18n import Message
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.review import AreaState, Review
from mirante.series import DAY, HOUR
from mirante.totals import summed_load

START = datetime(2025, 6, 11)
ADDED = Adjustment(Operation.ADD, START, START + DAY, Reason.EVENT, amount=100)


@pytest.fixture(scope="module")
def system():
    dataset = mirante.demo_dataset(START.date())
    areas = {
        code: replace(area, load=area.load.between(START - 200 * DAY, START))
        for code, area in dataset.areas.items()
    }
    return replace(dataset, areas=areas)


def with_areas(dataset, **areas):
    return replace(dataset, areas={**dataset.areas, **areas})


def scaled(area, factor):
    return replace(area, load=replace(area.load, values=area.load.values * factor))


def width(forecast):
    return (forecast.hi95 - forecast.lo95).mean()


def test_a_total_appears_only_with_all_its_parts_or_a_load_of_its_own():
    assert AreaTree.of(["SE", "S"], {}).parents == {"SE": None, "S": None}
    assert AreaTree.of(["SE", "SP"], {}).parents == {"SE": None, "SP": "SE"}
    tree = AreaTree.of(["SE", "NE", "N", "RS", "PR", "SC"], {})
    assert list(tree.parts_first()) == ["SE", "PR", "RS", "SC", "S", "NE", "N", "SIN"]


def test_the_tree_is_the_users_to_edit(system):
    edited = move_area(move_area(system, "N", "North"), "NE", "North")
    assert (edited.tree.parts("SIN"), edited.tree.parts("North")) == (["SE", "S"], ["NE", "N"])
    edited = move_area(edited, "North", "SIN")
    with pytest.raises(mirante.MiranteError, match="part of itself"):
        move_area(edited, "SIN", "North")
    made, usual = (mirante.forecast(each).forecasts for each in (edited, usual_tree(edited)))
    assert ("North" in made, "North" in usual) == (True, False)
    np.testing.assert_allclose(made["SIN"].to_frame(), usual["SIN"].to_frame(), rtol=1e-3)


def test_sin_adds_up_after_adjustments_and_is_approved_with_its_parts(system):
    review = Review(mirante.forecast(system)).adjust("S", ADDED)
    parts = sum(review.adjusted_load(code).values for code in SUBSYSTEMS)
    np.testing.assert_allclose(review.adjusted_load("SIN").values, parts)
    assert (review.state("SIN"), review.approved("SIN")) == (AreaState.ADJUSTED, None)
    with pytest.raises(mirante.MiranteError, match="sum of its parts"):
        review.adjust("SIN", ADDED)
    review = review.approve(dict.fromkeys(review.awaiting_approval(), ()), "Operator A")
    assert review.state("SIN") is AreaState.APPROVED
    np.testing.assert_allclose(review.approved("SIN").load.values, parts)


def test_a_subsystem_keeps_its_losses_when_an_area_is_adjusted(system):
    south = system.areas["S"]
    dataset = with_areas(
        system, RS=scaled(south, 0.5), PR=scaled(south, 0.3), SC=scaled(south, 0.1)
    )
    before = Review(mirante.forecast(dataset)).approve({"S": []}, "Operator A")
    after = before.adjust("RS", ADDED)
    np.testing.assert_allclose(before.losses("S").values, 0.1 * before.adjusted_load("S").values)
    np.testing.assert_allclose(after.losses("S").values, before.losses("S").values)
    for code in ("S", "SIN"):
        moved = after.adjusted_load(code).values - before.adjusted_load(code).values
        np.testing.assert_allclose(moved[:48], 100)
    assert after.state("S") is AreaState.CHANGED_SINCE_APPROVAL


def test_a_total_whose_own_load_is_the_sum_is_forecast_as_the_sum(system):
    own = replace(system.areas["SE"], load=summed_load(system, SUBSYSTEMS))
    assert mirante.forecast(with_areas(system, SIN=own)).forecasts["SIN"].is_sum


def test_a_totals_interval_follows_how_its_parts_err_together(system):
    certain = replace(system, temperature_error=(0.0,))
    made = mirante.forecast(certain).forecasts
    assert width(made["SE"]) < width(made["SIN"]) < 0.85 * sum(width(made[c]) for c in SUBSYSTEMS)
    twins = with_areas(certain, **dict.fromkeys(SUBSYSTEMS, system.areas["S"]))
    made = mirante.forecast(twins).forecasts
    assert width(made["SIN"]) == pytest.approx(4 * width(made["S"]))


def test_a_late_part_still_adds_up_and_a_failed_one_fails_only_its_totals(system):
    north = system.areas["N"]
    late = replace(north, load=north.load.before(START - 30 * HOUR))
    made = mirante.forecast(with_areas(system, N=late)).forecasts
    np.testing.assert_allclose(
        made["SIN"].load.values, sum(made[c].load.values for c in SUBSYSTEMS)
    )
    short = replace(north, load=north.load.between(START - 3 * DAY, START))
    run = mirante.forecast(with_areas(system, N=short))
    assert (list(run.forecasts), list(run.failures)) == (["SE", "S", "NE"], ["N", "SIN"])


def test_a_backtest_of_sin_is_the_sum_of_its_parts(system):
    *parts, total = mirante.backtest(system, date(2025, 5, 1), date(2025, 5, 9), every=4).trials
    assert total.area == "SIN"
    for name in ("load", "actual", "naive"):
        np.testing.assert_allclose(getattr(total, name), sum(getattr(part, name) for part in parts))


def test_a_sums_warnings_need_acknowledging_and_are_recorded_with_its_parts(system):
    review = Review(mirante.forecast(system, model="naive"))
    peak = Alert(AlertKind.PEAK, START, START + HOUR, Message("Too high."))
    alerts = {"S": [], "SIN": [peak]}
    with pytest.raises(mirante.MiranteError, match="SIN has a warning"):
        review.approve(alerts, "Operator A")
    (approval,) = review.approve(alerts, "Operator A", acknowledged=[peak]).approvals
    assert [str(alert.text) for alert in approval.acknowledged] == ["In SIN: Too high."]


def test_numbered_areas_sort_by_their_number():
    assert AreaTree.of(["F10", "F2", "S"], {}).parts(None) == ["S", "F2", "F10"]
