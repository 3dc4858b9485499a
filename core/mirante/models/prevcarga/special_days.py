"""A special day from start to finish: similarity, and then the checks on its mean."""

from calendar import SATURDAY, SUNDAY
from collections.abc import Callable

import numpy as np

from mirante.calendars.day_types import REST_TYPES, DayType
from mirante.models.prevcarga.checks import ratio_check, regression_check
from mirante.models.prevcarga.history import Training
from mirante.models.prevcarga.routes import Correction, Route
from mirante.models.prevcarga.similarity import antecedent_lag, by_similarity, rule_days
from mirante.series import Floats, Ints


def special_day(
    training: Training,
    day: int,
    means: Floats,
    load_before: Callable[[int], Floats],
    temperature: Floats | None,
) -> tuple[Floats, Ints, Ints] | None:
    """Each case's curve, `Route` and `Correction`, or `None` to forecast it as a normal day.

    `load_before` gives cases by hours, so many days before `day`.
    """
    history = training.history
    day_type = int(history.types[day])
    like = SATURDAY if day_type == DayType.HOLIDAY_LIKE_SATURDAY else SUNDAY
    weekend = load_before((training.weekday - like - 1) % 7 + 1)
    rules, lag = rule_days(training, day_type, temperature is not None), antecedent_lag(day_type)
    if not len(rules):
        if day_type not in REST_TYPES:
            return None
        curves = load_before(7) if training.weekday == SUNDAY else weekend
        return curves, np.full(len(means), Route.WEEKEND), np.zeros(len(means), dtype=np.int64)
    antecedent = load_before(lag)
    curves, is_direct = by_similarity(
        history.load[rules - lag],
        history.load[rules],
        antecedent,
        means,
        weekend,
        None if temperature is None else (history.temperature[rules], temperature),
    )

    first = curves.mean(axis=1)
    past = rule_days(training, day_type, needs_temperature=False)
    checked, outside = regression_check(
        history.means[past - lag], history.means[past], antecedent.mean(axis=1), first
    )
    by_ratio, too_far = ratio_check(
        history.means[past] / history.means[past - 1], load_before(1).mean(axis=1), first
    )
    corrections = np.select(
        [too_far, outside, checked != first],
        [Correction.RATIO, Correction.INTERVAL, Correction.AVERAGED],
    )
    curves = curves * (np.where(too_far, by_ratio, checked) / first)[:, None]
    return curves, np.where(is_direct, Route.SIMILAR_MW, Route.SIMILAR_PU), corrections
