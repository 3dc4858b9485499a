"""What every forecasting method is given, and what it gives back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Protocol

import numpy as np

from mirante.calendars.special_days import Calendar
from mirante.dataset import DeckSettings, WeatherColumn
from mirante.errors import MiranteError
from mirante.exhibits import Exhibit
from mirante.i18n import Message
from mirante.lifts import Lift
from mirante.mixtures import Mixtures
from mirante.models.uncertainty import Uncertainty
from mirante.models.weather_error import assumed_error, draw_error
from mirante.progress import Progress
from mirante.series import Flags, Floats, Series
from mirante.settings import Settings


@dataclass(frozen=True)
class ModelInputs:
    """One area's data. `load` is screened, starts at midnight, and has NaN where it is unknown.

    `mornings` is the load with no value judged or filled from a later one: a forecast may use the
    `given_slots` of its own first day from it. Each weather column's `observed` series covers
    past and horizon alike. `temperature_error` is how far the horizon's daily mean is likely to be
    off, in °C by lead day. A backtest can `simulate` that error in its observed weather,
    and hide it from `weather_days` after each origin. A "what if" has a `temperature_shift`.
    The first `bridged_days` of a horizon only lead up to the days that were asked for.
    The load is always positive, since a net load has its `lift` added. No model need know of it.
    """

    load: Series
    weather: tuple[WeatherColumn, ...]
    calendar: Calendar
    timezone: str
    mornings: Series
    given_slots: int
    temperature_error: tuple[float, ...] = (0.0,)
    simulate: bool = False
    temperature_shift: Series | None = None
    weather_days: int | None = None
    bridged_days: int = 0
    lift: Lift = field(default_factory=Lift)
    settings: Settings = field(default_factory=dict)
    deck: DeckSettings = field(default_factory=DeckSettings)

    def temperature_doubt(self, days: int) -> Floats:
        return assumed_error(self.temperature_error, days)

    def temperature_offsets(self, origin: date, days: int, known: Flags | None = None) -> Floats:
        """What a model must add to every station from `origin` on, as days by hours.

        Only `known` days have a weather forecast, and so its error.
        """
        offsets = np.zeros((days, 24))
        if self.temperature_shift:
            offsets += np.nan_to_num(self.temperature_shift.by_day(origin, days))
        if self.simulate:
            doubt = self.temperature_doubt(days) * (1 if known is None else known)
            offsets += draw_error(doubt, origin)
        return offsets


@dataclass(frozen=True, eq=False)
class Prediction:
    """The load from one origin, as days by slots, at the history's own resolution.

    A combination also gives the load of its `members`, by name. All of it includes the `lift`,
    which the caller fills in.
    """

    origin: date
    load: Floats
    uncertainty: Uncertainty
    notes: tuple[Message, ...] = ()
    used_temperature: bool = False
    members: Mapping[str, Floats] = field(default_factory=dict)
    exhibits: tuple[Exhibit, ...] = ()
    mixtures: Mixtures | None = None
    lift: Lift = field(default_factory=Lift)


class Model(Protocol):
    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        """Forecast `days` days from the midnight that starts each origin, in rising order.

        A real run has one origin and a backtest has many. `inputs.load` may go on past an origin,
        and none of that may reach its prediction. Raises `MiranteError` if the data will not do.
        """


def check_history(load: Series, first: date, origin: date, needed: int) -> None:
    """Refuse a history with fewer than `needed` whole days from `first` to `origin`."""
    days = load.by_day(first, max((origin - first).days, 0))
    found = int(np.count_nonzero(~np.isnan(days.sum(axis=1))))
    if found < needed:
        raise MiranteError(
            Message(
                "The model needs {needed} days of load before {day}, and there are {found}.",
                needed=needed,
                day=origin,
                found=found,
            )
        )
