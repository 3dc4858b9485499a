"""A load at another time step or in another unit."""

from datetime import datetime, timedelta

import numpy as np

from mirante.series import Series

_WATTS = {"kW": 1e3, "MW": 1e6, "GW": 1e9}


def unit_factor(old: str, new: str) -> float:
    return 1.0 if old == new else _WATTS[old] / _WATTS[new]


def scaled(series: Series, factor: float) -> Series:
    return series if factor == 1 else Series(series.start, series.step, series.values * factor)


def at_step(series: Series, step: timedelta) -> Series:
    """A longer interval is the mean of its parts, if all are known. Shorter ones repeat it."""
    if step == series.step:
        return series
    if step < series.step:
        return Series(series.start, step, np.repeat(series.values, series.step // step))
    start = series.start - (series.start - datetime.min) % step
    end = series.end + (datetime.min - series.end) % step
    parts = series.between(start, end).values.reshape(-1, step // series.step)
    return Series(start, step, parts.mean(axis=1)).trimmed()
