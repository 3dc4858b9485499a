"""What a process makes of a day that it did not expect."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from mirante.series import Floats

_USUAL_FADING = 0.5 ** (1 / 90)
# One day, however odd, is not a run of days.
_LOUDEST_DAY = 9.0


class Response(NamedTuple):
    """`gain` times the part of a surprise that is `above` a threshold."""

    above: float = 0.0
    gain: float = 0.0

    def to(self, surprise: float) -> float:
        return self.gain * max(0.0, surprise - self.above)


class Temperament(NamedTuple):
    """Surprises are squared, and counted in the usual ones of the last months.

    An `odd` day gets more noise, and so counts less: alone, it may be a fault in the data. When
    two days `leap` the same way, or the last `run_half_life` days `lean` one way, the load may have
    stepped: the process is given the variance of a lasting change, and the days settle its size.
    """

    run_half_life: float
    odd: Response = Response()
    leap: Response = Response()
    lean: Response = Response()


class Reaction(NamedTuple):
    """Variances to add, in the day's own predicted variance."""

    noise: float
    step: float


@dataclass
class Watch:
    """Follows a process's surprises from day to day."""

    temperament: Temperament
    _squares: float = 1.0
    _days: float = 1.0
    _eve: Floats = field(default_factory=lambda: np.zeros(1))
    _run: Floats = field(default_factory=lambda: np.zeros(1))

    def react(self, surprise: Floats, doubt: float) -> Reaction:
        """`doubt` is noise that the day already has for another reason."""
        rules = self.temperament
        squared = float(surprise @ surprise) / len(surprise)
        # The shape of a daily history never surprises.
        usual = max(self._squares / self._days, 1e-12)
        self._squares = _USUAL_FADING * self._squares + squared
        self._days = _USUAL_FADING * self._days + 1

        today = surprise / (usual * (1 + doubt)) ** 0.5
        repeated = min(float((today * self._eve).sum()) / len(today), squared / usual)
        repeated = min(repeated, float(self._eve @ self._eve) / len(self._eve))
        leap, self._eve = rules.leap.to(repeated), today

        fading = 0.5 ** (1 / rules.run_half_life)
        self._run = fading * self._run + surprise / max(usual, squared / _LOUDEST_DAY) ** 0.5
        lean = float(self._run @ self._run) / len(surprise) * (1 - fading**2)
        noise = 0.0 if leap else rules.odd.to(squared / usual)
        return Reaction(doubt + noise, leap + rules.lean.to(lean))
