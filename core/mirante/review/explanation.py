"""Why this curve: the forecast as level, calendar and weather."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from mirante.areas import area_label
from mirante.calendars.day_types import DayType
from mirante.dataset import Dataset, WeatherColumn
from mirante.errors import MiranteError
from mirante.forecasting import forecast as run_forecast
from mirante.forecasting.daily_history import takes_daily_load
from mirante.i18n import Message
from mirante.progress import Progress
from mirante.results import Forecast, Run
from mirante.scenarios import Scenario
from mirante.series import DAY, Floats, Series, midnight
from mirante.treatment.reference import mean_of_known

USUAL_WEATHER_DAYS = 28


@dataclass(frozen=True, eq=False)
class Explanation:
    """Three parts, in the load's unit, that add up to the model's forecast.

    `level` is the mean of an ordinary week under the usual weather, that of the last four weeks.
    `calendar` is what the time of day, the weekday and special days add to it. `weather` is what
    the weather ahead adds, against the usual. Each comes from asking the model that question.
    """

    level: Series
    calendar: Series
    weather: Series


def explain(dataset: Dataset, run: Run, area: str, progress: Progress | None = None) -> Explanation:
    """Raises `MiranteError` if the data has changed so that the run can no longer be repeated."""
    progress, stored = progress or Progress(), run.forecasts[area]
    if stored.is_sum:
        count = len(stored.parts)
        parts = [
            explain(dataset, run, code, progress.part(done / count, (done + 1) / count))
            for done, code in enumerate(stored.parts)
        ]
        level, calendar, weather = (
            np.sum([getattr(part, name).values for part in parts], axis=0)
            for name in ("level", "calendar", "weather")
        )
    else:
        level, calendar, weather = _parts(dataset, stored, progress)
    return Explanation(*(replace(stored.load, values=each) for each in (level, calendar, weather)))


def _parts(dataset: Dataset, stored: Forecast, progress: Progress) -> tuple[Floats, Floats, Floats]:
    area, start, days = stored.area, stored.load.start, len(stored.days)
    if stored.pmo and area in dataset.areas and takes_daily_load(dataset.areas[area], start):
        raise MiranteError(
            Message(
                "{area} is forecast from daily load, and only a forecast from hourly load can be "
                "explained.",
                area=area_label(area),
            )
        )

    def ask(data: Dataset, scenario: Scenario, days: int, number: int) -> Series:
        run = run_forecast(
            data,
            model=stored.model,
            start=start,
            days=days,
            areas=[area],
            scenarios={area: scenario},
            progress=progress.part(number / 3, (number + 1) / 3),
        )
        return run.forecasts[area].load

    if not np.allclose(
        ask(dataset, stored.scenario, days, 0).values, stored.load.values, rtol=1e-6
    ):
        raise MiranteError(
            Message("The data has changed since this run, so it can no longer be explained.")
        )
    data = dataset.areas[area]
    hourly, daily = (
        tuple(_usual(column, stored, max(days, 8)) for column in columns)
        for columns in (data.weather, data.daily_weather)
    )
    usual = replace(
        dataset, areas={**dataset.areas, area: replace(data, weather=hourly, daily_weather=daily)}
    )
    calm = ask(usual, Scenario(day_types=stored.scenario.day_types), days, 1).values
    ordinary = {start.date() + offset * DAY: DayType.NORMAL for offset in range(11)}
    week = ask(usual, Scenario(day_types=ordinary), 8, 2)
    level = np.full(len(calm), week.between(start, start + 7 * DAY).values.mean())
    return level, calm - level, stored.load.values - calm


def _usual(column: WeatherColumn, stored: Forecast, days: int) -> WeatherColumn:
    """A run that had no temperature keeps having none."""
    start = stored.load.start
    if column.observed is None or (column.is_temperature and stored.temperature is None):
        return column
    first: date = start.date() - USUAL_WEATHER_DAYS * DAY
    usual_day = mean_of_known(column.observed.by_day(first, USUAL_WEATHER_DAYS))
    ahead = Series(midnight(start), column.observed.step, np.tile(usual_day, days))
    return WeatherColumn(column.name, column.is_temperature, column.observed.before(start), ahead)
