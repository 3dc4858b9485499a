"""Changing which areas make up which totals."""

from dataclasses import replace

from mirante.areas import area_code, area_label
from mirante.dataset import Dataset
from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.totals import summed_load


def move_area(dataset: Dataset, code: str, total: str | None) -> Dataset:
    """Put an area under a total, which a new name creates, or under none.

    A total with no load of its own disappears with its last part.
    """
    tree, total = dataset.tree, area_code(total) if total and total.strip() else None
    if code not in tree.parents:
        raise MiranteError(Message('There is no area "{area}".', area=code))
    if total is not None and code in (total, *tree.ancestors(total)):
        raise MiranteError(Message("{area} cannot be a part of itself.", area=area_label(code)))
    # Whatever ONS's tree gave so far stays, or moving one part away would dissolve its total.
    placed = {area: parent for area, parent in tree.parents.items() if parent is not None}
    moved = replace(dataset, parents={**dataset.parents, **placed, code: total})
    if total is not None and total not in dataset.areas:
        summed_load(moved, moved.tree.parts(total))
    return moved


def usual_tree(dataset: Dataset) -> Dataset:
    """Back to ONS's own tree."""
    return replace(dataset, parents={})
