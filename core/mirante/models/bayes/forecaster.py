"""Forecasts from each origin, with the networks of its training day."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.models.area_weather import AreaWeather
from mirante.models.bayes.calibration import JUDGED_LEADS, calibrated
from mirante.models.bayes.committee import Committee, Recipe
from mirante.models.bayes.history import Days, History
from mirante.models.bayes.kinds import Kind
from mirante.models.bayes.options import Options
from mirante.models.bayes.outlook import Outlook, first_days
from mirante.models.bayes.relevance import Effort
from mirante.models.bayes.schedule import has_enough_temperature, training_day
from mirante.models.bayes.scheme import Reach
from mirante.models.bayes.tables import cluster_table, input_table
from mirante.models.bayes.training import Training
from mirante.models.interface import ModelInputs, Prediction, check_history
from mirante.models.threads import one_thread
from mirante.progress import Progress
from mirante.series import Floats

_LONGEST_GAP = 92
# In forecasts of a week, for the progress.
_TRAINING_COST = 40


@dataclass(frozen=True, eq=False)
class _Fit:
    day: date
    training: Training
    committee: Committee
    errors: dict[tuple[Reach, bool], Floats]


class Forecaster:
    def __init__(
        self, inputs: ModelInputs, kind: Kind, options: Options, origins: Sequence[date], days: int
    ) -> None:
        self._inputs, self._kind, self._options = inputs, kind, options
        self._origins, self._days = origins, days
        first = inputs.load.start.date()
        check_history(inputs.load, first, origins[0], kind.least_days)
        # A replay from the last day reaches as far as a forecast with the longest gap.
        span = (origins[-1] - first).days + days + _LONGEST_GAP + 2 * JUDGED_LEADS
        self._calendar = Days.of(inputs, first, span)
        self._weather = AreaWeather(inputs, first, span)
        self._whole = ~np.isnan(inputs.load.by_day(first, span).sum(axis=1))
        self._fit: _Fit | None = None

    def predictions(self, progress: Progress) -> Iterator[Prediction]:
        schedule = [self._training_day(origin) for origin in self._origins]
        is_new = np.diff([day.toordinal() for day, _ in schedule], prepend=0) != 0
        costs = np.column_stack([_TRAINING_COST * is_new, np.full(len(is_new), self._days / 7)])
        ends = np.append(0, costs.cumsum() / costs.sum()).clip(max=1).tolist()
        for done, (origin, (day, interval)) in enumerate(zip(self._origins, schedule, strict=True)):
            start, trained, end = ends[2 * done : 2 * done + 3]
            with one_thread():
                made = self._predict(
                    origin, day, progress.part(start, trained), progress.part(trained, end)
                )
            yield replace(made, notes=(self._schedule_note(day, interval), *made.notes))

    def _training_day(self, origin: date) -> tuple[date, int]:
        whole = self._whole[: (origin - self._inputs.load.start.date()).days]
        interval = self._options.refit_days.of(self._inputs.settings)
        return training_day(origin, whole, interval, self._kind.least_days)

    def _schedule_note(self, day: date, interval: int) -> Message:
        if len(self._origins) > 1:
            return Message(
                "The networks were trained again every {days} day(s), on the past only.",
                days=interval,
            )
        return Message("The networks were trained on the load before {day}.", day=day)

    def _history(self, day: date) -> History:
        return History.before(day, self._inputs, self._calendar, self._weather)

    def _fit_of(self, day: date, progress: Progress) -> _Fit:
        if self._fit and self._fit.day == day:
            return self._fit
        kind, options, settings = self._kind, self._options, self._inputs.settings
        history = self._history(day)
        recipe = Recipe(
            options.xmeans.of(settings),
            options.clusters.of(settings),
            kind.least_cluster,
            kind.overlap,
            Effort(options.neurons.of(settings), options.cycles.of(settings)),
            options.seed.of(settings),
        )
        scheme = kind.scheme(history, has_enough_temperature(history, kind.least_days))
        training = Training(
            history, scheme, recipe, options.years.of(settings), options.paths.of(settings)
        )
        self._fit = _Fit(day, training, training.committee(progress), {})
        return self._fit

    def _predict(self, origin: date, day: date, training: Progress, rest: Progress) -> Prediction:
        kind, history, bridged = self._kind, self._history(origin), self._inputs.bridged_days
        gap = int(np.argmax(history.whole[::-1]))
        if gap > _LONGEST_GAP:
            raise MiranteError(
                Message(
                    "The load is missing on the {count} days before {day}.", count=gap, day=origin
                )
            )
        fit = self._fit_of(day, training.part(0, 0.5))
        scheme, reach = fit.training.scheme, kind.reach(gap + self._days, gap + bridged)
        outlook = Outlook(fit.training, fit.committee, history, gap, reach, kind.takes_morning)
        errors = self._errors(fit, outlook, training.part(0.5, 1))
        weathered = outlook.expected(self._weather, rest.part(0, 0.3))
        spread, deviations = outlook.simulated(rest.part(0.3, 1))
        special = self._calendar.special[outlook.start - len(errors) :]
        past = calibrated(errors, deviations, special)
        past = replace(
            past,
            past_errors=past.past_errors[:, gap:],
            spread=past.spread[gap:],
            weather=past.weather[gap:],
        )
        mixtures, doubt = kind.distribution(origin, bridged, weathered.load, spread, past)
        weights = mixtures.weights.mean(axis=0)
        return Prediction(
            origin,
            weathered.load[: self._days],
            first_days(weathered.added_to(doubt), self._days),
            (*kind.notes(scheme), *outlook.notes(), *weathered.notes),
            used_temperature=scheme.with_temperature,
            exhibits=(
                input_table(fit.committee, scheme.inputs),
                cluster_table(fit.committee, scheme.inputs, weights),
            ),
            mixtures=mixtures,
        )

    def _errors(self, fit: _Fit, outlook: Outlook, progress: Progress) -> Floats:
        """With a row for each day up to the outlook's start, so that areas' rows match."""
        reach = replace(outlook.reach, days=max(outlook.reach.days, JUDGED_LEADS))
        asked = reach, outlook.takes_morning and not outlook.gap
        if asked not in fit.errors:
            fit.errors[asked] = fit.training.errors(*asked, progress)
        errors = fit.errors[asked]
        since = outlook.start - len(fit.training.history)
        blank = np.full((max(since, 0), *errors.shape[1:]), np.nan)
        return np.concatenate([errors[: len(errors) + min(since, 0)], blank])
