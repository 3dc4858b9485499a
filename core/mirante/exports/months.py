"""A weekly forecast's means by calendar month, for the part of each that it covers."""

from dataclasses import dataclass
from datetime import datetime

from mirante.calendars.patamares import Patamar
from mirante.calendars.revisions import next_month
from mirante.i18n import year_and_month
from mirante.results import Forecast
from mirante.series import HOUR, midnight
from mirante.stages import stage_slots


@dataclass(frozen=True)
class MonthLoad:
    """The mean over one patamar, or over all hours where that is `None`. `end` is not included."""

    start: datetime
    end: datetime
    patamar: Patamar | None
    hours: int
    load: float

    @property
    def month(self) -> str:
        return f"{self.start:%Y-%m}"

    @property
    def label(self) -> str:
        return str(year_and_month(self.start.year, self.start.month))

    @property
    def is_whole(self) -> bool:
        return self.start.day == self.end.day == 1


def month_loads(forecast: Forecast) -> list[MonthLoad]:
    load, start, found = forecast.load, forecast.load.start, []
    while start < load.end:
        end = min(midnight(next_month(start.date())), load.end)
        for patamar, slots in stage_slots(load, forecast.patamares, start, end):
            hours = int(slots.sum()) * load.step // HOUR
            found.append(MonthLoad(start, end, patamar, hours, float(load.values[slots].mean())))
        start = end
    return found
