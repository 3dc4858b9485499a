"""The accuracy and the coverage that Mirante promises, on real data."""

from datetime import date

import numpy as np
import pytest

import mirante
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.scores import score_groups
from mirante.series import DAY


def trial(dataset, first_year, last_year, **options):
    first, last = date(first_year, 1, 1), date(last_year, 12, 31)
    return mirante.backtest(dataset, first, last, **options).trials[0]


@pytest.mark.parametrize(("year", "most"), [(2018, 1.38), (2019, 1.28), (2020, 1.88)])
def test_the_deck(deck, year, most):
    scores = mirante.score(trial(deck, year, year))
    assert scores.mape <= most
    assert scores.coverage95 >= 92


def test_naive_has_the_error_of_last_weeks_load(deck):
    load = deck.areas["SE"].load
    weeks = np.array([load.by_day(date(2019, 1, 1) + n * DAY, 7) for n in range(-7, 365)])
    expected = 100 * np.abs(weeks[:-7] / weeks[7:] - 1).mean()
    assert mirante.score(trial(deck, 2019, 2019, models=["naive"])).mape == pytest.approx(expected)


def test_the_intervals_of_days_and_patamares_hold(deck):
    load = deck.areas["SE"].load
    days, patamares = [], []
    for offset in range(0, 365, 6):
        made = mirante.forecast(deck, start=date(2018, 1, 1) + offset * DAY, days=7).forecasts["SE"]
        for day in made.days:
            days.append(day.bounds.lo80 <= load.by_day(day.day, 1).mean() <= day.bounds.hi80)
        for each in made.patamares:
            actual = load.between(each.start, each.end).values.mean()
            patamares.append(each.bounds.lo80 <= actual <= each.bounds.hi80)
    assert 0.74 <= np.mean(days) <= 0.86
    assert 0.74 <= np.mean(patamares) <= 0.86


def test_the_subsystems_in_2023(shared_data):
    dataset = mirante.read(
        *(shared_data / "curva-carga" / f"CURVA_CARGA_{year}.csv" for year in range(2020, 2024)),
        weather=sorted((shared_data / "weather").glob("*.csv")),
    )
    trials = mirante.backtest(dataset, date(2023, 1, 1), date(2023, 12, 25)).trials
    for made, most in zip(trials, (1.52, 3.25, 2.16, 1.83, 1.52), strict=True):
        scores = mirante.score(made)
        assert scores.mape <= most, made.area
        assert 92 <= scores.coverage95 <= 98, made.area


def test_intervals_hold_at_each_lead_and_on_special_days(deck):
    made = trial(deck, 2018, 2019)
    for scores in break_down(made, Breakdown.LEAD_DAY).values():
        assert 77 <= scores.coverage80 <= 83
        assert 93 <= scores.coverage95 <= 97
    assert mirante.score(made).width95 <= 2900
    special = (made.day_types >= 1) & (made.day_types <= 8)
    assert score_groups(made, special[:, :, None].astype(np.int64))[1].coverage95 >= 90


def test_intervals_hold_under_weather_error(deck):
    scores = mirante.score(trial(deck, 2018, 2019, every=2, weather_error=True))
    assert scores.mape > 1.5
    assert 92 <= scores.coverage95 <= 98
