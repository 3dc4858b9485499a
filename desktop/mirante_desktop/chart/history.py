"""What the history chart shows of one series, and what it reads at a moment."""

import math
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TypeAlias

from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.editing.data import is_users
from mirante.findings import Finding
from mirante.i18n import format_number, tr
from mirante.series import Series
from mirante_desktop.chart.curves import Reading
from mirante_desktop.figures import load_decimals

Period: TypeAlias = tuple[datetime, datetime]


def mark_of(finding: Finding) -> str:
    """The icon that stands for a finding, on the chart and in the list."""
    if is_users(finding):
        return "edited"
    return "repaired" if finding.repaired else "reported"


def mark_names() -> dict[str, str]:
    return {"repaired": tr("Repaired"), "reported": tr("Reported"), "edited": tr("Your edit")}


@dataclass(frozen=True, eq=False)
class History:
    """`treated` is missing until the series has been checked, and `calendar` if that failed."""

    title: str
    unit: str
    raw: Series
    treated: Series | None = None
    findings: tuple[Finding, ...] = ()
    calendar: Calendar | None = None

    @cached_property
    def decimals(self) -> int:
        return load_decimals(self.raw.values)

    def intervals(self, first: datetime, last: datetime) -> Period:
        """The whole intervals from one moment to another, in either order, within the series."""
        raw = self.raw
        low, high = sorted(min(max(raw.index_of(each), 0), len(raw) - 1) for each in (first, last))
        return raw.time_at(low), raw.time_at(high + 1)

    def finding_at(self, moment: datetime) -> Finding | None:
        """The shortest one that holds this moment."""
        holding = (each for each in self.findings if each.start <= moment < each.end)
        return min(holding, key=lambda each: each.end - each.start, default=None)

    def read(self, moment: datetime) -> Reading | None:
        if not self.raw.start <= moment < self.raw.end:
            return None
        start, end = self.intervals(moment, moment)
        lines = [(tr("Raw"), self._figure(self.raw, start))]
        if self.treated:
            lines.append((tr("Treated"), self._figure(self.treated, start)))
        if finding := self.finding_at(start):
            lines.append((mark_names()[mark_of(finding)], finding.kind.label))
        if self.calendar and (day_type := self.calendar.day_types(start.date(), 1)[0]):
            lines.append((tr("Day"), DayType(day_type).label))
        return Reading(start, end, None, tuple(lines))

    def _figure(self, series: Series, moment: datetime) -> str:
        value = series.between(moment, moment + series.step).values[0]
        if math.isnan(value):
            return tr("No value")
        return f"{format_number(value, self.decimals)} {self.unit}".rstrip()
