"""Every member's forecast, day after day, each day's being a lag of those after it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.models.prevcarga.daily_mean import DailyMeans
from mirante.models.prevcarga.dynamic import DynamicMeans
from mirante.models.prevcarga.history import History, Training
from mirante.models.prevcarga.members import Learner, Member, Variant
from mirante.models.prevcarga.midnight import usual_ratios, without_step
from mirante.models.prevcarga.profiles import Profiles
from mirante.models.prevcarga.routes import Route
from mirante.models.prevcarga.special_days import special_day
from mirante.progress import Progress
from mirante.series import Floats, Ints

# A regression that is fed its own forecasts for months may run away.
_LEAST_OF_LOWEST, _MOST_OF_HIGHEST = 0.5, 1.5
# The share of a measured morning's error that is left an hour later.
_MORNING_PERSISTENCE = 0.95


class Walk:
    """Forecasts of several cases, each with an origin and its days by hours of temperature.

    `curves` is cases by lead days by members by hours, with NaN where a member could not run.
    `routes`, `corrections` and `stepped` say how each curve came about.
    """

    def __init__(
        self, history: History, members: Sequence[Member], origins: Ints, temperature: Floats
    ) -> None:
        self._history, self._members = history, members
        self._origins, self._temperature = origins, temperature
        layout = len(origins), temperature.shape[1], len(members)
        self.curves = np.full((*layout, 24), np.nan)
        self.routes = np.zeros(layout, dtype=np.int8)
        self.corrections = np.zeros(layout, dtype=np.int8)
        self.stepped = np.zeros(layout, dtype=bool)
        # Cases by weekdays by the two latest normal profiles, which members of a kind share.
        coming = origins[:, None] + (np.arange(7) - history.weekdays[origins, None]) % 7
        latest = history.normal_weeks[coming]
        weeks = np.where(latest[..., None] >= 0, history.profiles[latest], np.nan)
        self._weeks = {member.profile_kind: weeks.copy() for member in members}

    def run(self, cutoff: Callable[[int], int], stop: int, progress: Progress) -> "Walk":
        """Forecast the days before `stop`, each with models that learn up to its `cutoff`."""
        start, models = int(self._origins.min()), None
        for day in range(start, stop):
            progress.report((day - start) / (stop - start))
            leads = day - self._origins
            cases = np.flatnonzero((leads >= 0) & (leads < self.curves.shape[1]))
            if not len(cases) or not self._history.known[: max(cutoff(day), 0)].any():
                continue
            if models is None or models.cutoff != cutoff(day):
                models = _Models(self._history, cutoff(day), progress.silent())
            self._forecast(models, _Day(day, cases, leads[cases]))
        return self

    def _forecast(self, models: "_Models", at: "_Day") -> None:
        history, day, cells = self._history, at.day, (at.cases, at.leads)
        temperature, fits = self._temperature[cells], models.of(day)
        lags = {back: self._before(at, back, history.filled) for back in (1, 7)}
        lag_means = np.stack([lags[1].mean(axis=2), lags[7].mean(axis=2)], axis=2)
        is_special = history.types[day] != DayType.NORMAL
        profiles: dict[tuple[Learner, bool], Floats] = {}
        curves = np.empty(lags[1].shape)
        for number, member in enumerate(self._members):
            means, routes = self._means(models, member, at, lag_means[:, number])
            special = None
            if is_special:

                def load_before(back: int, number: int = number) -> Floats:
                    if back not in lags:
                        lags[back] = self._before(at, back, history.filled)
                    return lags[back][:, number]

                hours = temperature if member.needs_temperature else None
                special = special_day(fits.training, day, means, load_before, hours)
                routes[:] = Route.AS_NORMAL
            if special:
                curves[:, number], routes, self.corrections[*cells, number] = special
            else:
                if (kind := member.profile_kind) not in profiles:
                    weeks = self._weeks[kind][at.cases, history.weekdays[day]]
                    profiles[kind] = fits.profiles.forecast(kind, weeks, temperature)
                curves[:, number] = means[:, None] * profiles[kind]
            self.routes[*cells, number] = routes
        for kind, profile in () if is_special else profiles.items():
            weeks, weekday = self._weeks[kind], history.weekdays[day]
            weeks[at.cases, weekday] = np.stack([profile, weeks[at.cases, weekday, 0]], axis=1)
        self.curves[cells] = self._joined(models, at, curves)

    def _means(
        self, models: "_Models", member: Member, at: "_Day", lags: Floats
    ) -> tuple[Floats, Ints]:
        history, temperature = self._history, self._temperature[at.cases, at.leads]
        if member.learner is Learner.DYNAMIC:
            forecast_eves = self._temperature[at.cases, at.leads - 1]
            eves = np.where(at.leads[:, None], forecast_eves, history.held_temperature[at.day - 1])
            dynamic = models.dynamic(member.variant, at.day)
            means = dynamic.forecast(at.day, self._origins[at.cases], temperature, eves)
            return means, np.full(len(means), Route.DYNAMIC)
        means, unusual = models.of(at.day).means.forecast(member, at.day, lags, temperature)
        usual = Route.NORMAL if history.is_plain[at.day] else Route.AFTER_SPECIAL
        return means, np.where(unusual, Route.QUANTILE, usual)

    def _joined(self, models: "_Models", at: "_Day", curves: Floats) -> Floats:
        """The curves within reason, and joined to the load before them."""
        history = self._history
        means = curves.mean(axis=2, keepdims=True)
        curves *= means.clip(*models.limits) / np.where(means == 0, np.nan, means)
        last_hours = self._before(at, 1, history.load)[:, :, -1]
        stepped = curves[:, :, 0] > max(models.midnight_ratios[1], 1) * last_hours
        morning, starting = history.mornings[at.day], at.leads == 0
        if not np.isnan(morning).all():
            stepped[starting] = False
            curves[starting] = _with_morning(curves[starting], morning)
        for case, number in np.argwhere(stepped):
            curve, last_hour = curves[case, number], last_hours[case, number]
            curves[case, number] = without_step(curve, last_hour, models.midnight_ratios)
        self.stepped[at.cases, at.leads] = stepped
        return curves

    def _before(self, at: "_Day", back: int, measured: Floats) -> Floats:
        """Cases by members by hours, `back` days earlier: forecast if that is not yet past."""
        own = self.curves[at.cases, np.maximum(at.leads - back, 0)]
        past = measured[at.day - back] if at.day >= back else np.nan
        return np.where((at.leads >= back)[:, None, None], own, past)


@dataclass(frozen=True, eq=False)
class _Day:
    """A day, with the cases whose horizon holds it, and at which lead."""

    day: int
    cases: Ints
    leads: Ints


@dataclass(frozen=True)
class _DayModels:
    training: Training
    means: DailyMeans
    profiles: Profiles


class _Models:
    """All that is learned from the days before one cutoff."""

    def __init__(self, history: History, cutoff: int, progress: Progress) -> None:
        self._history, self.cutoff, self._progress = history, cutoff, progress
        self._by_day: dict[tuple[int, int, bool], _DayModels] = {}
        self._dynamic: dict[Variant, DynamicMeans] = {}

    def of(self, day: int) -> _DayModels:
        history = self._history
        key = int(history.months[day]), int(history.weekdays[day]), bool(history.summer[day])
        if key not in self._by_day:
            training = Training(history, self.cutoff, *key, lambda: self._progress.report(0))
            self._by_day[key] = _DayModels(training, DailyMeans(training), Profiles(training))
        return self._by_day[key]

    def dynamic(self, variant: Variant, day: int) -> DynamicMeans:
        if variant not in self._dynamic:
            self._dynamic[variant] = DynamicMeans(self.of(day).training, variant)
        return self._dynamic[variant]

    @cached_property
    def limits(self) -> tuple[float, float]:
        means = self._history.means[: self.cutoff]
        return _LEAST_OF_LOWEST * np.nanmin(means), _MOST_OF_HIGHEST * np.nanmax(means)

    @cached_property
    def midnight_ratios(self) -> tuple[float, float]:
        return usual_ratios(self._history.load[: self.cutoff])


def _with_morning(curves: Floats, morning: Floats) -> Floats:
    """The measured hours in place of their forecast, whose last error fades through the day."""
    measured = np.flatnonzero(~np.isnan(morning))
    last = measured[-1]
    fading = _MORNING_PERSISTENCE ** np.abs(np.arange(24) - last)
    joined: Floats = curves * (morning[last] / curves[..., last, None]) ** fading
    joined[..., measured] = morning[measured]
    return joined
