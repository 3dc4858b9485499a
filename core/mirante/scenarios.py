"""The "what if" of a run: other weather or other days than the data has."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import HOUR, Series

LARGEST_SHIFT = 20.0


@dataclass(frozen=True)
class Scenario:
    """`temperature_shift` is hourly, in °C, and is added to every station."""

    temperature_shift: Series | None = None
    day_types: Mapping[date, DayType] = field(default_factory=dict)

    def __post_init__(self) -> None:
        shift = self.temperature_shift
        if shift and not (np.abs(shift.values) <= LARGEST_SHIFT).all():
            raise MiranteError(
                Message(
                    "The temperature can be moved by at most {most:.0f} °C.", most=LARGEST_SHIFT
                )
            )

    def __bool__(self) -> bool:
        shift = self.temperature_shift
        return bool(self.day_types) or bool(shift and shift.values.any())

    def shifted(self, start: datetime, end: datetime, degrees: float) -> "Scenario":
        """This scenario with the hours from `start` to `end` moved by `degrees` instead."""
        first = start.replace(minute=0)
        shift = Series(first, HOUR, np.full(-((first - end) // HOUR), float(degrees)))
        if self.temperature_shift:
            shift = self.temperature_shift.overlaid(shift)
        return Scenario(Series(shift.start, HOUR, np.nan_to_num(shift.values)), self.day_types)

    def describe(self) -> list[Message]:
        described = []
        shift = self.temperature_shift
        if shift and len(moved := np.flatnonzero(shift.values)):
            described.append(
                Message(
                    "What if: the temperature is moved by {least:.1f} to {most:.1f} °C, from "
                    "{start} to {end}.",
                    least=float(shift.values[moved].min()),
                    most=float(shift.values[moved].max()),
                    start=shift.time_at(moved[0]),
                    end=shift.time_at(moved[-1] + 1),
                )
            )
        return described + [
            Message("What if: {day} is taken as: {kind}.", day=day, kind=kind.message)
            for day, kind in sorted(self.day_types.items())
        ]

    def to_plain(self) -> dict[str, Any]:
        shift = self.temperature_shift
        return {
            "shift": [shift.start.isoformat(), shift.values.tolist()] if shift else None,
            "day_types": {day.isoformat(): int(kind) for day, kind in self.day_types.items()},
        }

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Scenario":
        shift = None
        if plain["shift"]:
            start, values = plain["shift"]
            shift = Series(datetime.fromisoformat(start), HOUR, np.array(values, dtype=np.float64))
        types = plain["day_types"].items()
        return cls(shift, {date.fromisoformat(day): DayType(kind) for day, kind in types})
