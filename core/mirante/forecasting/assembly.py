"""From a model's prediction to the forecast that the operator sees."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import PatamarPeriod
from mirante.calendars.revisions import PmoRevision
from mirante.calendars.special_days import Calendar
from mirante.half_hours import split_hours, split_load
from mirante.models.interface import Prediction
from mirante.results import Bounds, DaySummary, PatamarLoad, Stage, StageLoad
from mirante.series import DAY, HALF_HOUR, HOUR, Flags, Floats, Series, midnight
from mirante.stages import stage_slots


class Curve:
    """A prediction from `start` on, by half-hour or finer, and its means over any period."""

    def __init__(
        self, prediction: Prediction, start: datetime, values: Floats | None = None
    ) -> None:
        """A sum gives its `values`, so that they are exactly those of its parts added up."""
        self._prediction = prediction
        step = DAY / prediction.load.shape[1]
        self._native = Series(midnight(prediction.origin), step, prediction.load.ravel())
        fine = self._fine(prediction.load)
        factors = prediction.uncertainty.slot_factors().reshape(-1, len(self._native))
        if step == HOUR:
            factors = factors.repeat(2, axis=1)
        self.load = fine.between(start, fine.end)
        if values is not None:
            self.load = Series(start, fine.step, values)
        self.bounds = prediction.lift.bounds(self.load.values, factors[:, fine.index_of(start) :])

    def members(self) -> dict[str, Series]:
        return {
            name: self._fine(load).between(self.load.start, self.load.end)
            for name, load in self._prediction.members.items()
        }

    def patamares(self, periods: Sequence[PatamarPeriod]) -> tuple[PatamarLoad, ...]:
        return tuple(
            PatamarLoad(each.start, each.end, each.patamar, *self._mean(each.start, each.end))
            for each in periods
        )

    def days(self, calendar: Calendar) -> tuple[DaySummary, ...]:
        first = midnight(self.load.start)
        summaries = []
        for offset, day_type in enumerate(
            calendar.day_types(first.date(), (self.load.end - first).days)
        ):
            start, end = max(first + offset * DAY, self.load.start), first + (offset + 1) * DAY
            day = self.load.between(start, end)
            mean, bounds = self._mean(start, end)
            summaries.append(
                DaySummary(
                    day=start.date(),
                    day_type=DayType(day_type),
                    mean=mean,
                    bounds=bounds,
                    peak=float(day.values.max()),
                    peak_time=day.time_at(int(np.argmax(day.values))),
                    minimum=float(day.values.min()),
                )
            )
        return tuple(summaries)

    def stages(self, revision: PmoRevision, periods: Sequence[PatamarPeriod]) -> tuple[Stage, ...]:
        stages = []
        for number, (start, end) in enumerate(revision.stages, start=1):
            native = dict(stage_slots(self._native, periods, start, end))
            loads = []
            for patamar, slots in stage_slots(self.load, periods, start, end):
                mean = float(self.load.values[slots].mean())
                hours = int(slots.sum()) * self.load.step // HOUR
                loads.append(StageLoad(patamar, hours, mean, self._bounds(mean, native[patamar])))
            stages.append(Stage(number, start, end, tuple(loads)))
        return tuple(stages)

    def _mean(self, start: datetime, end: datetime) -> tuple[float, Bounds]:
        mean = float(self.load.between(start, end).values.mean())
        slots = slice(self._native.index_of(start), self._native.index_of(end))
        return mean, self._bounds(mean, slots)

    def _bounds(self, mean: float, slots: slice | Flags) -> Bounds:
        factors = self._prediction.uncertainty.mean_factors(self._prediction.load, slots)
        return Bounds(*self._prediction.lift.bounds(mean, factors).tolist())

    def _fine(self, lifted: Floats) -> Series:
        lift = self._prediction.lift
        load = replace(self._native, values=lift.lowered(lifted.ravel()))
        if load.step != HOUR:
            return load
        split = split_hours if lift.exports else split_load
        return Series(load.start, HALF_HOUR, split(load.values))
