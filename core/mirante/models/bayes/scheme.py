"""What the hourly and the weekly model each define: their inputs, and how they step ahead."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from mirante.i18n import Message
from mirante.models.bayes.committee import Patterns
from mirante.models.bayes.history import History
from mirante.progress import Progress
from mirante.series import Floats, Ints

# From rows of inputs and each row's latest level, to its next one.
Step: TypeAlias = Callable[[Floats, Floats], Floats]

WEEKDAYS = (
    Message("Monday"),
    Message("Tuesday"),
    Message("Wednesday"),
    Message("Thursday"),
    Message("Friday"),
    Message("Saturday"),
    Message("Sunday"),
)
SEASON = (
    Message("Time of year: January against July"),
    Message("Time of year: April against October"),
)


@dataclass(frozen=True)
class Input:
    label: Message
    is_discrete: bool = False
    is_load: bool = False


@dataclass(frozen=True)
class Reach:
    """So many `days`, of which the first `bridged` only lead up to those that were asked for."""

    days: int
    bridged: int = 0


@dataclass(frozen=True, eq=False)
class Starts:
    """One run for each of the `origins`, which are rows of the history and may repeat.

    `temperature` is runs by days by hours, from the scheme's `weather_run_up` before each origin.
    `measured` is runs by slots: the log load that is already known from there on, or NaN.
    """

    origins: Ints
    temperature: Floats
    measured: Floats

    def taken(self, runs: Ints) -> "Starts":
        return Starts(self.origins[runs], self.temperature[runs], self.measured[runs])


class Scheme(Protocol):
    @property
    def with_temperature(self) -> bool: ...

    @property
    def with_season(self) -> bool: ...

    @property
    def inputs(self) -> tuple[Input, ...]: ...

    @property
    def weather_run_up(self) -> int:
        """The days of temperature that a step looks back on."""

    def patterns(self, history: History, start: int, stop: int) -> Patterns:
        """Those whose outcome lies wholly in the days from `start` to `stop`."""

    def run(
        self, step: Step, history: History, starts: Starts, reach: Reach, progress: Progress
    ) -> Floats:
        """Log load, as runs by days by slots."""
