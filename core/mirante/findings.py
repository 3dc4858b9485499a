"""What is wrong with the data, and what the user has decided about it."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from mirante.i18n import Message

LOAD = "load"


class FindingKind(StrEnum):
    """The values are those of `findings.csv`."""

    GAP = "gap"
    SPIKE = "spike"
    ZERO = "zero"
    STUCK = "stuck"
    DUPLICATE = "duplicate"
    BLACKOUT = "blackout"
    OFFSET = "offset"
    FALSE_TEMPERATURE = "false_temperature"
    LEVEL_STEP = "level_step"
    KEPT = "kept"
    TYPED = "typed"
    EXCLUDED = "excluded"

    @property
    def label(self) -> str:
        return str(_LABELS[self])


_LABELS = {
    FindingKind.GAP: Message("Gap"),
    FindingKind.SPIKE: Message("Spike"),
    FindingKind.ZERO: Message("Zero or negative"),
    FindingKind.STUCK: Message("Stuck meter"),
    FindingKind.DUPLICATE: Message("Duplicate"),
    FindingKind.BLACKOUT: Message("Blackout"),
    FindingKind.OFFSET: Message("Shifted day"),
    FindingKind.FALSE_TEMPERATURE: Message("False temperature"),
    FindingKind.LEVEL_STEP: Message("Level step"),
    FindingKind.KEPT: Message("Repair rejected"),
    FindingKind.TYPED: Message("Typed value"),
    FindingKind.EXCLUDED: Message("Excluded"),
}


@dataclass(frozen=True)
class Finding:
    """`series` is `LOAD` or a weather column's name. `end` is not included.

    `repaired` findings changed the treated values; the others are only reported.
    """

    series: str
    start: datetime
    end: datetime
    kind: FindingKind
    detail: Message
    repaired: bool = False


class EditAction(StrEnum):
    KEEP_RAW = "keep_raw"
    SET_VALUE = "set_value"
    EXCLUDE = "exclude"


@dataclass(frozen=True)
class DataEdit:
    """The user's word on a period of one series. It overrules treatment and earlier edits.

    The raw values stay as they are. Nothing is learnt from an excluded period.
    """

    series: str
    start: datetime
    end: datetime
    action: EditAction
    value: float | None = None
