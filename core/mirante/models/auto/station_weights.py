"""How much each weather station has to do with an area's load."""

import numpy as np

from mirante.series import Floats

_COMFORT_DEGREES = 18.0
# The evidence of this many weeks counts as much as the guess that all stations matter alike.
_PRIOR_WEEKS = 15
_SWEEPS = 100


def station_weights(readings: Floats, level: Floats) -> Floats:
    """Shares that add to one, from days by stations by hours and each day's mean log load.

    The change of load over a week is regressed, with no negative coefficient, on the change of each
    station's degrees above and below comfort. `level` has NaN on days to leave out.
    """
    stations = readings.shape[1]
    hours = np.count_nonzero(~np.isnan(readings), axis=2)
    daily = np.nansum(readings, axis=2) / np.where(hours >= 20, hours, np.nan) - _COMFORT_DEGREES
    degrees = np.hstack([np.maximum(daily, 0), np.maximum(-daily, 0)])
    changes, outcome = degrees[7:] - degrees[:-7], level[7:] - level[:-7]
    seen = ~np.isnan(changes) & ~np.isnan(outcome)[:, None]
    # Stations are compared on the days when all the regular ones reported.
    regular = seen.sum(axis=0) >= 0.5 * seen.sum(axis=0).max(initial=1)
    usable = seen[:, regular].all(axis=1) & regular.any()
    changes = changes[usable][:, regular]
    effect = np.zeros(2 * stations)
    coefficients = _non_negative_fit(changes, outcome[usable])
    effect[regular] = coefficients * np.abs(changes).sum(axis=0)
    effect = effect.reshape(2, stations).sum(axis=0)
    if not effect.any():
        return np.full(stations, 1 / stations)
    judged = regular[:stations]
    learnt = np.where(judged, effect / effect.sum() * judged.mean(), 1 / stations)
    trust = usable.sum() / (usable.sum() + 7 * _PRIOR_WEEKS)
    weights: Floats = trust * learnt + (1 - trust) / stations
    return weights


def _non_negative_fit(columns: Floats, outcome: Floats) -> Floats:
    """Ridge regression by coordinate descent; importing scipy's would slow every run."""
    gram, cross = columns.T @ columns, columns.T @ outcome
    gram += np.diag(0.05 * gram.diagonal() + 1e-9)
    coefficients = np.zeros(len(cross))
    for _ in range(_SWEEPS):
        for column, row in enumerate(gram):
            step = (cross[column] - row @ coefficients) / row[column]
            coefficients[column] = max(coefficients[column] + step, 0)
    return coefficients
