"""A real building with made-up panels or closing hours, through the whole library."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mirante
from mirante.cli import main
from mirante.evaluation.assessment import assess
from mirante.evaluation.scores import score
from mirante.findings import LOAD, FindingKind
from mirante.i18n import format_load
from mirante.lifts import Lift
from mirante.project import Project
from mirante.review.adjustments import Adjustment, Operation, Reason
from mirante.review.checks import open_alerts
from mirante.review.hindsight import score_run
from mirante.review.past import Past
from mirante.review.review import Review
from mirante.series import DAY, HOUR, Series, midnight
from mirante.treatment.net_load import lift_of, lifts_before, without_failures

pytestmark = pytest.mark.filterwarnings("error")

AREA, START = "MusicBuilding", date(2019, 6, 12)
SPAN = date(2019, 5, 1), date(2019, 6, 20)


@pytest.fixture(scope="module")
def building(shared_data):
    path = shared_data / "buildings" / f"{AREA}.csv"
    whole = mirante.read(path, timezone="America/Los_Angeles", holidays="US-CA")
    load = whole.areas[AREA].load.between(datetime(2019, 2, 1), datetime(2019, 7, 1))
    return replace(whole, areas={AREA: replace(whole.areas[AREA], load=load)})


def changed(dataset, change, name=AREA):
    area = dataset.areas[AREA]
    days = area.load.values.reshape(-1, 96).copy()
    load = replace(area.load, values=change(days).ravel())
    return replace(dataset, areas={name: replace(area, load=load)})


def with_panels(days, peak=170):
    sun = np.sin((np.arange(96) / 4 - 6) / 13 * np.pi).clip(0) ** 2 * (np.arange(96) < 76)
    return days - peak * sun * np.random.default_rng(1).uniform(0.7, 1, (len(days), 1))


def off_at_night(days):
    days[:, :24] = days[:, 88:] = 0
    return days


def off_at_weekends(days):
    days[1::7] = days[2::7] = 0
    return days


NET_LOADS = {
    "panels": with_panels,
    "night": off_at_night,
    "weekends": off_at_weekends,
    "generator": lambda days: -days,
}


@pytest.fixture(scope="module")
def solar(building):
    return changed(building, with_panels)


@pytest.fixture(scope="module")
def solar_run(solar):
    return mirante.forecast(solar, start=START, days=3)


def test_a_building_is_in_kilowatts_and_asked_nothing_about_patamares(building):
    forecast = mirante.forecast(building, start=START, days=1).forecasts[AREA]
    assert forecast.unit == "kW"
    assert not forecast.lift
    assert "patamar" not in " ".join(map(str, forecast.notes)).lower()


def test_no_real_file_is_taken_for_a_net_load(shared_data, deck):
    years = sorted((shared_data / "curva-carga").glob("*.csv"))
    buildings = [mirante.read(path) for path in (shared_data / "buildings").glob("*.csv")]
    areas = [a for each in (deck, mirante.read(*years), *buildings) for a in each.areas.values()]
    assert len(areas) == 8
    assert not any(lift_of(area.load) for area in areas)


@pytest.mark.parametrize("seed", range(10))
def test_a_failing_meter_is_no_net_load(deck, seed):
    load, random = deck.areas["SE"].load, np.random.default_rng(seed)
    values = load.values.copy()
    for start in random.integers(0, len(values), 80):
        part = values[start : start + random.choice([1, 3, 8, 24, 24 * 12])]
        part[:] = random.choice([0, 0, -9999, np.nan]) if random.random() < 0.8 else -part
    values[2400:2448] *= 1000
    assert not lift_of(replace(load, values=values))


@pytest.mark.parametrize("kind", NET_LOADS)
def test_real_zeros_and_exports_are_not_repaired(building, kind):
    data = changed(building, NET_LOADS[kind])
    load = mirante.check(data)[AREA].series[LOAD]
    low = load.raw.values <= 0
    assert low.mean() > 0.15
    assert np.mean(load.treated.values[low] == load.raw.values[low]) > 0.99


@pytest.mark.parametrize("kind", ["panels", "night"])
def test_a_dead_meter_is_still_found_in_a_net_load(building, kind):
    def with_outage(days):
        days = NET_LOADS[kind](days)
        days[100:110] = 0
        return days

    data = changed(building, with_outage)
    findings = mirante.check(data)[AREA].findings
    (outage,) = [each for each in findings if each.kind is FindingKind.ZERO]
    assert outage.end - outage.start > 5 * DAY
    assert np.isnan(without_failures(data.areas[AREA].load).values[105 * 96 : 110 * 96]).all()


@pytest.mark.parametrize("kind", NET_LOADS)
def test_a_net_load_is_forecast_well_and_scored_without_mape(building, kind):
    data = changed(building, NET_LOADS[kind])
    auto, naive = mirante.backtest(data, *SPAN, days=1, models=["auto", "naive"]).trials
    scores, missed = assess(auto).overall, np.abs(auto.load - auto.actual)
    assert scores.count == np.isfinite(auto.actual).sum()
    assert np.isnan(scores.mape)
    assert scores.nmae == pytest.approx(100 * np.nanmean(missed) / np.nanmean(np.abs(auto.actual)))
    assert scores.skill == pytest.approx(100 * (1 - scores.mae / score(naive).mae))
    assert scores.skill > 0
    assert scores.coverage95 > 88
    assert (auto.bounds.min() < 0) == (kind in ("panels", "generator"))


def test_panels_that_come_later_change_no_earlier_forecast(building):
    def from_may(days):
        days[100:] = with_panels(days[100:])
        return days

    later = changed(building, from_may)
    before, after = (
        mirante.backtest(each, *SPAN, days=1, every=5).trials[0] for each in (building, later)
    )
    np.testing.assert_allclose(after.bounds[:, :3], before.bounds[:, :3], rtol=1e-10)
    assert after.load[-1].min() < 0
    run = mirante.forecast(later, start=after.origins[-1], days=1).forecasts[AREA]
    np.testing.assert_allclose(run.load.values, after.load[-1, 0], atol=1e-6)


@given(st.integers(0, 2**32), st.integers(1, 59))
def test_a_lift_depends_on_earlier_days_alone(seed, day):
    random = np.random.default_rng(seed)
    values = (np.sin(np.arange(60 * 24) / 24 * 2 * np.pi) + random.uniform(-1, 2)).round(1)
    values += random.normal(size=60).cumsum().repeat(24) / 5
    values[random.random(len(values)) < 0.1] = np.nan
    load = Series(datetime(2020, 1, 1), HOUR, values)
    assert lifts_before(load, [day]) == [lift_of(load.before(load.start + day * DAY))]


def test_a_run_is_in_the_loads_own_terms(solar_run):
    forecast = solar_run.forecasts[AREA]
    assert forecast.load.values.min() < -10
    assert (np.diff([forecast.lo95, forecast.load.values, forecast.hi95], axis=0) >= 0).all()
    for day in forecast.days:
        assert day.mean == pytest.approx(forecast.load.by_day(day.day, 1).mean())
        assert day.mean - 40 < day.bounds.lo95 < day.mean < day.bounds.hi95 < day.mean + 40
    assert "repaired" not in " ".join(map(str, forecast.notes))


def test_a_sum_of_net_and_ordinary_load_adds_up(building, solar):
    areas = {"Roof": solar.areas[AREA], "Hall": building.areas[AREA]}
    data = replace(building, areas=areas, parents={"Roof": "Site", "Hall": "Site", "Site": None})
    made = mirante.forecast(data, start=START, days=1).forecasts
    site = made["Site"]
    np.testing.assert_allclose(
        site.load.values, made["Roof"].load.values + made["Hall"].load.values
    )
    widths = {code: np.mean(each.hi95 - each.lo95) for code, each in made.items()}
    assert widths["Hall"] < widths["Site"] < 1.1 * (widths["Roof"] + widths["Hall"])
    trial = mirante.backtest(data, START, START, days=1, areas=["Site"]).trials[0]
    np.testing.assert_allclose(trial.load.ravel(), site.load.values, atol=1e-6)


def test_a_review_takes_means_through_zero(solar, solar_run):
    noon = midnight(START) + 8 * HOUR, midnight(START) + 16 * HOUR
    model, past = solar_run.forecasts[AREA], Past.before(solar, AREA, midnight(START))
    review = Review(solar_run)
    assert not open_alerts(review, AREA, past)
    review = review.adjust(AREA, Adjustment(Operation.MEAN, *noon, Reason.SOLAR, amount=60))
    adjusted = review.adjusted(AREA)
    assert adjusted.load.between(*noon).values.mean() == pytest.approx(60)
    assert np.ptp(adjusted.load.between(*noon).values - model.load.between(*noon).values) < 1e-9
    np.testing.assert_allclose(adjusted.hi95 - adjusted.lo95, model.hi95 - model.lo95)
    ramps = [str(a.text) for a in open_alerts(review, AREA, past) if a.kind.name == "RAMP"]
    assert ramps
    assert all(" kW in the hour" in text for text in ramps)
    hindsight = score_run(1, review, AREA, solar.areas[AREA].load)
    actual = solar.areas[AREA].load.between(model.load.start, model.load.end).values
    assert hindsight.model == pytest.approx(
        100 * np.abs(model.load.values - actual).mean() / np.abs(actual).mean()
    )


def test_a_project_keeps_the_lift(solar, solar_run, tmp_path):
    with Project.untitled(tmp_path) as project:
        project.add_data(solar)
        stored = project.review(project.add_run(solar_run)).run.forecasts[AREA]
    assert stored.lift == solar_run.forecasts[AREA].lift == Lift(256, exports=True)


@pytest.mark.parametrize("step", ["15min", "h"])
def test_the_commands_take_a_net_load(solar, tmp_path, capsys, step):
    load, file = solar.areas[AREA].load, tmp_path / "roof.csv"
    frame = pd.Series(load.values, pd.Index(load.times(), name="Time"), name="Net load (kW)")
    frame.resample(step).mean().to_csv(file)
    common = [str(file), "--holidays", "US-CA", "--timezone", "UTC", "--out", str(tmp_path / "out")]
    assert main(["forecast", *common]) == 0
    forecast = tmp_path / "out" / "forecast.csv"
    assert pd.read_csv(forecast, sep=";", decimal=",")["load"].min() < 0
    assert main(["backtest", *common, "--from", "2019-06-01", "--to", "2019-06-20"]) == 0
    assert "nMAE (%)" in capsys.readouterr().out
    assert main(["pmo", *common, "--start", "2019-06-15"]) == 0
    assert main(["export", "dessem", str(forecast), "--out", str(tmp_path / "dp.dat")]) == 2


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (41234.5, "41,234"),
        (200, "200"),
        (2.5, "2.5"),
        (-67.84, "-67.8"),
        (0.0312, "0.031"),
        (0, "0"),
    ],
)
def test_a_load_is_written_with_the_figures_that_its_size_needs(value, text):
    assert format_load(value) == text
