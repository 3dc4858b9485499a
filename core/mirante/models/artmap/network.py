"""The fuzzy ARTMAP network that grows on demand (sections 3.1 and 3.2 of the dissertation)."""

from dataclasses import dataclass

import numpy as np

from mirante.models.artmap import options
from mirante.models.artmap.categories import Categories, Weights, complement_coded
from mirante.series import Floats, Ints
from mirante.settings import Settings


@dataclass(frozen=True)
class Parameters:
    """All that learning depends on, besides the patterns."""

    vigilance: float
    output_vigilance: float
    vigilance_step: float
    choice: float
    rate: float

    @classmethod
    def of(cls, settings: Settings) -> "Parameters":
        return cls(
            options.VIGILANCE.of(settings),
            options.OUTPUT_VIGILANCE.of(settings),
            options.VIGILANCE_STEP.of(settings),
            options.CHOICE.of(settings),
            options.LEARNING_RATE.of(settings),
        )


@dataclass(frozen=True, eq=False)
class Lesson:
    """The categories that some patterns made or changed, as they were left, in linked pairs."""

    inputs: Ints
    input_weights: Weights
    outputs: Ints
    output_weights: Weights


class Network:
    """Inputs and outputs run from 0 to 1.

    Each row of the text's map field has a single 1, so `links` holds only its column: the output
    category of each input category.
    """

    def __init__(self, inputs: int, parameters: Parameters) -> None:
        self.parameters = parameters
        self.inputs = Categories(inputs, parameters.choice)
        self.outputs = Categories(1, parameters.choice)
        self.links: Ints = np.empty(0, dtype=np.int64)

    def learn(self, inputs: Floats, outputs: Floats) -> Lesson:
        """Present each row once, in order."""
        links = np.pad(self.links, (0, len(inputs)))
        rate, taught = self.parameters.rate, []
        patterns = zip(complement_coded(inputs), complement_coded(outputs[:, None]), strict=True)
        for pattern, target in patterns:
            output = self._output_category(target)
            self.outputs.learn(output, target, rate)
            category = self._input_category(pattern, output, links)
            self.inputs.learn(category, pattern, rate)
            links[category] = output
            taught.append(category)
        self.links = links[: self.inputs.count]
        changed = np.array(sorted(set(taught)))
        linked = self.links[changed]
        return Lesson(
            changed, self.inputs.weights[:, changed], linked, self.outputs.weights[:, linked]
        )

    def take(self, lesson: Lesson) -> None:
        """Become what a network in the same state became by learning, with no search."""
        self.inputs.put(lesson.inputs, lesson.input_weights)
        self.outputs.put(lesson.outputs, lesson.output_weights)
        self.links = np.pad(self.links, (0, self.inputs.count - len(self.links)))
        self.links[lesson.inputs] = lesson.outputs

    def choose(self, pattern: Weights, vigilance: float, most: int) -> tuple[Ints, bool]:
        """The best categories that pass the vigilance, and whether any did.

        If none does, the best of all stand in.
        """
        match, choice = self.inputs.compare(pattern)
        passed = np.flatnonzero(match >= vigilance)
        candidates = passed if len(passed) else np.arange(len(match))
        if most == 1:
            candidates = candidates[choice[candidates].argmax(axis=0, keepdims=True)]
        elif len(candidates) > most:
            candidates = candidates[choice[candidates].argpartition(-most)[-most:]]
        return candidates, bool(len(passed))

    def answers(self, categories: Ints) -> Weights:
        """The output that each input category leads to (equation 20), without its complement."""
        answers: Weights = self.outputs.weights[0, self.links[categories]]
        return answers

    def _output_category(self, target: Weights) -> int:
        match, choice = self.outputs.compare(target)
        (passed,) = (match >= self.parameters.output_vigilance).nonzero()
        return int(passed[choice[passed].argmax()]) if len(passed) else self.outputs.count

    def _input_category(self, pattern: Weights, output: int, links: Ints) -> int:
        """Match tracking: each category with another output raises the vigilance (equation 17)."""
        match, choice = self.inputs.compare(pattern)
        (passed,) = (match >= self.parameters.vigilance).nonzero()
        while len(passed):
            best = int(passed[choice[passed].argmax()])
            if links[best] == output:
                return best
            raised = match[best] + self.parameters.vigilance_step
            passed = passed[(match[passed] >= raised) & (passed != best)]
        return self.inputs.count
