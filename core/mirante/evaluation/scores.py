"""How good a trial's forecasts were, overall or in groups of rows."""

from dataclasses import dataclass, fields
from math import nan

import numpy as np

from mirante.evaluation.trials import Trial, Weeks
from mirante.series import HOUR, MINUTE, Flags, Floats, Ints

# Of lo95, lo80, the forecast itself, hi80 and hi95.
_QUANTILES = (0.025, 0.1, 0.5, 0.9, 0.975)
# With more of a day missing, its real peak may be among what is missing.
_LEAST_SHARE_OF_DAY = 0.9


@dataclass(frozen=True)
class Scores:
    """Means over `count` scored rows, and NaN where there is nothing to take a mean of.

    `mape`, `peak_error`, the coverages and `skill` are in per cent, `peak_time_error` in minutes,
    and the rest in the load's unit. `bias` is positive where the forecast was too high. `skill` is
    the share of the naive forecast's MAPE that the model removed, on the rows that both forecast.
    `nmae` is the MAE in per cent of the trial's mean absolute load. A net load has no `mape`, and
    that mean is the base of all its percentages.
    """

    count: int = 0
    mape: float = nan
    mae: float = nan
    rmse: float = nan
    bias: float = nan
    peak_error: float = nan
    peak_time_error: float = nan
    coverage80: float = nan
    coverage95: float = nan
    width80: float = nan
    width95: float = nan
    pinball: float = nan
    skill: float = nan
    nmae: float = nan


SCORE_NAMES = tuple(field.name for field in fields(Scores) if field.name != "count")


def score(trial: Trial) -> Scores:
    return score_groups(trial, np.zeros(1, dtype=np.int64)).get(0, Scores())


def score_groups(trial: Trial | Weeks, groups: Ints) -> dict[int, Scores]:
    """The scores of each group that has a scored row, in rising order.

    `groups` numbers the rows from 0 up, and is broadcast to the trial's shape. A day's peak counts
    in the group of the row where it was measured.
    """
    scored = scored_rows(trial)
    groups = np.broadcast_to(groups, scored.shape)
    row_groups = groups[scored]
    counts = np.bincount(row_groups)

    def mean(values: Floats, keys: Ints = row_groups) -> Floats:
        known = np.isfinite(values)
        sums = np.bincount(keys[known], values[known], len(counts))
        return _ratio(sums, np.bincount(keys[known], minlength=len(counts)))

    actual, load = trial.actual[scored], trial.load[scored]
    lo95, lo80, hi80, hi95 = trial.bounds[:, scored]
    error = load - actual
    size = _mean_size(trial)
    base = size if trial.is_net else actual
    missed, naive_missed = np.abs(error) / base, np.abs(trial.naive[scored] - actual) / base
    missed_beside_naive = np.where(np.isfinite(naive_missed), missed, nan)
    peak_groups, peak_errors, peak_minutes = _peaks(trial, scored, groups)
    means = {
        "mape": mean(missed) * (nan if trial.is_net else 100),
        "nmae": 100 * mean(np.abs(error)) / size,
        "mae": mean(np.abs(error)),
        "rmse": np.sqrt(mean(error**2)),
        "bias": mean(error),
        "peak_error": mean(peak_errors, peak_groups),
        "peak_time_error": mean(peak_minutes, peak_groups),
        "coverage80": 100 * mean(_covered(actual, lo80, hi80)),
        "coverage95": 100 * mean(_covered(actual, lo95, hi95)),
        "width80": mean(hi80 - lo80),
        "width95": mean(hi95 - lo95),
        "pinball": mean(_pinball(actual, (lo95, lo80, load, hi80, hi95))),
        "skill": 100 * (1 - _ratio(mean(missed_beside_naive), mean(naive_missed))),
    }
    return {
        int(group): Scores(int(counts[group]), **{k: float(v[group]) for k, v in means.items()})
        for group in np.flatnonzero(counts)
    }


def scored_rows(trial: Trial | Weeks) -> Flags:
    """Those with a forecast and a measured load. Save in a net load, a zero is a failed meter."""
    scored: Flags = np.isfinite(trial.load) & np.isfinite(trial.actual)
    if isinstance(trial, Weeks):
        return scored
    return scored & (trial.actual > 0 if trial.net_failures is None else ~trial.net_failures)


def percent_errors(trial: Trial) -> Floats:
    """Forecast less measured, in per cent of the measured; NaN in rows that are not scored."""
    base = _mean_size(trial) if trial.is_net else trial.actual
    return 100 * (trial.load - trial.actual) / np.where(scored_rows(trial), base, nan)


def whole_days(trial: Trial) -> Flags:
    """By origin and lead day: whether nearly all that was forecast of the day can be scored."""
    scored = scored_rows(trial).sum(axis=2)
    whole: Flags = (scored > 0) & (scored >= _LEAST_SHARE_OF_DAY * np.isfinite(trial.load).sum(2))
    return whole


def _peaks(trial: Trial | Weeks, scored: Flags, groups: Ints) -> tuple[Ints, Floats, Floats]:
    """For each whole day: its measured peak's group, and the miss in per cent and in minutes."""
    if isinstance(trial, Weeks) or trial.step > HOUR:
        return np.zeros(0, dtype=np.int64), np.zeros(0), np.zeros(0)
    whole = whole_days(trial)
    actual, load = (np.where(scored, each, -np.inf)[whole] for each in (trial.actual, trial.load))
    slot = actual.argmax(axis=1)
    base = _mean_size(trial) if trial.is_net else actual.max(axis=1)
    return (
        groups[whole][np.arange(len(slot)), slot],
        100 * np.abs(load.max(axis=1) - actual.max(axis=1)) / base,
        np.abs(load.argmax(axis=1) - slot) * (trial.step / MINUTE),
    )


def _mean_size(trial: Trial | Weeks) -> float:
    sizes = np.abs(trial.actual[scored_rows(trial)])
    return float(sizes.mean()) if sizes.any() else nan


def _covered(actual: Floats, low: Floats, high: Floats) -> Floats:
    return np.where(np.isnan(high - low), nan, (low <= actual) & (actual <= high))


def _pinball(actual: Floats, quantiles: tuple[Floats, ...]) -> Floats:
    loss = np.zeros(len(actual))
    for level, values in zip(_QUANTILES, quantiles, strict=True):
        loss += (actual - values) * (level - (actual < values))
    return loss / len(_QUANTILES)


def _ratio(above: Floats | Ints, below: Floats | Ints) -> Floats:
    return above / np.where(below > 0, below, nan)
