"""The rows of each area or station in a long table."""

import re
import unicodedata

import numpy as np

from mirante.areas import area_code
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.packed import Coded
from mirante.readers.table import Column
from mirante.readers.text import excerpt
from mirante.series import Ints, Times

GROUP_KEY = re.compile(
    r"(id|cod|codigo|nom|nome)?(area|areacarga|subsistema|subsystem|submercado|regiao|region|zone|"
    r"zona|estacao|station|cidade|city)(id|code|name)?|uniqueid"
)
# A column splits the table if it tells apart this many times more rows than the stamps alone.
_LEAST_GAIN = 1.2
# A name in so few rows, beside one in so many, is a typing mistake.
_STRAY_ROWS, _USUAL_ROWS = 2, 24


def find_groups(
    columns: list[Column], texts: list[Column], stamps: Times, notes: list[Message]
) -> tuple[Column | None, dict[str, Ints]]:
    """By the column that best tells apart the rows of one stamp, or else by one named for it."""
    named = [column for column in columns if GROUP_KEY.fullmatch(column.key)]
    minutes = stamps.astype(np.int64)
    alone = _distinct(minutes)
    best: tuple[Column, list[str], Ints] | None = None
    most = 0
    for column in dict.fromkeys((*named, *texts)):
        if most == len(minutes):
            break
        cells = Coded.of(column.cells)
        if len(cells.texts) > limits.MAX_COLUMNS:
            continue
        labels, codes = _labelled(cells)
        apart = _distinct(minutes * len(labels) + codes)
        # A column of numbers that tells no rows apart is a measure, even if it is called "area".
        is_label = column in named and (len(labels) == 1 or column in texts)
        if apart > most and (is_label or apart > _LEAST_GAIN * alone):
            best, most = (column, labels, codes), apart
    if best is None:
        return None, {"": np.arange(len(minutes))}
    column, labels, codes = best
    groups = {label: np.flatnonzero(codes == code) for code, label in enumerate(labels)}
    if "" in groups and len(groups) > 1:
        cause = Message("the column {column} is blank in this row", column=excerpt(column.name))
        raise column.error(groups[""][0], cause)
    return column, _without_strays(column, groups, notes)


def _labelled(cells: Coded) -> tuple[list[str], Ints]:
    """The distinct names, each as it is first spelled, and which of them each row has."""
    numbers: dict[str, int] = {}
    by_cell = {}
    labels: list[str] = []
    for cell in cells.texts:
        label = area_code(" ".join(unicodedata.normalize("NFKC", cell).split()).rstrip("."))
        by_cell[cell] = numbers.setdefault(label.casefold(), len(numbers))
        if len(numbers) > len(labels):
            labels.append(label)
    return labels, np.array(list(by_cell.values()), dtype=np.int64)[cells.codes]


def _without_strays(
    column: Column, groups: dict[str, Ints], notes: list[Message]
) -> dict[str, Ints]:
    if max(map(len, groups.values())) < _USUAL_ROWS:
        return groups
    for label, rows in groups.items():
        if len(rows) <= _STRAY_ROWS:
            text = Message(
                '"{text}" stands in only {count} row(s), which are not used; check its spelling',
                text=excerpt(label),
                count=len(rows),
            )
            notes.append(column.note(text, rows[0]))
    return {label: rows for label, rows in groups.items() if len(rows) > _STRAY_ROWS}


def _distinct(values: Ints) -> int:
    return 1 + int(np.count_nonzero(np.diff(np.sort(values))))
