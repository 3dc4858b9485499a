"""What a model shows of its own workings, as tables that any interface can draw and store."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from mirante.i18n import Message, format_number

Cell: TypeAlias = Message | str | float | None


@dataclass(frozen=True)
class Column:
    """Its numbers are shown with `decimals`, and also as bars if it `is_charted`."""

    title: Message
    decimals: int = 0
    is_charted: bool = False

    def text(self, cell: Cell) -> str:
        if isinstance(cell, int | float):
            return format_number(cell, self.decimals)
        return "" if cell is None else str(cell)


@dataclass(frozen=True)
class Exhibit:
    """`name` is the same in every language, and `caption` says how to read the table."""

    name: str
    title: Message
    caption: Message
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]

    def to_plain(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "title": self.title.to_plain(),
            "caption": self.caption.to_plain(),
            "columns": [[c.title.to_plain(), c.decimals, c.is_charted] for c in self.columns],
            "rows": [
                [cell.to_plain() if isinstance(cell, Message) else cell for cell in row]
                for row in self.rows
            ],
        }

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Exhibit":
        message = Message.from_plain
        return cls(
            plain["name"],
            message(plain["title"]),
            message(plain["caption"]),
            tuple(Column(message(title), *rest) for title, *rest in plain["columns"]),
            tuple(
                tuple(message(cell) if isinstance(cell, dict) else cell for cell in row)
                for row in plain["rows"]
            ),
        )
