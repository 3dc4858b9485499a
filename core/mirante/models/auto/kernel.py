"""How alike two days are."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from mirante.series import Floats

# Each feature is days by columns.
Features: TypeAlias = Mapping[str, Floats]

# exp() of anything lower is nothing beside the noise, and underflow is slow.
_NEGLIGIBLE_EXPONENT = -36.0


@dataclass(frozen=True)
class Term:
    """`(F F') * exp(-|dG|^2 / 2) * exp(-days apart / tau)`.

    `F` holds features times their `amplitudes`, in thousandths of log load, and `dG` the
    differences of features over their `lengths`. A `tau` of zero makes the term noise.
    """

    amplitudes: Mapping[str, float]
    lengths: Mapping[str, float] = field(default_factory=dict)
    tau: float = math.inf


class Kernel:
    """A sum of terms over given days. Features that the data lacks are left out."""

    def __init__(self, terms: Mapping[str, Term], features: Features) -> None:
        self.days = len(features["one"])
        self.noise = np.zeros(self.days)
        self._terms: list[tuple[Floats, Floats, float]] = []
        for term in terms.values():
            linear = _scaled(features, {k: v / 1000 for k, v in term.amplitudes.items()})
            radial = _scaled(features, {k: 1 / v for k, v in term.lengths.items()})
            if term.tau == 0:
                self.noise += (linear**2).sum(axis=1)
            elif linear.shape[1]:
                self._terms.append((linear, radial, term.tau))

    def rows(self, start: int, stop: int) -> Floats:
        """Covariance of days `start:stop` with days `:stop`, valid on and below the diagonal."""
        rows = np.zeros((stop - start, stop))
        for linear, radial, tau in self._terms:
            first = int(max(start + _NEGLIGIBLE_EXPONENT * tau, 0))
            part = linear[start:stop] @ linear[first:stop].T
            if radial.shape[1] or tau < math.inf:
                part *= _closeness(radial[first:stop], stop - start, tau)
            rows[:, first:] += part
        rows[np.arange(stop - start), np.arange(start, stop)] += self.noise[start:stop]
        return rows


def _scaled(features: Features, scales: Mapping[str, float]) -> Floats:
    columns = [features[name] * scale for name, scale in scales.items() if name in features]
    return np.hstack([features["one"][:, :0], *columns])


def _closeness(radial: Floats, rows: int, tau: float) -> Floats:
    """Of the last `rows` days to all of them. One product gives the whole exponent."""
    half_square = (radial**2).sum(axis=1) / 2
    age = np.arange(len(radial)) / tau
    ones = np.ones(len(radial))
    later = np.column_stack([radial[-rows:], -(half_square + age)[-rows:], ones[-rows:]])
    earlier = np.column_stack([radial, ones, age - half_square])
    exponent: Floats = later @ earlier.T
    np.clip(exponent, _NEGLIGIBLE_EXPONENT, 0, out=exponent)
    return np.exp(exponent, out=exponent)
