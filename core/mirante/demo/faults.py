"""The data faults planted in the synthetic load."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

import numpy as np

from mirante.demo.chance import Chance
from mirante.demo.subsystems import SUBSYSTEMS
from mirante.series import DAY, HOUR, Series, midnight

_SPIKE_FACTOR = 1.6


class FaultKind(StrEnum):
    GAP = "gap"
    SPIKE = "spike"
    ZEROS = "zeros"
    STUCK = "stuck"


_HOURS = {FaultKind.GAP: 6, FaultKind.SPIKE: 1, FaultKind.ZEROS: 3, FaultKind.STUCK: 10}


@dataclass(frozen=True)
class Fault:
    """Hours whose load is wrong. `end` is not included. A stuck meter repeats the hour before."""

    area: str
    kind: FaultKind
    start: datetime
    end: datetime


def yearly_faults(chance: Chance) -> list[Fault]:
    """One fault a quarter, so that every area gets every kind in four years."""
    faults = []
    for year in chance.years:
        generator = chance.generator("faults", year)
        for quarter, kind in enumerate(FaultKind):
            day = date(year, 1 + 3 * quarter, 1) + int(generator.integers(90)) * DAY
            # Clear of midnight: a gap in the last hour would move the start of the forecast.
            start = midnight(day) + int(generator.integers(3, 12)) * HOUR
            area = SUBSYSTEMS[(year + quarter) % len(SUBSYSTEMS)].code
            faults.append(Fault(area, kind, start, start + _HOURS[kind] * HOUR))
    return faults


def with_faults(load: Series, faults: list[Fault]) -> Series:
    values = load.values.copy()
    for fault in faults:
        hours = slice(load.index_of(fault.start), load.index_of(fault.end))
        match fault.kind:
            case FaultKind.GAP:
                values[hours] = np.nan
            case FaultKind.SPIKE:
                values[hours] *= _SPIKE_FACTOR
            case FaultKind.ZEROS:
                values[hours] = 0
            case FaultKind.STUCK:
                values[hours] = values[hours.start - 1]
    return Series(load.start, load.step, values)
