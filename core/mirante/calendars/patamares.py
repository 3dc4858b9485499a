"""Which hours of which days are pesada, media or leve."""

from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum


class Patamar(StrEnum):
    PESADA = "PESADA"
    MEDIA = "MEDIA"
    LEVE = "LEVE"

    @property
    def label(self) -> str:
        """The sector's own word, the same in every language."""
        return "Média" if self is Patamar.MEDIA else self.value.capitalize()


@dataclass(frozen=True)
class HourRule:
    """The hours of one kind of day: 24 letters, each `P`, `M` or `L`. Both dates are included."""

    months: tuple[int, ...]
    workday: bool
    hours: str
    valid_from: date = date.min
    valid_to: date = date.max


@dataclass(frozen=True)
class PatamarPeriod:
    """One run of a patamar within a day. `guessed` where no table is known for that day."""

    start: datetime
    end: datetime
    patamar: Patamar
    guessed: bool


@dataclass(frozen=True)
class HourTable:
    """The user's rules, of which the first that fits a day is used."""

    rules: tuple[HourRule, ...] = ()
