"""How loads and days are written throughout the window."""

from datetime import date

import numpy as np

from mirante.i18n import format_day, weekday_name
from mirante.series import Floats


def load_decimals(values: Floats) -> int:
    """Decimals that show about four figures: none for a subsystem, some for a small area."""
    largest = np.abs(values[np.isfinite(values)]).max(initial=0)
    return sum(1 for limit in (1000, 100, 10) if largest < limit)


def long_day(day: date) -> str:
    return f"{weekday_name(day)} {format_day(day)}"


def short_day(day: date) -> str:
    return f"{weekday_name(day)} {day.day}"
