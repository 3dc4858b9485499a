"""The inputs of `bayes`, and its recursion from one hour to the next."""

from dataclasses import dataclass

import numpy as np

from mirante.i18n import Message
from mirante.models.bayes.committee import Patterns
from mirante.models.bayes.history import History
from mirante.models.bayes.scheme import SEASON, WEEKDAYS, Input, Reach, Starts, Step
from mirante.progress import Progress
from mirante.series import Floats, Ints

LAGS = (24, 168, 336, 672, 8712, 8736, 8760, 8784, 8808)
# A lag may cost the first third of the history, and no more.
_HISTORY_IN_LAGS = 3
_ANGLES = np.arange(24) * np.pi / 12
_CLOCK = np.column_stack([wave(turns * _ANGLES) for turns in (1, 2) for wave in (np.cos, np.sin)])
_CALENDAR = (
    *(Input(day, is_discrete=True) for day in WEEKDAYS),
    Input(Message("Summer time"), is_discrete=True),
    Input(Message("Holiday"), is_discrete=True),
    Input(Message("How much of a day off it is")),
    Input(Message("How much of a day off the day before was")),
    Input(Message("How much more of a day off it is than a week before")),
    Input(Message("Time of day: midnight against noon")),
    Input(Message("Time of day: 06:00 against 18:00")),
    Input(Message("Time of day: midnight and noon against 06:00 and 18:00")),
    Input(Message("Time of day: 03:00 and 15:00 against 09:00 and 21:00")),
)
_WEATHER = (
    Input(Message("Temperature")),
    Input(Message("Mean temperature of the last {hours} hours", hours=24)),
    Input(Message("Mean temperature of the last {hours} hours", hours=72)),
    *(Input(Message("Rise in temperature over {hours} h", hours=each)) for each in (2, 24, 168)),
    *(
        Input(Message("Rise in the 24-hour mean temperature over {hours} h", hours=each))
        for each in (24, 168)
    ),
)


@dataclass(frozen=True)
class Hours:
    lags: tuple[int, ...]
    with_temperature: bool
    with_season: bool
    weather_run_up = 8

    @classmethod
    def suiting(cls, history: History, with_temperature: bool) -> "Hours":
        hours = 24 * int(history.whole.sum())
        lags = tuple(lag for lag in LAGS if _HISTORY_IN_LAGS * lag <= hours)
        return cls(lags, with_temperature, history.shows_seasons(with_temperature))

    @property
    def inputs(self) -> tuple[Input, ...]:
        load = (
            Message("Load of the hour before"),
            *(Message("Hourly change in load, {hours} h before", hours=n) for n in (1, *self.lags)),
            *(Message("Rise in load over {hours} h", hours=lag) for lag in self.lags),
        )
        weather = _WEATHER if self.with_temperature else ()
        season = map(Input, SEASON if self.with_season else ())
        return *(Input(label, is_load=True) for label in load), *_CALENDAR, *season, *weather

    def patterns(self, history: History, start: int, stop: int) -> Patterns:
        days = np.arange(max(start, max(self.lags) // 24 + 1), stop)
        days = days[history.usable(self.with_temperature)[days]]
        hours = (24 * days[:, None] + np.arange(24)).ravel()
        logs, usual = history.logs.ravel(), history.usual[days].repeat(24)
        past = history.filled.ravel()[hours - self._looked_back[:, None]] - usual
        temperature = history.temperature_around(days, self.weather_run_up, 1)
        context = self._context(history, days, temperature)
        inputs = np.hstack([self._load_inputs(past), context.reshape(-1, context.shape[2])])
        known = ~np.isnan(logs[hours - 1])
        return Patterns(inputs[known], past[0, known], (logs[hours] - usual)[known])

    def run(
        self, step: Step, history: History, starts: Starts, reach: Reach, progress: Progress
    ) -> Floats:
        origins, temperature = starts.origins, starts.temperature
        filled, usual, back = history.filled.ravel(), history.usual[origins], self._looked_back
        known = starts.measured.T - usual
        levels = np.empty((24 * reach.days, len(origins)))
        past = np.empty((len(back), len(origins)))
        for day in range(reach.days):
            window = temperature[:, day : day + self.weather_run_up + 1]
            context = self._context(history, origins + day, window)
            for hour in range(24 * day, 24 * day + 24):
                if hour % 6 == 0:
                    progress.report(hour / len(levels))
                own = back <= hour
                past[own] = levels[hour - back[own]]
                past[~own] = filled[24 * origins + hour - back[~own, None]] - usual
                inputs = np.hstack([self._load_inputs(past), context[:, hour % 24]])
                levels[hour] = step(inputs, past[0])
                if hour < len(known):
                    levels[hour] = np.where(np.isnan(known[hour]), levels[hour], known[hour])
        logs: Floats = (levels + usual).T.reshape(len(origins), reach.days, 24)
        return logs

    @property
    def _looked_back(self) -> Ints:
        """Each lag, and then the hour before each."""
        lags = np.array([1, *self.lags])
        return np.concatenate([lags, lags + 1])

    def _load_inputs(self, past: Floats) -> Floats:
        lagged, before = past[: len(past) // 2], past[len(past) // 2 :]
        return np.vstack([past[:1], lagged - before, past[0] - before[1:]]).T

    def _context(self, history: History, days: Ints, temperature: Floats) -> Floats:
        """Days by hours by the inputs that are not load."""
        calendar, rest = history.days, history.days.rest
        daily = np.column_stack(
            [
                np.eye(7)[calendar.weekdays[days]],
                calendar.summer_time[days],
                calendar.holiday[days],
                rest[days],
                rest[days - 1],
                rest[days] - rest[days - 7],
            ]
        )
        parts = [daily[:, None].repeat(24, axis=1), np.tile(_CLOCK, (len(days), 1, 1))]
        if self.with_season:
            parts.append(calendar.season[days, None].repeat(24, axis=1))
        if self.with_temperature:
            parts.append(_weather_inputs(temperature))
        return np.concatenate(parts, axis=2)


def _weather_inputs(temperature: Floats) -> Floats:
    """For the hours of each row's last day."""
    sums = temperature.reshape(-1, 24 * temperature.shape[1]).cumsum(axis=1)
    hours = np.arange(-24, 0)

    def mean(span: int, ago: int = 0) -> Floats:
        means: Floats = (sums[:, hours - ago] - sums[:, hours - ago - span]) / span
        return means

    rises = [mean(1) - mean(1, 2), *(mean(n) - mean(n, ago) for n in (3, 24) for ago in (24, 168))]
    return np.stack([mean(1), mean(24), mean(72), *rises], axis=2)
