"""The dates that a backtest is offered with."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from mirante.models import find_model
from mirante.series import DAY, Series

_YEAR_DAYS = 365


def default_span(load: Series, models: Sequence[str], days: int) -> tuple[date, date] | None:
    """The first and last origins of the last year that the history allows, if it allows any.

    The first has enough days before it for every model, and the last has `days` days after it.
    """
    load = load.trimmed()
    start, end = load.start.date(), load.end.date()
    whole = np.flatnonzero((load.by_day(start, (end - start).days) > 0).all(axis=1))
    needed = max((find_model(name).least_history_days for name in models), default=1)
    if len(whole) < needed:
        return None
    earliest, last = start + (int(whole[needed - 1]) + 1) * DAY, end - days * DAY
    return (max(earliest, last - (_YEAR_DAYS - 1) * DAY), last) if earliest <= last else None
