"""The entry of `prevcarga` in the catalogue."""

from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.models.method import Method
from mirante.models.prevcarga.members import MEMBERS, find_member
from mirante.models.prevcarga.options import REPLAYED_DAYS, WEIGHTS

if TYPE_CHECKING:
    from mirante.models.interface import Model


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
