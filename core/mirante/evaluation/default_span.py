"""The dates that a backtest is offered with."""

from datetime import date

import numpy as np

from mirante.series import DAY, Series
from mirante.treatment.net_load import without_failures

_YEAR_DAYS = 365
_LEARNING_DAYS = 56


def default_span(load: Series, days: int) -> tuple[date, date] | None:
    """The first and last origins of the last year that the history allows, if it allows any.

    The first has eight weeks of whole days before it, and the last has `days` days after it.
    """
    load = without_failures(load.trimmed())
    start, end = load.start.date(), load.end.date()
    whole = np.flatnonzero(~np.isnan(load.by_day(start, (end - start).days).sum(axis=1)))
    if len(whole) < _LEARNING_DAYS:
        return None
    earliest, last = start + (int(whole[_LEARNING_DAYS - 1]) + 1) * DAY, end - days * DAY
    return (max(earliest, last - (_YEAR_DAYS - 1) * DAY), last) if earliest <= last else None
