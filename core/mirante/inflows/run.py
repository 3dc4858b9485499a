"""What a run of scenarios gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from mirante.i18n import Message
from mirante.inflows.history import InflowHistory
from mirante.inflows.table import Table
from mirante.series import Floats

MODELS = {"parp": Message("PAR(p)"), "pen": Message("PEN")}
TESTS = {"t": Message("t"), "levene": Message("Levene"), "ks": Message("K-S")}
REFERENCES = {"history": Message("The whole history"), "test_years": Message("The test years")}
SIGNIFICANCE = 0.05
SYNTHETIC_INFLOWS_NOTE = Message("Synthetic demo data: not a real inflow history.")


@dataclass(frozen=True, eq=False)
class InflowRun:
    """`values` is mean MW, as areas by scenarios by months from the end of the `history`.

    `p_values` is `REFERENCES` by `TESTS` by areas by those months, with NaN where a test cannot be
    made. The `tables` are by name, as their files are.
    """

    created: datetime
    model: str
    history: InflowHistory
    seed: int
    is_conditioned: bool
    values: Floats
    p_values: Floats
    tables: Mapping[str, Table]
    notes: tuple[Message, ...] = ()

    @property
    def areas(self) -> tuple[str, ...]:
        return self.history.areas

    @property
    def months(self) -> list[date]:
        """The first day of each."""
        first = self.history.by_month.shape[1]
        return [self.history.month_at(first + step) for step in range(self.values.shape[2])]

    @property
    def long_run_means(self) -> Floats:
        """The MLT of each of the `months`, by area."""
        return self.history.long_run_means[:, [month.month - 1 for month in self.months]]

    def quantiles(self, levels: Sequence[float]) -> Floats:
        """Levels by areas by months."""
        quantiles: Floats = np.quantile(self.values, levels, axis=1)
        return quantiles

    def driest_and_wettest(self) -> list[tuple[int, int]]:
        """By area, the scenarios of least and of most inflow over all the months, from 0."""
        return [(int(own.argmin()), int(own.argmax())) for own in self.values.mean(axis=2)]

    def passing_shares(self, reference: str, area: int) -> list[float | None]:
        """The per cent of months that pass each of the `TESTS`, or None if none was tested."""
        suffix = "" if reference == "history" else f"_{reference}"
        return [self.tables["adherence"].column(test + suffix)[area] for test in TESTS]

    def is_drawn_from(self, history: InflowHistory) -> bool:
        own = self.history
        same_span = (own.areas, own.first_year) == (history.areas, history.first_year)
        return same_span and np.array_equal(own.values, history.values, equal_nan=True)
