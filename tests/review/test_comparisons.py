from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

import mirante
from mirante.calendars.day_types import DayType
from mirante.review import comparisons
from mirante.review.explanation import explain
from mirante.review.past import Past
from mirante.review.similar_days import similar_days
from mirante.review.what_if import keep_scenario, try_scenario
from mirante.scenarios import Scenario
from mirante.series import DAY, HOUR, Series

START = datetime(2021, 6, 16)


def hourly(series):
    return series.values.reshape(-1, 2).mean(axis=1)


def test_similar_days_are_alike_say_why_and_sit_at_todays_level(deck_review, deck_past):
    forecast = deck_review.run.forecasts["SE"]
    found = similar_days(deck_past, forecast, date(2021, 6, 17))
    assert len(found) == 5
    for match in found:
        assert match.day < START.date()
        assert match.day.weekday() in (1, 2, 3)
        assert match.day.month in (5, 6, 7)
        assert abs(match.why[-1].values["degrees"]) < 2
        assert match.curve.values.mean() == pytest.approx(forecast.days[1].mean)
        assert np.abs(match.curve.values / forecast.load.values[48:96] - 1).mean() < 0.03


def test_christmas_is_like_other_christmases(deck):
    forecast = mirante.forecast(deck, start=date(2020, 12, 23)).forecasts["SE"]
    past = Past.before(deck, "SE", forecast.load.start)
    found = similar_days(past, forecast, date(2020, 12, 25), count=3)
    assert {match.day_type for match in found} == {DayType.FEAST}
    assert "Christmas" in str(found[0].why[0])


def test_yesterday_last_week_another_model_and_an_imported_curve(deck, deck_review, deck_past):
    forecast, load = deck_review.run.forecasts["SE"], deck.areas["SE"].load.values
    np.testing.assert_allclose(
        hourly(comparisons.yesterday(deck_past, forecast)), np.tile(load[-24:], 3)
    )
    np.testing.assert_allclose(hourly(comparisons.last_week(deck_past, forecast)), load[-168:-96])
    np.testing.assert_allclose(
        hourly(comparisons.other_model(deck, forecast, "naive")), load[-168:-96]
    )
    programme = Series(START + DAY, HOUR / 4, np.arange(8.0))
    laid = comparisons.other_curve(programme, forecast)
    assert (laid.start, len(laid), np.isnan(laid.values).sum()) == (START, 144, 140)
    assert laid.values[48:52].tolist() == [0.5, 2.5, 4.5, 6.5]


def test_what_if_equals_a_run_on_that_weather(deck, deck_review):
    scenario = Scenario().shifted(START, START + 3 * DAY, 3)
    tried = try_scenario(deck, deck_review.run, "SE", scenario)
    area = deck.areas["SE"]
    (station,) = area.weather
    warm = replace(station, forecast=replace(station.forecast, values=station.forecast.values + 3))
    real = mirante.forecast(replace(deck, areas={"SE": replace(area, weather=(warm,))}))
    np.testing.assert_allclose(tried.load.values, real.forecasts["SE"].load.values, rtol=5e-4)
    assert tried.days[2].mean > 1.01 * deck_review.run.forecasts["SE"].days[2].mean
    assert tried.temperature.values[-1] == pytest.approx(warm.forecast.values[71])


def test_a_day_made_a_holiday_is_kept_as_a_run_that_says_so(deck, deck_review):
    scenario = Scenario(day_types={date(2021, 6, 17): DayType.HOLIDAY_LIKE_SUNDAY})
    kept = keep_scenario(deck, deck_review.run, "SE", scenario).forecasts["SE"]
    assert kept.days[1].mean < 0.92 * deck_review.run.forecasts["SE"].days[1].mean
    assert "What if: 2021-06-17" in str(kept.notes[0])
    assert Scenario.from_plain(kept.scenario.to_plain()) == scenario


def test_the_explanation_adds_up_and_puts_each_cause_in_its_part(deck, deck_review):
    base = explain(deck, deck_review.run, "SE")
    scenario = Scenario(day_types={date(2021, 6, 18): DayType.HOLIDAY_LIKE_SUNDAY})
    run = keep_scenario(deck, deck_review.run, "SE", scenario.shifted(START, START + DAY, 5))
    why = explain(deck, run, "SE")
    total = why.level.values + why.calendar.values + why.weather.values
    np.testing.assert_allclose(total, run.forecasts["SE"].load.values)
    assert why.level == base.level
    assert why.level.values[0] == pytest.approx(
        deck.areas["SE"].load.values[-168:].mean(), rel=0.03
    )
    calendar, weather = (
        (getattr(why, part).values - getattr(base, part).values).reshape(3, 48).mean(axis=1)
        for part in ("calendar", "weather")
    )
    assert weather[0] > 700 > abs(weather[2])
    assert calendar[2] < -3000
    assert abs(calendar[0]) < 200


def test_a_run_on_data_that_has_since_changed_is_not_explained(deck, deck_review):
    area = deck.areas["SE"]
    restated = replace(area, load=replace(area.load, values=area.load.values * 1.005))
    with pytest.raises(mirante.MiranteError, match="data has changed"):
        explain(replace(deck, areas={"SE": restated}), deck_review.run, "SE")


def test_a_kept_scenario_still_warns_of_a_missing_deck(deck):
    kept = keep_scenario(
        deck, mirante.forecast(deck), "SE", Scenario().shifted(START, START + DAY, 1)
    )
    assert [alert.kind for alert in kept.forecasts["SE"].alerts] == ["stale_data"]
