"""Random numbers tied to the calendar, so that a date gets the same ones whatever today is."""

import zlib
from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.series import Floats

_HALF_LIVES_REMEMBERED = 6


@dataclass(frozen=True)
class Chance:
    """The draws for some whole years. Each `purpose` has a stream of its own in each year."""

    seed: int
    years: range

    @property
    def first_day(self) -> date:
        return date(self.years.start, 1, 1)

    @property
    def days(self) -> int:
        return sum(map(days_in, self.years))

    def generator(self, purpose: str, year: int) -> np.random.Generator:
        return np.random.default_rng([self.seed, year, zlib.crc32(purpose.encode())])

    def wander(self, purpose: str, half_life: float, per_day: int = 1) -> Floats:
        """Autocorrelated noise of unit spread. `half_life` counts values, not days."""
        shocks = np.concatenate(
            [
                self.generator(purpose, year).standard_normal(days_in(year) * per_day)
                for year in self.years
            ]
        )
        weights = _fading(half_life)
        return _filtered(shocks, weights / np.linalg.norm(weights))


def days_in(year: int) -> int:
    return (date(year + 1, 1, 1) - date(year, 1, 1)).days


def running_mean(values: Floats, half_life: float) -> Floats:
    weights = _fading(half_life)
    return _filtered(values, weights / weights.sum())


def days_to_hours(daily: Floats) -> Floats:
    """Straight lines from noon to noon, which leave no step at midnight."""
    return np.interp(np.arange(24 * len(daily)), 24 * np.arange(len(daily)) + 12, daily)


def _fading(half_life: float) -> Floats:
    # A finite memory makes each value independent of where the years begin.
    return np.exp2(-np.arange(round(_HALF_LIVES_REMEMBERED * half_life)) / half_life)


def _filtered(values: Floats, weights: Floats) -> Floats:
    return np.convolve(values, weights)[: len(values)].astype(np.float64)
