"""A forecasting method as the catalogue lists it, which costs no import of its code."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.settings import Setting

if TYPE_CHECKING:
    from mirante.models.interface import Model


@dataclass(frozen=True)
class Method:
    """`make` takes one of the `members`, named `name:member`, or `None` for the whole method.

    One that `is_weekly` forecasts means of seven days, from the first day asked for. Its curve
    only spreads those over the hours.
    """

    name: str
    label: Message
    summary: Message
    make: Callable[[str | None], "Model"]
    members: tuple[str, ...] = ()
    settings: tuple[Setting, ...] = ()
    is_weekly: bool = False
