"""From a forecast of each day's mean to one of its hours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from mirante.alerts import Alert, AlertKind
from mirante.areas import area_label
from mirante.calendars.patamares import PatamarPeriod
from mirante.calendars.revisions import PmoRevision
from mirante.calendars.special_days import Calendar
from mirante.dataset import Dataset
from mirante.forecasting.given_shares import with_shares
from mirante.forecasting.past_shapes import SEASON_DAYS, PastShapes, past_shapes
from mirante.i18n import Message
from mirante.models.interface import Prediction
from mirante.models.slots import repeated
from mirante.results import Forecast
from mirante.series import DAY, HALF_HOUR, Series, midnight

_NO_SHARES = Message(
    "There are no patamar shares, so each day is flat: the stages' means hold, but every patamar "
    "has the mean of its days. Give the shares, or import at least two weeks of hourly load."
)


@dataclass(frozen=True, eq=False)
class Shaped:
    prediction: Prediction
    notes: tuple[Message, ...] = ()
    alerts: tuple[Alert, ...] = ()


def shaped(
    daily: Prediction,
    dataset: Dataset,
    code: str,
    calendar: Calendar,
    pmo: PmoRevision,
    periods: Sequence[PatamarPeriod],
) -> Shaped:
    """By the user's shares, or else by the area's hourly history, or else flat."""
    area, start, end = dataset.areas[code], pmo.stages[0][0], pmo.stages[-1][1]
    # At the step of the other areas' forecasts, so that they can be added up.
    slots = DAY // min(HALF_HOUR, *(each.load.step for each in dataset.areas.values()))
    if area.patamar_shares:
        return _by_shares(repeated(daily, slots), area.patamar_shares, pmo, periods)
    if not area.is_daily:
        days = len(daily.load)
        if shapes := past_shapes(area, calendar, dataset.timezone, start, daily.origin, days):
            return _by_history(daily, shapes, start)
    alert = Alert(AlertKind.MISSING_SHARES, start, end, _NO_SHARES)
    return Shaped(repeated(daily, slots), (_NO_SHARES,), (alert,))


def flat_parts_notes(parts: Sequence[Forecast]) -> Iterator[Message]:
    """A sum has no alerts of its own, yet its patamares are no better than its parts'."""
    for part in parts:
        if any(alert.kind is AlertKind.MISSING_SHARES for alert in part.alerts):
            yield Message(
                "{area} has no patamar shares, so its days are flat in this sum.",
                area=area_label(part.area),
            )


def _by_shares(
    flat: Prediction,
    shares: tuple[float, float, float],
    pmo: PmoRevision,
    periods: Sequence[PatamarPeriod],
) -> Shaped:
    series = Series(midnight(flat.origin), DAY / flat.load.shape[1], flat.load.ravel())
    values, keeps_days = with_shares(series, shares, pmo.stages, periods)
    notes = [
        Message(
            "The patamares follow the user's shares: {pesada:.3f} for pesada, {media:.3f} for "
            "media and {leve:.3f} for leve, scaled in each stage to keep its mean. The intervals "
            "take those shares as exact.",
            pesada=shares[0],
            media=shares[1],
            leve=shares[2],
        )
    ]
    if not keeps_days:
        notes.append(
            Message(
                "The shares do not fit the forecast means of the days, so those were moved within "
                "their stages. Check the shares."
            )
        )
    return Shaped(replace(flat, load=values.reshape(flat.load.shape)), tuple(notes))


def _by_history(daily: Prediction, shapes: PastShapes, start: datetime) -> Shaped:
    flat = repeated(daily, shapes.factors.shape[1])
    uncertainty = replace(flat.uncertainty, cases={**flat.uncertainty.cases, **shapes.cases})
    notes = [
        Message(
            "The days' shapes, and so the patamar shares, are those of like days in the hourly "
            "load from {first} to {last}.",
            first=shapes.first,
            last=shapes.last,
        )
    ]
    if count := int(shapes.out_of_season[(start.date() - daily.origin).days :].sum()):
        notes.append(
            Message(
                "For {count} day(s), the hourly load has nothing within {days} days of that time "
                "of year, so another season's shape stands in and the intervals may be too narrow.",
                count=count,
                days=SEASON_DAYS,
            )
        )
    prediction = replace(flat, load=flat.load * shapes.factors, uncertainty=uncertainty)
    return Shaped(prediction, tuple(notes))
