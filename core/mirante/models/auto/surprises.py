"""What a process makes of a day that it did not expect."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from mirante.series import Floats

_USUAL_FADING = 0.5 ** (1 / 90)
# One day, however odd, is never a step.
_LOUDEST_DAY = 9.0


@dataclass(frozen=True)
class Temperament:
    """Surprises are squared, and counted in the usual ones of the last months.

    A day whose surprise passes `odd_above` gets `odd_gain` of the excess as noise, and so counts
    less. When the surprises of the last `run_half_life` days lean one way by more than `step_above`, the load is
    taken to have stepped, and `step_gain` of the excess becomes the variance of a lasting change.
    """

    odd_above: float
    odd_gain: float
    run_half_life: float
    step_above: float
    step_gain: float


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
    _run: Floats = field(default_factory=lambda: np.zeros(1))

    def react(self, surprise: Floats, doubt: float) -> Reaction:
        """`doubt` is noise that the day already has for another reason."""
        rules = self.temperament
        squared = float(surprise @ surprise) / len(surprise)
        usual = self._squares / self._days
        self._squares = _USUAL_FADING * self._squares + squared
        self._days = _USUAL_FADING * self._days + 1
        noise = doubt + rules.odd_gain * max(0.0, squared / usual - rules.odd_above)

        fading = 0.5 ** (1 / rules.run_half_life)
        self._run = fading * self._run + surprise / max(usual, squared / _LOUDEST_DAY) ** 0.5
        lean = float(self._run @ self._run) / len(surprise) * (1 - fading**2)
        return Reaction(noise, rules.step_gain * max(0.0, lean - rules.step_above))
