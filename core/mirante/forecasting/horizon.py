"""How far a daily run reaches when it is not told."""

from collections.abc import Sequence
from datetime import date

from mirante.calendars.weeks import dessem_horizon
from mirante.configuration import HORIZON
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message

_FIXED_DAYS = 8


def default_days(dataset: Dataset, codes: Sequence[str], first: date) -> int:
    rule = HORIZON.of(dataset.settings)
    if rule != "deck":
        return _FIXED_DAYS if rule == "fixed" else dessem_horizon(first)
    spans = [dataset.areas[code].deck_settings.horizon for code in codes if code in dataset.areas]
    last = max((span[1].date() for span in spans if span), default=None)
    if last is None:
        raise MiranteError(
            Message("The horizon is set to the deck's HORIZONTE, and the input has none.")
        )
    if last < first:
        raise MiranteError(
            Message(
                "The deck's HORIZONTE ends on {last}, before the forecast starts on {first}.",
                last=last,
                first=first,
            )
        )
    return (last - first).days + 1
