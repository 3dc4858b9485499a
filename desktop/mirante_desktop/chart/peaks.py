"""A long series thinned to about a point a pixel, with every peak and trough still in it."""

import math

import numpy as np

from mirante.series import HOUR, Floats, Series
from mirante_desktop.chart.time_axis import to_x


class Peaks:
    """Level `n` holds the least and the greatest of each 2**n values, and is made when first used.

    The groups are fixed in time, so the curve does not shimmer while it is panned.
    """

    def __init__(self, series: Series) -> None:
        self._start, self._step = to_x(series.start), series.step / HOUR
        self._levels = [(series.values, series.values)]

    def is_thinned(self, start: float, end: float, pixels: float) -> bool:
        return self._level_for(start, end, pixels) > 0

    def between(self, start: float, end: float, pixels: float) -> tuple[Floats, Floats]:
        """Points to join with a line, from just before `start` to just after `end`."""
        level = self._level_for(start, end, pixels)
        while len(self._levels) <= level:
            lows, highs = self._levels[-1]
            self._levels.append((_paired(lows, np.fmin), _paired(highs, np.fmax)))
        lows, highs = self._levels[level]
        width = self._step * 2**level
        first = min(max(math.floor((start - self._start) / width) - 1, 0), len(lows))
        last = min(max(math.ceil((end - self._start) / width) + 1, first), len(lows))
        x = self._start + (np.arange(first, last, dtype=float) + 0.5) * width
        if level == 0:
            return x, lows[first:last]
        return x.repeat(2), np.column_stack((lows[first:last], highs[first:last])).ravel()

    def _level_for(self, start: float, end: float, pixels: float) -> int:
        per_pixel = (end - start) / self._step / max(pixels, 1)
        return int(math.log2(per_pixel)) if per_pixel >= 2 else 0


def _paired(values: Floats, pick: np.ufunc) -> Floats:
    paired = values[::2].copy()
    pick(paired[: len(values) // 2], values[1::2], out=paired[: len(values) // 2])
    return paired
