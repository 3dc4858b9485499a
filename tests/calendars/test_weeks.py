from datetime import date

import pytest

from mirante.calendars.weeks import dessem_horizon, pmo_year_span


@pytest.mark.parametrize(
    ("day", "days"), [(12, 7), (13, 6), (14, 5), (15, 4), (16, 3), (17, 2), (18, 8)]
)
def test_the_horizon_closes_the_next_days_week(day, days):
    assert dessem_horizon(date(2021, 6, day)) == days


def test_a_pmo_year_starts_on_the_saturday_of_januarys_first_week():
    assert pmo_year_span(date(2025, 12, 26)) == (date(2024, 12, 28), date(2025, 12, 26))
    assert pmo_year_span(date(2025, 12, 27)) == (date(2025, 12, 27), date(2026, 12, 25))
