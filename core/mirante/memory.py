"""Results kept under a digest of all that they were made from, so reuse can change nothing."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Generic, TypeVar

import numpy as np

Kept = TypeVar("Kept")


class Memory(Generic[Kept]):
    """Holds the `size` results that were used last."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._kept: OrderedDict[bytes, Kept] = OrderedDict()
        self._lock = threading.Lock()
        forget_with_the_fits(self.clear)

    def recall(self, sources: tuple[object, ...], make: Callable[[], Kept]) -> Kept:
        """`sources` are arrays, and values that their `repr` tells apart."""
        key = _digest(sources)
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
                return self._kept[key]
        made = make()
        with self._lock:
            self._kept[key] = made
            while len(self._kept) > self._size:
                self._kept.popitem(last=False)
        return made

    def clear(self) -> None:
        with self._lock:
            self._kept.clear()


_clearers: list[Callable[[], None]] = []


def forget_with_the_fits(clear: Callable[[], None]) -> None:
    _clearers.append(clear)


def forget_fits() -> None:
    for clear in _clearers:
        clear()


def _digest(sources: tuple[object, ...]) -> bytes:
    digest = hashlib.sha256()
    for source in sources:
        if isinstance(source, np.ndarray):
            digest.update(repr(source.shape).encode() + source.tobytes())
        else:
            digest.update(f"{source!r};".encode())
    return digest.digest()
