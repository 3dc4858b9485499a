"""What every forecasting method is given, and what it gives back."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Protocol

from mirante.calendars.special_days import Calendar
from mirante.dataset import WeatherColumn
from mirante.i18n import Message
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.series import Floats, Series


@dataclass(frozen=True)
class ModelInputs:
    """One area's data. `load` is screened, starts at midnight, and has NaN where it is unknown.

    Each weather column's `observed` series covers past and horizon alike.
    """

    load: Series
    weather: tuple[WeatherColumn, ...]
    calendar: Calendar
    timezone: str


@dataclass(frozen=True, eq=False)
class Prediction:
    """The load from one origin, as days by slots, at the history's own resolution."""

    origin: date
    load: Floats
    uncertainty: Uncertainty
    notes: tuple[Message, ...] = ()


class Model(Protocol):
    @property
    def least_history_days(self) -> int:
        """How many measured days must come before an origin."""

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        """Forecast `days` days from the midnight that starts each origin, in rising order.

        A real run has one origin and a backtest has many. `inputs.load` may go on past an origin,
        and none of that may reach its prediction.
        """
