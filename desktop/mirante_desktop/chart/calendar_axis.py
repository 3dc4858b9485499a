"""A time axis for any span, from hours to decades."""

import math
from collections.abc import Sequence
from datetime import datetime

import pyqtgraph as pg

from mirante.i18n import format_day, month_name
from mirante_desktop.chart.time_axis import to_moment, to_x

_LABEL_PIXELS = 96
_HOUR_STEPS = (1, 2, 3, 6, 12, 24, 48, 96, 168, 336)
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240)
_MONTH_HOURS = 730


class CalendarAxis(pg.AxisItem):  # type: ignore[misc]
    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[int, list[float]]]:
        least = _LABEL_PIXELS * (high - low) / max(pixels, 1)
        for step in _HOUR_STEPS:
            if step >= least:
                return [(step, list(range(math.ceil(low / step) * step, int(high) + 1, step)))]
        months = next((each for each in _MONTH_STEPS if each * _MONTH_HOURS >= least), None)
        if months is None:
            return []
        first, last = (12 * each.year + each.month - 1 for each in map(to_moment, (low, high)))
        counts = range(first // months * months, last + 1, months)
        ticks = (to_x(datetime(count // 12, count % 12 + 1, 1)) for count in counts)
        return [(months * _MONTH_HOURS, [x for x in ticks if x >= low])]

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [_name(to_moment(x), spacing) for x in values]


def _name(moment: datetime, spacing: float) -> str:
    if spacing >= 12 * _MONTH_HOURS:
        return str(moment.year)
    if spacing >= _MONTH_HOURS:
        return f"{month_name(moment.month)} {moment.year}"
    return f"{moment:%H:%M}" if moment.hour else format_day(moment)
