"""What the chart of stages shows of one area, and what it reads in a column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import product
from typing import TypeAlias

from mirante.calendars.patamares import Patamar
from mirante.i18n import format_number, tr
from mirante.results import Forecast, Stage
from mirante.review.stage_history import StageHistory
from mirante.review.weeks import PeriodMeans, stage_holidays, stage_means
from mirante.stages import STAGE_PARTS
from mirante_desktop.chart.curves import Curves, Reading
from mirante_desktop.chart.legend import Keys
from mirante_desktop.chart.lines import APPROVED, MODEL, Line
from mirante_desktop.figures import days_between, load_decimals, part_name

Means: TypeAlias = dict[Patamar | None, float]

# Broad enough to show under a mean that is the same.
_FORECAST, _MEASURED = Line("forecast", 4), Line("measured", 1.8)


@dataclass(frozen=True)
class Column:
    """A stage, or else a week before the first."""

    start: datetime
    end: datetime
    stage: Stage | None = None
    has_holidays: bool = False


@dataclass(frozen=True)
class Steps:
    """A mean for each column that it has one of, by the column's start."""

    name: str
    line: Line
    loads: dict[datetime, Means]

    def at(self, column: Column, part: Patamar | None) -> float:
        return self.loads.get(column.start, {}).get(part, math.nan)


@dataclass(frozen=True)
class StageReading(Reading):
    heading: str

    @property
    def title(self) -> str:
        return self.heading


@dataclass(frozen=True)
class StageCurves:
    """The first of `steps` is the forecast."""

    columns: tuple[Column, ...] = ()
    steps: tuple[Steps, ...] = ()
    unit: str = ""
    decimals: int = 0

    @classmethod
    def of(cls, curves: Curves, history: StageHistory | None) -> "StageCurves":
        forecast = curves.forecast
        if not isinstance(forecast, Forecast):
            return cls()
        stages, recent = forecast.stages, history.recent if history else []
        columns = [Column(week.start, week.end) for week in recent]
        for stage in stages:
            holidays = stage_holidays(stage, forecast, with_patamares=curves.with_patamares)
            columns.append(Column(stage.start, stage.end, stage, bool(holidays)))
        loads = {s.start: {each.patamar: each.load for each in s.loads} for s in stages}
        steps = [Steps(curves.forecast_name, _FORECAST, loads)]
        if history:
            measured = _by_start(columns, [*recent, *history.measured])
            steps.append(Steps(tr("Measured"), _MEASURED, measured))
        for overlay in curves.overlays:
            means = overlay.means or stage_means(overlay.series, forecast)
            other = _by_start(columns[len(recent) :], means)
            if overlay.line in (MODEL, APPROVED):
                other = {start: _differing(other[start], own) for start, own in loads.items()}
            steps.append(Steps(overlay.name, overlay.line, other))
        known = (
            each
            for each in steps
            if any(
                math.isfinite(each.at(column, part)) for column in columns for part in STAGE_PARTS
            )
        )
        return cls(tuple(columns), tuple(known), curves.unit, load_decimals(forecast.load.values))

    @property
    def past_lacks_patamares(self) -> bool:
        """Whether recent weeks are known only by their means, as from daily load."""
        weeks = [column for column in self.columns if column.stage is None]
        cells = product(self.steps, weeks, STAGE_PARTS)
        return {part for steps, week, part in cells if math.isfinite(steps.at(week, part))} == {
            None
        }

    def keys(self) -> Keys:
        if not self.steps:
            return []
        return [
            *((each.name, each.line) for each in self.steps),
            (tr("80 %"), ("interval95", "interval80")),
            (tr("95 %"), ("interval95",)),
        ]

    def read(self, column: Column, part: Patamar | None) -> StageReading:
        lines = [
            (each.name, f"{format_number(load, self.decimals)} {self.unit}")
            for each in self.steps
            if math.isfinite(load := each.at(column, part))
        ]
        if own := column.stage.of(part) if column.stage else None:
            lines += [
                (tr("80 % interval"), self._range(own.bounds.lo80, own.bounds.hi80)),
                (tr("95 % interval"), self._range(own.bounds.lo95, own.bounds.hi95)),
                (tr("Hours"), format_number(own.hours)),
            ]
        heading = f"{part_name(part)}, {days_between(column.start, column.end)}"
        lines = lines or [(tr("Measured"), tr("Not in full"))]
        return StageReading(column.start, column.end, None, tuple(lines), heading)

    def _range(self, low: float, high: float) -> str:
        least, most = (format_number(each, self.decimals) for each in (low, high))
        return tr("{low} to {high} {unit}", low=least, high=most, unit=self.unit)


def _differing(means: Means, own: Means) -> Means:
    """Where another version is the same as the forecast, it would only hide the shading."""
    return {p: means[p] for p in own if not math.isclose(means[p], own[p], rel_tol=1e-9)}


def _by_start(columns: Sequence[Column], means: Sequence[PeriodMeans]) -> dict[datetime, Means]:
    return {column.start: each.loads for column, each in zip(columns, means, strict=True)}
