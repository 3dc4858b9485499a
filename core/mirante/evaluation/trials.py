"""What a backtest gives."""

from dataclasses import dataclass
from datetime import date, timedelta

from mirante.exhibits import Exhibit
from mirante.i18n import Message
from mirante.series import DAY, Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Weeks:
    """The means of the whole operative weeks in a trial's forecasts.

    Arrays are origins by weeks ahead by `STAGE_PARTS`, with NaN where a forecast has no such week.
    `starts` has each origin's first Saturday, or the origin itself if the model is weekly. The
    rest is as in `Trial`.
    """

    starts: tuple[date, ...]
    actual: Floats
    load: Floats
    bounds: Floats
    naive: Floats
    is_net: bool = False


@dataclass(frozen=True, eq=False)
class Trial:
    """One model's forecasts of one area. Arrays are origins by lead days by slots.

    `actual` is the load as the input has it, with NaN where it has none. `naive` is last week's
    load, the yardstick of skill. `bounds` stacks lo95, lo80, hi80 and hi95. The `given_slots` of
    each first day were shown to the model: they are NaN in every array, and never scored.
    `day_types` is origins by lead days. `patamares` adds the slot, and indexes `tuple(Patamar)`.
    There are `weeks` if any forecast holds a whole operative week.
    `exhibits` are those of the last origin. A load that really falls to about zero or below has
    `net_failures`, which marks the readings that are a failed meter's all the same.
    """

    area: str
    model: str
    unit: str
    origins: tuple[date, ...]
    given_slots: int
    actual: Floats
    load: Floats
    bounds: Floats
    naive: Floats
    day_types: Ints
    patamares: Ints
    notes: tuple[Message, ...] = ()
    weeks: Weeks | None = None
    exhibits: tuple[Exhibit, ...] = ()
    is_weekly: bool = False
    net_failures: Flags | None = None

    @property
    def is_net(self) -> bool:
        return self.net_failures is not None

    @property
    def step(self) -> timedelta:
        slots: int = self.load.shape[2]
        return DAY / slots


@dataclass(frozen=True)
class FailedTrial:
    area: str
    model: str
    cause: Message


@dataclass(frozen=True, eq=False)
class Backtest:
    """Every trial of one backtest. Each trial's notes say which weather it was given."""

    trials: tuple[Trial, ...]
    failures: tuple[FailedTrial, ...] = ()
    synthetic: bool = False
