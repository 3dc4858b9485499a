from dataclasses import replace
from datetime import date

import numpy as np
import pytest

import mirante
from mirante.dataset import AreaData, Dataset, WeatherColumn
from mirante.forecasting.outlook import weather_outlook
from mirante.models.weather_error import draw_error
from mirante.series import DAY, HOUR, Series, midnight

TODAY = date(2024, 5, 20)


def flat(first, days, degrees):
    return Series(midnight(first), HOUR, np.resize(np.repeat(degrees, 24), days * 24) * 1.0)


def outlook(column, days=4):
    start = midnight(TODAY)
    return weather_outlook([column], (1.0, 2.0, 3.0), TODAY, start, start + days * DAY)


def test_the_forecast_comes_first_and_observed_weather_fills_in_and_says_so():
    column = WeatherColumn("t", True, flat(TODAY - 5 * DAY, 30, 20), flat(TODAY - DAY, 3, 25))
    made = outlook(column)
    assert made.weather[0].observed.by_day(TODAY - DAY, 5)[:, 0].tolist() == [20, 25, 25, 20, 20]
    # Issued yesterday, so today is already its second day.
    assert made.temperature_error == (2, 3, 0, 0)
    assert "stands in for 48 hour(s)" in str(made.notes[0])


@pytest.mark.parametrize(("imports", "expected"), [(20, [1, 2, 3, 3]), (31, [0.5, 1.5, 3, 3])])
def test_a_project_learns_the_error_from_its_own_forecasts(tmp_path, imports, expected):
    with mirante.Project.untitled() as project:
        for age in range(imports, -1, -1):
            day = TODAY - age * DAY
            missed = np.array([0.5, 1.5, 2.5, 3.5]) * (-1) ** age
            column = WeatherColumn("t", True, flat(day - DAY, 1, 20), flat(day, 4, 20 + missed))
            project.add_data(
                Dataset({"SE": AreaData(flat(day - 3 * DAY, 3, 900), "MW", (column,))})
            )
        project.save_as(tmp_path / "a.mirante")
    with mirante.Project.open(tmp_path / "a.mirante") as project:
        (column,) = project.dataset.areas["SE"].weather
    made = outlook(column)
    np.testing.assert_allclose(made.temperature_error, expected)
    assert ("measured on earlier forecasts for 2 of 4" in str(made.notes[0])) == (imports == 31)
    later = replace(column, observed=column.observed.overlaid(flat(TODAY, 9, 99)))
    assert outlook(later).temperature_error == made.temperature_error


def test_the_simulated_error_is_seeded_and_has_the_assumed_size():
    degrees = np.array([0.5, 1.0, 2.0])
    draws = np.array([draw_error(degrees, TODAY + offset * DAY) for offset in range(2000)])
    np.testing.assert_allclose(draws.mean(axis=2).std(axis=0), degrees, rtol=0.06)
    np.testing.assert_array_equal(draw_error(degrees, TODAY), draws[0])
