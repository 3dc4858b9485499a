"""The y axis, with round values written in the user's language."""

import math
from collections.abc import Sequence

import pyqtgraph as pg

from mirante.i18n import format_number

_LABEL_PIXELS = 26
_FEWEST_TICKS, _MOST_TICKS = 3, 8


class ValueAxis(pg.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        return [(tick_step(low, high, pixels), 0)] if high > low and pixels > 0 else []

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [tick_text(value, spacing) for value in values]


def tick_step(low: float, high: float, pixels: float) -> float:
    least = (high - low) / min(max(pixels / _LABEL_PIXELS, _FEWEST_TICKS), _MOST_TICKS)
    decade = 10.0 ** math.floor(math.log10(least))
    steps = [decade * step for step in (1, 2, 5, 10)]
    # One tick alone gives no scale, so a low plot takes a closer step.
    telling = [step for step in steps if math.floor(high / step) > math.ceil(low / step)]
    return next((step for step in telling if step >= least), telling[-1])


def tick_text(value: float, step: float) -> str:
    return format_number(value, max(0, -math.floor(math.log10(step))))
