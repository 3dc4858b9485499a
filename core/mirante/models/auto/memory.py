"""The latest fits, kept so that another run on much the same history costs little."""

import threading
from collections import OrderedDict
from collections.abc import Hashable

import numpy as np

from mirante.memory import forget_with_the_fits
from mirante.models.auto.fit import Fit, History, Processes
from mirante.progress import Progress
from mirante.series import Ints

# One for each subsystem, of about 55 MB at most.
_FITS_KEPT = 4

_fits: OrderedDict[Hashable, Fit] = OrderedDict()
_lock = threading.Lock()


def fit_history(
    key: Hashable, history: History, origins: Ints, leads: int, progress: Progress
) -> Fit:
    """The same result whatever was kept: `key` only says which earlier fit is worth comparing."""
    with _lock:
        earlier = _fits.get(key)
    if earlier and _serves(earlier, history, origins, leads):
        return earlier
    fit = Fit(Processes(history, earlier.processes if earlier else None, progress), origins, leads)
    with _lock:
        _fits.pop(key, None)
        # A backtest's fit is large, and will not be asked for again.
        if len(origins) == 1:
            _fits[key] = fit
        while len(_fits) > _FITS_KEPT:
            _fits.popitem(last=False)
    return fit


def _clear() -> None:
    with _lock:
        _fits.clear()


forget_with_the_fits(_clear)


def _serves(fit: Fit, history: History, origins: Ints, leads: int) -> bool:
    known = fit.processes.history
    return (
        fit.leads == leads
        and np.array_equal(fit.origins, origins)
        and np.array_equal(known.mornings, history.mornings, equal_nan=True)
        and history.days_shared_with(known) == len(history.logs)
    )
