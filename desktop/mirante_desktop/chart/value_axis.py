"""The y axis, with round values written in the user's language."""

import math
from collections.abc import Sequence

import pyqtgraph as pg

from mirante.i18n import format_number

_LABEL_PIXELS = 26
_FEWEST_TICKS, _MOST_TICKS = 3, 8


class ValueAxis(pg.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        if high <= low or pixels <= 0:
            return []
        least = (high - low) / min(max(pixels / _LABEL_PIXELS, _FEWEST_TICKS), _MOST_TICKS)
        decade = 10.0 ** math.floor(math.log10(least))
        steps = [decade * step for step in (1, 2, 5, 10)]
        # One tick alone gives no scale, so a low plot takes a closer step.
        telling = [step for step in steps if math.floor(high / step) > math.ceil(low / step)]
        return [(next((step for step in telling if step >= least), telling[-1]), 0)]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        decimals = max(0, -math.floor(math.log10(spacing)))
        return [format_number(value, decimals) for value in values]
