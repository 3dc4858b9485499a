"""Approved runs against the load that came: did the adjustments help?"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.calendars.revisions import PmoRevision
from mirante.half_hours import at_step
from mirante.results import Forecast
from mirante.review.adjustments import Reason, adjusted_load
from mirante.review.review import Review
from mirante.review.weeks import stage_means
from mirante.series import HOUR, Floats, Series
from mirante.treatment.reference import mean_of_known

# Points of per cent. A change that keeps a mean still moves it by rounding.
_LEAST_MOVE = 1e-9


@dataclass(frozen=True)
class Effect:
    """MAPE in per cent `before` and `after` a change, over the `count` measured values it moved."""

    count: int
    before: float
    after: float


@dataclass(frozen=True)
class RunScore:
    """MAPE in per cent, over the `count` values measured so far. `approved` is `None` if never.

    The values of a weekly run, which has a `pmo`, are its stages' means by patamar. If the load
    `is_net`, errors are in per cent of its mean absolute value over the run, which is the nMAE.
    """

    run_id: int
    start: datetime
    count: int
    model: float
    approved: float | None
    effects: tuple[tuple[Reason, Effect], ...]
    pmo: PmoRevision | None = None
    is_net: bool = False


def score_run(run_id: int, review: Review, area: str, measured: Series) -> RunScore | None:
    """`None` until something has been measured: a value of a daily run, or a whole stage.

    `measured` has NaN where the meter failed.
    """
    if area not in review.run.forecasts:
        return None
    forecast = review.run.forecasts[area]
    model = forecast.load
    errors_of = partial(_stage_errors if forecast.stages else _errors, forecast)
    errors = errors_of(model, measured)
    if np.isnan(errors).all():
        return None
    approved, approval = review.approved(area), review.latest_approval(area)
    effects = []
    before = model
    for adjustment in approval.adjustments if approval else ():
        after = adjusted_load(before, [adjustment])
        old, new = errors_of(before, measured), errors_of(after, measured)
        if (moved := np.abs(new - old) > _LEAST_MOVE).any():
            effect = Effect(int(moved.sum()), float(old[moved].mean()), float(new[moved].mean()))
            effects.append((adjustment.reason, effect))
        before = after
    return RunScore(
        run_id,
        model.start,
        int(np.count_nonzero(~np.isnan(errors))),
        float(np.nanmean(errors)),
        float(np.nanmean(errors_of(approved.load, measured))) if approved else None,
        tuple(effects),
        forecast.pmo,
        bool(forecast.lift),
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


def _stage_errors(forecast: Forecast, load: Series, measured: Series) -> Floats:
    """Daily measurements tell nothing of the patamares, so they score only whole stages."""
    parts = [None] if measured.step > HOUR else list(Patamar)
    actual = at_step(measured.between(load.start, load.end), load.step)
    alike = replace(load, values=np.where(np.isnan(actual.values), np.nan, load.values))
    pairs = zip(stage_means(alike, forecast), stage_means(actual, forecast), strict=True)
    means = [
        (said.loads[part], came.loads[part])
        for said, came in pairs
        if came.end <= measured.end
        for part in parts
    ]
    said, came = np.reshape(means, (-1, 2)).T
    return _in_per_cent(said, came, forecast)


def _errors(forecast: Forecast, load: Series, measured: Series) -> Floats:
    step = max(load.step, measured.step)
    said = at_step(load, step)
    came = at_step(measured.between(said.start, said.end), step)
    return _in_per_cent(said.values, came.values, forecast)


def _in_per_cent(said: Floats, came: Floats, forecast: Forecast) -> Floats:
    base = mean_of_known(np.abs(came)) if forecast.lift else came
    errors: Floats = 100 * np.abs(said - came) / np.where(base > 0, base, np.nan)
    return errors
