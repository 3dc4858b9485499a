from dataclasses import replace
from datetime import date

from mirante.dataset import DEFAULT_TEMPERATURE_ERROR
from mirante.models.weather_error import LEAST_FORECASTS
from mirante.project import Project
from mirante.series import DAY, midnight


def test_the_assumption_is_edited_saved_and_reset(operator, window, page, project_path):
    def saved():
        operator.wait()
        with Project.open(project_path) as project:
            return project.dataset.temperature_error

    window.command_bar.start.set_day(date(2025, 4, 1))
    operator.press(window.act.weather_error)
    window.weather.dialog.fields[1].setValue(2.25)
    window.weather.dialog.save.click()
    assert saved() == (DEFAULT_TEMPERATURE_ERROR[0], 2.25, *DEFAULT_TEMPERATURE_ERROR[2:])
    assert page.grid.view.isVisible()
    assert window.command_bar.start.day() == date(2025, 4, 1)

    operator.press(window.act.weather_error)
    assert window.weather.dialog.fields[1].value() == 2.25
    window.weather.dialog.reset.click()
    window.weather.dialog.reject()
    assert saved()[1] == 2.25

    operator.press(window.act.weather_error)
    window.weather.dialog.reset.click()
    window.weather.dialog.save.click()
    assert saved() == DEFAULT_TEMPERATURE_ERROR


def test_what_was_learnt_takes_over(operator, window, save_project, small_dataset):
    area = small_dataset.areas["SE"]
    station = next(column for column in area.weather if column.is_temperature)
    starts = [midnight(area.load.end) - ago * DAY for ago in range(LEAST_FORECASTS, 0, -1)]
    observed = [station.observed.between(start, start + 2 * DAY) for start in starts]
    too_warm = tuple(replace(series, values=series.values + 1.5) for series in observed)
    area = replace(area, weather=(replace(station, earlier_forecasts=too_warm),))
    project = save_project(replace(small_dataset, areas={"SE": area}))
    operator.press(window.act.open, choosing=project)
    operator.press(window.act.weather_error)
    table = window.weather.dialog.table
    lines = [[table.itemAtPosition(row, n).widget().text() for n in (2, 3, 4)] for row in (1, 2)]
    assert lines == [
        ["1.50 °C", str(LEAST_FORECASTS), "Learnt"],
        ["\N{EN DASH}", str(LEAST_FORECASTS - 1), "Assumed"],
    ]
    window.weather.dialog.reject()
