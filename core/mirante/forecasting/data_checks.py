"""Checks on what a run was given. They stay with the run, whatever is imported later."""

from collections.abc import Iterator, Sequence
from datetime import datetime

import numpy as np

from mirante.alerts import Alert, AlertKind
from mirante.calendars.patamares import PatamarPeriod, guess_note
from mirante.i18n import Message
from mirante.models.interface import ModelInputs
from mirante.series import DAY, Series, midnight
from mirante.treatment.faults import stretches
from mirante.treatment.weather import Temperature

_RECENT_DAYS = 7
# Load known to the start of Wednesday.
_USUAL_PMO_GAP = 3 * DAY
_HEAVY_SHARE_OF_WEEK, _HEAVY_SHARE_OF_DAY = 0.1, 0.15
# A day's mean must pass the history's range by this many °C.
_UNSEEN_MARGIN = 0.5


def stale_alerts(raw: Series, start: datetime) -> Iterator[Alert]:
    if raw.end < start:
        text = Message(
            "The load is known only to {end}, so the forecast also bridges the time since then.",
            end=raw.end,
        )
        yield Alert(AlertKind.STALE_DATA, raw.end, start, text)


def recent_repairs(raw: Series, inputs: ModelInputs) -> tuple[list[Message], list[Alert]]:
    """A note on any repair in the last week, and an alert too if they could move the forecast."""
    recent = raw.between(max(raw.start, raw.end - _RECENT_DAYS * DAY), raw.end)
    used = inputs.mornings.between(recent.start, recent.end)
    unusable = recent.values + inputs.lift.amount != used.values
    bad = np.flatnonzero(unusable)
    if not len(bad):
        return [], []
    text = Message(
        "{count} of the last week's {total} load values were missing, repaired or edited, the "
        "latest at {moment}.",
        count=len(bad),
        total=len(recent),
        moment=recent.time_at(bad[-1]),
    )
    last_day = unusable[-raw.slots_per_day :]
    if unusable.mean() <= _HEAVY_SHARE_OF_WEEK and last_day.mean() <= _HEAVY_SHARE_OF_DAY:
        return [text], []
    period = recent.time_at(bad[0]), recent.time_at(bad[-1] + 1)
    return [text], [Alert(AlertKind.REPAIRED_DATA, *period, text)]


def late_run_alerts(start: datetime, now: datetime) -> Iterator[Alert]:
    """For a run that starts where the history ends: today's deck may have been forgotten."""
    if start < midnight(now):
        text = Message(
            "The forecast starts at {start}, before the day of this run. Is today's data missing?",
            start=start,
        )
        yield Alert(AlertKind.STALE_DATA, start - DAY, start, text)


def weather_alerts(
    temperature: Temperature | None, first: datetime, start: datetime, end: datetime
) -> Iterator[Alert]:
    """`temperature` runs from the midnight `first` to `end`, or is `None` with no station."""
    if temperature is None:
        yield Alert(AlertKind.MISSING_WEATHER, start, end, Message("There is no temperature."))
        return
    past = (start - first).days
    for low, high, _ in stretches(temperature.blind[past:]):
        period = max(first + (past + low) * DAY, start), first + (past + high) * DAY
        text = Message(
            "There is no temperature from {start} to {end}.", start=period[0], end=period[1]
        )
        yield Alert(AlertKind.MISSING_WEATHER, *period, text)
    daily = np.where(temperature.blind, np.nan, temperature.mean.mean(axis=1))
    if np.isnan(daily[:past]).all():
        return
    lowest, highest = float(np.nanmin(daily[:past])), float(np.nanmax(daily[:past]))
    for day in range(past, len(daily)):
        if daily[day] < lowest - _UNSEEN_MARGIN or daily[day] > highest + _UNSEEN_MARGIN:
            text = Message(
                "The mean temperature of {day}, {degrees:.1f} °C, is outside the history's "
                "{lowest:.1f} to {highest:.1f} °C.",
                day=(first + day * DAY).date(),
                degrees=float(daily[day]),
                lowest=lowest,
                highest=highest,
            )
            period = max(first + day * DAY, start), first + (day + 1) * DAY
            yield Alert(AlertKind.UNSEEN_WEATHER, *period, text)


def is_usual_for_pmo(alert: Alert, saturday: datetime) -> bool:
    """A PMO is forecast some days early, and reaches past any weather forecast."""
    if alert.kind is AlertKind.STALE_DATA:
        return alert.start >= saturday - _USUAL_PMO_GAP
    return alert.kind is AlertKind.MISSING_WEATHER and alert.start > saturday


def patamar_alerts(periods: Sequence[PatamarPeriod]) -> Iterator[Alert]:
    guessed = [period for period in periods if period.guessed]
    if text := guess_note(periods):
        yield Alert(AlertKind.GUESSED_PATAMARES, guessed[0].start, guessed[-1].end, text)
