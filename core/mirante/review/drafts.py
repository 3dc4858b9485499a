"""An area's adjustments, with the steps that led to them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from mirante.review.adjustments import Adjustment


@dataclass(frozen=True)
class Draft:
    """Each of `states` is a whole list of adjustments. Those after `position` were undone."""

    states: tuple[tuple[Adjustment, ...], ...] = ((),)
    position: int = 0

    @property
    def adjustments(self) -> tuple[Adjustment, ...]:
        return self.states[self.position]

    @property
    def can_undo(self) -> bool:
        return self.position > 0

    @property
    def can_redo(self) -> bool:
        return self.position < len(self.states) - 1

    def changed(self, adjustments: Iterable[Adjustment]) -> "Draft":
        state = tuple(adjustments)
        if state == self.adjustments:
            return self
        return Draft((*self.states[: self.position + 1], state), self.position + 1)

    def undone(self) -> "Draft":
        return replace(self, position=self.position - self.can_undo)

    def redone(self) -> "Draft":
        return replace(self, position=self.position + self.can_redo)
