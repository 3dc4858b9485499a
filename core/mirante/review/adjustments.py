"""The operator's changes to a curve. Each is a value, and the curve is their result in order."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

import numpy as np

from mirante.calendars.patamares import Patamar
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.results import Forecast
from mirante.review.levels import at_mean
from mirante.series import MINUTE, Flags, Floats, Series


class Operation(StrEnum):
    ADD = "add"
    SCALE = "scale"
    SET = "set"
    MEAN = "mean"
    SMOOTH = "smooth"
    SHAPE = "shape"
    VALUES = "values"


class Reason(StrEnum):
    """Few and fixed, so that adjustments can be scored by reason. The note says the rest."""

    WEATHER = "weather"
    EVENT = "event"
    HOLIDAY = "holiday"
    STRIKE = "strike"
    LARGE_CONSUMER = "large_consumer"
    SOLAR = "solar"
    DATA = "data"
    JUDGEMENT = "judgement"

    @property
    def label(self) -> str:
        return str(_REASONS[self])


_REASONS = {
    Reason.WEATHER: Message("Weather"),
    Reason.EVENT: Message("Match or event"),
    Reason.HOLIDAY: Message("Holiday"),
    Reason.STRIKE: Message("Strike"),
    Reason.LARGE_CONSUMER: Message("Large consumer"),
    Reason.SOLAR: Message("Rooftop solar"),
    Reason.DATA: Message("Faulty data"),
    Reason.JUDGEMENT: Message("Operator's judgement"),
}


@dataclass(frozen=True)
class Adjustment:
    """A change from `start` to `end`, which fades out over `ramp` on either side of that period.

    | `operation` | Effect |
    |---|---|
    | `ADD`, `SCALE` | Adds `amount`, in the load's unit or in per cent |
    | `SET` | Sets every value to `amount` |
    | `MEAN` | Scales the period until its mean is `amount`, as editing a patamar does |
    | `SMOOTH` | Evens out the period, keeping its mean |
    | `SHAPE` | Takes the shape of `curve`, keeping the period's mean |
    | `VALUES` | Takes the values of `curve`, as drawn, typed or pasted. NaN leaves one as it is |

    With a `patamar`, only its `hours` within the period change, and a mean is theirs alone. Where
    there are negative values, a mean is reached by adding, and not by scaling.
    """

    operation: Operation
    start: datetime
    end: datetime
    reason: Reason
    note: str = ""
    amount: float = 0.0
    curve: Series | None = None
    ramp: timedelta = timedelta(0)
    patamar: Patamar | None = None
    hours: tuple[tuple[datetime, datetime], ...] = ()

    def __post_init__(self) -> None:
        if self.end <= self.start or self.ramp < timedelta(0) or not np.isfinite(self.amount):
            raise MiranteError(Message("An adjustment needs a period and a finite amount."))
        if (self.curve is None) == (self.operation in (Operation.SHAPE, Operation.VALUES)):
            raise ValueError("a curve goes with SHAPE and VALUES, and only with them")
        if bool(self.patamar) != bool(self.hours) or (self.patamar and self.ramp):
            raise ValueError("a patamar needs its hours, and takes no ramp")

    @classmethod
    def of_values(cls, curve: Series, reason: Reason, note: str = "") -> "Adjustment":
        return cls(Operation.VALUES, curve.start, curve.end, reason, note, curve=curve)

    def within(self, patamar: Patamar | None, forecast: Forecast) -> "Adjustment":
        """The same change, to one patamar of the period as `forecast` has its hours."""
        hours = tuple(
            (max(each.start, self.start), min(each.end, self.end))
            for each in forecast.patamares
            if each.patamar is patamar and each.start < self.end and self.start < each.end
        )
        if patamar and not hours:
            raise MiranteError(
                Message("The period has no hours of {patamar}.", patamar=patamar.label)
            )
        ramp = timedelta(0) if patamar else self.ramp
        return replace(self, patamar=patamar, hours=hours, ramp=ramp)

    def describe(self, unit: str) -> Message:
        """What it does, without its period or its reason."""
        amount = self.amount
        change = {
            Operation.ADD: Message("Add {amount:load} {unit}", amount=amount, unit=unit),
            Operation.SCALE: Message("Scale by {amount:.1f} %", amount=amount),
            Operation.SET: Message("Set to {amount:load} {unit}", amount=amount, unit=unit),
            Operation.MEAN: Message("Mean of {amount:load} {unit}", amount=amount, unit=unit),
            Operation.SMOOTH: Message("Smooth"),
            Operation.SHAPE: Message("Shape of another day"),
            Operation.VALUES: Message("Drawn or typed values"),
        }[self.operation]
        if self.patamar is None:
            return change
        return Message("{change}, in {patamar}", change=change, patamar=self.patamar.label)

    def touches(self, load: Series) -> bool:
        fits = self.curve is None or self.curve.step == load.step
        return fits and bool(self.slots(load).any())

    def slots(self, load: Series) -> Flags:
        """Those that change, a ramp's aside."""
        slots = np.zeros(len(load), dtype=bool)
        for start, end in self.hours or [(self.start, self.end)]:
            slots[max(load.index_of(start), 0) : max(-((load.start - end) // load.step), 0)] = True
        return slots

    def to_plain(self) -> dict[str, Any]:
        curve = None
        if self.curve is not None:
            values = [None if np.isnan(value) else value for value in self.curve.values.tolist()]
            curve = [self.curve.start.isoformat(), self.curve.step // MINUTE, values]
        return {
            "operation": self.operation.value,
            "start": self.start.isoformat(),
            "end": self.end.isoformat(),
            "reason": self.reason.value,
            "note": self.note,
            "amount": self.amount,
            "curve": curve,
            "ramp_minutes": self.ramp // MINUTE,
            "patamar": self.patamar.value if self.patamar else None,
            "hours": [[start.isoformat(), end.isoformat()] for start, end in self.hours],
        }

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Adjustment":
        curve, moment = None, datetime.fromisoformat
        if plain["curve"]:
            start, minutes, values = plain["curve"]
            array = np.array(values, dtype=np.float64)
            curve = Series(moment(start), minutes * MINUTE, array)
        return cls(
            Operation(plain["operation"]),
            moment(plain["start"]),
            moment(plain["end"]),
            Reason(plain["reason"]),
            plain["note"],
            plain["amount"],
            curve,
            plain["ramp_minutes"] * MINUTE,
            Patamar(plain["patamar"]) if plain["patamar"] else None,
            tuple((moment(start), moment(end)) for start, end in plain["hours"]),
        )


def adjusted_load(load: Series, adjustments: Iterable[Adjustment]) -> Series:
    for adjustment in adjustments:
        if adjustment.touches(load):
            load = replace(load, values=load.values + _change(load, adjustment))
    return load


def _change(load: Series, adjustment: Adjustment) -> Floats:
    chosen = adjustment.slots(load)
    first, last = np.flatnonzero(chosen)[[0, -1]]
    change = np.zeros(len(load))
    change[chosen] = _new_values(load, chosen, adjustment) - load.values[chosen]
    slots, reach = np.arange(len(load)), adjustment.ramp / load.step + 1
    change[:first] = change[first] * np.maximum(1 - (first - slots[:first]) / reach, 0)
    change[last + 1 :] = change[last] * np.maximum(1 - (slots[last + 1 :] - last) / reach, 0)
    return change


def _new_values(load: Series, chosen: Flags, adjustment: Adjustment) -> Floats:
    values, amount = load.values[chosen], adjustment.amount
    given = values
    if adjustment.curve is not None:
        given = adjustment.curve.between(load.start, load.end).values[chosen]
    match adjustment.operation:
        case Operation.ADD:
            return values + amount
        case Operation.SCALE:
            return values * (1 + amount / 100)
        case Operation.SET:
            return np.full(len(values), amount)
        case Operation.MEAN:
            return at_mean(values, amount)
        case Operation.SMOOTH:
            padded = np.pad(load.values, 2, mode="edge")
            smooth = np.convolve(padded, [1, 4, 6, 4, 1], mode="valid") / 16
            return _with_mean_of(smooth[chosen], values)
        case Operation.SHAPE:
            return _with_mean_of(given, values)
        case Operation.VALUES:
            return np.where(np.isnan(given), values, given)


def _with_mean_of(shape: Floats, values: Floats) -> Floats:
    known, changed = ~np.isnan(shape), values.copy()
    if known.any():
        changed[known] = at_mean(shape[known], float(values[known].mean()))
    return changed
