"""Net load may be zero or negative, so it is lifted before any ratio or logarithm is taken."""

from dataclasses import dataclass

import numpy as np

from mirante.series import Floats


@dataclass(frozen=True)
class Lift:
    """The `amount` added to a load. It is zero, and the lift false, for an ordinary one.

    The load `exports` if it has been negative, and `rests` if it is exactly zero as a habit.
    """

    amount: float = 0.0
    exports: bool = False
    rests: bool = False

    def __bool__(self) -> bool:
        return self.amount > 0

    def __add__(self, other: "Lift") -> "Lift":
        return Lift(
            self.amount + other.amount, self.exports or other.exports, self.rests and other.rests
        )

    def lowered(self, lifted: Floats) -> Floats:
        """A load that has never been negative is not taken there."""
        load = lifted - self.amount
        return load if self.exports else np.maximum(load, 0)

    def bounds(self, load: Floats | float, factors: Floats) -> Floats:
        """The `factors` are those of the lifted load."""
        return self.lowered((load + self.amount) * factors)
