"""Laying the user's patamar shares on a curve of flat days."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from mirante.calendars.patamares import Patamar, PatamarPeriod
from mirante.series import Flags, Floats, Series
from mirante.stages import stage_slots

_ROUNDS, _TOLERANCE = 300, 1e-9
# Shares that would move a value by more than this factor do not fit the days' means.
_LARGEST_FACTOR = 3


def with_shares(
    flat: Series,
    shares: Sequence[float],
    stages: Sequence[tuple[datetime, datetime]],
    periods: Sequence[PatamarPeriod],
) -> tuple[Floats, bool]:
    """Each stage keeps its mean, and its patamares' means stand in the ratios of `shares`.

    Also whether each day could keep its own mean. `flat` covers whole days.
    """
    values, by_patamar, fitted = flat.values.copy(), dict(zip(Patamar, shares, strict=True)), True
    for start, end in stages:
        within = slice(flat.index_of(start), flat.index_of(end))
        days = flat.values[within].reshape(-1, flat.slots_per_day)
        parts = [
            (slots[within].reshape(days.shape), by_patamar[patamar])
            for patamar, slots in stage_slots(flat, periods, start, end)
            if patamar is not None
        ]
        kept = _keeping_days(days, parts)
        fitted &= kept is not None
        values[within] = (_at_shares(days, parts) if kept is None else kept).ravel()
    return values, fitted


def _keeping_days(days: Floats, parts: list[tuple[Flags, float]]) -> Floats | None:
    """Scales patamares and days in turn, until both have their means."""
    shaped = days
    for _ in range(_ROUNDS):
        shaped = _at_shares(shaped, parts)
        missed = days[:, :1] / shaped.mean(axis=1, keepdims=True)
        if np.abs(np.log(shaped / days)).max() > np.log(_LARGEST_FACTOR):
            break
        if np.abs(missed - 1).max() < _TOLERANCE:
            return shaped
        shaped = shaped * missed
    return None


def _at_shares(days: Floats, parts: list[tuple[Flags, float]]) -> Floats:
    level = days.mean() / sum(slots.mean() * share for slots, share in parts)
    shaped = days.copy()
    for slots, share in parts:
        shaped[slots] *= level * share / days[slots].mean()
    return shaped
