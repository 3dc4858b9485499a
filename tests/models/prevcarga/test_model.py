import subprocess
import sys
from dataclasses import replace
from datetime import date, datetime, time

import numpy as np
import pytest
from threadpoolctl import threadpool_info

import mirante
from mirante.calendars.day_types import DayType
from mirante.dataset import DeckSettings
from mirante.errors import CancelledError, MiranteError
from mirante.half_hours import at_step
from mirante.memory import forget_fits
from mirante.models import find_method, find_model
from mirante.models.prevcarga import learners
from mirante.preparation import model_inputs
from mirante.progress import Progress
from mirante.series import DAY, HALF_HOUR, HOUR, Series, midnight

pytestmark = pytest.mark.filterwarnings("error")

# A Monday, with a holiday on the Friday.
ORIGIN = date(2018, 9, 3)
QUICK = {"prevcarga.replayed_days": 28, "prevcarga.weights": "deck"}
LINEAR = "prevcarga:Linear.TmpMedia"


@pytest.fixture(scope="module")
def inputs(deck):
    area = deck.areas["SE"]
    load = area.load.between(datetime(2016, 8, 1), datetime(2018, 11, 1))
    return replace(model_inputs(deck, "SE", load, area.weather, 0), settings=QUICK)


@pytest.fixture(scope="module")
def made(inputs):
    return predict(inputs)


def predict(inputs, model="prevcarga", origin=ORIGIN, days=7, progress=None):
    (prediction,) = find_model(model).predict(inputs, [origin], days, progress or Progress())
    return prediction


def changed(inputs, start, end, change):
    values = inputs.load.values.copy()
    part = slice(inputs.load.index_of(start), inputs.load.index_of(end))
    values[part] = change(values[part])
    load = replace(inputs.load, values=values)
    return replace(inputs, load=load, mornings=load)


def since(inputs, days):
    load = inputs.load.between(midnight(ORIGIN - days * DAY), inputs.load.end)
    return replace(inputs, load=load, mornings=load)


def error(inputs, prediction):
    actual = inputs.load.by_day(prediction.origin, len(prediction.load))
    return np.abs(prediction.load / actual - 1).mean(axis=1)


def notes(prediction):
    return " ".join(map(str, prediction.notes))


def routes(prediction, day):
    rows = prediction.exhibits[-1].rows
    return [[str(cell) for cell in row[2:]] for row in rows if str(row[0]) == str(day)]


def test_listing_the_models_imports_no_numerical_library():
    code = (
        "import sys, mirante.models as m; m.model_names(members=True);"
        "sys.exit(bool({'numpy', 'scipy', 'sklearn', 'statsmodels'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_forecast_is_the_decks_combination_of_fourteen_members(inputs, made):
    assert tuple(made.members) == find_method("prevcarga").members
    assert len({curve.tobytes() for curve in made.members.values()}) == 14
    table, hour = inputs.deck.weights, 2 * 24 + 18
    expected = sum(
        (steps.get(2 * hour + 1, 0) + steps.get(2 * hour + 2, 0))
        / 2
        * (made.members[name][2, 18] if name in made.members else 1)
        for name, steps in table.items()
    )
    assert made.load[2, 18] == pytest.approx(expected)
    assert error(inputs, made).max() < 0.06
    assert "have probably seen" in notes(made)


def test_the_exhibits_show_weights_and_routes(made):
    weights = made.exhibits[0]
    assert sum(row[2] for row in weights.rows[:14]) == pytest.approx(1)
    assert all(row[0].startswith("Similar days") for row in routes(made, date(2018, 9, 7)))
    assert all(row[1] != "None" for row in routes(made, date(2018, 9, 7)))
    assert [row[:3] for row in routes(made, date(2018, 9, 8))] == [
        ["SVM or network, after a special day", "None", "12"],
        ["Dynamic regression", "None", "2"],
    ]


@pytest.mark.parametrize("member", ["RedeNeural.Univariado", "RegDin.Radial.TmpMax"])
def test_a_member_alone_is_the_same_member(inputs, made, member):
    alone = predict(inputs, f"prevcarga:{member}")
    np.testing.assert_allclose(alone.load, made.members[member], rtol=1e-12)
    assert not alone.members


def test_a_what_if_needs_no_replay_and_heat_takes_quantile_regression(inputs, made, monkeypatch):
    predict(inputs)
    monkeypatch.delattr("mirante.models.prevcarga.replay.Walk")
    monkeypatch.delattr(learners, "SVR")
    hot = replace(inputs, temperature_shift=Series(midnight(ORIGIN), HOUR, np.full(72, 12.0)))
    warmer = predict(hot)
    assert warmer.load[:3].mean() > 1.03 * made.load[:3].mean()
    assert routes(warmer, ORIGIN + DAY)[0] == ["Quantile regression", "None", "12", "0"]


def test_weights_are_fitted_without_combina_or_on_request(inputs, made):
    without = predict(replace(inputs, deck=DeckSettings()))
    assert "no COMBINA" in notes(without)
    asked = predict(replace(inputs, settings=QUICK | {"prevcarga.weights": "fitted"}))
    assert not asked.notes
    np.testing.assert_array_equal(asked.load, without.load)
    equal = predict(replace(inputs, settings=QUICK | {"prevcarga.weights": "equal"}))
    np.testing.assert_allclose(equal.load, np.mean(list(made.members.values()), axis=0))
    assert not np.allclose(equal.load, asked.load)


def test_by_default_a_decks_weights_serve_only_from_its_own_date(inputs, made):
    assert inputs.deck.weights_day == date(2021, 6, 16)
    default = replace(inputs, settings={"prevcarga.replayed_days": 28})
    earlier = predict(default)
    assert "made after the days forecast here" in notes(earlier)
    np.testing.assert_array_equal(earlier.load, predict(replace(default, deck=DeckSettings())).load)
    today = predict(replace(default, deck=replace(inputs.deck, weights_day=ORIGIN)))
    np.testing.assert_array_equal(today.load, made.load)
    assert not today.notes


def test_weights_that_give_no_load_are_refused(inputs):
    deck = DeckSettings({"Linear.Univariado": {0: -1.0}})
    with pytest.raises(MiranteError):
        predict(replace(inputs, deck=deck))


def test_nothing_after_an_origin_reaches_it_and_a_backtest_equals_a_run(inputs):
    fitted = replace(since(inputs, 200), deck=DeckSettings(), given_slots=10)
    cut = datetime.combine(ORIGIN, time(10))
    random = np.random.default_rng(0)
    other = changed(fitted, cut, fitted.load.end, lambda v: v * random.uniform(0.5, 2, len(v)))
    origins = [ORIGIN - 2 * DAY, ORIGIN, ORIGIN + 9 * DAY]
    backtest = list(find_model("prevcarga").predict(other, origins, 9, Progress()))[1]
    forget_fits()
    known = fitted.load.before(cut)
    run = predict(replace(fitted, load=known, mornings=known), days=9)
    np.testing.assert_allclose(backtest.load, run.load, rtol=1e-9)
    factors = (each.uncertainty.slot_factors() for each in (backtest, run))
    np.testing.assert_allclose(*factors, rtol=1e-9)


def test_a_measured_morning_moves_the_rest_of_the_day(inputs):
    given = replace(inputs, given_slots=10)
    higher = changed(given, midnight(ORIGIN), datetime.combine(ORIGIN, time(10)), lambda v: v * 1.1)
    usual, moved = predict(given, LINEAR), predict(higher, LINEAR)
    np.testing.assert_allclose(usual.load[0, :10], inputs.load.by_day(ORIGIN, 1)[0, :10])
    ratios = moved.load / usual.load
    assert 1.1 > ratios[0, 10] > ratios[0, 23] > 1.03
    assert ratios[1].mean() > 1.01


def test_a_step_at_midnight_is_removed(inputs):
    dropped = changed(inputs, midnight(ORIGIN) - HOUR, midnight(ORIGIN), lambda v: v * 0.88)
    found = predict(dropped, LINEAR)
    assert found.load[0, 0] < dropped.load.by_day(ORIGIN - DAY, 1)[0, -1]
    assert found.load[0].mean() == pytest.approx(predict(inputs, LINEAR).load[0].mean(), rel=0.03)
    assert routes(found, ORIGIN)[0][-1] == "1"


def test_without_temperature_the_univariate_members_run_and_no_other(inputs):
    blind = replace(inputs, weather=())
    found = predict(blind)
    assert [name.partition(".")[2] for name in found.members] == ["Univariado"] * 3
    assert not found.used_temperature
    assert "only the three Univariado" in notes(found)
    assert "Linear.TmpMedia" in notes(found)
    assert error(inputs, found).mean() < 0.07
    with pytest.raises(MiranteError, match=r"Linear\.TmpMedia needs .* Linear\.Univariado"):
        predict(blind, LINEAR)


def test_the_least_history_serves_and_less_is_refused(inputs):
    assert error(inputs, predict(since(inputs, 112), LINEAR)).mean() < 0.05
    with pytest.raises(MiranteError, match="needs 112 days"):
        predict(since(inputs, 111))


def test_a_weekday_that_was_never_measured_is_refused(inputs):
    def without_wednesdays(values):
        return np.where(np.arange(len(values)) // 24 % 7 == 2, np.nan, values)

    holed = changed(inputs, inputs.load.start, inputs.load.end, without_wednesdays)
    with pytest.raises(MiranteError, match="cannot forecast 2018-09-05"):
        predict(holed, "prevcarga:Linear.Univariado")


def test_lost_and_atypical_days_are_alike_and_earlier_weeks_stand_in(inputs):
    eve = midnight(ORIGIN - DAY), midnight(ORIGIN)
    lost = predict(changed(inputs, *eve, lambda v: v * np.nan), LINEAR)
    assert "earlier weeks stand in" in notes(lost)
    assert error(inputs, lost).mean() < 0.05
    days = {**inputs.calendar.special_days, ORIGIN - DAY: DayType.ATYPICAL}
    blackout = changed(inputs, *eve, lambda v: v / 2)
    marked = replace(blackout, calendar=replace(inputs.calendar, special_days=days))
    np.testing.assert_array_equal(predict(marked, LINEAR).load, lost.load)


def test_a_holiday_of_a_type_never_seen_repeats_the_last_sunday(inputs):
    days = {**inputs.calendar.special_days, ORIGIN + DAY: DayType.FEAST}
    short = replace(since(inputs, 150), calendar=replace(inputs.calendar, special_days=days))
    found = predict(short, LINEAR)
    np.testing.assert_allclose(found.load[1], inputs.load.by_day(ORIGIN - DAY, 1)[0])
    assert "no day like 1 special day(s) ahead, the first being 2018-09-04" in notes(found)


def test_three_months_use_past_years_weather_and_the_forecasts_error(inputs):
    unknown = replace(inputs, weather_days=3, temperature_error=(1.5,))
    found = predict(unknown, "prevcarga:RegDin.Radial.TmpMed", date(2018, 7, 30), 92)
    assert found.uncertainty.cases
    assert found.uncertainty.weather[:3].mean() > 0.002
    assert np.isfinite(found.uncertainty.slot_factors()).all()
    assert error(inputs, found).mean() < 0.05


def test_half_hourly_load_is_forecast_by_hour(inputs):
    halves = at_step(inputs.load, HALF_HOUR)
    found = predict(replace(inputs, load=halves, mornings=halves), LINEAR)
    hourly = predict(inputs, LINEAR).load
    np.testing.assert_allclose(found.load.reshape(7, 24, 2).mean(axis=2), hourly, rtol=1e-3)


def test_the_intervals_cover_about_what_they_say(deck):
    first, last = date(2018, 1, 3), date(2018, 12, 20)
    (trial,) = mirante.backtest(deck, first, last, every=13, models=[LINEAR]).trials
    inside = (trial.bounds[:2] <= trial.actual) & (trial.actual <= trial.bounds[:1:-1])
    assert 0.91 < inside[0].mean() < 0.99
    assert 0.72 < inside[1].mean() < 0.88


def test_a_cancel_is_heard_before_the_next_fit_on_one_thread(inputs, monkeypatch):
    progress, fits, fit = Progress(), [], learners._scaled

    def counted(*arguments):
        fits.append({each["num_threads"] for each in threadpool_info()})
        if len(fits) == 20:
            progress.cancel()
        return fit(*arguments)

    forget_fits()
    monkeypatch.setattr(learners, "_scaled", counted)
    with pytest.raises(CancelledError):
        predict(inputs, progress=progress)
    assert fits == [{1}] * 20
