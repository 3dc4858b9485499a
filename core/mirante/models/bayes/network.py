"""A perceptron with one hidden layer of tanh neurons, and its derivatives."""

from dataclasses import dataclass

import numpy as np

from mirante.series import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Network:
    """`first` is inputs by neurons and `second` is neurons by outputs. Each ends with its biases.

    Every vector over the weights has `first` and then `second`, row by row.
    """

    first: Floats
    second: Floats

    @classmethod
    def drawn(
        cls, inputs: int, neurons: int, outputs: int, random: np.random.Generator
    ) -> "Network":
        """Small enough that no neuron starts saturated."""
        first = random.normal(size=(inputs + 1, neurons)) * 0.5 / (inputs + 1) ** 0.5
        return cls(first, random.normal(size=(neurons + 1, outputs)) / (neurons + 1) ** 0.5)

    @property
    def weights(self) -> Floats:
        return np.concatenate([self.first.ravel(), self.second.ravel()])

    @property
    def groups(self) -> Ints:
        """Which prior each weight has: its input's, or else that of its layer's biases or rest."""
        rows, neurons = self.first.shape
        upper = np.repeat(rows + (np.arange(neurons + 1) == neurons), self.second.shape[1])
        return np.concatenate([np.repeat(np.arange(rows), neurons), upper])

    def with_weights(self, weights: Floats) -> "Network":
        first, second = np.split(weights, [self.first.size])
        return Network(first.reshape(self.first.shape), second.reshape(self.second.shape))

    def with_inputs(self, kept: Flags) -> "Network":
        return Network(self.first[np.append(kept, True)], self.second)

    def hidden(self, inputs: Floats) -> Floats:
        hidden: Floats = np.tanh(inputs @ self.first[:-1] + self.first[-1])
        return hidden

    def outputs(self, hidden: Floats) -> Floats:
        outputs: Floats = hidden @ self.second[:-1] + self.second[-1]
        return outputs

    def gradient(self, inputs: Floats, hidden: Floats, directions: Floats) -> Floats:
        """Of the sum of all outputs, each times its entry in `directions`."""
        back = self._back(hidden, directions)
        parts = inputs.T @ back, back.sum(axis=0), hidden.T @ directions, directions.sum(axis=0)
        return np.concatenate([part.ravel() for part in parts])

    def jacobian(self, inputs: Floats, hidden: Floats, directions: Floats) -> Floats:
        """The same for each pattern on its own, as weights by patterns."""
        # With patterns last, numpy's inner loops are long, which is several times as fast.
        back = np.ascontiguousarray(self._back(hidden, directions).T)
        jacobian = np.empty((self.first.size + self.second.size, len(inputs)))
        layers = (
            (jacobian[: self.first.size], inputs, back),
            (jacobian[self.first.size :], hidden, np.ascontiguousarray(directions.T)),
        )
        for block, below, above in layers:
            rows = block.reshape(below.shape[1] + 1, len(above), len(inputs))
            np.multiply(np.ascontiguousarray(below.T)[:, None], above, out=rows[:-1])
            rows[-1] = above
        return jacobian

    def _back(self, hidden: Floats, directions: Floats) -> Floats:
        back: Floats = (directions @ self.second[:-1].T) * (1 - hidden**2)
        return back
