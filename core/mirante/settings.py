"""Choices that are off the daily path, declared as data so that any interface can offer them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeAlias, TypeVar

from mirante.errors import MiranteError
from mirante.i18n import Message

# By the setting's name, and only where the user has left its default.
Settings: TypeAlias = Mapping[str, str | int | float]
Kind = TypeVar("Kind", str, int, float)


@dataclass(frozen=True)
class _Setting(Generic[Kind]):
    """`name` is `group.word`, and is kept in projects and scripts."""

    name: str
    label: Message
    meaning: Message
    default: Kind

    def of(self, settings: Settings) -> Kind:
        return self.checked(settings.get(self.name, self.default))

    def checked(self, value: str | float) -> Kind:
        raise NotImplementedError


@dataclass(frozen=True)
class Choice(_Setting[str]):
    choices: Mapping[str, Message]

    def checked(self, value: str | float) -> str:
        if (code := str(value).strip().lower()) not in self.choices:
            raise MiranteError(
                Message(
                    '{name} is one of {choices}, and not "{value}".',
                    name=self.name,
                    choices=", ".join(self.choices),
                    value=str(value),
                )
            )
        return code


@dataclass(frozen=True)
class Count(_Setting[int]):
    least: int
    most: int

    def checked(self, value: str | float) -> int:
        number = _number(value)
        if not (self.least <= number <= self.most and number.is_integer()):
            raise MiranteError(
                Message(
                    '{name} is a whole number from {least} to {most}, and not "{value}".',
                    name=self.name,
                    least=self.least,
                    most=self.most,
                    value=str(value),
                )
            )
        return int(number)


@dataclass(frozen=True)
class Amount(_Setting[float]):
    least: float
    most: float

    def checked(self, value: str | float) -> float:
        if not self.least <= (number := _number(value)) <= self.most:
            raise MiranteError(
                Message(
                    '{name} is a number from {least:.2f} to {most:.2f}, and not "{value}".',
                    name=self.name,
                    least=self.least,
                    most=self.most,
                    value=str(value),
                )
            )
        return number


Setting: TypeAlias = Choice | Count | Amount


def _number(value: str | float) -> float:
    try:
        return float(str(value).replace(",", "."))
    except ValueError:
        return float("nan")
