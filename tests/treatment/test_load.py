from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mirante
from mirante.calendars.special_days import Calendar
from mirante.demo import demo_faults
from mirante.findings import LOAD, DataEdit, EditAction
from mirante.series import DAY, HOUR, MINUTE, Series
from mirante.treatment.load import screen_load


def changed(dataset, **fields):
    return replace(dataset, areas={"SE": replace(dataset.areas["SE"], **fields)})


def with_values(dataset, values, **fields):
    return changed(dataset, load=replace(dataset.areas["SE"].load, values=values), **fields)


def checked(dataset):
    return mirante.check(dataset)["SE"]


def load_findings(area):
    return [(f.start, f.end, f.kind) for f in area.findings if f.series == LOAD]


@pytest.fixture(scope="module")
def curva(shared_data):
    return mirante.check(
        mirante.read(shared_data / "curva-carga", weather=list(shared_data.glob("weather/*.csv")))
    )


@pytest.mark.parametrize("seed", range(3))
def test_planted_spikes_and_lost_days_are_repaired_and_the_rest_is_left(deck, seed):
    truth, random = deck.areas["SE"].load.values, np.random.default_rng(seed)
    lost = np.isin(np.arange(len(truth)) // 24, random.choice(len(truth) // 24, 20, replace=False))
    spiked = np.isin(
        np.arange(len(truth)), random.choice(np.flatnonzero(~lost), 100, replace=False)
    )
    values = np.where(lost, np.nan, truth)
    values[spiked] *= random.choice([0, 0.5, 1.5, 10], 100)
    load = checked(with_values(deck, values)).series[LOAD]
    error = np.abs(load.treated.values / truth - 1)
    assert error[spiked].mean() < 0.02
    assert error[spiked].max() < 0.08
    assert error[lost].mean() < 0.03
    assert (error[~lost & ~spiked] > 0).mean() < 0.003
    np.testing.assert_array_equal(load.raw.values, values)


def test_holidays_and_heat_waves_are_not_outliers(deck):
    repaired = [f for f in checked(deck).findings if f.series == LOAD and f.repaired]
    # The deck's one bad day, a fifth too low from midnight to midnight.
    assert [(f.start, f.end) for f in repaired] == [(datetime(2020, 4, 23), datetime(2020, 4, 24))]


@pytest.mark.parametrize(
    ("area", "day", "kind"),
    [
        ("SE", date(2013, 12, 1), "gap"),
        ("S", date(2015, 4, 9), "gap"),
        ("NE", date(2013, 8, 28), "blackout"),
        ("N", date(2018, 3, 21), "blackout"),
        ("NE", date(2018, 3, 21), "blackout"),
        ("N", date(2023, 8, 15), "blackout"),
        ("NE", date(2023, 8, 15), "blackout"),
        ("NE", date(2018, 8, 25), "offset"),
        ("NE", date(2021, 12, 22), "spike"),
    ],
)
def test_the_known_faults_of_the_open_series_are_found(curva, area, day, kind):
    assert (day, kind) in [(start.date(), kind) for start, _, kind in load_findings(curva[area])]
    load = curva[area].series[LOAD].treated
    assert np.abs(load.by_day(day, 1) / load.by_day(day + 7 * DAY, 1) - 1).max() < 0.2


@pytest.mark.parametrize("area", ["SE", "S", "NE", "N"])
def test_the_day_that_rooftop_solar_joined_the_load_is_a_step(curva, area):
    step = datetime(2023, 4, 29), datetime(2023, 4, 30), "level_step"
    assert step in load_findings(curva[area])


@pytest.mark.parametrize("factor", [0.94, 1.06])
def test_a_spliced_basis_is_reported_and_not_repaired(deck, factor):
    load, day = deck.areas["SE"].load, datetime(2017, 8, 9)
    values = load.values * np.where(np.arange(len(load)) >= load.index_of(day), factor, 1)
    area = checked(with_values(deck, values))
    (step,) = (finding for finding in area.findings if finding.start.year == 2017)
    assert (step.start, step.kind, step.repaired) == (day, "level_step", False)
    assert step.detail.values["percent"] == pytest.approx(100 * (factor - 1), abs=1.5)
    np.testing.assert_array_equal(area.series[LOAD].treated.values[:30000], values[:30000])


def test_stuck_meters_copied_days_and_a_wrong_unit(deck):
    load = deck.areas["SE"].load
    values, at = load.values.copy(), load.index_of(datetime(2017, 5, 9))
    values[at + 8 : at + 16] = values[at + 7]
    values[at + 240 : at + 264] = values[at + 216 : at + 240]
    values[at + 480 : at + 552] *= 1000
    area = checked(with_values(deck, values))
    assert load_findings(area)[:3] == [
        (datetime(2017, 5, 9, 8), datetime(2017, 5, 9, 16), "stuck"),
        (datetime(2017, 5, 19), datetime(2017, 5, 20), "duplicate"),
        (datetime(2017, 5, 29), datetime(2017, 6, 1), "offset"),
    ]
    assert np.abs(area.series[LOAD].treated.values / load.values - 1)[: at + 600].max() < 0.07


def test_every_fault_planted_in_the_demo_is_found():
    today = date(2025, 6, 11)
    areas = mirante.check(mirante.demo_dataset(today))
    faults = demo_faults(today)
    assert len(faults) > 10
    for fault in faults:
        found = load_findings(areas[fault.area])
        assert any(start < fault.end and fault.start < end for start, end, _ in found), fault


def test_the_user_has_the_last_word(demo):
    load, noon = demo.areas["SE"].load, datetime(2025, 6, 3, 12)
    values, at = load.values.copy(), load.index_of(noon)
    values[[at, at + 24]] *= 2
    edits = (
        DataEdit(LOAD, noon, noon + HOUR, EditAction.KEEP_RAW),
        DataEdit(LOAD, noon + DAY, noon + DAY + HOUR, EditAction.SET_VALUE, 12345.0),
        DataEdit(LOAD, noon + 3 * DAY, noon + 6 * DAY, EditAction.EXCLUDE),
    )
    dataset = with_values(demo, values, edits=edits)
    area = checked(dataset)
    treated = area.series[LOAD].treated.values
    assert treated[[at, at + 24]].tolist() == [values[at], 12345]
    assert np.isnan(treated[at + 72 : at + 144]).all()
    assert [kind for start, _, kind in load_findings(area) if start >= noon] == [
        "kept",
        "typed",
        "excluded",
    ]
    np.testing.assert_array_equal(area.series[LOAD].raw.values, values)

    other = values.copy()
    other[at + 72 : at + 144] *= 1.05
    runs = [mirante.forecast(each) for each in (dataset, with_values(demo, other, edits=edits))]
    assert runs[0].forecasts["SE"].load == runs[1].forecasts["SE"].load


@given(
    st.integers(0, 2**31), st.integers(1, 60 * 24), st.sampled_from([15, 30, 60]), st.floats(0, 0.3)
)
def test_what_a_model_is_given_never_depends_on_later_load(seed, known, minutes, damage):
    random, slots = np.random.default_rng(seed), 1440 // minutes
    values = 100 + 30 * np.sin(np.arange(61 * slots) * 2 * np.pi / slots)
    values += random.normal(size=len(values))
    for start in random.choice(len(values), int(damage * 200)):
        fault = values[start : start + random.integers(1, 40)]
        fault[:] = random.choice([fault[0], 0, np.nan, 1000]) if start % 2 else fault * 0.5
    load = Series(datetime(2024, 1, 20), minutes * MINUTE, values)
    moment = load.start + known * HOUR
    whole, cut = (screen_load(each, Calendar("BR")) for each in (load, load.before(moment)))
    assert cut.measured.before(moment) == whole.measured.before(moment)
    eve = moment.replace(hour=0)
    assert cut.filled.before(eve) == whole.filled.before(eve)


@given(st.lists(st.sampled_from([np.nan, 0, -5, 1, 1.5, 1e9]), min_size=1, max_size=400))
def test_any_series_can_be_checked_and_every_change_is_a_finding(values):
    raw = Series(datetime(2024, 3, 1, 5), HOUR, np.array(values, dtype=float))
    area = checked(mirante.Dataset({"SE": mirante.dataset.AreaData(raw)}))
    treated, told = area.series[LOAD].treated.values, np.zeros(len(raw), dtype=bool)
    for finding in area.findings:
        told[raw.index_of(finding.start) : raw.index_of(finding.end)] = True
    np.testing.assert_array_equal(treated[~told], raw.values[~told])
    assert not (treated <= 0).any()
