"""A forecast made one step at a time, each value becoming an input of the next (figure 11)."""

import math
from dataclasses import dataclass

import numpy as np

from mirante.memory import Memory
from mirante.models.artmap.history import Start
from mirante.models.artmap.learners import Learner
from mirante.progress import Progress
from mirante.series import Floats


@dataclass(frozen=True, eq=False)
class Path:
    """Days by slots, with how many values were `held` in range, or `unmatched` by any category."""

    load: Floats
    held: int
    unmatched: int


# The replays of some eight forecasts, of 1 to 6 kB each.
_paths: Memory[Path] = Memory(500)


def fed_back(learner: Learner, start: Start, days: int, progress: Progress) -> Path:
    sources = *learner.identity, start.fixed, start.lags, start.morning, days
    return _paths.recall(sources, lambda: _path(learner, start, days, progress))


def _path(learner: Learner, start: Start, days: int, progress: Progress) -> Path:
    lags, slots = len(start.lags), len(start.morning)
    values = np.concatenate([start.lags, start.morning, np.full((days - 1) * slots, np.nan)])
    held = unmatched = 0
    for step in range(days * slots):
        day, slot = divmod(step, slots)
        if not slot:
            progress.report(day / days)
        if not math.isnan(values[lags + step]):
            continue
        inputs = np.concatenate([start.fixed[day % 7, slot], values[step : lags + step]])
        load, matched = learner.next_load(inputs)
        # A regression can leave the loads that it has seen, and fed back would then run away.
        values[lags + step] = bounded = min(max(load, learner.low), learner.high)
        held += not math.isclose(load, bounded, rel_tol=1e-5)
        unmatched += not matched
    return Path(values[lags:].reshape(days, slots), held, unmatched)
