"""The second level, or irregular load: each slot's autoregression over days."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.models.tlsar.sbic import lowest_sbic
from mirante.series import Floats

_LEAST_RUNS = 14
_LARGEST_ROOT = 0.999
# Keeps the equations solvable where the first level leaves nothing to explain.
_RIDGE = 1e-12


@dataclass(frozen=True, eq=False)
class Autoregression:
    """`weights` are lags by slots, from lag 1, and zero where a lag was not chosen."""

    weights: Floats
    was_damped: bool = False

    @classmethod
    def fit(cls, irregular: Floats, longest: int) -> "Autoregression":
        """Every subset of lags is tried, on the same runs of days with no gap."""
        runs = _whole_runs(irregular, longest)
        while len(runs) < _LEAST_RUNS and longest > 1:
            longest -= 1
            runs = _whole_runs(irregular, longest)
        if len(runs) < _LEAST_RUNS:
            return cls(np.zeros((1, irregular.shape[1])))
        by_slot = np.ascontiguousarray(runs.transpose(1, 2, 0))
        products = by_slot @ by_slot.transpose(0, 2, 1)
        total, targets, gram = products[:, 0, 0], products[:, 0, 1:], products[:, 1:, 1:]
        subsets = np.arange(2**longest)[:, None] >> np.arange(longest) & 1
        masks, identity = subsets[:, None, :, None], np.eye(longest)
        gram = gram + _RIDGE * (total[:, None, None] + _RIDGE) * identity
        systems = np.where(masks * masks.swapaxes(2, 3), gram, identity)
        weights = np.linalg.solve(systems, masks * targets[:, :, None])[..., 0]
        squares = total - (weights * targets).sum(axis=2)
        best = lowest_sbic(squares, subsets.sum(axis=1), len(runs))
        return cls(weights[best, np.arange(len(best))].T)._stable()

    @property
    def order(self) -> int:
        return len(self.weights)

    def step(self, before: Floats) -> Floats:
        """The day that follows `before`, which is days by any other axes by slots."""
        expected: Floats = np.einsum("l...s,ls->...s", before[: -self.order - 1 : -1], self.weights)
        return expected

    def completed(self, irregular: Floats) -> Floats:
        """With each unknown value forecast from those before it, in a gap or in the future."""
        values = np.concatenate([np.zeros((self.order, *irregular.shape[1:])), irregular])
        unknown = np.isnan(values)
        for day in np.flatnonzero(unknown.reshape(len(values), -1).any(axis=1)):
            np.copyto(values[day], self.step(values[:day]), where=unknown[day])
        return values[self.order :]

    def _stable(self) -> "Autoregression":
        """An explosive fit, as after a step in the load, would run away within the horizon."""
        companions = np.tile(np.eye(self.order, k=-1), (self.weights.shape[1], 1, 1))
        companions[:, 0] = self.weights.T
        roots = np.abs(np.linalg.eigvals(companions)).max(axis=1)
        damping = _LARGEST_ROOT / np.maximum(roots, _LARGEST_ROOT)
        weights = self.weights * damping ** np.arange(1, self.order + 1)[:, None]
        return Autoregression(weights, bool((damping < 1).any()))


def _whole_runs(irregular: Floats, lags: int) -> Floats:
    """Runs by slots by a day and its lags."""
    whole = sliding_window_view(~np.isnan(irregular[:, 0]), lags + 1).all(axis=1)
    runs: Floats = sliding_window_view(irregular, lags + 1, axis=0)[whole, :, ::-1]
    return runs
