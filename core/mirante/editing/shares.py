"""The user's patamar shares, for a forecast from daily load."""

import re
from collections.abc import Sequence
from dataclasses import replace

from mirante.dataset import Dataset
from mirante.editing.areas import find_area, with_area
from mirante.errors import MiranteError
from mirante.i18n import Message

LEAST_SHARE, LARGEST_SHARE = 0.5, 2.0
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?|[.,]\d+")


def with_patamar_shares(dataset: Dataset, code: str, shares: Sequence[float] | None) -> Dataset:
    """`shares` are pesada, media and leve over a stage's mean, or in per cent of it.

    They need not average to one: a run scales them in each stage, by its hours, to keep its mean.
    `None` withdraws them.
    """
    area = find_area(dataset, code)
    checked = None if shares is None else checked_shares(shares)
    return with_area(dataset, code, replace(area, patamar_shares=checked))


def checked_shares(shares: Sequence[float]) -> tuple[float, float, float]:
    if len(shares) != 3:
        raise MiranteError(
            Message(
                "Give three patamar shares, for pesada, media and leve, and not {count}.",
                count=len(shares),
            )
        )
    scale = 100 if min(shares) > LARGEST_SHARE else 1
    pesada, media, leve = ratios = [float(each) / scale for each in shares]
    # Ratios to a mean lie on both sides of one, which tells them from fractions of the energy.
    if not all(LEAST_SHARE <= each <= LARGEST_SHARE for each in ratios) or not (
        min(ratios) <= 1 <= max(ratios)
    ):
        raise MiranteError(
            Message(
                "A patamar share is that patamar's load over the stage's mean, as in 1.12, 1.05 "
                "and 0.9. Each must be from {least:.1f} to {most:.1f}, and they cannot all be "
                "above 1 or all below it.",
                least=LEAST_SHARE,
                most=LARGEST_SHARE,
            )
        )
    return pesada, media, leve


def parse_shares(text: str) -> tuple[float, float, float]:
    """From `1.12/1.05/0.9`, `1,12; 1,05; 0,9`, `1.12,1.05,0.9` or `112% 105% 90%`."""
    words = re.split(r"[\s/;]+|,\s+", text.replace("%", " ").strip())
    if len(words) == 1:
        words = words[0].split(",")
    for word in words:
        if not _NUMBER.fullmatch(word):
            raise MiranteError(
                Message('"{text}" is not three patamar shares, such as 1.12/1.05/0.9.', text=text)
            )
    return checked_shares([float(word.replace(",", ".")) for word in words])
