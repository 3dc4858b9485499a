"""Choosing a network's inputs: those that matter more to it than a probe of pure noise."""

from dataclasses import dataclass, replace

import numpy as np

from mirante.models.bayes.evidence import Posterior, Problem, train
from mirante.models.bayes.network import Network
from mirante.progress import Progress
from mirante.series import Flags, Floats

# While probing. Left free, the output weights grow as the inputs' shrink, until neurons
# cancel each other and a probe's weights are as large as those of an input that matters.
_LEAST_OUTPUT_ALPHA = 10.0
_DECISIVE_NATS = 5.0


@dataclass(frozen=True)
class Effort:
    neurons: int
    cycles: int


@dataclass(frozen=True, eq=False)
class Selected:
    """A network on the inputs that were `kept`.

    `relevance` is log10 of the probe's alpha over each input's, and NaN where one never varied.
    """

    posterior: Posterior
    relevance: Floats
    kept: Flags

    def outputs(self, inputs: Floats) -> Floats:
        network = self.posterior.network
        return network.outputs(network.hidden(inputs[:, self.kept]))

    def variances(self, inputs: Floats) -> Floats:
        own = inputs[:, self.kept]
        return self.posterior.variances(own, self.posterior.network.hidden(own))


def select_and_train(
    problem: Problem,
    is_discrete: Flags,
    effort: Effort,
    random: np.random.Generator,
    progress: Progress,
) -> Selected:
    """Continuous inputs must have unit variance and discrete ones unit range, as the probes do."""
    varies = np.ptp(problem.inputs, axis=0) > 1e-9
    probed = np.hstack([problem.inputs[:, varies], _probes(problem, random)])
    network = Network.drawn(probed.shape[1], effort.neurons, problem.likelihood.outputs, random)
    cycles, first_half = max(effort.cycles * 2 // 3, 2), progress.part(0, 0.5)
    trial = train(replace(problem, inputs=probed), network, cycles, first_half, _LEAST_OUTPUT_ALPHA)
    own, probes = np.split(trial.alphas[: probed.shape[1]], [-2])
    relevance = np.full(len(varies), np.nan)
    relevance[varies] = np.log10(probes[is_discrete[varies].astype(int)] / own)
    kept = relevance > 0
    # A probe can win a large prior by chance, in a neuron that hardly reaches the output.
    support = np.array([trial.support(group) for group in range(probed.shape[1])])
    kept[varies] |= support[:-2] > max(*support[-2:], 0) + _DECISIVE_NATS
    network = trial.network.with_inputs(np.append(kept[varies], [False, False]))
    chosen = replace(problem, inputs=problem.inputs[:, kept])
    posterior = train(chosen, network, effort.cycles, progress.part(0.5, 1))
    return Selected(posterior, relevance, kept)


def _probes(problem: Problem, random: np.random.Generator) -> Floats:
    """A continuous and a discrete one. They last as patterns overlap, or no input would lose."""
    count = len(problem.inputs)
    draws = random.random((count // problem.overlap + 1, 2)).repeat(problem.overlap, axis=0)[:count]
    return np.column_stack([(draws[:, 0] - 0.5) * 12**0.5, draws[:, 1].round() - 0.5])
