"""X-means on a series of numbers: k-means, with Schwarz's criterion choosing how many centres."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.cluster.vq import ClusterError, kmeans2

from mirante.progress import Progress
from mirante.series import Floats, Ints

_STARTS, _ITERATIONS = 3, 20


def nearest(values: Floats, centres: Floats) -> Ints:
    """`centres` are in rising order."""
    return np.searchsorted((centres[1:] + centres[:-1]) / 2, values)


def bic(values: Floats, labels: Ints) -> float:
    """Of Gaussians that share one variance. Higher is better."""
    sizes = np.bincount(labels)
    count, clusters = len(values), len(sizes)
    squares = np.square(values - (np.bincount(labels, values) / sizes)[labels]).sum()
    variance = max(squares / (count - clusters), 1e-18)
    fit = -count / 2 * math.log(math.tau * variance) - (count - clusters) / 2
    # The parameters are the shares but one, the centres and the variance.
    parameters = (clusters - 1) + clusters + 1
    return float(fit + sizes @ np.log(sizes / count) - parameters / 2 * math.log(count))


@dataclass(frozen=True)
class XMeans:
    """Finds at most `most` centres, in rising order, each with at least `least_size` values."""

    most: int
    least_size: int
    random: np.random.Generator

    def pelleg(self, values: Floats, progress: Progress) -> Floats:
        """The best of every number of centres."""
        best = np.array([values.mean()])
        for count in range(2, self.most + 1):
            progress.report(count / self.most)
            centres = self._kmeans(values, count)
            if centres is not None and _score(values, centres) > _score(values, best):
                best = centres
        return best

    def ishioka(self, values: Floats, progress: Progress) -> Floats:
        """Two clusters, each split in two for as long as that raises its own criterion."""
        final: list[float] = []
        waiting = [values]
        while waiting:
            progress.report(len(final) / self.most)
            parent = waiting.pop(0)
            has_room = len(final) + len(waiting) + 2 <= self.most
            pair = self._kmeans(parent, 2) if has_room else None
            whole = np.array([parent.mean()])
            if pair is not None and (
                parent is values or _score(parent, pair) > _score(parent, whole)
            ):
                waiting += [parent[nearest(parent, pair) == side] for side in (0, 1)]
            else:
                final.append(whole[0])
        return self._large_enough(values, np.sort(final))

    def _large_enough(self, values: Floats, centres: Floats) -> Floats:
        """Borders move once every value takes its nearest centre, which may starve a cluster."""
        sizes = np.bincount(nearest(values, centres), minlength=len(centres))
        if len(centres) == 1 or sizes.min() >= self.least_size:
            return centres
        return self._large_enough(values, np.delete(centres, sizes.argmin()))

    def _kmeans(self, values: Floats, count: int) -> Floats | None:
        if len(values) < count * self.least_size or len(np.unique(values)) < count:
            return None
        found = []
        for _ in range(_STARTS):
            try:
                centres, _ = kmeans2(
                    values, count, _ITERATIONS, minit="++", missing="raise", seed=self.random
                )
            except ClusterError:
                continue
            found.append(np.sort(centres))
        if not found:
            return None
        best: Floats = min(found, key=lambda each: np.var(values - each[nearest(values, each)]))
        sizes = np.bincount(nearest(values, best), minlength=count)
        return best if sizes.min() >= self.least_size else None


def _score(values: Floats, centres: Floats) -> float:
    return bic(values, nearest(values, centres))
