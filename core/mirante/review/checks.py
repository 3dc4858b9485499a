"""Checks on the adjusted curve. Those on the data are made by the run, in `forecasting`."""

from collections.abc import Iterator

import numpy as np

from mirante.alerts import Alert, AlertKind
from mirante.half_hours import at_step
from mirante.i18n import Message
from mirante.results import Forecast
from mirante.review.comparisons import other_curve
from mirante.review.levels import change_text, has_moved, log_change
from mirante.review.past import Past
from mirante.review.review import Review
from mirante.review.stage_checks import stage_alerts
from mirante.series import DAY, HOUR, Flags, Floats, Series, midnight
from mirante.treatment.faults import stretches

_RAMP_DAYS, _PEAK_DAYS, _STEP_DAYS = 400, 400, 56
# Margins beyond what the past has shown, as shares of the load.
_STEP_MARGIN, _RAMP_MARGIN, _PEAK_MARGIN = 0.015, 0.025, 0.02
_SMALLEST_CHANGE = 0.03


def open_alerts(
    review: Review, area: str, past: Past, previous: Series | None = None
) -> list[Alert]:
    """Every check that fails. `previous` is the area's adjusted load in the run before, if any."""
    model, load = review.run.forecasts[area], review.adjusted_load(area)
    if model.stages:
        return [*model.alerts, *stage_alerts(model, review.adjusted(area), past.load, previous)]
    native = at_step(load, past.load.step)
    return [
        *model.alerts,
        *_step(native, past.load, model),
        *_ramps(load, past.load, model),
        *_peaks(native, past.load, model),
        *_outside_interval(load, model),
        *(_changes(load, other_curve(previous, model).values, model) if previous else ()),
    ]


def _recent_changes(past: Series, days: int, model: Forecast) -> Floats:
    """In log load from each value to the next, as days by slots."""
    first = past.end.date() - days * DAY
    values = past.between(midnight(first) - past.step, midnight(past.end)).values
    return log_change(values[:-1], values[1:], model).reshape(days, -1)


def _range(values: Floats) -> tuple[Floats, Floats]:
    """Along the first axis. With nothing known, no limit."""
    lowest, highest = np.fmin.reduce(values), np.fmax.reduce(values)
    return np.nan_to_num(lowest, nan=-np.inf), np.nan_to_num(highest, nan=np.inf)


def _step(load: Series, past: Series, model: Forecast) -> Iterator[Alert]:
    (last,) = past.between(load.start - past.step, load.start).values
    slot = (load.start - midnight(load.start)) // past.step
    lowest, highest = _range(_recent_changes(past, _STEP_DAYS, model)[:, [slot]])
    change = log_change(last, load.values[0], model)
    if change < lowest[0] - _STEP_MARGIN or change > highest[0] + _STEP_MARGIN:
        text = Message(
            "The forecast starts {change} from the last measured value, more than the load "
            "has moved at that time in the last eight weeks.",
            change=change_text(last, load.values[0], model),
        )
        yield Alert(AlertKind.STEP, load.start - past.step, load.time_at(1), text)


def _ramps(load: Series, past: Series, model: Forecast) -> Iterator[Alert]:
    """Over an hour, against the last year's within an hour of that time of day."""
    lowest, highest = _range(_recent_changes(at_step(past, HOUR), _RAMP_DAYS, model))
    lowest = np.min([np.roll(lowest, hours) for hours in (-1, 0, 1)], axis=0)
    highest = np.max([np.roll(highest, hours) for hours in (-1, 0, 1)], axis=0)
    lag = HOUR // load.step
    changes = log_change(load.values[:-lag], load.values[lag:], model)
    hours = load.times()[lag:].astype("datetime64[h]").astype(int) % 24
    excess = np.maximum(lowest[hours] - changes, changes - highest[hours]) - _RAMP_MARGIN
    for start, stop in _runs(excess > 0):
        worst = start + int(np.argmax(excess[start:stop]))
        text = Message(
            "The load moves by {change} in the hour to {moment}, more than it has at that "
            "time in the last year.",
            change=change_text(load.values[worst], load.values[worst + lag], model),
            moment=load.time_at(worst + lag),
        )
        yield Alert(AlertKind.RAMP, load.time_at(start), load.time_at(stop + lag), text)


def _peaks(load: Series, past: Series, model: Forecast) -> Iterator[Alert]:
    unit, lift = model.unit, model.lift.amount
    recent = past.between(past.end - _PEAK_DAYS * DAY, past.end).values
    lowest, highest = (float(each[0]) for each in _range(recent[:, None]))
    for start, stop in _runs(load.values > highest + _PEAK_MARGIN * (highest + lift)):
        text = Message(
            "The peak of {peak:load} {unit} on {day} is above the last year's highest, "
            "{seen:load}.",
            peak=float(load.values[start:stop].max()),
            unit=unit,
            day=load.time_at(start).date(),
            seen=highest,
        )
        yield Alert(AlertKind.PEAK, load.time_at(start), load.time_at(stop), text)
    for start, stop in _runs(load.values < lowest - 2 * _PEAK_MARGIN * (lowest + lift)):
        text = Message(
            "The low of {low:load} {unit} on {day} is under the last year's lowest, {seen:load}.",
            low=float(load.values[start:stop].min()),
            unit=unit,
            day=load.time_at(start).date(),
            seen=lowest,
        )
        yield Alert(AlertKind.PEAK, load.time_at(start), load.time_at(stop), text)


def _outside_interval(load: Series, model: Forecast) -> Iterator[Alert]:
    beyond = np.maximum(model.lo95 - load.values, load.values - model.hi95)
    for start, stop in _runs(beyond > 1e-9 * (load.values + model.lift.amount)):
        text = Message(
            "From {start} to {end}, the adjusted load is up to {beyond:load} {unit} outside the "
            "model's 95 % interval.",
            start=load.time_at(start),
            end=load.time_at(stop),
            beyond=float(beyond[start:stop].max()),
            unit=model.unit,
        )
        yield Alert(AlertKind.OUTSIDE_INTERVAL, load.time_at(start), load.time_at(stop), text)


def _changes(load: Series, previous: Floats, model: Forecast) -> Iterator[Alert]:
    """A day whose mean has moved by more than half its own 95 % interval."""
    for summary in model.days:
        start, end = max(midnight(summary.day), load.start), midnight(summary.day) + DAY
        slots = slice(load.index_of(start), load.index_of(end))
        before, now = float(previous[slots].mean()), float(load.values[slots].mean())
        if has_moved(before, now, summary.mean, summary.bounds, _SMALLEST_CHANGE, model):
            text = Message(
                "The mean of {day} differs by {change} from the previous run's.",
                day=summary.day,
                change=change_text(before, now, model),
            )
            yield Alert(AlertKind.CHANGE, start, end, text)


def _runs(flags: Flags) -> list[tuple[int, int]]:
    return [(start, stop) for start, stop, _ in stretches(flags)]
