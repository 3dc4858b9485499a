"""A trained committee, with the errors of one that had not seen the latest part of the history."""

from dataclasses import dataclass

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.memory import Memory
from mirante.models.bayes.committee import Committee, Recipe
from mirante.models.bayes.history import YEAR, History
from mirante.models.bayes.paths import Paths
from mirante.models.bayes.scheme import Reach, Scheme, Starts
from mirante.progress import Progress
from mirante.series import Floats, Ints

LEAST_SPREAD = 1e-4
_HELD_OUT_SHARE = 1 / 3
_LEAST_PATTERNS = 28

# A committee takes about 1 MB, and a replay up to 6.
_committees: Memory[Committee] = Memory(32)
_replays: Memory[Floats] = Memory(8)


@dataclass(frozen=True, eq=False)
class Training:
    """On the last `years` of a history, all of which it may use."""

    history: History
    scheme: Scheme
    recipe: Recipe
    years: int
    paths: int

    def committee(self, progress: Progress, stop: int | None = None) -> Committee:
        stop = len(self.history) if stop is None else stop
        usable = self._usable_days()
        usable = usable[usable < stop][-self.years * YEAR :]
        patterns = self.scheme.patterns(self.history, usable[0] if len(usable) else stop, stop)
        if len(patterns.levels) < _LEAST_PATTERNS:
            raise MiranteError(
                Message(
                    "The load before {day} has too many gaps or atypical days to train networks.",
                    day=self.history.date_of(len(self.history)),
                )
            )
        is_discrete = np.array([each.is_discrete for each in self.scheme.inputs])
        return _committees.recall(
            (patterns.inputs, patterns.bases, patterns.levels, self.scheme, self.recipe),
            lambda: Committee.trained(patterns, is_discrete, self.recipe, progress),
        )

    def errors(self, reach: Reach, with_mornings: bool, progress: Progress) -> Floats:
        """Of a forecast from each of the last days, as origins by days by slots.

        They are log errors, over the deviation that simulated paths gave for that lead.
        """
        history, count = self.history, len(self.history)
        sources = (
            *(history.logs, history.mornings[:count], history.temperature, history.has_temperature),
            *(each[:count] for each in vars(history.days).values()),
            *(self.scheme, self.recipe, self.years, self.paths, reach, with_mornings),
        )
        return _replays.recall(sources, lambda: self._replay(reach, with_mornings, progress))

    def _usable_days(self) -> Ints:
        return np.flatnonzero(self.history.usable(self.scheme.with_temperature))

    def _replay(self, reach: Reach, with_mornings: bool, progress: Progress) -> Floats:
        history, scheme, usable = self.history, self.scheme, self._usable_days()
        held_out = usable[-min(YEAR, int(len(usable) * _HELD_OUT_SHARE)) :]
        committee = self.committee(progress.part(0, 0.8), int(held_out[0]))
        origins = np.append(held_out[0], held_out[1:][history.whole[held_out[1:] - 1]])
        starts = Starts(
            origins,
            history.temperature_around(origins, scheme.weather_run_up, reach.days),
            history.mornings[origins, : None if with_mornings else 0],
        )
        made = scheme.run(committee.expected, history, starts, reach, progress.part(0.8, 0.87))
        runs = np.arange(self.paths) * len(origins) // self.paths
        draw = Paths(committee, self.recipe.seed).draw
        paths = scheme.run(draw, history, starts.taken(runs), reach, progress.part(0.87, 1))
        spread = np.sqrt(np.square(paths - made[runs]).mean(axis=0)).clip(LEAST_SPREAD)

        actual = np.full((len(history) + reach.days, history.logs.shape[1]), np.nan)
        actual[usable] = history.logs[usable]
        errors = np.full((len(history) - origins[0], *spread.shape), np.nan)
        horizons = origins[:, None] + np.arange(reach.days)
        errors[origins - origins[0]] = (actual[horizons] - made) / spread
        errors[:, 0, : starts.measured.shape[1]] = np.nan
        return errors
