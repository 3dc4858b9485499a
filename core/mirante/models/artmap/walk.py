"""Going through the days in order: forecast each, and only then learn it."""

from collections.abc import Callable

import numpy as np

from mirante.models.artmap import options
from mirante.models.artmap.feedback import fed_back
from mirante.models.artmap.history import History
from mirante.models.artmap.learners import Learner
from mirante.progress import Progress
from mirante.series import Floats
from mirante.settings import Settings

_LEAST_LEARNT_DAYS = 7
# A replay goes through its first day and one whole week, which then stands for the later ones.
_REPLAYED_LEADS = 8
# Only one replay in so many goes beyond its first day. They take the weekdays in turn.
_LONG_REPLAY_EVERY = 4
# Up to so many days learnt, all do: there are few of them, and the network is small.
_YOUNG_DAYS = 21


class Walk:
    """Brings a learner to each of some rising origins.

    Fresh starts fall on fixed dates, so the learner at an origin is the same whichever origins
    came before it.
    """

    def __init__(
        self, history: History, make: Callable[[Settings], Learner], settings: Settings, leads: int
    ) -> None:
        self._history, self._make, self._settings, self._leads = history, make, settings, leads
        self.learner = make(settings)
        self.first_day = self._next_day = -1
        self._replays: dict[int, Floats] = {}

    def advance(self, origin: int, progress: Progress) -> None:
        """Learn the days before `origin` that are still to be learnt."""
        history, first = self._history, self._first_day(origin)
        if first != self.first_day:
            self.learner, self._replays = self._make(self._settings), {}
            self.first_day = self._next_day = first
        days = history.usable_before(origin)
        oldest = int(days[-options.REPLAYED_DAYS.of(self._settings) :][0])
        new = days[days >= self._next_day].tolist()
        for done, day in enumerate(new):
            part = progress.part(done / len(new), (done + 1) / len(new))
            part.report(0)
            if day >= oldest and self.learner.days >= _LEAST_LEARNT_DAYS:
                self._replay(day, part)
            self.learner.learn(history.date_of(day), *history.patterns(day))
        self._next_day = origin
        self._replays = {day: load for day, load in self._replays.items() if day >= oldest}

    def past_errors(self) -> Floats:
        """Log errors of the replays, as each day up to the origin's eve by lead days by slots."""
        history, origin = self._history, self._next_day
        oldest = min(self._replays, default=origin - 1)
        errors = np.full((origin - oldest, self._leads, history.slots), np.nan)
        leads = np.arange(self._leads)
        stand_ins = np.where(leads < _REPLAYED_LEADS, leads, (leads - 1) % 7 + 1)
        usable = np.zeros(origin + self._leads, dtype=bool)
        usable[history.usable_before(origin)] = True
        for day, load in self._replays.items():
            known = leads[usable[day + leads] & (stand_ins < len(load))]
            errors[day - oldest, known] = np.log(history.load[day + known] / load[stand_ins[known]])
        errors[:, 0, : history.given_slots] = np.nan
        return errors

    def _first_day(self, origin: int) -> int:
        history = self._history
        since = history.date_of(origin).toordinal() % options.RENEWAL_DAYS.of(self._settings)
        days = history.usable_before(origin - since)[-options.DAYS.of(self._settings) :]
        return int(days[0] if len(days) else history.usable[0])

    def _replay(self, day: int, progress: Progress) -> None:
        if start := self._history.start(day):
            is_long = self._history.date_of(day).toordinal() % _LONG_REPLAY_EVERY == 0
            is_long |= self.learner.days < _YOUNG_DAYS
            leads = min(self._leads, _REPLAYED_LEADS) if is_long else 1
            self._replays[day] = fed_back(self.learner, start, leads, progress).load
