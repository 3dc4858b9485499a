"""Finding and repairing the faults of a dataset, for the user to see."""

from collections.abc import Sequence

from mirante.dataset import Dataset
from mirante.findings import LOAD, Finding, FindingKind
from mirante.i18n import Message
from mirante.preparation import chosen_areas
from mirante.progress import Progress
from mirante.treatment.load import screen_load
from mirante.treatment.treated import TreatedArea, TreatedSeries


def check(
    dataset: Dataset, *, areas: Sequence[str] | None = None, progress: Progress | None = None
) -> dict[str, TreatedArea]:
    result = {}
    for code in chosen_areas(dataset, areas):
        area = dataset.areas[code]
        treated = screen_load(area.load).filled.between(area.load.start, area.load.end)
        findings = tuple(
            Finding(
                LOAD,
                treated.time_at(i),
                treated.time_at(i + 1),
                FindingKind.SPIKE,
                Message("Spike"),
                True,
            )
            for i in (treated.values != area.load.values).nonzero()[0]
        )
        series = {LOAD: TreatedSeries(area.load, treated, area.unit)}
        series |= {
            each.name: TreatedSeries(each.observed, each.observed, "°C")
            for each in area.weather
            if each.observed
        }
        result[code] = TreatedArea(series, findings)
    return result
