"""How each day's load lies about its mean, learnt from like days of an hourly history."""

from calendar import FRIDAY, MONDAY, SATURDAY, TUESDAY
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from mirante.calendars.clock import daylight_saving
from mirante.calendars.day_types import DayType
from mirante.calendars.special_days import Calendar
from mirante.dataset import AreaData
from mirante.series import DAY, Flags, Floats, Ints, midnight
from mirante.treatment.load import screen_load
from mirante.treatment.reference import LikeDays

SEASON_DAYS = 45
_YEAR_DAYS, _YEARS_BACK = 365.25, 5
_SEASON_DEVIATION, _HALF_LIFE = 15, 365
# Weights beside that of a day of the same weekday, type, season and clock. The small ones count
# only where the history has nothing better.
_OTHER_MIDWEEK_DAY, _OTHER_WORKDAY, _OTHER_CLOCK = 0.5, 0.05, 0.05
_OTHER_SEASON, _UNLIKE = 1e-3, 1e-9
# A holiday comes once a year, and would otherwise be lost among its season's Sundays.
_SAME_SPECIAL_DAY = 10
_LEAST_DAYS_OF_A_KIND = 2
_MOST_CASES = 40


@dataclass(frozen=True, eq=False)
class PastShapes:
    """`factors` is days by slots, and each day's average to one.

    `cases` are how far past runs of weeks lay from them, as `Uncertainty.cases`. The history has
    whole days from `first` to `last`, but none within `SEASON_DAYS` of the days `out_of_season`.
    """

    factors: Floats
    cases: dict[str, Floats]
    first: date
    last: date
    out_of_season: Flags


def past_shapes(
    area: AreaData, calendar: Calendar, timezone: str, start: datetime, origin: date, days: int
) -> PastShapes | None:
    """For `days` from `origin`, from load before `start`. `None` if there is too little of it."""
    known = area.load.before(midnight(start)).trimmed()
    if not len(known):
        return None
    oldest = max(known.start, known.end - round(_YEARS_BACK * _YEAR_DAYS) * DAY)
    load = screen_load(known.between(oldest, known.end), calendar, area.edits).filled
    first = min(load.start.date(), origin)
    span = (origin - first).days + days
    values = load.by_day(first, span)
    shapes = values / values.mean(axis=1, keepdims=True)
    kinds, types = LikeDays(calendar, first, span), calendar.day_types(first, span)
    past, ahead = np.flatnonzero(~np.isnan(shapes[:, 0]) & ~kinds.atypical), np.arange(span)[-days:]
    ordinary = kinds.ordinary[past]
    counts = np.bincount(kinds.weekday[past[ordinary]].clip(min=FRIDAY), minlength=7)
    if counts[FRIDAY:].min() < _LEAST_DAYS_OF_A_KIND:
        return None

    age = ahead[:, None] - past
    apart = np.abs((age + _YEAR_DAYS / 2) % _YEAR_DAYS - _YEAR_DAYS / 2)
    summer_time = daylight_saving(timezone, first, span)
    nearness = (
        (np.exp(-0.5 * (apart / _SEASON_DEVIATION) ** 2) + _OTHER_SEASON)
        * np.exp2((past - past[-1]) / _HALF_LIFE)
        * np.where(summer_time[ahead, None] == summer_time[past], 1, _OTHER_CLOCK)
    )
    is_same_special = (types[ahead, None] == types[past]) & (types[past] != DayType.NORMAL)
    by_type = np.where(is_same_special, _SAME_SPECIAL_DAY, np.where(ordinary, 1, _UNLIKE))
    likeness = _weekday_likeness()
    factors = _blend(
        nearness * by_type * likeness[np.ix_(kinds.like[ahead], kinds.like[past])], shapes[past]
    )
    plain = nearness * ordinary * likeness[np.ix_(kinds.weekday[ahead], kinds.weekday[past])]
    cases = _cases(np.where(age % 7, 0, plain), age // 7, shapes[past], _blend(plain, shapes[past]))
    return PastShapes(
        factors,
        cases,
        first + int(past[0]) * DAY,
        first + int(past[-1]) * DAY,
        apart.min(axis=1) > SEASON_DAYS,
    )


def _weekday_likeness() -> Floats:
    likeness = np.full((7, 7), _UNLIKE)
    likeness[MONDAY:SATURDAY, MONDAY:SATURDAY] = _OTHER_WORKDAY
    likeness[TUESDAY:SATURDAY, TUESDAY:SATURDAY] = _OTHER_MIDWEEK_DAY
    np.fill_diagonal(likeness, 1)
    return likeness


def _blend(weights: Floats, shapes: Floats) -> Floats:
    blended: Floats = weights @ shapes / weights.sum(axis=1, keepdims=True)
    return blended


def _cases(weights: Floats, weeks_back: Ints, shapes: Floats, usual: Floats) -> dict[str, Floats]:
    """Each case is the horizon some whole weeks earlier, so a week's days stray together.

    `weights` and `weeks_back` are days ahead by past days. `usual` is an ordinary day's shape.
    """
    days, past = np.nonzero((weights > 0) & (weeks_back > 0))
    weeks = weeks_back[days, past]
    weight = np.zeros((weeks.max(initial=0) + 1, len(usual)))
    source = np.zeros(weight.shape, dtype=np.int64)
    weight[weeks, days], source[weeks, days] = weights[days, past], past
    chosen = np.argsort(-_shares(weight).sum(axis=1), kind="stable")[:_MOST_CASES]
    shares = _shares(weight[chosen])
    # The cases helped to make `usual`, and a new day strays further from it than they do.
    concentration = np.square(shares).sum(axis=0).clip(max=0.5)
    scales = np.sqrt(shares * (1 + concentration) / (1 - concentration))
    return {
        f"shape {week}": scale[:, None] * (shapes[source[week]] / usual - 1)
        for week, scale in zip(chosen.tolist(), scales, strict=True)
        if scale.any()
    }


def _shares(weight: Floats) -> Floats:
    total = weight.sum(axis=0)
    shares: Floats = weight / np.where(total > 0, total, 1)
    return shares
