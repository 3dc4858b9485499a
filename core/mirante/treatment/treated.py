"""What treatment gives."""

from collections.abc import Mapping
from dataclasses import dataclass

from mirante.findings import Finding
from mirante.series import Series


@dataclass(frozen=True)
class TreatedSeries:
    """`raw` and `treated` cover the same intervals. What could not be estimated stays NaN."""

    raw: Series
    treated: Series
    unit: str


@dataclass(frozen=True)
class TreatedArea:
    """`series` has `findings.LOAD` first, then the weather and any daily load held beside it.

    `findings` are by time.
    """

    series: Mapping[str, TreatedSeries]
    findings: tuple[Finding, ...]
