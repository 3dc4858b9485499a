"""The catalogue of forecasting methods, all behind the interface in `models.interface`."""

from typing import TYPE_CHECKING

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.artmap.method import ARTMAP_METHODS
from mirante.models.bayes.method import BAYES_METHODS
from mirante.models.method import Method
from mirante.models.prevcarga.method import PREVCARGA
from mirante.models.tlsar.method import TLSAR

if TYPE_CHECKING:
    from mirante.models.interface import Model


def _auto(_: str | None) -> "Model":
    from mirante.models.auto.model import AutoModel

    return AutoModel()


def _naive(_: str | None) -> "Model":
    from mirante.models.naive import NaiveModel

    return NaiveModel()


METHODS = (
    Method("auto", Message("Auto"), Message("The default, with no settings."), _auto),
    Method("naive", Message("Last week"), Message("Repeats last week, as a yardstick."), _naive),
    PREVCARGA,
    TLSAR,
    *BAYES_METHODS,
    *ARTMAP_METHODS,
)
DEFAULT_MODEL = "auto"


def model_names(*, members: bool = False) -> tuple[str, ...]:
    return tuple(
        name
        for method in METHODS
        for name in (method.name, *(f"{method.name}:{each}" for each in method.members if members))
    )


def model_label(name: str) -> str:
    """A stored run may name a model that this program does not have."""
    family, _, member = name.partition(":")
    label = next((str(method.label) for method in METHODS if method.name == family), family)
    return f"{label}: {member}" if member else label


def model_name(text: str) -> str:
    """The catalogue's own spelling of a name in any letter case."""
    for name in model_names(members=True):
        if name.lower() == text.strip().lower():
            return name
    family = text.partition(":")[0].strip().lower()
    members = [name for name in model_names(members=True) if name.startswith(f"{family}:")]
    raise MiranteError(
        Message(
            'There is no model "{name}". The models are: {known}.',
            name=text,
            known=", ".join(members or model_names()),
        )
    )


def find_method(name: str) -> Method:
    family = model_name(name).partition(":")[0]
    return next(method for method in METHODS if method.name == family)


def find_model(name: str) -> "Model":
    return find_method(name).make(model_name(name).partition(":")[2] or None)
