"""Columns of text that take little memory, so that decades of rows fit in it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import overload

import numpy as np

from mirante.series import Floats, Ints

# Decoding refuses a text with this character, so no cell has it.
_JOINT = "\0"
_BLOCK_ROWS = 2000


class Cells(Sequence[str]):
    """Cells that are made when they are asked for."""

    def cell(self, row: int) -> str:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        rows = range(len(self))
        return (
            [*map(self.cell, rows[index])] if isinstance(index, slice) else self.cell(rows[index])
        )


class Packed(Cells):
    """One string for each block of cells."""

    def __init__(self, cells: Iterable[str] = ()) -> None:
        self._blocks: list[str] = []
        self._starts = [0]
        self._open: tuple[int, list[str]] = (-1, [])
        for block in blocks_of(cells):
            self.extend(block)

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self.blocks())

    def extend(self, cells: list[str]) -> None:
        if cells:
            self._blocks.append(_JOINT.join(cells))
            self._starts.append(len(self) + len(cells))

    def blocks(self) -> Iterator[list[str]]:
        return (block.split(_JOINT) for block in self._blocks)

    def cell(self, row: int) -> str:
        block = bisect_right(self._starts, row) - 1
        if self._open[0] != block:
            self._open = block, self._blocks[block].split(_JOINT)
        return self._open[1][row - self._starts[block]]


@dataclass(frozen=True, eq=False)
class Coded(Cells):
    """A column as its distinct texts, and which of them each row has."""

    texts: list[str]
    codes: Ints

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Coded":
        if isinstance(cells, Coded):
            return cells
        numbers: dict[str, int] = defaultdict(count().__next__)
        codes = np.fromiter(map(numbers.__getitem__, cells), np.int64, len(cells))
        return cls(list(numbers), codes)

    def __len__(self) -> int:
        return len(self.codes)

    def cell(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def spread(self, values: Sequence[int | None]) -> Floats:
        """From a value for each text to one for each row, with NaN for None."""
        return np.array(values, dtype=np.float64)[self.codes]

    def mapped(self, change: Callable[[str], str]) -> "Coded":
        return Coded(list(map(change, self.texts)), self.codes)

    def joined(self, joint: str, other: "Coded") -> "Coded":
        width = len(other.texts)
        pairs, codes = np.unique(self.codes * width + other.codes, return_inverse=True)
        texts = [self.texts[n // width] + joint + other.texts[n % width] for n in pairs.tolist()]
        return Coded(texts, codes.astype(np.int64))


@dataclass(frozen=True, eq=False)
class DaysAndTimes(Cells):
    """Stamps in two halves, so that each distinct half is read once. A time opens with a space."""

    days: Coded
    times: Coded

    def __len__(self) -> int:
        return len(self.days)

    def cell(self, row: int) -> str:
        return self.days.cell(row) + self.times.cell(row)


def blocks_of(cells: Iterable[str]) -> Iterator[list[str]]:
    if isinstance(cells, Packed):
        return cells.blocks()
    rest = iter(cells)
    return iter(lambda: list(islice(rest, _BLOCK_ROWS)), [])
