from datetime import date, time

import pytest

import mirante


def test_origins_past_the_history_are_left_out_and_told(demo):
    (trial,) = mirante.backtest(demo, date(2025, 6, 9), date(2025, 7, 1), models=["naive"]).trials
    assert trial.origins == (date(2025, 6, 9), date(2025, 6, 10))
    assert "later origins were left out" in str(trial.notes[-1])


@pytest.mark.parametrize(
    ("first", "cut", "cause"),
    [(date(2025, 6, 11), None, "cannot be scored"), (date(2025, 6, 1), time(10, 20), "60 minutes")],
)
def test_a_backtest_with_nothing_to_score_or_a_cut_within_a_value_is_refused(
    demo, first, cut, cause
):
    with pytest.raises(mirante.MiranteError, match=cause):
        mirante.backtest(demo, first, date(2025, 7, 1), cut=cut)
