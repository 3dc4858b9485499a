"""Approved runs against the load that came: did the adjustments help?"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from mirante.half_hours import at_step
from mirante.review.adjustments import Reason, adjusted_load
from mirante.review.review import Review
from mirante.series import Floats, Series


@dataclass(frozen=True)
class Effect:
    """MAPE in per cent `before` and `after` a change, over the `count` measured values it moved."""

    count: int
    before: float
    after: float


@dataclass(frozen=True)
class RunScore:
    """MAPE in per cent, over the `count` values measured so far. `approved` is `None` if never."""

    run_id: int
    start: datetime
    count: int
    model: float
    approved: float | None
    effects: tuple[tuple[Reason, Effect], ...]


def score_run(run_id: int, review: Review, area: str, measured: Series) -> RunScore | None:
    """`None` until some of the forecast has been measured. Scored at the measured load's step."""
    if area not in review.run.forecasts:
        return None
    model = review.run.forecasts[area].load
    errors = _errors(model, measured)
    if np.isnan(errors).all():
        return None
    approved, approval = review.approved(area), review.latest_approval(area)
    effects = []
    before = model
    for adjustment in approval.adjustments if approval else ():
        after = adjusted_load(before, [adjustment])
        old, new = _errors(before, measured), _errors(after, measured)
        if (moved := np.abs(new - old) > 0).any():
            effect = Effect(int(moved.sum()), float(old[moved].mean()), float(new[moved].mean()))
            effects.append((adjustment.reason, effect))
        before = after
    return RunScore(
        run_id,
        model.start,
        int(np.count_nonzero(~np.isnan(errors))),
        float(np.nanmean(errors)),
        float(np.nanmean(_errors(approved.load, measured))) if approved else None,
        tuple(effects),
    )


@dataclass(frozen=True)
class ReasonScore:
    """Of the `adjustments` made for a reason, how many `helped`, and their `effect` together."""

    reason: Reason
    adjustments: int
    helped: int
    effect: Effect


def by_reason(scores: Iterable[RunScore]) -> Iterator[ReasonScore]:
    grouped: dict[Reason, list[Effect]] = defaultdict(list)
    for score in scores:
        for reason, effect in score.effects:
            grouped[reason].append(effect)
    for reason in Reason:
        if effects := grouped[reason]:
            helped = sum(effect.after < effect.before for effect in effects)
            yield ReasonScore(reason, len(effects), helped, _pooled(effects))


def overall(scores: Iterable[RunScore]) -> Effect | None:
    """Model against approved, over the runs that were approved."""
    effects = [
        Effect(each.count, each.model, each.approved)
        for each in scores
        if each.approved is not None
    ]
    return _pooled(effects) if effects else None


def _pooled(effects: list[Effect]) -> Effect:
    counts = [effect.count for effect in effects]
    before, after = np.average([(e.before, e.after) for e in effects], axis=0, weights=counts)
    return Effect(sum(counts), float(before), float(after))


def _errors(load: Series, measured: Series) -> Floats:
    step = max(load.step, measured.step)
    forecast = at_step(load, step)
    actual = at_step(measured.between(forecast.start, forecast.end), step).values
    errors: Floats = 100 * np.abs(forecast.values / np.where(actual > 0, actual, np.nan) - 1)
    return errors
