"""`bayes` and `bayes-weekly` as wholes, on a known process and through the product."""

import json
from dataclasses import replace
from datetime import date, datetime, time

import numpy as np
import pytest
from scipy import signal

import mirante
from mirante.calendars.special_days import Calendar
from mirante.cli import main
from mirante.dataset import WeatherColumn
from mirante.errors import CancelledError, MiranteError
from mirante.exhibits import Exhibit
from mirante.memory import forget_fits
from mirante.models import find_model
from mirante.models.bayes.committee import Committee
from mirante.models.interface import ModelInputs
from mirante.models.uncertainty import QUANTILES
from mirante.progress import Progress
from mirante.series import DAY, HOUR, WEEK, Series, midnight
from mirante.totals import summed_prediction

pytestmark = pytest.mark.filterwarnings("error")

ORIGIN, AHEAD = date(2022, 7, 21), 290
PAST = {"bayes": 112, "bayes-weekly": 600}
QUICK = {"bayes.cycles": 6, "bayes.neurons": 3, "bayes.paths": 60, "bayes-weekly.paths": 100}
BOTH = pytest.mark.parametrize("model", list(PAST))


def process(past, seed=0):
    """Load and temperature by day and hour. A degree adds 1.5 %, and noise lasts for hours."""
    random, days = np.random.default_rng(seed), past + AHEAD
    wave = -np.cos(np.arange(24) * np.pi / 12)
    spells = signal.lfilter([1], [1, -0.7], random.normal(0, 1.5, days)).repeat(24)
    degrees = 22 + 3 * wave + signal.lfilter([0.2], [1, -0.8], spells).reshape(days, 24)
    noise = signal.lfilter([1], [1, -0.9], random.normal(0, 0.005, days * 24)).reshape(days, 24)
    is_weekend = (ORIGIN.weekday() + np.arange(-past, AHEAD)[:, None]) % 7 >= 5
    working = np.where(is_weekend, 0.04, 0.08) * (1 + wave)
    return 1000 * np.exp(working + 0.015 * (degrees - 22) + noise), degrees


def inputs_of(model, load=None, degrees=None, *, seed=0, settings=(), **changes):
    own_load, own_degrees = process(PAST[model], seed)
    load, degrees = (
        (own_load if load is None else load),
        own_degrees if degrees is None else degrees,
    )
    start = midnight(ORIGIN) - (len(load) - AHEAD) * DAY
    series = Series(start, DAY / load.shape[1], load.ravel())
    column = WeatherColumn("T", True, Series(start, HOUR, degrees.ravel()))
    inputs = ModelInputs(series, (column,), Calendar("JP"), "UTC", series, 0)
    return replace(inputs, settings=QUICK | dict(settings), **changes)


def predict(model, inputs, days=7, origins=(ORIGIN,), progress=None):
    made = list(find_model(model).predict(inputs, origins, days, progress or Progress()))
    return made if len(made) > 1 else made[0]


def curves(made):
    return np.array([made.load, *made.load * made.uncertainty.slot_factors()])


def said(made):
    return " ".join(map(str, made.notes))


@pytest.mark.parametrize(
    ("model", "weeks", "most"), [("bayes", 5, 0.016), ("bayes-weekly", 40, 0.035)]
)
def test_a_known_process_is_forecast_and_covered(model, weeks, most):
    origins = [ORIGIN + day * DAY for day in range(0, 7 * weeks, 7)]
    inputs = inputs_of(model, settings={f"{model}.refit_days": 182})
    made = np.array([curves(each) for each in predict(model, inputs, origins=origins)])
    actual = inputs.load.by_day(ORIGIN, 7 * weeks).reshape(weeks, 7, 24)
    assert abs(made[:, 0] / actual - 1).mean() < most
    assert 0.88 < np.mean((made[:, 1] < actual) & (actual < made[:, 4])) < 0.999


@pytest.mark.parametrize("intervals", ["calibrated", "own"])
def test_hourly_intervals_are_the_mixtures_quantiles_and_grow(intervals):
    made = predict("bayes", inputs_of("bayes", settings={"bayes.intervals": intervals}))
    load, *bounds = curves(made).reshape(5, -1)
    np.testing.assert_allclose(made.mixtures.mean(), load)
    np.testing.assert_allclose(made.mixtures.quantiles(QUANTILES), bounds)
    widths = (bounds[3] - bounds[0]) / load
    assert widths[24::24].mean() > 1.5 * widths[0]


@pytest.mark.parametrize("bridged", [0, 2, 9])
def test_weeks_start_after_the_bridge_and_have_the_mixtures_mean_and_quantiles(bridged):
    inputs = inputs_of("bayes-weekly", bridged_days=bridged)
    made = predict("bayes-weekly", inputs, bridged + 17)
    assert (made.mixtures.start, made.mixtures.step) == (midnight(ORIGIN) + bridged * DAY, WEEK)
    assert len(made.mixtures.weights) == 3 and curves(made).shape == (5, bridged + 17, 24)
    for week in range(2):
        first = bridged + 7 * week
        mean = made.load[first : first + 7].mean()
        assert mean == pytest.approx(made.mixtures.mean()[week])
        assert mean == pytest.approx(inputs.load.by_day(ORIGIN + first * DAY, 7).mean(), rel=0.015)
        factors = made.uncertainty.mean_factors(made.load, slice(24 * first, 24 * (first + 7)))
        np.testing.assert_allclose(mean * factors, made.mixtures.quantiles(QUANTILES)[:, week])


@BOTH
def test_nothing_after_an_origin_reaches_it_and_a_run_equals_a_backtest(model):
    load, degrees = process(PAST[model])
    load[PAST[model] - 20] = np.nan
    origins = [ORIGIN - 3 * DAY, ORIGIN, ORIGIN + 30 * DAY]
    among = predict(model, inputs_of(model, load, degrees, given_slots=10), origins=origins)[1]
    forget_fits()
    load.ravel()[24 * PAST[model] + 10 :] *= 3
    degrees[PAST[model] + 7 :] += 15
    alone = predict(model, inputs_of(model, load, degrees, given_slots=10))
    np.testing.assert_array_equal(curves(alone), curves(among))
    np.testing.assert_array_equal(alone.uncertainty.past_errors, among.uncertainty.past_errors)
    assert "trained again every" in said(among) and "trained on the load before" in said(alone)


@BOTH
def test_another_seed_gives_another_result(model):
    other = predict(model, inputs_of(model, settings={f"{model}.seed": 1})).load
    assert 0 < abs(other / predict(model, inputs_of(model)).load - 1).mean() < 0.02


def test_a_measured_morning_is_kept_and_moves_the_next_hours():
    load, _ = process(PAST["bayes"])
    usual = predict("bayes", inputs_of("bayes", load, given_slots=10))
    load[PAST["bayes"], :10] *= 1.03
    made = predict("bayes", inputs_of("bayes", load, given_slots=10))
    np.testing.assert_allclose(made.load[0, :10], load[PAST["bayes"], :10])
    assert made.load[0, 10] > 1.015 * usual.load[0, 10]


@BOTH
def test_a_warmer_week_raises_the_load_with_no_new_training(model, monkeypatch):
    usual = predict(model, inputs_of(model))
    monkeypatch.delattr(Committee, "trained")
    shift = Series(midnight(ORIGIN), HOUR, np.full(168, 2.0))
    warmer = predict(model, inputs_of(model, temperature_shift=shift, temperature_error=(1.0,)))
    assert warmer.load.mean() / usual.load.mean() == pytest.approx(1.03, abs=0.012)
    assert warmer.uncertainty.weather[1:].mean() == pytest.approx(0.015, abs=0.006)


@BOTH
def test_92_days_are_reached_beyond_the_weather_forecast(model):
    made = predict(model, inputs_of(model, weather_days=5), 92)
    load, lo95, *_, hi95 = curves(made)
    assert (lo95 > 600).all() and (lo95 < load).all() and (load < hi95).all() and hi95.max() < 1800
    assert bool(made.uncertainty.cases) == (model == "bayes-weekly")


@BOTH
@pytest.mark.parametrize(("known", "note"), [(0, "no temperature"), (10, "too little temperature")])
def test_it_says_when_it_runs_without_temperature(model, known, note):
    _, degrees = process(PAST[model])
    degrees[known:] = np.nan
    made = predict(model, inputs_of(model, degrees=degrees))
    assert not made.used_temperature and note in said(made)
    assert not any("emperature" in str(row[0]) for row in made.exhibits[0].rows)


@BOTH
def test_missing_last_days_are_bridged(model):
    load, _ = process(PAST[model])
    load[PAST[model] - 2 : PAST[model]] = np.nan
    made = predict(model, inputs_of(model, load))
    assert "last 2 day(s)" in said(made) and np.isfinite(curves(made)).all()
    assert made.mixtures.start == midnight(ORIGIN)
    assert made.load.mean() == pytest.approx(load[PAST[model] :][:7].mean(), rel=0.02)


@pytest.mark.parametrize(("model", "least"), [("bayes", 56), ("bayes-weekly", 182)])
def test_the_least_history_serves_even_if_flat_and_less_is_refused(model, least):
    load, degrees = process(least)
    made = predict(model, inputs_of(model, np.full(load.shape, 7.0), degrees))
    np.testing.assert_allclose(curves(made), 7, rtol=1e-3)
    assert "do not know the seasons" in said(made)
    with pytest.raises(MiranteError, match=f"needs {least} days"):
        predict(model, inputs_of(model, load[1:], degrees[1:]))


def test_a_history_with_no_unbroken_weeks_is_refused():
    load, _ = process(PAST["bayes-weekly"])
    load[::2] = np.nan
    with pytest.raises(MiranteError, match="too many gaps"):
        predict("bayes-weekly", inputs_of("bayes-weekly", load))


@pytest.mark.parametrize(
    ("model", "slots"), [("bayes", 96), ("bayes-weekly", 96), ("bayes-weekly", 1)]
)
def test_other_steps_of_load(model, slots):
    load, _ = process(PAST[model])
    other = load.repeat(4, axis=1).reshape(len(load), slots, -1).mean(axis=2)
    made = predict(model, inputs_of(model, other))
    assert curves(made).shape == (5, 7, slots)
    assert made.load.mean() == pytest.approx(load[PAST[model] :][:7].mean(), rel=0.015)


@BOTH
def test_unrelated_areas_err_less_together_than_twins(model):
    one, other = (predict(model, inputs_of(model, seed=seed)) for seed in (0, 1))

    def width(*parts):
        return np.ptp(np.log(summed_prediction(parts).uncertainty.slot_factors()), axis=0).mean()

    assert width(one, other) < 0.9 * (width(one, one) + width(other, other)) / 2


@BOTH
def test_exhibits_show_the_inputs_and_clusters(model):
    inputs, clusters = predict(model, inputs_of(model)).exhibits
    assert any("emperature" in str(row[0]) and "Kept" in str(row[2]) for row in inputs.rows[:8])
    for _, _, use, *relevance in inputs.rows:
        assert (str(use) == "Dropped") == all(each is None or each <= 0 for each in relevance)
    assert len(clusters.rows) >= (2 if model == "bayes" else 1)
    assert sum(row[-1] for row in clusters.rows) == pytest.approx(100)
    for each in (inputs, clusters):
        assert Exhibit.from_plain(json.loads(json.dumps(each.to_plain(), allow_nan=False))) == each


@BOTH
def test_progress_rises_and_a_cancel_stops_the_training(model):
    forget_fits()
    seen = []
    predict(model, inputs_of(model), progress=Progress(lambda done, _: seen.append(done)))
    assert np.diff(seen).min() > -1e-9 and np.diff(seen).max() < 0.2 and 0.9 < seen[-1] <= 1
    forget_fits()
    progress = Progress(lambda done, _: done > 0.1 and progress.cancel())
    with pytest.raises(CancelledError):
        predict(model, inputs_of(model), progress=progress)


@pytest.mark.parametrize("step", [HOUR, DAY])
def test_the_weekly_model_through_the_commands(tmp_path, step):
    load = process(300)[0][:300].reshape(-1, step // HOUR).mean(axis=1)
    start = midnight(ORIGIN) - 300 * DAY
    key, form = ("Data", "%d/%m/%Y") if step == DAY else ("DataHora", "%Y-%m-%d %H:%M")
    stamps = (start + (n + (step == HOUR)) * step for n in range(len(load)))
    rows = [f"{stamp:{form}};{value:.0f}\n" for stamp, value in zip(stamps, load, strict=True)]
    (path := tmp_path / "deck").mkdir()
    (path / "SECO_2022-07-21_CARGAHIST.csv").write_text("".join([f"{key};Carga\n", *rows]))

    def run(command, *options, file):
        out = tmp_path / command
        assert not main(
            [command, str(path), "--model", "bayes-weekly", *options, "--out", str(out)]
        )
        return [line.split(";") for line in (out / file).read_text().splitlines()[1:]]

    stages = run("pmo", "--start", "2022-07-23", file="stages.csv")
    first = next(row for row in stages if row[4] == "ALL")
    mean, *bounds = (float(each.replace(",", ".")) for each in first[6:])
    assert first[2] == "2022-07-23 00:00" and mean == pytest.approx(load.mean(), rel=0.05)
    assert bounds[0] < bounds[1] < mean < bounds[2] < bounds[3]
    span = "--from", "2022-07-02", "--to", "2022-07-09", "--every", "7"
    assert len(run("backtest", *span, file="backtest.csv")) == 2
    if step == HOUR:
        assert len(run("forecast", "--days", "3", file="forecast.csv")) == 3 * 48


def test_real_load_from_mid_morning_beats_last_week(deck):
    area = deck.areas["SE"]
    area = replace(area, load=area.load.between(datetime(2019, 1, 1), area.load.end))
    quick = mirante.with_settings(replace(deck, areas={"SE": area}), QUICK)
    span = date(2019, 10, 7), date(2019, 10, 19)
    (trial,) = mirante.backtest(quick, *span, every=4, cut=time(10), models=["bayes"]).trials
    assert mirante.score(trial).mape < 0.8 * mirante.score(replace(trial, load=trial.naive)).mape
