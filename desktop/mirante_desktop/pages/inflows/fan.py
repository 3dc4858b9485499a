"""One area's history and scenarios as a chart draws them. No widgets."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from mirante.i18n import format_number, tr
from mirante.inflows.history import InflowHistory
from mirante.series import HOUR, Floats
from mirante_desktop.chart.curves import Reading
from mirante_desktop.chart.lines import Line
from mirante_desktop.chart.time_axis import to_x
from mirante_desktop.figures import load_decimals
from mirante_desktop.pages.inflows.contents import OpenRun
from mirante_desktop.pages.inflows.names import month_and_year


@dataclass(frozen=True)
class _MonthReading(Reading):
    unit: str

    @property
    def title(self) -> str:
        return f"{month_and_year(self.start)} ({self.unit})"


@dataclass(frozen=True, eq=False)
class Single:
    """A scenario picked out of the fan."""

    name: str
    line: Line
    values: Floats


@dataclass(frozen=True, eq=False)
class Fan:
    """`mlt` has every month. The `measured` ones come first, and the scenarios' follow.

    `edges` are where the months start and end on the x axis. `bands` is as in `OpenRun`.
    """

    edges: Floats
    first_year: int
    in_percent: bool
    measured: Floats
    mlt: Floats
    bands: Floats
    singles: tuple[Single, ...]

    @property
    def unit(self) -> str:
        return tr("% of MLT") if self.in_percent else "MW"

    @property
    def highest(self) -> Floats:
        """Of all that is drawn, by month."""
        ahead = np.max([self.bands[-1], *(single.values for single in self.singles)], axis=0)
        highest: Floats = np.fmax(np.concatenate([self.measured, ahead]), self.mlt)
        return highest

    def start_of(self, month: int) -> datetime:
        return datetime(self.first_year + month // 12, month % 12 + 1, 1)

    def month_of(self, moment: datetime) -> int:
        return 12 * (moment.year - self.first_year) + moment.month - 1

    def read(self, month: int) -> Reading | None:
        if not 0 <= month < len(self.mlt):
            return None
        decimals = load_decimals(self.mlt) if not self.in_percent else 0

        def text(*values: float) -> str:
            if np.isnan(values).any():
                return tr("Missing")
            figures = [format_number(value, decimals) for value in values]
            if len(figures) == 1:
                return figures[0]
            return tr("{first} to {last}", first=figures[0], last=figures[1])

        if (step := month - len(self.measured)) < 0:
            lines = [(tr("Measured"), text(self.measured[month]))]
        else:
            lo95, lo80, median, hi80, hi95 = self.bands[:, step]
            lines = [
                (tr("Median"), text(median)),
                (tr("80 %"), text(lo80, hi80)),
                (tr("95 %"), text(lo95, hi95)),
                *((single.name, text(single.values[step])) for single in self.singles),
            ]
        if not self.in_percent:
            lines.append((tr("MLT"), text(self.mlt[month])))
        start, end = self.start_of(month), self.start_of(month + 1)
        return _MonthReading(start, end, None, tuple(lines), self.unit)


def make_fan(
    history: InflowHistory,
    area: int,
    opened: OpenRun | None,
    picks: Mapping[Line, tuple[str, int]],
    *,
    in_percent: bool,
) -> Fan:
    """`picks` has the name and the index of each single scenario, by its line."""
    measured = history.by_month[area]
    bands = opened.bands[:, area] if opened else np.empty((5, 0))
    past, months = len(measured), len(measured) + bands.shape[1]
    mlt = np.resize(history.long_run_means[area], months)
    scale = 100 / mlt if in_percent else np.ones(months)
    singles = (
        Single(name, line, opened.run.values[area, index] * scale[past:])
        for line, (name, index) in picks.items()
        if opened
    )
    starts = np.datetime64(f"{history.first_year}-01") + np.arange(months + 1)
    hours = (starts - starts[0].astype("datetime64[h]")) / np.timedelta64(HOUR)
    return Fan(
        edges=to_x(datetime(history.first_year, 1, 1)) + hours,
        first_year=history.first_year,
        in_percent=in_percent,
        measured=measured * scale[:past],
        mlt=mlt * scale,
        bands=bands * scale[past:],
        singles=tuple(singles),
    )
