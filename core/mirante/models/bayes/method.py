"""`bayes` and `bayes-weekly` as the catalogue lists them."""

from typing import TYPE_CHECKING

from mirante.i18n import Message
from mirante.models.bayes.options import HOURLY_OPTIONS, WEEKLY_OPTIONS
from mirante.models.method import Method

if TYPE_CHECKING:
    from mirante.models.interface import Model


def _hourly(_: str | None) -> "Model":
    from mirante.models.bayes.model import BayesModel
    from mirante.models.hourly import ByHour

    return ByHour(BayesModel(is_weekly=False))


def _weekly(_: str | None) -> "Model":
    from mirante.models.bayes.model import BayesModel

    return BayesModel(is_weekly=True)


BAYES_METHODS = (
    Method(
        "bayes",
        Message("Bayesian networks"),
        Message("Networks that choose their own inputs, and give each hour's whole distribution."),
        _hourly,
        settings=tuple(vars(HOURLY_OPTIONS).values()),
    ),
    Method(
        "bayes-weekly",
        Message("Bayesian networks, weekly"),
        Message("Networks that choose their own inputs, and give each week's whole distribution."),
        _weekly,
        settings=tuple(vars(WEEKLY_OPTIONS).values()),
        is_weekly=True,
    ),
)
