"""How alike two days are."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from mirante.series import Floats

# Each feature is days by columns. "day" counts the days, and "one" is all ones.
Features: TypeAlias = Mapping[str, Floats]

# exp() of anything lower is nothing beside the noise, and underflow is slow.
_NEGLIGIBLE_EXPONENT = -36.0
# Small enough for the working arrays to stay in the processor's cache.
_CELLS_AT_ONCE = 16384


@dataclass(frozen=True)
class Term:
    """`(F F') * exp(-|dG|^2 / 2) * exp(-days apart / tau)`.

    `F` holds features times their `amplitudes`, in thousandths of log load, and `dG` the
    differences of features over their `lengths`. A `tau` of zero makes the term noise.
    """

    amplitudes: Mapping[str, float]
    lengths: Mapping[str, float] = field(default_factory=dict)
    tau: float = math.inf


@dataclass(frozen=True, eq=False)
class _Factors:
    """One term over some days. `later[i] @ earlier[j]` is its whole exponent, for `i` after `j`."""

    linear: Floats
    later: Floats | None
    earlier: Floats | None
    reach: float

    def between(self, rows: slice, past: "_Factors", columns: slice) -> Floats:
        part: Floats = self.linear[rows] @ past.linear[columns].T
        if self.later is not None and past.earlier is not None:
            exponent = self.later[rows] @ past.earlier[columns].T
            exponent.clip(_NEGLIGIBLE_EXPONENT, 0, out=exponent)
            part *= np.exp(exponent, out=exponent)
        return part


class Kernel:
    """A sum of terms over some days. Features that the data lacks are left out."""

    def __init__(self, terms: Mapping[str, Term], features: Features) -> None:
        self._day = features["day"][:, 0]
        self.noise = np.zeros(len(self._day))
        self.variance = np.zeros(len(self._day))
        self._factors: list[_Factors] = []
        for term in terms.values():
            linear = _scaled(features, {k: v / 1000 for k, v in term.amplitudes.items()})
            variance = np.einsum("ij,ij->i", linear, linear)
            self.variance += variance
            if term.tau == 0:
                self.noise += variance
            elif linear.shape[1]:
                self._factors.append(self._factor(term, linear, features))

    def _factor(self, term: Term, linear: Floats, features: Features) -> _Factors:
        radial = _scaled(features, {k: 1 / v for k, v in term.lengths.items()})
        if not radial.shape[1] and term.tau == math.inf:
            return _Factors(linear, None, None, math.inf)
        half_square = np.einsum("ij,ij->i", radial, radial) / 2
        age, ones = self._day / term.tau, features["one"]
        return _Factors(
            linear,
            later=np.column_stack([radial, -half_square - age, ones]),
            earlier=np.column_stack([radial, ones, age - half_square]),
            reach=-_NEGLIGIBLE_EXPONENT * term.tau,
        )

    def against(self, rows: slice, past: "Kernel", stop: int) -> Floats:
        """Covariance, less noise, of these `rows` with the first `stop` days of `past`.

        An entry means something only where the row's day is not before the column's.
        """
        days = self._day[rows]
        covariance = np.empty((len(days), stop))
        width = max(_CELLS_AT_ONCE // len(days), 1)
        for start in range(0, stop, width):
            columns = slice(start, min(start + width, stop))
            gap = days.min() - columns.stop
            total = np.zeros((len(days), columns.stop - start))
            for mine, theirs in zip(self._factors, past._factors, strict=True):
                if gap < mine.reach:
                    total += mine.between(rows, theirs, columns)
            covariance[:, columns] = total
        return covariance


def _scaled(features: Features, scales: Mapping[str, float]) -> Floats:
    columns = [features[name] * scale for name, scale in scales.items() if name in features]
    return np.hstack([features["one"][:, :0], *columns])
