"""Choosing each month's network on the validation years."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from mirante.inflows.pen.networks import ACTIVATIONS, Shape, train
from mirante.inflows.samples import Split, lags_of
from mirante.inflows.scale import Scale
from mirante.progress import Progress
from mirante.series import Floats

# The networks do not depend on the scenarios' seed, so another seed needs no new fit.
_SEED = 0
_START_DEVIATION = 0.4


@dataclass(frozen=True)
class Search:
    orders: tuple[int, ...]
    neurons: tuple[int, ...]
    restarts: int

    def shapes(self) -> list[Shape]:
        """More linear neurons than one can make nothing but another line."""
        return [
            Shape(activation, order, neurons)
            for neurons, order, activation in product(self.neurons, self.orders, ACTIVATIONS)
            if activation != "PP" or neurons == self.neurons[0]
        ]


DEFAULT_SEARCH = Search(orders=(1, 3, 6, 11), neurons=(1, 2, 4, 8), restarts=2)
FULL_SEARCH = Search(orders=tuple(range(1, 12)), neurons=tuple(range(1, 21)), restarts=10)


@dataclass(frozen=True, eq=False)
class Network:
    """`error` is its MAPE on the validation years."""

    shape: Shape
    weights: Floats
    error: float

    def outputs(self, lags: Floats) -> Floats:
        outputs: Floats = self.shape.outputs(self.weights[None], self.shape.inputs(lags)[None])[0]
        return outputs


def best_networks(
    values: Floats, scale: Scale, split: Split, search: Search, progress: Progress
) -> list[Network]:
    """Area after area, each with its twelve months. Nothing of the test years is a target."""
    scores = scale.scores(values)
    lags = _by_network(np.nan_to_num(lags_of(scores)))
    targets = _by_network(np.where(split.training & split.usable, scores, np.nan))
    checked = np.where(split.validation & split.usable, values, np.nan)
    trials = list(product(search.shapes(), range(search.restarts)))
    done = np.cumsum([0, *(shape.size for shape, _ in trials)])
    best: dict[int, Network] = {}
    for number, (shape, restart) in enumerate(trials):
        progress.report(done[number] / done[-1])
        key = _SEED, ACTIVATIONS.index(shape.activation), shape.order, shape.neurons, restart
        # Every area starts alike, so its networks do not depend on which others are there.
        start = np.random.default_rng(key).normal(0, _START_DEVIATION, (12, shape.size))
        inputs = shape.inputs(lags)
        weights = train(shape, np.tile(start, (len(values), 1)), inputs, targets, progress.silent())
        said = shape.outputs(weights, inputs).reshape(len(values), 12, -1).transpose(0, 2, 1)
        errors = 100 * np.nanmean(np.abs(scale.inflows(said) / checked - 1), axis=1).ravel()
        for place, error in enumerate(errors.tolist()):
            if place not in best or error < best[place].error:
                best[place] = Network(shape, weights[place], error)
    return list(best.values())


def _by_network(values: Floats) -> Floats:
    """From areas by years by months, to one row for each area and month."""
    turned = values.swapaxes(1, 2)
    return turned.reshape(-1, *turned.shape[2:])
