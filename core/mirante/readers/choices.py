"""What the user says about a table, where the table itself leaves room for doubt."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from mirante.errors import MiranteError
from mirante.i18n import Message

StampedBy: TypeAlias = Literal["start", "end"]
DateOrder: TypeAlias = Literal["dmy", "mdy"]
Unit: TypeAlias = Literal["kW", "MW", "GW"]


@dataclass(frozen=True)
class Choices:
    """Whatever is left unset is judged from the file. `stamps` and `unit` are the load's."""

    stamps: StampedBy | None = None
    date_order: DateOrder | None = None
    load_columns: tuple[str, ...] = ()
    unit: Unit | None = None

    def __post_init__(self) -> None:
        for value, allowed in (
            (self.stamps, get_args(StampedBy)),
            (self.date_order, get_args(DateOrder)),
            (self.unit, get_args(Unit)),
        ):
            if value is not None and value not in allowed:
                raise MiranteError(
                    Message(
                        '"{text}" is not one of: {allowed}.', text=value, allowed=", ".join(allowed)
                    )
                )
