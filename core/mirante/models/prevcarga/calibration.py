"""What a forecast takes from those before it: its weights, and the size of its errors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.i18n import Message
from mirante.models.prevcarga.members import Member
from mirante.models.prevcarga.replay import NEAR_DAYS, Replay
from mirante.models.prevcarga.spread import error_spreads
from mirante.models.prevcarga.weights import Weights, deck_weights, fitted_shares
from mirante.models.uncertainty import Uncertainty
from mirante.series import Floats, Ints

SOURCES = {
    "deck": Message("The weights are those of the deck's COMBINA."),
    "fitted": Message("The weights were fitted on the members' past forecasts."),
    "equal": Message("The weights are equal."),
}


@dataclass(frozen=True)
class Plan:
    """`source` is the setting for the weights, and `table` the deck's."""

    members: Sequence[Member]
    days: int
    replayed_days: int
    source: str
    table: Mapping[str, Mapping[int, float]]


@dataclass(frozen=True, eq=False)
class Calibration:
    """`source` is where the weights did come from. Each error is over its own `error_spreads`."""

    weights: Weights
    source: str
    notes: tuple[Message, ...]
    scaled_errors: Floats
    spreads: Floats

    def uncertainty(self, types: Ints) -> Uncertainty:
        spread = self.spreads[(types != DayType.NORMAL).astype(int)]
        return Uncertainty.from_replay(self.scaled_errors[:, : len(types)], spread)


def calibrate(plan: Plan, replay: Replay, origin: int) -> Calibration:
    curves, actual, days = replay.before(origin, plan.replayed_days)
    near = curves[:, :NEAR_DAYS], actual[:, :NEAR_DAYS]
    weights, source, notes = _weights(plan, *near, curves.shape[1])
    combined = weights.combine(curves)
    errors = np.log(actual / np.where(combined > 0, combined, np.nan))
    special = replay.history.types[days] != DayType.NORMAL
    spreads = error_spreads(errors[:, :NEAR_DAYS], special[:, :NEAR_DAYS])
    weights = Weights(weights.members[: plan.days], weights.intercept[: plan.days])
    return Calibration(weights, source, notes, errors / spreads[special.astype(int)], spreads)


def _weights(
    plan: Plan, curves: Floats, actual: Floats, days: int
) -> tuple[Weights, str, tuple[Message, ...]]:
    notes: list[Message] = []
    if plan.source == "equal":
        return Weights.equal(len(plan.members), days), "equal", ()
    if plan.source == "deck":
        if plan.table:
            weights, notes = deck_weights(plan.table, plan.members, days)
            if weights:
                return weights, "deck", tuple(notes)
        notes.append(
            Message("With no COMBINA to go by, the weights were fitted on past forecasts.")
        )
    return Weights.by_day(fitted_shares(curves, actual), days), "fitted", tuple(notes)
