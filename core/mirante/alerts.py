"""What an operator should look at before signing a forecast."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from mirante.i18n import Message


class AlertKind(StrEnum):
    STALE_DATA = "stale_data"
    REPAIRED_DATA = "repaired_data"
    MISSING_WEATHER = "missing_weather"
    UNSEEN_WEATHER = "unseen_weather"
    GUESSED_PATAMARES = "guessed_patamares"
    MISSING_SHARES = "missing_shares"
    STEP = "step"
    RAMP = "ramp"
    PEAK = "peak"
    OUTSIDE_INTERVAL = "outside_interval"
    PATAMAR_ORDER = "patamar_order"
    CHANGE = "change"

    @property
    def label(self) -> str:
        return str(_LABELS[self])


_LABELS = {
    AlertKind.STALE_DATA: Message("Stale data"),
    AlertKind.REPAIRED_DATA: Message("Repaired data"),
    AlertKind.MISSING_WEATHER: Message("Missing weather"),
    AlertKind.UNSEEN_WEATHER: Message("Weather outside the history"),
    AlertKind.GUESSED_PATAMARES: Message("Guessed patamares"),
    AlertKind.MISSING_SHARES: Message("No patamar shares"),
    AlertKind.STEP: Message("Step from the measured load"),
    AlertKind.RAMP: Message("Unusual ramp"),
    AlertKind.PEAK: Message("Unusual peak"),
    AlertKind.OUTSIDE_INTERVAL: Message("Adjustment outside the interval"),
    AlertKind.PATAMAR_ORDER: Message("Patamares out of order"),
    AlertKind.CHANGE: Message("Large change from the previous run"),
}


@dataclass(frozen=True)
class Alert:
    """A check that failed, and the period concerned. `end` is not included."""

    kind: AlertKind
    start: datetime
    end: datetime
    text: Message

    def to_plain(self) -> dict[str, Any]:
        period = {"start": self.start.isoformat(), "end": self.end.isoformat()}
        return {"kind": self.kind.value, **period, "text": self.text.to_plain()}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Alert":
        start, end = (datetime.fromisoformat(plain[name]) for name in ("start", "end"))
        return cls(AlertKind(plain["kind"]), start, end, Message.from_plain(plain["text"]))
