"""Whether two histories of load are on the same basis."""

from collections.abc import Mapping

import numpy as np

from mirante.dataset import AreaData
from mirante.series import DAY, Series

# Routine restatements touch a few recent days; a new definition of load moves most hours.
BASIS_TOLERANCE = 0.01
_WEEK = 7 * DAY


def basis_change(old: Series, new: Series) -> float | None:
    """The median relative difference on the intervals that both have, if there are any."""
    before = old.between(new.start, new.end).values
    shared = (before > 0) & (new.values > 0)
    if not shared.any():
        return None
    return float(np.median(np.abs(new.values[shared] / before[shared] - 1)))


def continued_area(areas: Mapping[str, AreaData], load: Series) -> str | None:
    """The one area whose load this repeats in part, or else follows at about its level."""
    continued = [code for code, area in areas.items() if _continues(area.load, load)]
    return continued[0] if len(continued) == 1 else None


def _continues(held: Series, new: Series) -> bool:
    if held.step != new.step:
        return False
    if (change := basis_change(held, new)) is not None:
        return change <= BASIS_TOLERANCE
    if not held.end <= new.start <= held.end + _WEEK:
        return False
    last_week = held.between(held.end - _WEEK, held.end).values
    level = np.nanmedian(new.before(new.start + _WEEK).values)
    return bool(np.nanmin(last_week) <= level <= np.nanmax(last_week))
