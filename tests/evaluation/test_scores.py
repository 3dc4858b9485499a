"""Scores, breakdowns, the errors' shape and the worst days, on trials made by hand."""

from dataclasses import asdict, replace
from datetime import date, datetime
from math import isnan

import numpy as np
import pytest

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.evaluation.assessment import assess
from mirante.evaluation.breakdowns import Breakdown, break_down
from mirante.evaluation.default_span import default_span
from mirante.evaluation.distribution import error_distribution
from mirante.evaluation.scores import SCORE_NAMES, score
from mirante.evaluation.trials import Trial
from mirante.evaluation.worst_days import past_forecast, worst_days
from mirante.series import DAY, HOUR, Series

FIRST = date(2025, 1, 31)
pytestmark = pytest.mark.filterwarnings("error")


def make_trial(origins=1, days=1, slots=24, given=0):
    """A load of 100, forecast exactly, within bounds of 5 and 10. Last week's was 120."""
    load = np.full((origins, days, slots), 100.0)
    load[:, 0, :given] = np.nan
    patamares = np.full(load.shape, 2)
    patamares[:, :, slots * 3 // 4 :] = 0
    return Trial(
        area="SE",
        model="auto",
        unit="MW",
        origins=tuple(FIRST + n * DAY for n in range(origins)),
        given_slots=given,
        actual=load.copy(),
        load=load,
        bounds=np.stack([load + offset for offset in (-10, -5, 5, 10)]),
        naive=load + 20,
        day_types=np.zeros((origins, days), dtype=int),
        patamares=patamares,
    )


def test_worked_values():
    trial = make_trial()
    trial.actual[0, 0, [3, 18]] = 80, 108
    trial.load[0, 0, 20] = 104
    mape = 100 * (20 / 80 + 8 / 108 + 4 / 100) / 24
    naive_mape = 100 * (40 / 80 + 12 / 108 + 22 * 20 / 100) / 24
    usual = 0.025 * 10 + 0.1 * 5 + 0.1 * 5 + 0.025 * 10
    at_3 = 0.975 * 10 + 0.9 * 15 + 0.5 * 20 + 0.1 * 25 + 0.025 * 30
    at_18 = 0.025 * 18 + 0.1 * 13 + 0.5 * 8 + 0.9 * 3 + 0.025 * 2
    assert asdict(score(trial)) == pytest.approx(
        {
            "count": 24,
            "mape": mape,
            "nmae": 100 * 32 / (80 + 108 + 22 * 100),
            "mae": 32 / 24,
            "rmse": 20**0.5,
            "bias": 16 / 24,
            "peak_error": 100 * 4 / 108,
            "peak_time_error": 120,
            "coverage80": 100 * 22 / 24,
            "coverage95": 100 * 23 / 24,
            "width80": 10,
            "width95": 20,
            "pinball": (22 * usual + 0.5 * 4 + at_3 + at_18) / 5 / 24,
            "skill": 100 * (1 - mape / naive_mape),
        }
    )


def test_missing_zero_and_negative_loads_are_left_out():
    trial = make_trial()
    trial.actual[0, 0, :4] = np.nan, 0, -5, 50
    scores = score(trial)
    assert (scores.count, scores.mape, scores.mae) == pytest.approx((21, 100 / 21, 50 / 21))
    assert isnan(scores.peak_error)
    assert worst_days(trial) == []


def test_skill_uses_only_the_rows_that_both_forecast():
    trial = make_trial()
    trial.load[0, 0] = 105
    trial.load[0, 0, 0], trial.naive[0, 0, 0] = 900, np.nan
    assert score(trial).skill == pytest.approx(75)
    assert isnan(score(replace(trial, naive=trial.actual)).skill)


def test_nothing_to_score():
    trial = make_trial(origins=2, days=2)
    trial.actual[:] = np.nan
    assessed = assess(trial)
    assert assessed.overall.count == assessed.distribution.count == 0
    assert all(isnan(getattr(assessed.overall, name)) for name in SCORE_NAMES)
    assert not any(assessed.breakdowns.values())
    assert worst_days(trial) == []


def test_a_part_given_first_day_is_scored_on_the_rest():
    trial = make_trial(days=2, slots=48, given=20)
    trial.actual[0, 0, 40], trial.load[0, 0, 41] = 125, 110
    first, second = break_down(trial, Breakdown.LEAD_DAY).values()
    assert (first.count, second.count) == (28, 48)
    assert (first.peak_error, first.peak_time_error) == pytest.approx((12, 30))
    hours = break_down(trial, Breakdown.HOUR)
    assert (hours[9].count, hours[10].count) == (2, 4)
    assert hours[20].peak_error == pytest.approx(12)
    assert isnan(hours[21].peak_error)


def test_groups_go_by_the_day_forecast_and_empty_ones_are_left_out():
    trial = make_trial(days=3)
    trial.day_types[0, 2] = DayType.BRIDGE
    trial.load[0, 2] = 106
    mapes = {by: {k: v.mape for k, v in break_down(trial, by).items()} for by in Breakdown}
    assert mapes[Breakdown.MONTH] == pytest.approx({1: 0, 2: 3})
    assert mapes[Breakdown.DAY_TYPE] == pytest.approx({0: 0, 11: 6})
    assert list(map(Breakdown.PATAMAR.group_code, mapes[Breakdown.PATAMAR])) == ["PESADA", "LEVE"]


def test_moments_and_histogram():
    trial = make_trial()
    trial.load[0, 0, :6] = 104
    shape = error_distribution(trial)
    moments = shape.mean, shape.deviation, shape.skewness, shape.kurtosis
    assert moments == pytest.approx((1, 3**0.5, 2 / 3**0.5, -2 / 3))
    assert (shape.shares[len(shape.shares) // 2], shape.shares[-1]) == (75, 25)
    assert "too few" in str(shape.verdict)


def test_one_wild_reading_does_not_stretch_the_histogram():
    trial = make_trial(origins=30)
    trial.load[:] += np.random.default_rng(1).uniform(-2, 2, trial.load.shape)
    trial.actual[4, 0, 4] = 0.1
    shape = error_distribution(trial)
    assert shape.edges[-1] <= 2
    assert shape.shares.sum() == pytest.approx(100 * (1 - shape.outside / 720))


def test_errors_that_never_vary_have_no_shape():
    shape = error_distribution(make_trial(origins=100))
    assert isnan(shape.skewness) and isnan(shape.p_value)
    assert shape.shares.max() == 100


def rejections(draw):
    """Of 60 years whose days each have one error, shared by all their hours and forecasts."""
    rejected = 0
    for seed in range(60):
        trial = make_trial(origins=365, days=7)
        by_day = draw(np.random.default_rng(seed))
        trial.load[:] += by_day[np.arange(365)[:, None] + np.arange(7), None]
        shape = error_distribution(trial)
        assert (shape.count, shape.tested) == (61320, 371)
        rejected += "rejects" in str(shape.verdict)
    return rejected


def test_dependent_errors_do_not_fake_a_rejection_of_normality():
    assert rejections(lambda chance: chance.normal(size=371)) <= 6
    assert rejections(lambda chance: np.convolve(chance.normal(size=391), [1] * 21, "valid")) <= 6


def test_heavy_tails_are_found():
    assert rejections(lambda chance: chance.laplace(size=371)) >= 57


def test_each_worst_day_is_listed_once_with_its_worst_forecast():
    trial = make_trial(origins=3, days=2)
    trial.load[0, 1], trial.load[1, 0], trial.load[2, 0] = 91, 108, 103
    trial.day_types[0, 1] = DayType.FEAST
    worst, second = worst_days(trial, count=2)
    assert (worst.day, worst.origin, worst.lead) == (FIRST + DAY, FIRST, 1)
    assert (worst.mape, worst.mean_error, worst.day_type) == (9, -9, DayType.FEAST)
    assert (second.day, second.mape) == (FIRST + 2 * DAY, 3)
    assert [day.mape for day in worst_days(trial, lead=0)] == [8, 3, 0]


def test_a_past_forecast_starts_at_the_cut():
    trial = make_trial(origins=2, days=2, given=10)
    trial.load[1, 0, 10] = 77
    past = past_forecast(trial, FIRST + DAY)
    assert (past.load.start, past.load.values[0]) == (datetime(2025, 2, 1, 10), 77)
    assert (past.lo95[0], past.hi80[0], past.naive.values[0]) == (90, 105, 120)
    hours = [(period.start.hour, period.patamar) for period in past.patamares]
    assert hours == [(10, Patamar.LEVE), (18, Patamar.PESADA), (0, Patamar.LEVE), hours[1]]
    assert past.patamares[-1].end == past.load.end == datetime(2025, 2, 3)


def test_the_default_span_is_the_last_year_that_the_history_allows():
    def span(hours):
        return default_span(Series(datetime(2020, 1, 1), HOUR, np.ones(hours)), 7)

    assert span(731 * 24 + 10) == (date(2020, 12, 26), date(2021, 12, 25))
    earliest = date(2020, 1, 1) + 56 * DAY
    assert span(64 * 24) == (earliest, earliest + DAY)
    assert span(62 * 24) is None
    assert span(5) is None
