"""The method's entry in the catalogue, and its settings."""

from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.models.method import Method
from mirante.models.prevcarga.members import MEMBERS, find_member
from mirante.settings import Choice, Count

if TYPE_CHECKING:
    from mirante.models.interface import Model

WEIGHTS = Choice(
    "prevcarga.weights",
    Message("Weights"),
    Message("How the members' forecasts are combined."),
    "known",
    {
        "known": Message("The deck's COMBINA, or fitted for days before the deck"),
        "deck": Message("The deck's COMBINA, for past days too"),
        "fitted": Message("Fitted on past forecasts"),
        "equal": Message("Equal"),
    },
)
REPLAYED_DAYS = Count(
    "prevcarga.replayed_days",
    Message("Past forecasts"),
    Message(
        "The past days that are forecast again, to set the intervals and any fitted weights. "
        "Fewer make a run quicker, and its intervals rougher."
    ),
    365,
    least=28,
    most=365,
)


def _make(member: str | None) -> "Model":
    from mirante.models.hourly import ByHour
    from mirante.models.prevcarga.model import PrevcargaModel

    return ByHour(PrevcargaModel(find_member(member) if member else None))


PREVCARGA = Method(
    "prevcarga",
    Message("PrevCargaDESSEM"),
    Message("CEPEL's method: fourteen forecasts, combined by the deck's weights."),
    _make,
    members=tuple(member.name for member in MEMBERS),
    settings=(WEIGHTS, REPLAYED_DAYS),
)
