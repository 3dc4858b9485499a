"""The settings of `prevcarga`."""

from mirante.i18n import Message
from mirante.settings import Choice, Count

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
