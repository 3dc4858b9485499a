"""Scenarios against the history: month by month, between areas, and one step ahead."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from mirante.exhibits import Column
from mirante.i18n import Message
from mirante.inflows.adherence import kolmogorov_smirnov, levene, welch
from mirante.inflows.history import InflowHistory
from mirante.inflows.run import REFERENCES, SIGNIFICANCE, TESTS
from mirante.inflows.samples import Split, anomaly_correlations
from mirante.inflows.table import AREA, Table
from mirante.progress import Progress
from mirante.series import Floats, Ints
from mirante.treatment.reference import mean_of_known

_LEAST_TESTED = 3


def adherence(
    values: Floats, months: Ints, history: InflowHistory, split: Split, progress: Progress
) -> Floats:
    """`InflowRun.p_values`. `months` has the month of the year of each step, from 0."""
    references = history.values, np.where(split.test, history.values, np.nan)
    p_values = np.full((len(references), len(TESTS), len(values), len(months)), np.nan)
    for area, month in np.ndindex(len(values), 12):
        progress.report((12 * area + month) / (12 * len(values)))
        steps = np.flatnonzero(months == month)
        drawn = values[area][:, steps].T
        for number, reference in enumerate(references):
            measured = reference[area, :, month]
            measured = measured[~np.isnan(measured)]
            if len(steps) and min(drawn.shape[1], len(measured)) >= _LEAST_TESTED:
                for kind, test in enumerate((welch, levene, kolmogorov_smirnov)):
                    p_values[number, kind, area, steps] = test(drawn, measured)
    return p_values


def passing_share(p_values: Floats) -> Floats:
    """In per cent, along the last axis."""
    return 100 * mean_of_known(np.where(np.isnan(p_values), np.nan, p_values > SIGNIFICANCE), -1)


def adherence_table(p_values: Floats, history: InflowHistory) -> Table:
    columns = {name: Column(Message("{test} (%)", test=test), 0) for name, test in TESTS.items()}
    columns |= {
        f"{name}_test_years": Column(Message("{test}, test years (%)", test=test), 0)
        for name, test in TESTS.items()
    }
    shares = passing_share(p_values).reshape(len(REFERENCES) * len(TESTS), -1).T.tolist()
    caption = Message(
        "The share of months in which the scenarios pass, at the 5 % level, for the same mean (t), "
        "spread (Levene) and distribution (K-S) as the whole history, and as its last few years."
    )
    rows: list[list[str | float]] = [
        [a, *own] for a, own in zip(history.areas, shares, strict=True)
    ]
    return Table.of("adherence", Message("Months passing"), caption, AREA | columns, rows)


def correlation_table(values: Floats, months: Ints, history: InflowHistory) -> Table:
    measured = anomaly_correlations(history.values, np.arange(12), history)
    drawn = anomaly_correlations(values, months, history)

    def rows() -> Iterator[list[str | float]]:
        for one, other in combinations(range(len(values)), 2):
            was, made = float(measured[one, other]), float(drawn[one, other])
            yield [history.areas[one], history.areas[other], was, made, made - was]

    columns = {
        "other_area": Column(Message("With")),
        "history": Column(Message("History"), 2),
        "scenarios": Column(Message("Scenarios"), 2),
        "difference": Column(Message("Difference"), 2),
    }
    caption = Message(
        "The correlation of monthly anomalies, each being the inflow less that month's long-run "
        "mean, over its standard deviation."
    )
    return Table.of("correlations", Message("Correlations"), caption, AREA | columns, rows())


def error_table(one_step: Floats, history: InflowHistory, split: Split) -> Table:
    actual = np.where(split.test & split.usable, history.values, np.nan)
    usual = np.nanmean(np.where(split.test, np.nan, history.values), axis=1, keepdims=True)

    def rows() -> Iterator[list[str | float]]:
        for number, area in enumerate(history.areas):
            came, said = actual[number], one_step[number]
            years = history.first_year + np.flatnonzero(~np.isnan(came).all(axis=1))
            errors = (
                100 * np.nanmean(np.abs(said / came - 1)),
                np.sqrt(np.nanmean(np.square(said - came))),
                100 * np.nanmean(np.abs(usual[number] / came - 1)),
            )
            yield [area, str(years[0]), str(years[-1]), *map(float, errors)]

    columns = {
        "first_year": Column(Message("From")),
        "last_year": Column(Message("To")),
        "mape": Column(Message("MAPE (%)"), 1),
        "rmse": Column(Message("RMSE (MW)")),
        "mape_of_mean": Column(Message("MAPE of the long-run mean (%)"), 1),
    }
    caption = Message(
        "Each month of the test years, forecast from the months before it by a model that was "
        "neither fitted nor chosen on those years."
    )
    return Table.of("errors", Message("One-step errors"), caption, AREA | columns, rows())
