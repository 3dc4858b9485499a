"""A special day's curve, from the past days of its type (the report's section 3.3.2)."""

import numpy as np
from scipy.spatial.distance import cdist

from mirante.calendars.day_types import DayType
from mirante.models.prevcarga.history import Training
from mirante.series import Flags, Floats, Ints

_FUZZINESS = 1.25
_AFTER_THE_EVE = DayType.HOLIDAY_LIKE_SATURDAY, DayType.HOLIDAY_LIKE_SUNDAY, DayType.FEAST
_YEAR_END = DayType.FEAST, DayType.AFTER_FEAST, DayType.FEAST_EVE
# A temperature in p.u. of a mean near 0 °C would drown the load.
_LEAST_BASE_DEGREES = 10.0


def antecedent_lag(day_type: int) -> int:
    """How many days before a special day lies the load that it is judged by."""
    return 1 if day_type in _AFTER_THE_EVE else 7


def rule_days(training: Training, day_type: int, needs_temperature: bool) -> Ints:
    """Past days of this type in the three-month window, or in any month if that has none."""
    history = training.history
    alike = (history.types == day_type) & history.has_lags
    days = np.flatnonzero(training.usable(needs_temperature) & alike)
    near = days[training.months_away(days) <= 1]
    return near if len(near) and day_type not in _YEAR_END else days


def memberships(cases: Floats, rules: Floats) -> Floats:
    """Cases by rules: the fuzzy c-means membership of equation 39. An exact match takes all."""
    distances = np.maximum(cdist(cases, rules), np.finfo(np.float64).tiny)
    closeness = (distances.min(axis=1, keepdims=True) / distances) ** (2 / (_FUZZINESS - 1))
    shares: Floats = closeness / closeness.sum(axis=1, keepdims=True)
    return shares


def by_similarity(
    antecedents: Floats,
    consequents: Floats,
    load: Floats,
    means: Floats,
    weekend: Floats,
    temperatures: tuple[Floats, Floats] | None,
) -> tuple[Floats, Flags]:
    """Each case's curve, and whether it is the variant in MW.

    The rules have `antecedents` and `consequents`. The cases have their antecedent `load`, their
    forecast `means`, and the `weekend` day that decides. `temperatures` are the rules' and theirs.
    """
    in_mw, in_pu = [antecedents, load], [_per_unit(antecedents), _per_unit(load)]
    for side, hours in enumerate(temperatures or ()):
        mean = hours.mean(axis=1, keepdims=True)
        relative = (hours - mean) / np.maximum(mean, _LEAST_BASE_DEGREES)
        in_mw[side] = np.hstack([hours, in_mw[side]])
        in_pu[side] = np.hstack([relative, in_pu[side]])
    scaled = means[:, None] * (memberships(in_pu[1], in_pu[0]) @ _per_unit(consequents))
    direct = memberships(in_mw[1], in_mw[0]) @ consequents
    is_direct = np.square(direct - weekend).sum(axis=1) < np.square(scaled - weekend).sum(axis=1)
    return np.where(is_direct[:, None], direct, scaled), is_direct


def _per_unit(load: Floats) -> Floats:
    profiles: Floats = load / load.mean(axis=1, keepdims=True)
    return profiles
