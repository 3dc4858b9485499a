"""A Gaussian process over days, factored in time order.

With `K = L L'` and `z = L^-1 y`, the forecast of day `d` from origin `o` is `L[d, :o] @ z[:o]`.
Row `d` of `L` depends on no later day. So one factor holds every past forecast, out of sample,
and a longer history only adds rows to it.
"""

import copy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from mirante.models.auto.kernel import Kernel
from mirante.models.auto.surprises import Temperament, Watch
from mirante.progress import Progress
from mirante.running import lagged
from mirante.series import Floats, Ints

_BLOCK_DAYS = 128


@dataclass(frozen=True, eq=False)
class Block:
    """The rows `start:stop` of `L`, and what was decided on those days.

    `steps` is the variance of all lasting changes up to each day, which that day shares with every
    later one. `noise` was added to the day alone; `oddness` is that noise in its own variances.
    """

    start: int
    rows: Floats
    inverse: Floats
    surprises: Floats
    steps: Floats
    noise: Floats
    oddness: Floats
    watch: Watch

    @property
    def stop(self) -> int:
        return self.start + len(self.rows)


class Process:
    """`targets` is days by outputs, with NaN on days that were not measured.

    `doubts` is each day's extra noise, in its own variances. `reusable` are leading blocks of an
    earlier fit on the same days.
    """

    def __init__(
        self,
        kernel: Kernel,
        targets: Floats,
        doubts: Floats,
        temperament: Temperament,
        reusable: Sequence[Block],
        progress: Progress,
    ) -> None:
        self._kernel, self._targets, self._doubts = kernel, targets, doubts
        self._measured = ~np.isnan(targets.sum(axis=1))
        days = len(targets)
        self.blocks = [
            block for block in reusable if block.stop == min(block.start + _BLOCK_DAYS, days)
        ]
        self._surprises, self._steps = np.zeros(targets.shape), np.zeros(days)
        for start in range(0, days, _BLOCK_DAYS):
            progress.report((start / days) ** 2)
            number = start // _BLOCK_DAYS
            if number == len(self.blocks):
                watch = copy.copy(self.blocks[-1].watch) if number else Watch(temperament)
                self.blocks.append(self._factor(start, min(start + _BLOCK_DAYS, days), watch))
            block = self.blocks[number]
            self._surprises[start : block.stop] = block.surprises
            self._steps[start : block.stop] = block.steps

    @property
    def oddness(self) -> Floats:
        return np.concatenate([block.oddness for block in self.blocks])

    def replay(self, leads: int) -> Iterator[tuple[Floats, Floats]]:
        """For each lead day, the error and predicted variance of the forecast from every origin.

        Errors are NaN where the day was not measured, or lies past the history.
        """
        errors, steps = np.zeros(self._targets.shape), self._steps
        variance = -np.concatenate([block.noise for block in self.blocks])
        for lead in range(leads):
            weights = self._diagonal(lead)
            errors = errors + weights[:, None] * lagged(self._surprises, lead, fill=0)
            variance = variance + weights**2
            # Steps found since the origin were not known there.
            expected = variance - (steps - lagged(steps, lead + 1, fill=0))
            yield (
                lagged(np.where(self._measured[:, None], errors, np.nan), -lead),
                lagged(np.where(self._measured, expected, np.nan), -lead),
            )

    def project(self, future: Kernel, origins: Ints) -> tuple[Floats, Floats]:
        """Mean and variance of other days, each knowing only the days before its origin."""
        stop = int(origins.max())
        blocks = [block for block in self.blocks if block.start < stop]
        stop = blocks[-1].stop
        weights = future.against(slice(None), self._kernel, stop) + self._steps[:stop]
        _substitute(weights, blocks)
        weights[np.arange(stop) >= origins[:, None]] = 0
        explained = np.einsum("ij,ij->i", weights, weights)
        variance = future.variance + self._steps[origins - 1] - explained
        return weights @ self._surprises[:stop], variance

    def project_means(self, future: Kernel, origin: int) -> Floats:
        """The means alone, from one origin. For many days that is far less work than `project`."""
        blocks = [block for block in self.blocks if block.start < origin]
        weights = self._surprises[: blocks[-1].stop].copy()
        weights[origin:] = 0
        for block in reversed(blocks):
            own = weights[block.start : block.stop]
            own[:] = block.inverse @ own
            weights[: block.start] -= block.rows[:, : block.start].T @ own
        covariance = future.against(slice(None), self._kernel, origin) + self._steps[:origin]
        return covariance @ weights[:origin]

    def _diagonal(self, lag: int) -> Floats:
        """`L[d, d - lag]` for every day."""
        diagonal = np.zeros(len(self._targets))
        for block in self.blocks:
            values = block.rows.diagonal(block.start - lag)
            diagonal[block.stop - len(values) : block.stop] = values
        return diagonal

    def _factor(self, start: int, stop: int, watch: Watch) -> Block:
        rows = self._kernel.against(slice(start, stop), self._kernel, stop)
        past = rows[:, :start]
        past += self._steps[:start]
        _substitute(past, self.blocks)
        covariance = rows[:, start:] + np.diag(self._kernel.noise[start:stop]) - past @ past.T
        residuals = self._targets[start:stop] - past @ self._surprises[:start]

        # Cholesky's method a day at a time, so that each day is weighed as it is seen.
        factor, surprises = np.eye(stop - start), np.zeros(residuals.shape)
        steps, noise, oddness = np.zeros((3, stop - start))
        step = float(self._steps[start - 1]) if start else 0.0
        for day in range(stop - start):
            steps[day] = step
            if not self._measured[start + day]:
                continue
            residual = residuals[day] - factor[day, :day] @ surprises[:day]
            column = covariance[day:, day] - factor[day:, :day] @ factor[day, :day]
            variance = float(column[0]) + step
            reaction = watch.react(residual / variance**0.5, float(self._doubts[start + day]))
            steps[day] = step = step + reaction.step * variance
            oddness[day], noise[day] = reaction.noise, reaction.noise * variance
            deviation = (variance * (1 + reaction.step + reaction.noise)) ** 0.5
            factor[day:, day] = (column + step) / deviation
            factor[day, day] = deviation
            surprises[day] = residual / deviation
        rows[:, start:] = factor
        # An unmeasured day teaches nothing: its column stays empty in all later rows.
        inverse = np.linalg.inv(factor).T * self._measured[start:stop]
        return Block(start, rows, np.triu(inverse), surprises, steps, noise, oddness, watch)


def _substitute(covariance: Floats, blocks: Sequence[Block]) -> None:
    """Turn covariances with the days of `blocks` into the matching rows of `L`, in place."""
    for block in blocks:
        own = covariance[:, block.start : block.stop]
        known = covariance[:, : block.start] @ block.rows[:, : block.start].T
        own[:] = (own - known) @ block.inverse
