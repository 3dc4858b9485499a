"""The inputs of `bayes-weekly`, and its recursion from one week to the next."""

from dataclasses import dataclass

import numpy as np

from mirante.i18n import Message
from mirante.models.bayes.committee import Patterns
from mirante.models.bayes.history import History
from mirante.models.bayes.scheme import SEASON, WEEKDAYS, Input, Reach, Starts, Step
from mirante.models.bayes.week_shapes import WeekShapes
from mirante.progress import Progress
from mirante.series import Floats, Ints

_WEEKS_BACK = 4
_RUN_UP = 7 * _WEEKS_BACK
_LOAD = (
    Message("Load of the week before"),
    *(Message("Load of the week before, against {weeks} weeks before", weeks=n) for n in (2, 3, 4)),
)
_CALENDAR = (
    *(Input(Message("Holiday on {day}", day=day), is_discrete=True) for day in WEEKDAYS),
    Input(Message("Days off, against the week before")),
    Input(Message("Days off in the week before, against the three before it")),
)
_MEASURES = (
    Message("Maximum temperature"),
    Message("Mean temperature"),
    Message("Minimum temperature"),
)
_WEATHER = (
    *(Message("{measure} of the week before", measure=each) for each in _MEASURES),
    *(Message("{measure}, against the week before", measure=each) for each in _MEASURES),
    *(
        Message("{measure} of the week before, against {weeks} weeks before", measure=m, weeks=n)
        for n in (2, 3, 4)
        for m in _MEASURES
    ),
)


def week_starts(reach: Reach) -> list[int]:
    """Weeks from the origin fill the bridged days, and the rest start where those end."""
    return [*range(0, reach.bridged, 7), *range(reach.bridged, reach.days, 7)]


@dataclass(frozen=True)
class Weeks:
    """A week may start on any day. A reach must end with a whole one."""

    with_temperature: bool
    with_season: bool
    weather_run_up = _RUN_UP

    @property
    def inputs(self) -> tuple[Input, ...]:
        weather = map(Input, _WEATHER if self.with_temperature else ())
        season = map(Input, SEASON if self.with_season else ())
        return *(Input(label, is_load=True) for label in _LOAD), *_CALENDAR, *season, *weather

    def patterns(self, history: History, start: int, stop: int) -> Patterns:
        starts = np.arange(max(start, _RUN_UP), stop - 6)
        usable = history.usable(self.with_temperature)
        # One day filled from the week before hardly moves a week's mean.
        weeks = usable[starts[:, None] + np.arange(-7, 7)].reshape(-1, 2, 7)
        starts = starts[(weeks.sum(axis=2) >= 6).all(axis=1)]
        means = np.exp(history.filled).mean(axis=1)[starts[:, None] + np.arange(-_RUN_UP, 7)]
        levels = _weekly_logs(means) - history.usual[starts, None]
        temperature = history.temperature_around(starts, _RUN_UP, 7)
        inputs = self._inputs(history, starts, levels[:, :-1], temperature)
        return Patterns(inputs, levels[:, -2], levels[:, -1])

    def run(
        self, step: Step, history: History, starts: Starts, reach: Reach, progress: Progress
    ) -> Floats:
        origins, temperature = starts.origins, starts.temperature
        usual, shapes = history.usual[origins], WeekShapes(history, origins)
        means = np.empty((len(origins), _RUN_UP + reach.days))
        past = origins[:, None] + np.arange(-_RUN_UP, 0)
        means[:, :_RUN_UP] = np.exp(history.filled).mean(axis=1)[past]
        load = np.empty((len(origins), reach.days, history.logs.shape[1]))
        for start in week_starts(reach):
            progress.report(start / reach.days)
            levels = _weekly_logs(means[:, start : start + _RUN_UP]) - usual[:, None]
            window = temperature[:, start : start + _RUN_UP + 7]
            level = step(self._inputs(history, origins + start, levels, window), levels[:, -1])
            week = np.exp(level + usual)[:, None, None] * shapes.factors(start)
            load[:, start : start + 7] = week
            means[:, _RUN_UP + start :][:, :7] = week.mean(axis=2)
        return np.log(load)

    def _inputs(self, history: History, starts: Ints, levels: Floats, window: Floats) -> Floats:
        calendar, rows = history.days, np.arange(len(starts))[:, None]
        days = starts[:, None] + np.arange(-_RUN_UP, 7)
        holidays = np.zeros((len(starts), 7))
        holidays[rows, calendar.weekdays[days[:, -7:]]] = calendar.holiday[days[:, -7:]]
        rest = calendar.rest[days].reshape(-1, _WEEKS_BACK + 1, 7).sum(axis=2)
        columns = [
            levels[:, -1],
            levels[:, -1:] - levels[:, -2::-1],
            holidays,
            rest[:, -1] - rest[:, -2],
            rest[:, -2] - rest[:, :-2].mean(axis=1),
        ]
        if self.with_season:
            columns.append(calendar.season[starts + 3])
        if self.with_temperature:
            daily = np.stack([window.max(axis=2), window.mean(axis=2), window.min(axis=2)], axis=2)
            *older, last, ahead = daily.reshape(-1, _WEEKS_BACK + 1, 7, 3).mean(2).swapaxes(0, 1)
            columns += [last, ahead - last, *(last - week for week in reversed(older))]
        return np.column_stack(columns)


def _weekly_logs(daily_means: Floats) -> Floats:
    logs: Floats = np.log(daily_means.reshape(-1, daily_means.shape[1] // 7, 7).mean(axis=2))
    return logs
