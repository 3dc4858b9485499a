"""The user's word on a series, value by value."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mirante.findings import DataEdit, EditAction
from mirante.series import Flags, Floats, Series


@dataclass(frozen=True, eq=False)
class Edited:
    """`values` has the typed ones, and NaN where `excluded`. `trusted` ones are never repaired."""

    values: Floats
    trusted: Flags
    excluded: Flags


def apply_edits(series: Series, name: str, edits: Iterable[DataEdit]) -> Edited:
    values = series.values.copy()
    trusted, excluded = np.zeros((2, len(values)), dtype=bool)
    for edit in edits:
        if edit.series != name:
            continue
        # Any interval that the period touches.
        stop = -((series.start - edit.end) // series.step)
        period = slice(max(series.index_of(edit.start), 0), max(stop, 0))
        excluded[period] = edit.action is EditAction.EXCLUDE
        trusted[period] = edit.action is not EditAction.EXCLUDE
        typed = edit.value if edit.action is EditAction.SET_VALUE else None
        values[period] = series.values[period] if typed is None else typed
    values[excluded] = np.nan
    return Edited(values, trusted, excluded)
