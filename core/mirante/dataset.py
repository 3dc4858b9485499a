"""What is known before forecasting: load, weather and calendars, as they were read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from mirante.area_tree import AreaTree
from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import HourRule, HourTable
from mirante.calendars.special_days import Calendar
from mirante.findings import DataEdit, Finding
from mirante.i18n import Message
from mirante.series import DAY, Series
from mirante.settings import Settings

DEFAULT_HOLIDAYS = "BR"
DEFAULT_TIMEZONE = "America/Sao_Paulo"
# An assumption, not a measurement: the usual error of a day's mean, in °C, by lead day.
DEFAULT_TEMPERATURE_ERROR = (0.7, 0.8, 0.9, 1.1, 1.3, 1.5, 1.7, 1.9)
EVERY_STEP = 0
# What edits and findings call an area's `daily_load`.
DAILY_LOAD = "daily_load"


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
class DeckSettings:
    """What a deck tells CEPEL's program.

    `weights` are COMBINA's, by model and then by half-hour of the forecast, counted from 1, or
    under `EVERY_STEP` alone. `horizon` has HORIZONTE's first and last instants, and `summer_times`
    HORAVERAO's first and last days. `weights_day` is the date of the deck that had the weights.
    """

    weights: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    horizon: tuple[datetime, datetime] | None = None
    summer_times: tuple[tuple[date, date], ...] = ()
    weights_day: date | None = None


@dataclass(frozen=True)
class AreaData:
    """One area's raw load, with the weather and the special days that came with it.

    `findings` are the faults that only the reader could see. The rest is the user's own, and
    outlives any import: `edits` to the series, `day_edits` over the special days, and a calendar of
    `holidays` in place of the dataset's.

    A PMO deck has one value a day. Its temperatures are `daily_weather`. Its load is `load` if the
    area has no finer one, and otherwise `daily_load`, in the same unit but perhaps on another
    basis. `patamar_shares` are the user's ratios of pesada, media and leve to a stage's mean, for
    a forecast from daily load.
    """

    load: Series
    unit: str = "MW"
    weather: tuple[WeatherColumn, ...] = ()
    special_days: Mapping[date, DayType] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()
    edits: tuple[DataEdit, ...] = ()
    day_edits: Mapping[date, DayType] = field(default_factory=dict)
    holidays: str | None = None
    daily_weather: tuple[WeatherColumn, ...] = ()
    deck_settings: DeckSettings = field(default_factory=DeckSettings)
    daily_load: Series | None = None
    patamar_shares: tuple[float, float, float] | None = None

    @property
    def is_daily(self) -> bool:
        """Whether the area has no load finer than a day."""
        return self.load.step == DAY

    @property
    def load_end(self) -> datetime:
        """Where the more recent of its loads ends."""
        return max(load.trimmed().end for load in (self.load, self.daily_load) if load is not None)


@dataclass(frozen=True)
class Source:
    """A file that was read."""

    name: str
    sha256: str


@dataclass(frozen=True)
class Answer:
    """How one kind of doubt is settled for the files of one layout.

    One that `is_chosen` is the user's, and overrules the file. Any other is how the last such file
    was read, and counts only where the next shows nothing.
    """

    layout: str
    kind: str
    values: tuple[str, ...]
    is_chosen: bool = True


@dataclass(frozen=True)
class Dataset:
    """Everything a forecast needs, by area code.

    `hour_table` holds the user's own patamar hours; the shipped table fills in for other dates.
    `temperature_error` is what a weather forecast is assumed to miss by, until it can be measured.
    `parents` are the user's changes to the tree of totals, and `settings` to the defaults.
    `notes` say what the reading found or assumed. `synthetic` data is labelled wherever it shows.
    `answers` let the next file of a known layout be read with no question. `deck_rules` are all
    the patamar hours that decks have brought, which never displace the user's own. In a project,
    the runs numbered up to `outdated_through` were made before the last change.
    """

    areas: Mapping[str, AreaData] = field(default_factory=dict)
    hour_table: HourTable = field(default_factory=HourTable)
    holidays: str = DEFAULT_HOLIDAYS
    timezone: str = DEFAULT_TIMEZONE
    temperature_error: tuple[float, ...] = DEFAULT_TEMPERATURE_ERROR
    sources: tuple[Source, ...] = ()
    notes: tuple[Message, ...] = field(default=(), compare=False)
    parents: Mapping[str, str | None] = field(default_factory=dict)
    settings: Settings = field(default_factory=dict)
    synthetic: bool = False
    answers: tuple[Answer, ...] = field(default=(), compare=False)
    deck_rules: tuple[HourRule, ...] = field(default=(), compare=False)
    outdated_through: int = field(default=0, compare=False)

    def forecasts_like(self, other: "Dataset") -> bool:
        """Whether a run on either would give the same result."""
        names = "areas hour_table holidays timezone temperature_error parents settings"
        return all(getattr(self, name) == getattr(other, name) for name in names.split())

    def answers_with(self, newer: Iterable[Answer]) -> tuple[Answer, ...]:
        by_doubt = {(answer.layout, answer.kind): answer for answer in (*self.answers, *newer)}
        return tuple(by_doubt.values())

    @property
    def tree(self) -> AreaTree:
        return AreaTree.of(self.areas, self.parents)

    def calendar(self, code: str) -> Calendar:
        """An area's day types: the user's, then its files', then the public calendar's."""
        area = self.areas[code]
        return Calendar(area.holidays or self.holidays, {**area.special_days, **area.day_edits})
