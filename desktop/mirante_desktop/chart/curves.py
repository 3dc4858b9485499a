"""What the chart shows of one area, and what it reads at a moment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from mirante.calendars.day_types import DayType
from mirante.dataset import AreaData
from mirante.evaluation.worst_days import PastForecast, PatamarRun
from mirante.i18n import format_number, tr
from mirante.results import Forecast, PatamarLoad
from mirante.review.weeks import PeriodMeans
from mirante.series import DAY, HOUR, Series, midnight
from mirante_desktop.chart.lines import Line
from mirante_desktop.figures import load_decimals, long_day

_HISTORY = 14 * DAY
_HISTORY_BESIDE_FORECAST = 2 * DAY
_HISTORY_ALONE = 7 * DAY


@dataclass(frozen=True)
class Reading:
    """The interval under the crosshair, and its values as names and texts."""

    start: datetime
    end: datetime
    load: float | None
    lines: tuple[tuple[str, str], ...]

    @property
    def title(self) -> str:
        end = f"{self.end:%H:%M}" if self.end.date() == self.start.date() else "24:00"
        return tr(
            "{day}, {start} to {end}",
            day=long_day(self.start),
            start=f"{self.start:%H:%M}",
            end=end,
        )


@dataclass(frozen=True)
class Overlay:
    """A curve beside the forecast, known by its name and its kind of line.

    `means` are by stage, where they are not simply those of `series` in the forecast's patamares.
    """

    name: str
    series: Series
    line: Line
    means: Sequence[PeriodMeans] = field(default=(), compare=False)


@dataclass(frozen=True)
class Curves:
    """`forecast` has the intervals. If it `is_adjusted`, the model's own is among `overlays`."""

    measured: Series | None = None
    forecast: Forecast | PastForecast | None = None
    unit: str = ""
    is_adjusted: bool = False
    overlays: tuple[Overlay, ...] = ()
    tried_temperature: Series | None = None
    losses: Series | None = None
    with_patamares: bool = True
    with_patamar_means: bool = False

    @classmethod
    def of(cls, data: AreaData | None, forecast: Forecast | PastForecast | None) -> "Curves":
        """The forecast, with the load measured before it and, for a past run, during it."""
        if data is None:
            return cls(None, forecast, forecast.unit if forecast else "")
        if forecast is None:
            end = data.load.trimmed().end
            return cls(data.load.between(midnight(end - _HISTORY), end), None, data.unit)
        start, end = midnight(forecast.load.start - _HISTORY), forecast.load.end
        measured = data.load.between(start, end) if data.unit == forecast.unit else None
        return cls(measured, forecast, forecast.unit)

    @property
    def forecast_name(self) -> str:
        return tr("Adjusted") if self.is_adjusted else tr("Forecast")

    @property
    def temperature(self) -> Series | None:
        return self.forecast.temperature if isinstance(self.forecast, Forecast) else None

    @property
    def patamares(self) -> Sequence[PatamarLoad | PatamarRun]:
        return self.forecast.patamares if self.forecast and self.with_patamares else ()

    @property
    def patamar_means(self) -> tuple[PatamarLoad, ...]:
        forecast = self.forecast if self.with_patamares and self.with_patamar_means else None
        return forecast.patamares if isinstance(forecast, Forecast) else ()

    @property
    def naive(self) -> Series | None:
        return self.forecast.naive if isinstance(self.forecast, PastForecast) else None

    def day_type(self, day: date) -> DayType:
        """Known only for the days that were forecast."""
        if isinstance(self.forecast, PastForecast):
            return self.forecast.day_types.get(day, DayType.NORMAL)
        days = self.forecast.days if self.forecast else ()
        return next((each.day_type for each in days if each.day == day), DayType.NORMAL)

    def extent(self) -> tuple[datetime, datetime] | None:
        """As far as the user may pan."""
        if self.measured:
            return self.measured.start, self.measured.end
        return (self.forecast.load.start, self.forecast.load.end) if self.forecast else None

    def home(self) -> tuple[datetime, datetime] | None:
        """The period shown at first, and after a reset."""
        if (extent := self.extent()) is None:
            return None
        first, end = extent
        if self.forecast:
            return max(first, midnight(self.forecast.load.start - _HISTORY_BESIDE_FORECAST)), end
        return max(first, midnight(end - _HISTORY_ALONE)), end

    def step_at(self, moment: datetime) -> timedelta:
        if self.forecast and moment >= self.forecast.load.start:
            return self.forecast.load.step
        return self.measured.step if self.measured else HOUR

    def read(self, moment: datetime) -> Reading | None:
        extent = self.extent()
        if extent is None or not extent[0] <= moment < extent[1]:
            return None
        step = self.step_at(moment)
        start = moment - (moment - midnight(moment)) % step
        predicted = _value_at(self.forecast.load if self.forecast else None, start)
        measured, degrees = _value_at(self.measured, start), _value_at(self.temperature, start)
        lines = self._forecast_lines(start) if predicted is not None else []
        if measured is not None:
            lines.append((tr("Measured"), f"{self._figure(measured)} {self.unit}"))
        elif predicted is None:
            lines.append((tr("Measured"), tr("No value")))
        if (naive := _value_at(self.naive, start)) is not None:
            lines.append((tr("Last week"), f"{self._figure(naive)} {self.unit}"))
        if degrees is not None:
            lines.append((tr("Temperature"), f"{format_number(degrees, 1)} °C"))
        if (tried := _value_at(self.tried_temperature, start)) is not None:
            lines.append((tr("What-if temperature"), f"{format_number(tried, 1)} °C"))
        load = measured if predicted is None else predicted
        return Reading(start, start + step, load, tuple(lines))

    def _forecast_lines(self, moment: datetime) -> list[tuple[str, str]]:
        forecast = self.forecast
        assert forecast
        index = forecast.load.index_of(moment)
        patamares = [each.patamar for each in self.patamares if moment < each.end]
        means = (each.load for each in self.patamar_means if moment < each.end)
        loads = [
            (self.forecast_name, _value_at(forecast.load, moment)),
            *((each.name, _value_at(each.series, moment)) for each in self.overlays),
            (tr("Losses"), _value_at(self.losses, moment)),
            (tr("Patamar mean"), next(means, None)),
        ]
        return [
            *(
                (name, f"{self._figure(load)} {self.unit}")
                for name, load in loads
                if load is not None
            ),
            (tr("80 % interval"), self._range(forecast.lo80[index], forecast.hi80[index])),
            (tr("95 % interval"), self._range(forecast.lo95[index], forecast.hi95[index])),
            *((tr("Patamar"), patamar.label) for patamar in patamares[:1]),
        ]

    def _range(self, low: float, high: float) -> str:
        return tr(
            "{low} to {high} {unit}", low=self._figure(low), high=self._figure(high), unit=self.unit
        )

    def _figure(self, load: float) -> str:
        series = self.forecast.load if self.forecast else self.measured
        return format_number(load, load_decimals(series.values) if series else 0)


def _value_at(series: Series | None, moment: datetime) -> float | None:
    if series is None or not series.start <= moment < series.end:
        return None
    value = float(series.values[series.index_of(moment)])
    return value if math.isfinite(value) else None
