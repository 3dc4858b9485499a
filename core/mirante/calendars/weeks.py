"""Weekdays, and ONS's operative weeks, from Saturday 00:00 to Friday 24:00."""

from calendar import FRIDAY
from datetime import date

import numpy as np

from mirante.series import DAY, Ints


def weekdays_from(first: date, days: int) -> Ints:
    return (first.weekday() + np.arange(days, dtype=np.int64)) % 7


def closing_friday(day: date) -> date:
    """The last day of the operative week that holds `day`."""
    return day + (FRIDAY - day.weekday()) % 7 * DAY


def dessem_horizon(first_day: date) -> int:
    """Days to forecast, the first included, to close the operative week of the next day."""
    return (closing_friday(first_day + DAY) - first_day).days + 1


def pmo_year_span(day: date) -> tuple[date, date]:
    """The first Saturday and the last Friday of the PMO year that holds `day`."""
    year = closing_friday(day).year
    return closing_friday(date(year, 1, 1)) - 6 * DAY, closing_friday(
        date(year + 1, 1, 1)
    ) - 7 * DAY
