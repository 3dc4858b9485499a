"""The exhibits of `tlsar`."""

import numpy as np

from mirante.exhibits import Cell, Column, Exhibit
from mirante.i18n import Message
from mirante.models.tlsar.fit import Fit
from mirante.models.tlsar.residual_tests import (
    SIGNIFICANCE,
    chi_square,
    jarque_bera,
    kolmogorov_smirnov,
)
from mirante.series import Floats

# Residuals this small beside the load are rounding, and have no distribution to test.
_ROUNDING = 1e-9


def residual_table(fit: Fit) -> Exhibit:
    varies = fit.residuals.std(axis=0) > _ROUNDING * fit.floor
    results: dict[int, tuple[Cell, ...]] = {}
    if varies.any():
        residuals = fit.residuals[:, varies]
        outcomes = (
            jarque_bera(residuals, fit.potential.parameters[varies]),
            kolmogorov_smirnov(residuals),
            chi_square(residuals),
        )
        columns = [column for each in outcomes for column in (each.statistic, each.p_value)]
        columns.append(np.sum([each.p_value >= SIGNIFICANCE for each in outcomes], axis=0))
        rows = map(tuple, np.transpose(columns).tolist())
        results = dict(zip(np.flatnonzero(varies).tolist(), rows, strict=True))
    return Exhibit(
        "residual_tests",
        Message("Residual tests"),
        Message(
            "Whether the load is normal around its trend, yearly cycle and day classes. A p-value "
            "under 0.05 says that it is not, which is usual: the intervals do not assume it."
        ),
        (
            Column(Message("Hour")),
            Column(Message("Jarque-Bera"), 1),
            Column(Message("p (JB)"), 3),
            Column(Message("Kolmogorov-Smirnov"), 3),
            Column(Message("p (KS)"), 3),
            Column(Message("Chi-square"), 1),
            Column(Message("p (χ²)"), 3),
            Column(Message("Tests passed")),
        ),
        tuple((hour, *results.get(slot, (None,) * 7)) for slot, hour in enumerate(_hours(fit))),
    )


def model_table(fit: Fit, first_day_bias: Floats) -> Exhibit:
    weights = fit.autoregression.weights
    return Exhibit(
        "hourly_models",
        Message("Harmonics and lags"),
        Message(
            "What SBIC chose for each hour: the harmonics of the yearly cycle, and the weight of "
            "the same hour on each earlier day. The correction is that of the first day's bias."
        ),
        (
            Column(Message("Hour")),
            Column(Message("Harmonics")),
            *(Column(Message("Lag {days}", days=lag + 1), 3) for lag in range(len(weights))),
            Column(Message("Correction, %"), 2),
        ),
        tuple(
            (
                hour,
                int(fit.potential.harmonics[slot]),
                *(weight or None for weight in weights[:, slot].tolist()),
                100 * float(first_day_bias[slot]),
            )
            for slot, hour in enumerate(_hours(fit))
        ),
    )


def _hours(fit: Fit) -> list[Cell]:
    if len(fit.floor) == 1:
        return [Message("Whole day")]
    return [f"{hour:02}:00" for hour in range(len(fit.floor))]
