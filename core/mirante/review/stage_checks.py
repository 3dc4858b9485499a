"""Checks on the stages of an adjusted PMO forecast, which is signed for by its means."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from mirante.alerts import Alert, AlertKind
from mirante.calendars.patamares import Patamar
from mirante.i18n import Message
from mirante.results import Forecast, Stage, StageLoad
from mirante.review.levels import change_text, has_moved, log_change
from mirante.review.weeks import stage_means
from mirante.series import WEEK, Floats, Series, midnight
from mirante.stages import known_mean

_PAST_WEEKS, _LEAST_WEEKS = 57, 26
# Margins beyond what the past has shown, as shares of the load.
_MOVE_MARGIN, _LEVEL_MARGIN = 0.02, 0.05
_SMALLEST_CHANGE = 0.02


def stage_alerts(
    model: Forecast, adjusted: Forecast, past: Series, previous: Series | None
) -> Iterator[Alert]:
    weeks = _past_weeks(past)
    if np.count_nonzero(~np.isnan(np.diff(weeks))) >= _LEAST_WEEKS:
        yield from _moves(adjusted, weeks)
        yield from _levels(adjusted, weeks)
    for own, stage in zip(model.stages, adjusted.stages, strict=True):
        yield from _outside_interval(own, stage, model.unit)
        yield from _order(own, stage)
    if previous:
        yield from _changes(model, adjusted, previous)


def _past_weeks(past: Series) -> Floats:
    """Means of seven days, the last of which end with the last whole day measured."""
    end = midnight(past.trimmed().end)
    values = past.between(end - _PAST_WEEKS * WEEK, end).values
    return np.array([known_mean(week) for week in values.reshape(_PAST_WEEKS, -1)])


def _moves(forecast: Forecast, weeks: Floats) -> Iterator[Alert]:
    stages = forecast.stages
    largest = np.nanmax(np.abs(log_change(weeks[:-1], weeks[1:], forecast))) + _MOVE_MARGIN
    means = [float(weeks[-1]), *(stage.whole.load for stage in stages)]
    for stage, (before, mean) in zip(stages, pairwise(means), strict=True):
        if not abs(log_change(before, mean, forecast)) > largest:
            continue
        change = change_text(before, mean, forecast)
        if stage.number == 1:
            text = Message(
                "Stage 1 differs by {change} from the last seven days measured, more than "
                "the load has moved from week to week in the last year.",
                change=change,
            )
            yield Alert(AlertKind.STEP, stage.start, stage.end, text)
        else:
            text = Message(
                "Stage {number} differs by {change} from the one before, more than the load "
                "has moved from week to week in the last year.",
                number=stage.number,
                change=change,
            )
            yield Alert(AlertKind.RAMP, stage.start, stage.end, text)


def _levels(forecast: Forecast, weeks: Floats) -> Iterator[Alert]:
    lowest, highest = float(np.nanmin(weeks)), float(np.nanmax(weeks))
    below, above = (_LEVEL_MARGIN * (each + forecast.lift.amount) for each in (lowest, highest))
    for stage in forecast.stages:
        if not lowest - below <= stage.whole.load <= highest + above:
            text = Message(
                "The mean of stage {number}, {mean:load} {unit}, is far outside the last year's "
                "weeks, of {lowest:load} to {highest:load}.",
                number=stage.number,
                mean=stage.whole.load,
                unit=forecast.unit,
                lowest=lowest,
                highest=highest,
            )
            yield Alert(AlertKind.PEAK, stage.start, stage.end, text)


def _outside_interval(model: Stage, adjusted: Stage, unit: str) -> Iterator[Alert]:
    def beyond(pair: tuple[StageLoad, StageLoad]) -> float:
        own, part = pair
        return max(own.bounds.lo95 - part.load, part.load - own.bounds.hi95)

    worst = max(zip(model.loads, adjusted.loads, strict=True), key=beyond)
    if beyond(worst) > 1e-9 * abs(adjusted.whole.load):
        patamar = worst[0].patamar
        text = Message(
            "In stage {number}, {part} is adjusted to {beyond:load} {unit} outside the model's "
            "95 % interval.",
            number=model.number,
            part=patamar.label if patamar else Message("the mean"),
            beyond=beyond(worst),
            unit=unit,
        )
        yield Alert(AlertKind.OUTSIDE_INTERVAL, model.start, model.end, text)


def _order(model: Stage, adjusted: Stage) -> Iterator[Alert]:
    """In some areas and seasons media is above pesada, so only an adjustment's doing is told."""
    own, new = ({each.patamar: each.load for each in stage.loads} for stage in (model, adjusted))
    for upper, lower in pairwise(patamar for patamar in Patamar if patamar in own):
        if new[upper] < new[lower] and own[upper] > own[lower]:
            text = Message(
                "In stage {number}, {upper} is adjusted to below {lower}.",
                number=model.number,
                upper=upper.label,
                lower=lower.label,
            )
            yield Alert(AlertKind.PATAMAR_ORDER, model.start, model.end, text)


def _changes(model: Forecast, adjusted: Forecast, previous: Series) -> Iterator[Alert]:
    """A stage whose mean has moved by more than half its own 95 % interval."""
    stages = zip(model.stages, adjusted.stages, stage_means(previous, model), strict=True)
    for own, stage, before in stages:
        means = before.loads[None], stage.whole.load
        if has_moved(*means, own.whole.load, own.whole.bounds, _SMALLEST_CHANGE, model):
            text = Message(
                "The mean of stage {number} differs by {change} from the previous run's.",
                number=stage.number,
                change=change_text(*means, model),
            )
            yield Alert(AlertKind.CHANGE, stage.start, stage.end, text)
