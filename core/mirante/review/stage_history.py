"""An area's measured load, as the means that a PMO forecast is set against."""

from dataclasses import dataclass, replace

from mirante.dataset import Dataset
from mirante.forecasting.daily_history import with_weekly_histories
from mirante.results import Forecast
from mirante.review.comparisons import other_curve
from mirante.review.past import Past
from mirante.review.weeks import PeriodMeans, last_year, recent_weeks, stage_means
from mirante.series import Series
from mirante.totals import measured_load, measured_parts
from mirante.treatment.net_load import without_failures


@dataclass(frozen=True, eq=False)
class StageHistory:
    """`measured` and `last_year` have an entry for each stage.

    `last_year_load` is the curve under `last_year`, moved onto the forecast's days.
    """

    recent: list[PeriodMeans]
    measured: list[PeriodMeans]
    last_year: list[PeriodMeans]
    last_year_load: Series

    @classmethod
    def of(cls, dataset: Dataset, past: Past, forecast: Forecast) -> "StageHistory":
        table, start = dataset.hour_table, forecast.load.start
        # Of an hourly and a daily history, the one that reaches further.
        parts = measured_parts(dataset, forecast.area)
        latest = with_weekly_histories(dataset, parts, forecast.load.end)
        before = last_year(past.load, table, forecast)
        then = past.load.between(before[0].start, before[-1].end)
        return cls(
            recent_weeks(past.load, table, start),
            stage_means(without_failures(measured_load(latest, forecast.area)), forecast),
            before,
            other_curve(replace(then, start=start), forecast),
        )
