"""The two models as the catalogue makes them, before their libraries are loaded."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from importlib import import_module

from mirante.models.bayes.options import HOURLY_OPTIONS, WEEKLY_OPTIONS
from mirante.models.interface import ModelInputs, Prediction
from mirante.progress import Progress

# A cancel is heard between them.
_LIBRARIES = ("scipy.linalg", "scipy.special", "scipy.spatial", "scipy.cluster.vq")


@dataclass(frozen=True)
class BayesModel:
    """On hourly load, or on any if it `is_weekly`."""

    is_weekly: bool

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        for library in _LIBRARIES:
            progress.report(0)
            import_module(library)
        from mirante.models.bayes.forecaster import Forecaster
        from mirante.models.bayes.kinds import Hourly, Weekly

        options = WEEKLY_OPTIONS if self.is_weekly else HOURLY_OPTIONS
        stretches = options.intervals.of(inputs.settings) == "calibrated"
        kind = Weekly(stretches) if self.is_weekly else Hourly(stretches)
        yield from Forecaster(inputs, kind, options, origins, days).predictions(progress)
