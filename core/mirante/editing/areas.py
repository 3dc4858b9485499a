"""Finding and replacing one area of a dataset."""

from dataclasses import replace

from mirante.areas import area_label
from mirante.dataset import AreaData, Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message


def find_area(dataset: Dataset, code: str) -> AreaData:
    if code not in dataset.areas:
        raise MiranteError(Message('The project has no area "{area}".', area=area_label(code)))
    return dataset.areas[code]


def with_area(dataset: Dataset, code: str, area: AreaData) -> Dataset:
    """The same dataset if nothing differs, so that callers can tell by identity."""
    if area == dataset.areas[code]:
        return dataset
    return replace(dataset, areas={**dataset.areas, code: area})
