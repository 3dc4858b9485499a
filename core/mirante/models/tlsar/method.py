"""The entry of `tlsar` in the catalogue."""

from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.models.method import Method
from mirante.models.tlsar.options import SETTINGS

if TYPE_CHECKING:
    from mirante.models.interface import Model


def _make(_: str | None) -> "Model":
    from mirante.models.tlsar.model import TlsarModel

    return TlsarModel()


TLSAR = Method(
    "tlsar",
    Message("TLSAR"),
    Message("A seasonal autoregression for each hour, with no temperature."),
    _make,
    settings=SETTINGS,
)
