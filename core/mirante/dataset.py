"""What is known before forecasting: load, weather and calendars, as they were read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourTable
from mirante.i18n import Message
from mirante.series import Series

DEFAULT_HOLIDAYS = "BR"
DEFAULT_TIMEZONE = "America/Sao_Paulo"
# An assumption, not a measurement: the usual error of a day's mean, in °C, by lead day.
DEFAULT_TEMPERATURE_ERROR = (0.7, 0.8, 0.9, 1.1, 1.3, 1.5, 1.7, 1.9)


@dataclass(frozen=True)
class WeatherColumn:
    """One hourly weather series: a station's temperature in °C, or any other quantity.

    A forecast counts as issued at its own start. `earlier_forecasts` are those it replaced.
    """

    name: str
    is_temperature: bool
    observed: Series | None = None
    forecast: Series | None = None
    earlier_forecasts: tuple[Series, ...] = ()

    @property
    def forecasts(self) -> tuple[Series, ...]:
        """Every forecast, oldest first."""
        return (*self.earlier_forecasts, self.forecast) if self.forecast else self.earlier_forecasts


@dataclass(frozen=True)
class AreaData:
    """One area's raw load, with the weather and the special days that came with it."""

    load: Series
    unit: str = "MW"
    weather: tuple[WeatherColumn, ...] = ()
    special_days: Mapping[date, DayType] = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """A file that was read."""

    name: str
    sha256: str


@dataclass(frozen=True)
class Dataset:
    """Everything a forecast needs, by area code.

    `hour_table` holds the user's own patamar hours; the shipped table fills in for other dates.
    `temperature_error` is what a weather forecast is assumed to miss by, until it can be measured.
    `notes` say what the reading found or assumed. `synthetic` data is labelled wherever it shows.
    """

    areas: Mapping[str, AreaData] = field(default_factory=dict)
    hour_table: HourTable = field(default_factory=HourTable)
    holidays: str = DEFAULT_HOLIDAYS
    timezone: str = DEFAULT_TIMEZONE
    temperature_error: tuple[float, ...] = DEFAULT_TEMPERATURE_ERROR
    sources: tuple[Source, ...] = ()
    notes: tuple[Message, ...] = ()
    synthetic: bool = False
