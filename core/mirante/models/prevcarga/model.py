"""The model as the catalogue makes it, before its libraries are loaded."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from importlib import import_module

from mirante.models.interface import ModelInputs, Prediction
from mirante.models.prevcarga.members import Member
from mirante.progress import Progress

# Together they take about a second to load, so a cancel is heard between them.
_LIBRARIES = (
    "scipy.linalg",
    "scipy.special",
    "scipy.spatial",
    "scipy.optimize",
    "scipy.interpolate",
    "scipy.integrate",
    "scipy.stats",
    "scipy.signal",
    "pandas",
    "sklearn",
    "sklearn.svm",
)


@dataclass(frozen=True)
class PrevcargaModel:
    """The combination, or one member `alone`, on hourly load."""

    alone: Member | None = None

    def predict(
        self, inputs: ModelInputs, origins: Sequence[date], days: int, progress: Progress
    ) -> Iterator[Prediction]:
        for library in _LIBRARIES:
            progress.report(0)
            import_module(library)
        from mirante.models.prevcarga.forecaster import Forecaster

        yield from Forecaster(inputs, self.alone, origins, days).predictions(progress)
