"""A run's figures, in one form for the window, the console and the files."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import isnan
from typing import Any

from mirante.exhibits import Column, Exhibit
from mirante.i18n import Message

AREA = {"area": Column(Message("Area"))}
MONTH = {"month": Column(Message("Month"))}


@dataclass(frozen=True)
class Table:
    """`headers` name the columns in a result file. Cells are the same in every language."""

    headers: tuple[str, ...]
    exhibit: Exhibit

    @classmethod
    def of(
        cls,
        name: str,
        title: Message,
        caption: Message,
        columns: Mapping[str, Column],
        rows: Iterable[Sequence[str | float]],
    ) -> "Table":
        cells = tuple(
            tuple(None if isinstance(cell, float) and isnan(cell) else cell for cell in row)
            for row in rows
        )
        return cls(tuple(columns), Exhibit(name, title, caption, tuple(columns.values()), cells))

    def column(self, header: str) -> list[Any]:
        return [row[self.headers.index(header)] for row in self.exhibit.rows]

    def to_plain(self) -> dict[str, Any]:
        return {"headers": self.headers, "exhibit": self.exhibit.to_plain()}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Table":
        return cls(tuple(plain["headers"]), Exhibit.from_plain(plain["exhibit"]))
