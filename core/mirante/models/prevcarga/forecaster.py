"""Putting the parts of `prevcarga` together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial
from itertools import groupby

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.memory import Memory
from mirante.models.area_weather import AreaWeather, Weathered
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.models.prevcarga.calibration import SOURCES, Calibration, Plan, calibrate
from mirante.models.prevcarga.history import History
from mirante.models.prevcarga.members import MEMBERS, Member
from mirante.models.prevcarga.options import REPLAYED_DAYS, WEIGHTS
from mirante.models.prevcarga.replay import NEAR_DAYS, Replay
from mirante.models.prevcarga.routes import Route
from mirante.models.prevcarga.walk import Walk
from mirante.models.prevcarga.workings import routes_exhibit, weights_exhibit
from mirante.models.threads import one_thread
from mirante.progress import Progress
from mirante.series import DAY, Floats

# Enough for a few patterns on each weekday before the oldest of a week's past forecasts.
_LEAST_DAYS = 112
_LEAST_TEMPERATURES = 100
_LEAST_REPLAYED_TEMPERATURES = 21
_LEAST_TEMPERATURES_A_WEEKDAY = 8
_RECENT_DAYS = 28
# A deck's weights change little in this time.
_WEIGHTS_GRACE = 7 * DAY
# A replay takes about as long as this many forecasts of a backtest.
_REPLAY_COST = 20

# So that a "what if" needs no replay.
_calibrations: Memory[Calibration] = Memory(8)


class Forecaster:
    def __init__(
        self, inputs: ModelInputs, alone: Member | None, origins: Sequence[date], days: int
    ) -> None:
        self._inputs, self._alone, self._origins, self._days = inputs, alone, origins, days
        first = self._first = inputs.load.start.date()
        check_history(inputs.load, first, origins[0], _LEAST_DAYS)
        span = self._index(origins[-1]) + max(days, NEAR_DAYS)
        self._weather = AreaWeather(inputs, first, span)
        self._history = History.of(inputs, span, self._weather.before(first + span * DAY))
        self._replayed_days = REPLAYED_DAYS.of(inputs.settings)

    def predictions(self, progress: Progress) -> Iterator[Prediction]:
        done, count = 0, len(self._origins)
        # A year at a time, which bounds the size of a replay.
        for (_, _, warm), group in groupby(self._origins, self._group):
            origins = list(group)
            part = progress.part(done / count, (done + len(origins)) / count)
            yield from self._predict_group(origins, warm, part)
            done += len(origins)

    def _index(self, day: date) -> int:
        return (day - self._first).days

    def _group(self, origin: date) -> tuple[int, str, bool]:
        """The year of the backtest, its weights, and whether there is enough temperature."""
        history, index = self._history, self._index(origin)
        both = (history.known & history.has_temperature)[:index]
        by_weekday = np.bincount(history.weekdays[:index][both], minlength=7)
        has_temperature = bool(
            both.sum() >= _LEAST_TEMPERATURES
            and both[-self._replayed_days :].sum() >= _LEAST_REPLAYED_TEMPERATURES
            and history.has_temperature[index - _RECENT_DAYS : index].any()
            and by_weekday.min() >= _LEAST_TEMPERATURES_A_WEEKDAY
        )
        return (origin - self._origins[0]).days // 366, self._source(origin), has_temperature

    def _source(self, origin: date) -> str:
        chosen = WEIGHTS.of(self._inputs.settings)
        if chosen != "known":
            return chosen
        return "fitted" if self._deck_is_later(origin) else "deck"

    def _deck_is_later(self, origin: date) -> bool:
        day = self._inputs.deck.weights_day
        return day is not None and origin + _WEIGHTS_GRACE < day

    def _predict_group(
        self, origins: Sequence[date], has_temperature: bool, progress: Progress
    ) -> Iterator[Prediction]:
        history, plan = self._history, self._plan(has_temperature, origins[0])
        if not has_temperature:
            history = replace(history, temperature=np.full(history.load.shape, np.nan))
        share = _REPLAY_COST / (_REPLAY_COST + len(origins))

        @cache
        def replay() -> Replay:
            start = max(self._index(origins[0]) - self._replayed_days, 0)
            past = range(start, self._index(origins[-1]))
            return Replay.run(history, plan.members, past, plan.days, progress.part(0, share))

        def calibrated(index: int) -> Calibration:
            return calibrate(plan, replay(), index)

        for number, origin in enumerate(origins):
            index, each = self._index(origin), (1 - share) / len(origins)
            part = progress.part(share + number * each, share + (number + 1) * each)
            make: Callable[[], Calibration] = partial(calibrated, index)
            with one_thread():
                if len(self._origins) == 1:
                    calibration = _calibrations.recall((plan, *history.before(index)), make)
                else:
                    calibration = make()
                made = self._predict(history, plan, calibration, origin, has_temperature, part)
            yield made

    def _plan(self, has_temperature: bool, origin: date) -> Plan:
        if self._alone is None:
            members = [each for each in MEMBERS if has_temperature or not each.needs_temperature]
            source, table = self._source(origin), self._inputs.deck.weights
            return Plan(members, self._days, self._replayed_days, source, table)
        if self._alone.needs_temperature and not has_temperature:
            raise MiranteError(
                Message(
                    "{member} needs {needed} days with both load and temperature before {day}, "
                    "some of them recent. Import temperature, or use {other}.",
                    member=self._alone.name,
                    needed=_LEAST_TEMPERATURES,
                    day=origin,
                    other=self._alone.without_temperature.name,
                )
            )
        return Plan([self._alone], self._days, self._replayed_days, "equal", {})

    def _predict(
        self,
        history: History,
        plan: Plan,
        calibration: Calibration,
        origin: date,
        has_temperature: bool,
        progress: Progress,
    ) -> Prediction:
        index, days, walks = self._index(origin), self._days, []

        def load_under(temperature: Floats) -> Floats:
            walk = Walk(history, plan.members, np.full(len(temperature), index), temperature)
            walks.append(walk.run(lambda _: index, index + days, progress))
            return _checked(calibration.weights.combine(walk.curves), walk, plan, origin)

        if has_temperature:
            made = self._weather.forecast(origin, days, load_under)
        else:
            made = Weathered(load_under(np.full((1, days, 24), np.nan))[0], np.zeros((days, 24)))
        (walk,) = walks
        # As for the combination, past years' weather gives the mean of its cases.
        curves = walk.curves[-len(made.cases) :].mean(axis=0) if made.cases else walk.curves[0]
        members = {member.name: curves[:, number] for number, member in enumerate(plan.members)}
        source = SOURCES[calibration.source]
        weights = weights_exhibit(calibration.weights, plan.members, source)
        routes = routes_exhibit(walk, origin, self._inputs.calendar.day_types(origin, days))
        notes = self._notes(calibration, walk, origin, has_temperature)
        return Prediction(
            origin,
            made.load,
            made.added_to(calibration.uncertainty(history.types[index : index + days])),
            (*notes, *calibration.notes, *made.notes),
            used_temperature=has_temperature,
            members={} if self._alone else members,
            exhibits=(routes,) if self._alone else (weights, routes),
        )

    def _notes(
        self, calibration: Calibration, walk: Walk, origin: date, has_temperature: bool
    ) -> Iterator[Message]:
        index = self._index(origin)
        if not has_temperature and not self._alone:
            yield Message(
                "There is no temperature, or too little, so only the three Univariado members "
                "were combined."
            )
        if not self._history.known[index - 7 : index].all():
            yield Message(
                "Last week has lost or atypical days, so earlier weeks stand in for them."
            )
        unseen = np.isin(walk.routes[0], (Route.WEEKEND, Route.AS_NORMAL)).any(axis=1)
        if unseen.any():
            yield Message(
                "The history has no day like {count} special day(s) ahead, the first being {day}. "
                "A holiday then repeats the last weekend, and any other is forecast as normal.",
                count=int(unseen.sum()),
                day=origin + int(unseen.argmax()) * DAY,
            )
        if self._alone or not self._deck_is_later(origin):
            return
        if calibration.source == "deck":
            yield Message(
                "The deck's weights were fitted up to its own date, and have probably seen the "
                "days forecast here."
            )
        elif WEIGHTS.of(self._inputs.settings) == "known":
            yield Message(
                "The deck's COMBINA was made after the days forecast here, so the weights were "
                "fitted on earlier forecasts. To use it all the same, set prevcarga.weights to "
                "deck."
            )


def _checked(load: Floats, walk: Walk, plan: Plan, origin: date) -> Floats:
    if len(failures := np.argwhere(np.isnan(walk.curves).any(axis=(0, 3)))):
        lead, number = failures[0].tolist()
        raise MiranteError(
            Message(
                "{member} cannot forecast {day}: the history has too few whole days on that "
                "weekday and the one before it.",
                member=plan.members[number].name,
                day=origin + lead * DAY,
            )
        )
    if (load <= 0).any():
        raise MiranteError(
            Message(
                "The deck's COMBINA gives a load that is not positive. Mend it, or set "
                "prevcarga.weights to fitted."
            )
        )
    return load
