"""PAR(p): an autoregression for each month, from the periodic Yule-Walker equations."""

from dataclasses import dataclass

import numpy as np

from mirante.exhibits import Column
from mirante.i18n import Message
from mirante.inflows.history import InflowHistory
from mirante.inflows.process import Fitted, one_step_scores
from mirante.inflows.samples import Split, lags_of, paired_correlation
from mirante.inflows.scale import Scale
from mirante.inflows.table import AREA, MONTH, Table
from mirante.series import Floats

MOST_ORDER = 6
_SIGNIFICANT = 1.96
# With gaps, correlations taken pair by pair may fit no process at a high order.
_LEAST_EIGENVALUE = 1e-3


@dataclass(frozen=True, eq=False)
class Parp:
    """Arrays are areas by months, and then by lags from 1 to `MOST_ORDER`."""

    scale: Scale
    coefficients: Floats
    partial_correlations: Floats
    deviations: Floats

    @classmethod
    def fit(cls, values: Floats) -> "Parp":
        scale = Scale.fit(values)
        scores = scale.scores(values)
        correlations = paired_correlation(scores[..., None], lags_of(scores), axis=1)
        limits = _SIGNIFICANT / np.sqrt(np.count_nonzero(~np.isnan(values), axis=1))
        coefficients, partial = np.zeros((2, len(values), 12, MOST_ORDER))
        for area, month in np.ndindex(limits.shape):
            matrix = _correlation_matrix(correlations[area], month)
            for order in range(1, MOST_ORDER + 1):
                block = matrix[: order + 1, : order + 1]
                if np.linalg.eigvalsh(block)[0] < _LEAST_EIGENVALUE:
                    break
                solution = np.linalg.solve(block[1:, 1:], block[0, 1:])
                partial[area, month, order - 1] = solution[-1]
                if abs(solution[-1]) > limits[area, month]:
                    coefficients[area, month, :order] = solution
        explained = np.sum(coefficients * correlations[..., :MOST_ORDER], axis=2)
        return cls(scale, coefficients, partial, np.sqrt(1 - explained))

    def expected(self, month: int, lags: Floats) -> Floats:
        expected: Floats = (lags[..., :MOST_ORDER] @ self.coefficients[:, month, :, None])[..., 0]
        return expected

    def residuals(self, month: int, normal: Floats) -> Floats:
        return normal * self.deviations[:, month, None]


def fit_parp(history: InflowHistory, split: Split) -> Fitted:
    """The scenarios' model learns from every year, and the test's from those before the test."""
    model = Parp.fit(history.values)
    earlier = Parp.fit(np.where(split.test, np.nan, history.values))
    one_step = earlier.scale.inflows(one_step_scores(earlier, history.values))
    return Fitted(model, one_step, _structure(model, history))


def _correlation_matrix(correlations: Floats, month: int) -> Floats:
    """Among a month and those before it, from the correlations by month and lag."""
    back = np.arange(MOST_ORDER + 1)
    later, apart = month - np.minimum.outer(back, back), np.abs(back[:, None] - back)
    return np.where(apart, correlations[later % 12, apart - 1], 1.0)


def _structure(model: Parp, history: InflowHistory) -> Table:
    lags = range(1, MOST_ORDER + 1)
    columns = AREA | MONTH | {"order": Column(Message("Order"))}
    columns |= {"residual_sd": Column(Message("Residual"), 2)}
    columns |= {f"phi{lag}": Column(Message("Lag {lag}", lag=lag), 2) for lag in lags}
    columns |= {f"pacf{lag}": Column(Message("PACF {lag}", lag=lag), 2) for lag in lags}
    rows = []
    for at in np.ndindex(model.deviations.shape):
        own = model.coefficients[at]
        figures = [
            model.deviations[at],
            *np.where(own, own, np.nan),
            *model.partial_correlations[at],
        ]
        order = int(np.count_nonzero(own))
        rows.append([history.areas[at[0]], at[1] + 1, order, *map(float, figures)])
    caption = Message(
        "Each month's order is its last significant partial autocorrelation (PACF). The "
        "coefficients and the residual's deviation are in standard scores."
    )
    return Table.of("model", Message("Fitted model"), caption, columns, rows)
