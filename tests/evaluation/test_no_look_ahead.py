from dataclasses import replace
from datetime import date, datetime, time

import numpy as np
import pytest

import mirante
from mirante.models import find_method, model_names
from mirante.series import DAY, midnight


@pytest.fixture(scope="module")
def faulty(shared_data):
    """Several stations that come and go, and a load with spikes and a hole."""
    files = [shared_data / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in (2020, 2021, 2022)]
    dataset = mirante.read(*files, weather=[shared_data / "weather" / "NE.csv"])
    area = dataset.areas["NE"]
    values = area.load.values.copy()
    values[area.load.index_of(datetime(2021, 12, 22, 21)) + np.arange(6)] = np.nan
    values[area.load.index_of(datetime(2021, 12, 23, 9))] *= 3
    area = replace(area, load=replace(area.load, values=values))
    return mirante.with_settings(replace(dataset, areas={"NE": area}), QUICK)


def with_load(dataset, load):
    return replace(dataset, areas={"NE": replace(dataset.areas["NE"], load=load)})


CASES = [
    (date(2020, 2, 27), None),
    (date(2020, 12, 30), time(10)),
    (date(2021, 12, 24), None),
    (date(2021, 12, 23), time(10)),
    (date(2022, 1, 2), time(17)),
]


# Slow models get one case, with settings that make them quick.
FAST = ("auto", "naive")
QUICK = {
    "prevcarga.replayed_days": 28,
    "artmap.days": 28,
    "artmap.replayed_days": 14,
    "bayes.cycles": 4,
    "bayes.neurons": 3,
    "bayes.paths": 50,
    "bayes-weekly.paths": 50,
}
TRIALS = [
    (model, *case)
    for model in model_names()
    for case in (
        CASES
        if model in FAST
        else [(date(2021, 2, 10), None if find_method(model).is_weekly else time(10))]
    )
]


def around(dataset, origin, model, **options):
    """The forecast from `origin`, made in one backtest with the origins before and after it."""
    span = origin - 20 * DAY, origin + (120 if model in FAST else 20) * DAY
    made = mirante.backtest(dataset, *span, every=20, models=[model], **options).trials[0]
    return np.array([made.load[1], *made.bounds[:, 1]])


@pytest.mark.parametrize(("model", "origin", "cut"), TRIALS)
def test_scrambling_the_load_after_an_origin_changes_nothing_there(faulty, model, origin, cut):
    load = faulty.areas["NE"].load
    known = load.index_of(datetime.combine(origin, cut or time()))
    values = load.values.copy()
    random = np.random.default_rng(0)
    values[known:] = random.permutation(values[known:]) * random.uniform(0.5, 2, len(load) - known)
    scrambled = with_load(faulty, replace(load, values=values))
    options = {"cut": cut, "weather_error": bool(cut)}
    np.testing.assert_allclose(
        around(scrambled, origin, model, **options),
        around(faulty, origin, model, **options),
        rtol=1e-10,
    )


@pytest.mark.parametrize(("model", "origin", "cut"), TRIALS)
def test_a_real_run_on_a_cut_history_equals_the_backtest(faulty, model, origin, cut):
    area = faulty.areas["NE"]
    end = midnight(origin) + 7 * DAY
    weather = tuple(
        replace(each, observed=each.observed.before(end), forecast=None) for each in area.weather
    )
    load = area.load.before(datetime.combine(origin, cut or time()))
    history = replace(faulty, areas={"NE": replace(area, load=load, weather=weather)})
    real = mirante.forecast(history, model=model, start=None if cut else origin, days=7)
    frame = real.forecasts["NE"].to_frame().resample("h").mean()
    expected = around(faulty, origin, model, cut=cut).reshape(5, -1)[:, -len(frame) :]
    np.testing.assert_allclose(frame.to_numpy().T, expected, rtol=2e-3)
