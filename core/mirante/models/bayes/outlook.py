"""Running a committee over the days ahead of one origin."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mirante.i18n import Message
from mirante.models.area_weather import AreaWeather, Weathered
from mirante.models.bayes.committee import Committee
from mirante.models.bayes.history import History
from mirante.models.bayes.paths import Paths, Spread
from mirante.models.bayes.scheme import Reach, Starts, Step
from mirante.models.bayes.training import LEAST_SPREAD, Training
from mirante.models.uncertainty import Uncertainty
from mirante.progress import Progress
from mirante.series import Floats


@dataclass(eq=False)
class Outlook:
    """The `reach` starts `gap` days before the end of the `history`, where its whole days end."""

    training: Training
    committee: Committee
    history: History
    gap: int
    reach: Reach
    takes_morning: bool

    def __post_init__(self) -> None:
        self.start = len(self.history) - self.gap
        self._temperature = np.zeros((1, self.reach.days - self.gap, 24))
        self._was_held = False

    def expected(self, weather: AreaWeather, progress: Progress) -> Weathered:
        """From the end of the history on. Each step goes on from the mean of the one before."""

        def step(inputs: Floats, bases: Floats) -> Floats:
            levels = self.committee.expected(inputs, bases)
            self._was_held |= min(abs(levels[0] - each) for each in self.committee.limits) < 1e-9
            return levels

        def load_under(temperature: Floats) -> Floats:
            self._temperature = temperature[:1]
            return np.exp(self._run(step, temperature, progress)[:, self.gap :])

        if self.training.scheme.with_temperature:
            origin = self.history.date_of(len(self.history))
            return weather.forecast(origin, self.reach.days - self.gap, load_under)
        (load,) = load_under(self._temperature)
        return Weathered(load, np.zeros(load.shape))

    def simulated(self, progress: Progress) -> tuple[Spread, Floats]:
        """The mixture of each step and the deviation of each slot, in the weather `expected`."""
        paths = Paths(self.committee, self.training.recipe.seed)
        logs = self._run(paths.draw, self._temperature.repeat(self.training.paths, 0), progress)
        return paths.spread(), logs.std(axis=0).clip(LEAST_SPREAD)

    def notes(self) -> Iterator[Message]:
        if not self.training.scheme.with_temperature:
            yield (
                Message("There is too little temperature to learn from, so none was used.")
                if self.history.has_temperature.any()
                else Message("There is no temperature, so the networks were trained without it.")
            )
        if not self.training.scheme.with_season:
            yield Message(
                "With under a year and a half to learn from, the networks do not know the seasons, "
                "and can miss badly in weather or on holidays that they have not seen."
            )
        if self.gap:
            yield Message(
                "The load of the last {count} day(s) is incomplete, so the forecast bridges them.",
                count=self.gap,
            )
        if self._was_held:
            yield Message(
                "The networks strayed far beyond any load that they had seen, and were held back. "
                "Do not rely on this forecast."
            )

    def _run(self, step: Step, temperature: Floats, progress: Progress) -> Floats:
        history, scheme, runs = self.history, self.training.scheme, len(temperature)
        origins = np.full(runs, self.start)
        before = history.temperature_around(origins, scheme.weather_run_up, self.gap)
        measured = np.append(history.logs[self.start :], history.mornings[-1])
        starts = Starts(origins, np.hstack([before, temperature]), np.tile(measured, (runs, 1)))
        return scheme.run(step, history, starts, self.reach, progress)


def first_days(whole: Uncertainty, days: int) -> Uncertainty:
    """Weeks are forecast whole, and the last may go on past the horizon."""
    return replace(
        whole,
        past_errors=whole.past_errors[:, :days],
        spread=whole.spread[:days],
        weather=whole.weather[:days],
        cases={name: case[:days] for name, case in whole.cases.items()},
    )
