"""The clusters of the load, a network for each, and the classifier that weighs them."""

from dataclasses import dataclass

import numpy as np

from mirante.models.bayes.evidence import Problem
from mirante.models.bayes.likelihoods import CrossEntropy, SquaredError, softmax
from mirante.models.bayes.relevance import Effort, Selected, select_and_train
from mirante.models.bayes.xmeans import XMeans, nearest
from mirante.progress import Progress
from mirante.series import Flags, Floats

# A network is not asked about patterns that are so unlike its own.
_LEAST_WEIGHT = 1e-3
# Bounds the classifier's time, which grows with patterns times clusters.
_MOST_CLASSIFIED = 40_000
# How far a forecast may go beyond the levels that were seen, as a share of their range, or in log.
_LEEWAY, _LEAST_LEEWAY = 0.25, 0.3


@dataclass(frozen=True, eq=False)
class Patterns:
    """`levels` are log loads over their usual level, and `bases` are those of the step before."""

    inputs: Floats
    bases: Floats
    levels: Floats


@dataclass(frozen=True)
class Recipe:
    """`overlap` is as in `Problem`, and `least_cluster` counts patterns that do not overlap."""

    variant: str
    most_clusters: int
    least_cluster: int
    overlap: int
    effort: Effort
    seed: int


@dataclass(frozen=True, eq=False)
class Cluster:
    """Its network gives the change from the base, less `shift` and over `scale`.

    `levels` has its lowest, mean and highest, and `traits` its mean of each scaled input.
    """

    network: Selected
    shift: float
    scale: float
    size: int
    levels: tuple[float, float, float]
    traits: Floats


@dataclass(frozen=True, eq=False)
class Committee:
    centre: Floats
    scale: Floats
    clusters: tuple[Cluster, ...]
    classifier: Selected | None

    @classmethod
    def trained(
        cls, patterns: Patterns, is_discrete: Flags, recipe: Recipe, progress: Progress
    ) -> "Committee":
        random, levels = np.random.default_rng(recipe.seed), patterns.levels
        centre, spread = patterns.inputs.mean(axis=0), patterns.inputs.std(axis=0)
        scale = np.where(is_discrete | (spread < 1e-9), 1, spread)
        inputs, changes = (patterns.inputs - centre) / scale, levels - patterns.bases
        xmeans = XMeans(recipe.most_clusters, recipe.least_cluster, random)
        find = xmeans.pelleg if recipe.variant == "pelleg" else xmeans.ishioka
        centres = find(levels[:: recipe.overlap], progress.part(0, 0.05))
        labels, count = nearest(levels, centres), len(centres)
        ends = np.linspace(0.05, 0.7 if count > 1 else 1, count + 1)

        def network(problem: Problem, part: Progress) -> Selected:
            return select_and_train(problem, is_discrete, recipe.effort, random, part)

        clusters = []
        for number in range(count):
            own = labels == number
            shift, size = float(changes[own].mean()), max(float(changes[own].std()), 1e-6)
            targets = SquaredError((changes[own] - shift) / size)
            part = progress.part(ends[number], ends[number + 1])
            trained = network(Problem(inputs[own], targets, recipe.overlap), part)
            span = levels[own].min(), levels[own].mean(), levels[own].max()
            traits = inputs[own].mean(axis=0)
            clusters.append(Cluster(trained, shift, size, int(own.sum()), span, traits))
        classifier = None
        if count > 1:
            rows = np.sort(random.permutation(len(labels))[: _MOST_CLASSIFIED // count])
            problem = Problem(inputs[rows], CrossEntropy(labels[rows], count), recipe.overlap)
            classifier = network(problem, progress.part(0.7, 1))
        return cls(centre, scale, tuple(clusters), classifier)

    def components(
        self, inputs: Floats, bases: Floats, *, with_variances: bool = True
    ) -> tuple[Floats, Floats, Floats]:
        """The weights, means and variances of the next level, as patterns by clusters."""
        scaled = (inputs - self.centre) / self.scale
        weights = np.ones((len(inputs), 1))
        if self.classifier:
            weights = np.maximum(softmax(self.classifier.outputs(scaled)) - _LEAST_WEIGHT, 0)
            weights /= weights.sum(axis=1, keepdims=True)
        means, variances = np.zeros((2, *weights.shape))
        for number, cluster in enumerate(self.clusters):
            if not len(rows := np.flatnonzero(weights[:, number])):
                continue
            own = scaled[rows]
            change = cluster.shift + cluster.scale * cluster.network.outputs(own)[:, 0]
            means[rows, number] = bases[rows] + change
            if with_variances:
                variances[rows, number] = cluster.scale**2 * cluster.network.variances(own)
        return weights, means.clip(*self.limits), variances

    def expected(self, inputs: Floats, bases: Floats) -> Floats:
        weights, means, _ = self.components(inputs, bases, with_variances=False)
        expected: Floats = (weights * means).sum(axis=1)
        return expected

    @property
    def limits(self) -> tuple[float, float]:
        """They keep a recursion from running away."""
        low, high = self.clusters[0].levels[0], self.clusters[-1].levels[2]
        leeway = max(_LEEWAY * (high - low), _LEAST_LEEWAY)
        return low - leeway, high + leeway
