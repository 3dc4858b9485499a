"""The values that a drag of the mouse draws over a series."""

from dataclasses import replace
from datetime import datetime

import numpy as np

from mirante.series import Series


class Stroke:
    def __init__(self, over: Series) -> None:
        self._drawn = replace(over, values=np.full(len(over), np.nan))
        self._last: tuple[int, float] | None = None

    @property
    def drawn(self) -> Series:
        """Empty while the mouse has not been over the series."""
        drawn = self._drawn.trimmed()
        return replace(drawn, values=drawn.values.copy())

    def extend(self, moment: datetime, value: float) -> None:
        """A straight line from the last point, since a quick mouse skips intervals."""
        slot = self._drawn.index_of(moment)
        last_slot, last_value = self._last or (slot, value)
        count = abs(slot - last_slot) + 1
        slots = np.linspace(slot, last_slot, count).round().astype(int)
        inside = (slots >= 0) & (slots < len(self._drawn))
        self._drawn.values[slots[inside]] = np.linspace(value, last_value, count)[inside]
        self._last = slot, value
