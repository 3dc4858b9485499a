"""Intervals from the quantiles of past relative errors, by day class, lead day and slot."""

from dataclasses import replace

import numpy as np

from mirante.models.tlsar.day_classes import CLASSES, HOLIDAY
from mirante.models.tlsar.paths import LEAST_SPREAD
from mirante.models.uncertainty import QUANTILES, Uncertainty
from mirante.progress import Progress
from mirante.series import Flags, Floats, Ints

LEAST_ERRORS = 20


def class_uncertainty(
    errors: Floats, classes: Ints, progress: Progress
) -> tuple[Uncertainty, Flags]:
    """Also tells which lead days had too few errors of their own class.

    `errors` are relative, from one origin a day up to the eve of the forecast. `classes` run from
    the first of those origins to the end of the horizon.
    """
    origins, days, slots = errors.shape
    logs, scaled = np.log1p(errors), np.full(errors.shape, np.nan)
    spread, quantiles = np.ones((days, slots)), np.zeros((len(QUANTILES), days, slots))
    borrowed, checked = np.zeros(days, dtype=bool), 0
    for lead in range(days):
        progress.report(lead / days)
        # A short history has never checked a long lead: the longest that it has stands in.
        if np.count_nonzero(~np.isnan(errors[:, lead, 0])) >= LEAST_ERRORS:
            checked = lead
        known, past = ~np.isnan(errors[:, checked, 0]), classes[checked : checked + origins]
        for each in range(CLASSES):
            own = known & (past == each)
            peers = _peers(own, known & ((past >= HOLIDAY) == (each >= HOLIDAY)), known)
            size = np.maximum(np.sqrt(np.square(logs[peers, checked]).mean(axis=0)), LEAST_SPREAD)
            scaled[own, lead] = logs[own, checked] / size
            if each == classes[origins + lead]:
                spread[lead], borrowed[lead] = size, peers is not own or checked != lead
                # Ranks out of n + 1, since the next error is one more draw beside the known ones.
                relative = np.quantile(errors[peers, checked], QUANTILES, axis=0, method="weibull")
                quantiles[:, lead] = np.log1p(relative)
    return replace(Uncertainty.from_replay(scaled, spread), slot_quantiles=quantiles), borrowed


def _peers(*choices: Flags) -> Flags:
    return next((each for each in choices if np.count_nonzero(each) >= LEAST_ERRORS), choices[-1])
