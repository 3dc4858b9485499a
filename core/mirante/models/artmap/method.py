"""`artmap`, `lsq` and `artmap-lsq` as the catalogue lists them."""

from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.models.artmap.options import CATEGORIES, DIGITS, OF_NETWORK, OF_PATTERNS
from mirante.models.method import Method

if TYPE_CHECKING:
    from mirante.models.interface import Model


def _artmap(_: str | None) -> "Model":
    from mirante.models.artmap.learners import NetworkLearner
    from mirante.models.artmap.model import StepModel

    return StepModel(NetworkLearner)


def _lsq(_: str | None) -> "Model":
    from mirante.models.artmap.learners import LinearLearner
    from mirante.models.artmap.model import StepModel

    return StepModel(LinearLearner)


def _hybrid(_: str | None) -> "Model":
    from mirante.models.artmap.learners import HybridLearner
    from mirante.models.artmap.model import StepModel

    return StepModel(HybridLearner)


ARTMAP_METHODS = (
    Method(
        "artmap",
        Message("Fuzzy ARTMAP"),
        Message("For buildings and feeders: repeats what followed the most similar past moment."),
        _artmap,
        settings=(*OF_PATTERNS, *OF_NETWORK),
    ),
    Method(
        "lsq",
        Message("Least squares"),
        Message("For buildings and feeders: one regression on the latest and the usual load."),
        _lsq,
        settings=OF_PATTERNS,
    ),
    Method(
        "artmap-lsq",
        Message("Fuzzy ARTMAP with least squares"),
        Message("For buildings and feeders: a regression on similar past moments, at each step."),
        _hybrid,
        settings=(*OF_PATTERNS, *OF_NETWORK, CATEGORIES, DIGITS),
    ),
)
