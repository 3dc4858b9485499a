"""What a model of inflows must give, for scenarios to be drawn from it."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from mirante.inflows.samples import lags_of
from mirante.inflows.scale import Scale
from mirante.inflows.table import Table
from mirante.series import Floats


class Process(Protocol):
    """Works on standard scores, as areas by cases. January is month 0."""

    @property
    def scale(self) -> Scale: ...

    def expected(self, month: int, lags: Floats) -> Floats:
        """`lags` has a last axis with the twelve months before, the latest first."""

    def residuals(self, month: int, normal: Floats) -> Floats:
        """Standard normal draws, turned into the month's own residuals in the same order."""


@dataclass(frozen=True, eq=False)
class Fitted:
    """`one_step` is areas by years by months, by a model that has not seen the test years."""

    process: Process
    one_step: Floats
    structure: Table


def one_step_scores(process: Process, values: Floats) -> Floats:
    """Each month from the measured ones before it. One that is unknown counts as usual."""
    lags = np.nan_to_num(lags_of(process.scale.scores(values)))
    return np.stack([process.expected(month, lags[:, :, month]) for month in range(12)], axis=2)
