"""Which areas make up which totals."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from mirante.areas import SIN, SUBSYSTEMS, in_sector_order

_USUAL_PARTS = {
    "SE": ("RJ", "RO", "MG", "ES", "MT", "SP", "AC", "MS", "GO", "DF"),
    "S": ("RS", "PR", "SC"),
    "NE": ("ALPE", "CE", "PBRN", "BAOE", "PI", "BASE"),
    "N": ("PA", "TON", "AP", "AM", "MA"),
    SIN: SUBSYSTEMS,
}


@dataclass(frozen=True)
class AreaTree:
    """`parents` has every area and total, each with its own total or `None`."""

    parents: Mapping[str, str | None]

    @classmethod
    def of(cls, measured: Iterable[str], chosen: Mapping[str, str | None]) -> "AreaTree":
        """The areas that have load, under the totals that the user has `chosen` or else ONS's.

        One of ONS's totals appears by itself only when all its parts are there.
        """
        parents: dict[str, str | None] = dict.fromkeys(measured)
        for total, parts in _USUAL_PARTS.items():
            _add_chosen(parents, chosen)
            present = [code for code in parents if code.upper() in parts and code not in chosen]
            if total in parents or len(present) == len(parts):
                parents.setdefault(total, None)
                for code in present:
                    if code not in cls(parents).ancestors(total):
                        parents[code] = total
        _add_chosen(parents, chosen)
        return cls(parents)

    def parts(self, total: str | None) -> list[str]:
        """The areas directly under a total, or the roots under `None`."""
        return in_sector_order(code for code, parent in self.parents.items() if parent == total)

    def ancestors(self, code: str) -> Iterator[str]:
        parent = self.parents.get(code)
        while parent is not None:
            yield parent
            parent = self.parents.get(parent)

    def parts_first(self, total: str | None = None) -> Iterator[str]:
        """Everything under `total`, each total after its parts."""
        for code in self.parts(total):
            yield from self.parts_first(code)
            yield code


def _add_chosen(parents: dict[str, str | None], chosen: Mapping[str, str | None]) -> None:
    waiting = list(parents)
    for code in waiting:
        parent = chosen.get(code)
        if parent is None or code in (parent, *AreaTree(parents).ancestors(parent)):
            continue
        parents[code] = parent
        if parent not in parents:
            parents[parent] = None
            waiting.append(parent)
