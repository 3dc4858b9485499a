"""Forecasting methods, behind the interface in `models.interface`."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from mirante.errors import MiranteError
from mirante.i18n import Message

if TYPE_CHECKING:
    from mirante.models.interface import Model


def _auto() -> "Model":
    from mirante.models.auto.model import AutoModel

    return AutoModel()


def _naive() -> "Model":
    from mirante.models.naive import NaiveModel

    return NaiveModel()


# A model's code is imported when it is first used, so that listing the names costs nothing.
_MODELS: dict[str, tuple[Message, Callable[[], "Model"]]] = {
    "auto": (Message("Auto"), _auto),
    "naive": (Message("Last week"), _naive),
}
DEFAULT_MODEL = "auto"


def model_names() -> tuple[str, ...]:
    return tuple(_MODELS)


def model_label(name: str) -> str:
    return str(_MODELS[name][0]) if name in _MODELS else name


def find_model(name: str) -> "Model":
    if name not in _MODELS:
        raise MiranteError(
            Message(
                'There is no model "{name}". The models are: {known}.',
                name=name,
                known=", ".join(_MODELS),
            )
        )
    return _MODELS[name][1]()
