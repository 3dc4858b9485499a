"""Past forecasts made again, out of sample, for the intervals and for fitted weights."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mirante.models.prevcarga.history import History
from mirante.models.prevcarga.members import Member
from mirante.models.prevcarga.walk import Walk
from mirante.progress import Progress
from mirante.series import Floats, Ints

# These leads are replayed alike whatever the horizon, so that it has no effect on them.
NEAR_DAYS = 8


@dataclass(frozen=True, eq=False)
class Replay:
    """One forecast a day from `first` on, as origins by lead days by members by hours."""

    history: History
    first: int
    curves: Floats

    @classmethod
    def run(
        cls,
        history: History,
        members: Sequence[Member],
        origins: range,
        days: int,
        progress: Progress,
    ) -> "Replay":
        """Only the days before `origins.stop` are forecast, since no others can be scored."""
        if days <= NEAR_DAYS:
            return cls(
                history, origins.start, _walk(history, members, origins, NEAR_DAYS, progress)
            )
        near = _walk(history, members, origins, NEAR_DAYS, progress.part(0, 0.4))
        curves = _walk(history, members, origins, days, progress.part(0.4, 1))
        curves[:, :NEAR_DAYS] = near
        return cls(history, origins.start, curves)

    def before(self, origin: int, count: int) -> tuple[Floats, Floats, Ints]:
        """The last `count` forecasts before `origin`, the load as known then, and its days."""
        origins = np.arange(max(origin - count, self.first), origin)
        days = origins[:, None] + np.arange(self.curves.shape[1])
        actual = np.where(days[:, :, None] < origin, self.history.load[days], np.nan)
        actual[:, 0, : self.history.mornings.shape[1]] = np.nan
        return self.curves[origins[0] - self.first : origin - self.first], actual, days


def _walk(
    history: History, members: Sequence[Member], origins: range, days: int, progress: Progress
) -> Floats:
    def cutoff(day: int) -> int:
        # One fit serves a whole month, so it ends before the first origin that reaches that month.
        return int(np.searchsorted(history.months, history.months[day])) - (days - 1)

    hours = np.lib.stride_tricks.sliding_window_view(history.held_temperature, days, axis=0)
    temperature = hours[origins.start : origins.stop].transpose(0, 2, 1)
    walk = Walk(history, members, np.array(origins), temperature)
    return walk.run(cutoff, origins.stop, progress).curves
