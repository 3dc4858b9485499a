"""Droughts: runs of months below the long-run mean."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mirante.exhibits import Column
from mirante.i18n import Message
from mirante.inflows.history import InflowHistory
from mirante.inflows.table import AREA, Table
from mirante.series import Floats, Ints


def worst_droughts(shortfalls: Floats) -> Floats:
    """The longest and the deepest run in each case, from cases by months. NaN ends a run."""
    running, worst = np.zeros((2, 2, len(shortfalls)))
    for shortfall in shortfalls.T:
        running = np.where(shortfall > 0, running + np.stack([shortfall**0, shortfall]), 0)
        np.maximum(worst, running, out=worst)
    worst_by_case: Floats = worst
    return worst_by_case


def drought_tables(values: Floats, months: Ints, history: InflowHistory) -> Iterator[Table]:
    """A longer span holds a worse drought, so the history is cut into spans like a scenario."""
    figures = []
    for number, means in enumerate(history.long_run_means):
        measured = ((means - history.values[number]) / means.mean()).ravel()
        spans = np.empty((0, len(months)))
        if len(months) <= len(measured):
            spans = sliding_window_view(measured, len(months))[months[0] :: 12]
        in_spans = worst_droughts(spans[~np.isnan(spans).any(axis=1)])
        drawn = worst_droughts((means[months] - values[number]) / means.mean())
        record = worst_droughts(measured[None])
        figures.append(
            [
                in_spans.mean(axis=1) if in_spans.size else np.full(2, np.nan),
                drawn.mean(axis=1),
                np.quantile(drawn, 0.95, axis=1),
                record[:, 0],
                100 * (drawn >= record).mean(axis=1),
            ]
        )
    columns = {
        "history_mean": Column(Message("History, mean"), 1),
        "scenarios_mean": Column(Message("Scenarios, mean"), 1),
        "scenarios_p95": Column(Message("Scenarios, 95th percentile"), 1),
        "history_record": Column(Message("History's record"), 1),
        "share_at_record": Column(Message("Scenarios reaching it (%)"), 1),
    }
    length = Message(
        "The longest run of months below the long-run mean, in each scenario and in each span of "
        "the history that is as long."
    )
    depth = Message(
        "The largest shortfall over one run of months below the long-run mean, in months of mean "
        "inflow, in each scenario and in each span of the history that is as long."
    )
    kinds = (
        ("drought_length", Message("Drought length"), length),
        ("drought_depth", Message("Drought depth"), depth),
    )
    for kind, by_area in zip(kinds, np.transpose(figures, (2, 0, 1)).tolist(), strict=True):
        rows = ([area, *own] for area, own in zip(history.areas, by_area, strict=True))
        yield Table.of(*kind, AREA | columns, rows)
