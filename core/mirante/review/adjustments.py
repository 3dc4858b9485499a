"""The operator's changes to a curve. Each is a value, and the curve is their result in order."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import MINUTE, Floats, Series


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
    """

    operation: Operation
    start: datetime
    end: datetime
    reason: Reason
    note: str = ""
    amount: float = 0.0
    curve: Series | None = None
    ramp: timedelta = timedelta(0)

    def __post_init__(self) -> None:
        if self.end <= self.start or self.ramp < timedelta(0) or not np.isfinite(self.amount):
            raise MiranteError(Message("An adjustment needs a period and a finite amount."))
        if (self.curve is None) == (self.operation in (Operation.SHAPE, Operation.VALUES)):
            raise ValueError("a curve goes with SHAPE and VALUES, and only with them")

    @classmethod
    def of_values(cls, curve: Series, reason: Reason, note: str = "") -> "Adjustment":
        return cls(Operation.VALUES, curve.start, curve.end, reason, note, curve=curve)

    def describe(self, unit: str) -> Message:
        """What it does, without its period or its reason."""
        amount = self.amount
        return {
            Operation.ADD: Message("Add {amount:.0f} {unit}", amount=amount, unit=unit),
            Operation.SCALE: Message("Scale by {amount:.1f} %", amount=amount),
            Operation.SET: Message("Set to {amount:.0f} {unit}", amount=amount, unit=unit),
            Operation.MEAN: Message("Mean of {amount:.0f} {unit}", amount=amount, unit=unit),
            Operation.SMOOTH: Message("Smooth"),
            Operation.SHAPE: Message("Shape of another day"),
            Operation.VALUES: Message("Drawn or typed values"),
        }[self.operation]

    def touches(self, load: Series) -> bool:
        fits = self.curve is None or self.curve.step == load.step
        return fits and self.start < load.end and load.start < self.end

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
        }

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Adjustment":
        curve = None
        if plain["curve"]:
            start, minutes, values = plain["curve"]
            array = np.array(values, dtype=np.float64)
            curve = Series(datetime.fromisoformat(start), minutes * MINUTE, array)
        return cls(
            Operation(plain["operation"]),
            datetime.fromisoformat(plain["start"]),
            datetime.fromisoformat(plain["end"]),
            Reason(plain["reason"]),
            plain["note"],
            plain["amount"],
            curve,
            plain["ramp_minutes"] * MINUTE,
        )


def adjusted_load(load: Series, adjustments: Iterable[Adjustment]) -> Series:
    for adjustment in adjustments:
        if adjustment.touches(load):
            load = replace(load, values=load.values + _change(load, adjustment))
    return load


def _change(load: Series, adjustment: Adjustment) -> Floats:
    first = max(load.index_of(adjustment.start), 0)
    stop = min(-((load.start - adjustment.end) // load.step), len(load))
    inside = _new_values(load, first, stop, adjustment) - load.values[first:stop]
    change = np.zeros(len(load))
    change[first:stop] = inside
    slots, reach = np.arange(len(load)), adjustment.ramp / load.step + 1
    change[:first] = inside[0] * np.maximum(1 - (first - slots[:first]) / reach, 0)
    change[stop:] = inside[-1] * np.maximum(1 - (slots[stop:] - stop + 1) / reach, 0)
    return change


def _new_values(load: Series, first: int, stop: int, adjustment: Adjustment) -> Floats:
    values, amount = load.values[first:stop], adjustment.amount
    given = values
    if adjustment.curve is not None:
        given = adjustment.curve.between(load.time_at(first), load.time_at(stop)).values
    match adjustment.operation:
        case Operation.ADD:
            return values + amount
        case Operation.SCALE:
            return values * (1 + amount / 100)
        case Operation.SET:
            return np.full(len(values), amount)
        case Operation.MEAN:
            return values * (amount / float(values.mean()))
        case Operation.SMOOTH:
            padded = np.pad(load.values, 2, mode="edge")[first : stop + 4]
            return _with_mean_of(np.convolve(padded, [1, 4, 6, 4, 1], mode="valid"), values)
        case Operation.SHAPE:
            return _with_mean_of(given, values)
        case Operation.VALUES:
            return np.where(np.isnan(given), values, given)


def _with_mean_of(shape: Floats, values: Floats) -> Floats:
    known = shape > 0
    if not known.any():
        return values
    return np.where(known, shape * (values[known].sum() / shape[known].sum()), values)
