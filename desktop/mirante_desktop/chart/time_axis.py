"""Clock time on the x axis, as hours from a fixed midnight. No time zone is involved."""

import math
from collections.abc import Sequence
from datetime import datetime

import numpy as np
import pyqtgraph as pg

from mirante.series import HOUR, Floats, Series

_ORIGIN = datetime(2000, 1, 1)
_HOUR_STEPS = (1, 2, 3, 6, 12, 24)
_LABEL_PIXELS = 52


def to_x(moment: datetime) -> float:
    return (moment - _ORIGIN) / HOUR


def to_moment(x: float) -> datetime:
    return _ORIGIN + x * HOUR


def midpoints(series: Series) -> Floats:
    """Where each value is drawn: it is the mean of its interval, so in the middle of it."""
    return to_x(series.start) + (np.arange(len(series), dtype=float) + 0.5) * (series.step / HOUR)


class HourAxis(pg.AxisItem):  # type: ignore[misc]
    """Labels hours. The days are named above the chart."""

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[int, list[int]]]:
        for step in _HOUR_STEPS:
            if step * pixels >= _LABEL_PIXELS * (high - low):
                return [(step, list(range(math.ceil(low / step) * step, int(high) + 1, step)))]
        return []

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [f"{to_moment(x):%H:%M}" for x in values]
