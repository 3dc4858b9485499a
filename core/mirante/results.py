"""What a forecast run gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import TYPE_CHECKING, NamedTuple

from mirante.alerts import Alert
from mirante.calendars.day_types import DayType
from mirante.calendars.patamares import Patamar
from mirante.calendars.revisions import PmoRevision
from mirante.dataset import Source
from mirante.exhibits import Exhibit
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.mixtures import Mixtures
from mirante.scenarios import Scenario
from mirante.series import Floats, Series
from mirante.settings import Settings

if TYPE_CHECKING:
    import pandas as pd

BOUND_NAMES = ("lo95", "lo80", "hi80", "hi95")
SYNTHETIC_NOTE = Message("Synthetic demo data: not a real load, and not for submission.")
OUTDATED_NOTE = Message("This run predates a change to the data, the calendars or the settings.")


class Bounds(NamedTuple):
    """The 80 and 95 % intervals of one value."""

    lo95: float
    lo80: float
    hi80: float
    hi95: float


@dataclass(frozen=True)
class PatamarLoad:
    """The mean load over one run of a patamar, cut at midnight. `end` is not included."""

    start: datetime
    end: datetime
    patamar: Patamar
    load: float
    bounds: Bounds


@dataclass(frozen=True)
class DaySummary:
    """One forecast day, or what is left of it. `bounds` are those of the mean."""

    day: date
    day_type: DayType
    mean: float
    bounds: Bounds
    peak: float
    peak_time: datetime
    minimum: float


@dataclass(frozen=True)
class StageLoad:
    """The mean over a stage's hours of one patamar, or over all of them where that is `None`."""

    patamar: Patamar | None
    hours: int
    load: float
    bounds: Bounds


@dataclass(frozen=True)
class Stage:
    """One stage of a PMO revision, numbered from 1. `end` is not included.

    `loads` has pesada, media and leve, less any with no hours, and then the whole stage.
    """

    number: int
    start: datetime
    end: datetime
    loads: tuple[StageLoad, ...]

    @property
    def whole(self) -> StageLoad:
        return self.loads[-1]

    def of(self, patamar: Patamar | None) -> StageLoad | None:
        return next((each for each in self.loads if each.patamar is patamar), None)


@dataclass(frozen=True, eq=False)
class Forecast:
    """One area's forecast, by half-hour (or by quarter, from 15-minute data).

    `model` names the model that made the values. `temperature` is the hourly mean that it was
    given, from two weeks before the start. `notes` tell of every fallback and assumption,
    and `alerts` of what was wrong with the data. A total has `parts`: it `is_sum` of them, or else
    has a load of its own, with losses beyond them. Only a PMO forecast has `stages`, which are
    means of its `load`. A combination has its `members`' curves, and any model may have `exhibits`,
    or the `mixtures` of its own curve. Only a net load, which may be negative, has a `lift`.
    """

    area: str
    model: str
    unit: str
    load: Series
    lo95: Floats
    lo80: Floats
    hi80: Floats
    hi95: Floats
    patamares: tuple[PatamarLoad, ...]
    days: tuple[DaySummary, ...]
    temperature: Series | None = None
    notes: tuple[Message, ...] = ()
    alerts: tuple[Alert, ...] = ()
    scenario: Scenario = field(default_factory=Scenario)
    parts: tuple[str, ...] = ()
    is_sum: bool = False
    stages: tuple[Stage, ...] = ()
    members: Mapping[str, Series] = field(default_factory=dict)
    exhibits: tuple[Exhibit, ...] = ()
    mixtures: Mixtures | None = None
    lift: Lift = field(default_factory=Lift)

    @property
    def pmo(self) -> PmoRevision | None:
        return PmoRevision(self.stages[0].start.date()) if self.stages else None

    def to_frame(self) -> "pd.DataFrame":
        """The load and its bounds, indexed by the start of each interval."""
        import pandas as pd

        columns = {"load": self.load.values} | {name: getattr(self, name) for name in BOUND_NAMES}
        return pd.DataFrame(columns, index=pd.DatetimeIndex(self.load.times(), name="start"))


@dataclass(frozen=True, eq=False)
class Run:
    """The forecasts of one press of Run, by area code, and why any area has none."""

    created: datetime
    model: str
    forecasts: Mapping[str, Forecast]
    failures: Mapping[str, Message] = field(default_factory=dict)
    synthetic: bool = False
    sources: tuple[Source, ...] = ()
    settings: Settings = field(default_factory=dict)

    @property
    def pmo(self) -> PmoRevision | None:
        """The revision that a weekly run is for. A daily run has none."""
        return next((forecast.pmo for forecast in self.forecasts.values()), None)
