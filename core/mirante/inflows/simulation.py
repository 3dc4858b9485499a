"""Drawing scenarios from a process, with all the areas together."""

import numpy as np
from scipy.special import ndtri

from mirante.inflows.history import InflowHistory
from mirante.inflows.process import Process
from mirante.inflows.samples import LAGS, anomaly_correlations, paired_correlation
from mirante.progress import Progress
from mirante.series import Floats

_WARM_UP_MONTHS = 120
TRIAL_CASES, TRIAL_YEARS, _CORRECTING_YEARS = 4000, 4, 4
_LEAST_EIGENVALUE = 0.01


def simulate(
    process: Process,
    history: InflowHistory,
    count: int,
    months: int,
    seed: int,
    is_conditioned: bool,
    progress: Progress,
) -> Floats:
    """Areas by scenarios by months, from the end of the history.

    Every scenario first lives through the last ten years. A conditioned one takes each measured
    month as it was, and so draws only those that are missing.
    """
    areas, end = history.by_month.shape
    measured = process.scale.scores(history.values).reshape(areas, -1)
    mixers = residual_mixers(process, history)
    random = np.random.default_rng(seed)
    lags, scores = np.zeros((areas, count, LAGS)), np.empty((areas, count, months))
    for step in range(-_WARM_UP_MONTHS, months):
        progress.report((step + _WARM_UP_MONTHS) / (months + _WARM_UP_MONTHS))
        month = (end + step) % 12
        normal = mixers[month] @ _stratified_normal(random, areas, count)
        drawn = process.expected(month, lags) + process.residuals(month, normal)
        if step >= 0:
            scores[..., step] = drawn
        elif is_conditioned:
            known = measured[:, end + step, None]
            drawn = np.where(np.isnan(known), drawn, known)
        lags = moved_on(lags, drawn)
    return process.scale.inflows(scores, end % 12)


def residual_mixers(process: Process, history: InflowHistory) -> Floats:
    """For each month, a square root of the correlation among the areas' residuals.

    The past residuals' own correlation would be too low, since each area's model looks only at its
    own past. So it is the one that gives a large trial run the history's correlation of inflows.
    """
    scores = process.scale.scores(history.values)
    wanted = paired_correlation(scores[:, None], scores[None], axis=2)
    overall = anomaly_correlations(history.values, np.arange(12), history)
    areas, random = len(scores), np.random.default_rng(0)
    lags, mixers = np.zeros((areas, TRIAL_CASES, LAGS)), np.empty((12, areas, areas))
    for year in range(TRIAL_YEARS + _CORRECTING_YEARS):
        # What one month cannot reach, the others make up for.
        if year >= TRIAL_YEARS:
            made = process.scale.inflows(lags[..., ::-1])
            wanted += (overall - anomaly_correlations(made, np.arange(12), history))[..., None]
        for month in range(12):
            normal, expected = random.standard_normal(lags.shape[:2]), process.expected(month, lags)
            fresh = process.residuals(month, normal).std(axis=1)
            mixers[month] = _mixer(wanted[..., month], np.atleast_2d(np.cov(expected)), fresh)
            lags = moved_on(lags, expected + process.residuals(month, mixers[month] @ normal))
    return mixers


def moved_on(lags: Floats, latest: Floats) -> Floats:
    return np.concatenate([latest[..., None], lags[..., :-1]], axis=2)


def _mixer(wanted: Floats, carried: Floats, fresh: Floats) -> Floats:
    """For residuals of deviations `fresh`, added to what is `carried` from earlier months."""
    whole = np.sqrt(np.diag(carried) + fresh**2)
    needed = (wanted * np.outer(whole, whole) - carried) / np.outer(fresh, fresh)
    # The nearest that is a true correlation matrix.
    sizes, axes = np.linalg.eigh(needed.clip(-1, 1))
    valid = axes * np.maximum(sizes, _LEAST_EIGENVALUE) @ axes.T
    root: Floats = np.linalg.cholesky(valid) / np.sqrt(np.diag(valid))[:, None]
    return root


def _stratified_normal(random: np.random.Generator, areas: int, count: int) -> Floats:
    """One draw from each of `count` equally likely bands, so that few scenarios stray less."""
    bands = random.permuted(np.tile(np.arange(count), (areas, 1)), axis=1)
    normal: Floats = ndtri((bands + random.uniform(1e-9, 1 - 1e-9, bands.shape)) / count)
    return normal
