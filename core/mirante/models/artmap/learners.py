"""The three methods, each as something that learns a day and gives the next value of the load."""

import hashlib
from abc import ABC, abstractmethod
from datetime import date

import numpy as np

from mirante.exhibits import Exhibit
from mirante.memory import Memory
from mirante.models.artmap import options
from mirante.models.artmap.categories import Weights, complement_coded
from mirante.models.artmap.history import LOAD_INPUTS, input_count
from mirante.models.artmap.network import Lesson, Network, Parameters
from mirante.models.artmap.regression import RunningRegression, regressed
from mirante.models.artmap.tables import Growth, coefficient_table, growth_table
from mirante.series import Floats
from mirante.settings import Settings

# One for each day of some eight networks, of about 7 kB.
_lessons: Memory[Lesson] = Memory(1000)
# A constant load still needs a range, as a share of itself.
_LEAST_SPAN = 1e-6


class Learner(ABC):
    """`low` and `high` bound every load learnt so far, and `trail` is a digest of them all."""

    def __init__(self, settings: Settings) -> None:
        self._lags, self._weeks = options.LAGS.of(settings), options.WEEKS.of(settings)
        self._inputs = input_count(self._lags, self._weeks)
        self.low, self.high = float("inf"), 0.0
        self.days, self.trail = 0, b""

    def learn(self, day: date, inputs: Floats, outputs: Floats) -> None:
        if not len(outputs):
            return
        self.days += 1
        self.trail = hashlib.sha256(self.trail + inputs.tobytes() + outputs.tobytes()).digest()
        loads = np.append(inputs[:, LOAD_INPUTS], outputs)
        self._widen(min(self.low, float(loads.min())), max(self.high, float(loads.max())))
        self._learn(day, inputs, outputs)

    @property
    def identity(self) -> tuple[object, ...]:
        """Learners with the same identity give the same forecasts."""
        return type(self).__name__, self._inputs, self.trail

    @abstractmethod
    def next_load(self, inputs: Floats) -> tuple[float, bool]:
        """And whether it came by the method's own rule, with no stand-in."""

    @abstractmethod
    def exhibit(self) -> Exhibit: ...

    @abstractmethod
    def _learn(self, day: date, inputs: Floats, outputs: Floats) -> None: ...

    def _widen(self, low: float, high: float) -> None:
        self.low, self.high = low, max(high, low * (1 + _LEAST_SPAN))


class LinearLearner(Learner):
    """`lsq`: one regression on all the patterns."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._regression = RunningRegression(self._inputs)
        self._coefficients = np.zeros(self._inputs + 1)

    def next_load(self, inputs: Floats) -> tuple[float, bool]:
        return float(self._coefficients[0] + self._coefficients[1:] @ inputs), True

    def exhibit(self) -> Exhibit:
        return coefficient_table(self._coefficients, self._lags, has_statistics=self._weeks > 0)

    def _learn(self, day: date, inputs: Floats, outputs: Floats) -> None:
        self._regression.add(inputs, outputs)
        self._coefficients = self._regression.coefficients()


class NetworkLearner(Learner):
    """`artmap`: the output of the best category."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.network = Network(self._inputs, Parameters.of(settings))
        self._vigilance = options.FORECAST_VIGILANCE.of(settings)
        self._growth: list[Growth] = []

    @property
    def identity(self) -> tuple[object, ...]:
        return *super().identity, self.network.parameters, self._vigilance

    def next_load(self, inputs: Floats) -> tuple[float, bool]:
        output, matched = self._output(complement_coded(self._scaled(inputs)))
        return self.low + output * (self.high - self.low), matched

    def exhibit(self) -> Exhibit:
        return growth_table(self._growth)

    def _output(self, pattern: Weights) -> tuple[float, bool]:
        best, matched = self.network.choose(pattern, self._vigilance, 1)
        return float(self.network.answers(best)[0]), matched

    def _learn(self, day: date, inputs: Floats, outputs: Floats) -> None:
        network, targets = self.network, (outputs - self.low) / (self.high - self.low)
        sources = network.parameters, self._inputs, self.trail
        network.take(_lessons.recall(sources, lambda: network.learn(self._scaled(inputs), targets)))
        patterns = len(outputs) + (self._growth[-1].patterns if self._growth else 0)
        self._growth.append(Growth(day, patterns, network.inputs.count, network.outputs.count))

    def _widen(self, low: float, high: float) -> None:
        """The categories keep their place in the load's own unit, so nothing is learnt again."""
        old_low, old_high = self.low, self.high
        super()._widen(low, high)
        if self._growth and (self.low, self.high) != (old_low, old_high):
            span = self.high - self.low
            change = (old_high - old_low) / span, (old_low - self.low) / span
            self.network.inputs.rescale(LOAD_INPUTS, *change)
            self.network.outputs.rescale(slice(None), *change)

    def _scaled(self, inputs: Floats) -> Floats:
        scaled = inputs.copy()
        scaled[..., LOAD_INPUTS] = (inputs[..., LOAD_INPUTS] - self.low) / (self.high - self.low)
        return np.minimum(np.maximum(scaled, 0), 1)


class HybridLearner(NetworkLearner):
    """`artmap-lsq`: a regression on the best categories."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._categories = options.CATEGORIES.of(settings)
        self._tolerance = 10.0 ** -options.DIGITS.of(settings)

    @property
    def identity(self) -> tuple[object, ...]:
        return *super().identity, self._categories, self._tolerance

    def _output(self, pattern: Weights) -> tuple[float, bool]:
        best, matched = self.network.choose(pattern, self._vigilance, self._categories)
        return regressed(self.network, best, pattern, self._tolerance), matched
