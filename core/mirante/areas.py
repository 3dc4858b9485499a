"""Names of load areas."""

import re
from collections.abc import Iterable

SUBSYSTEMS = ("SE", "S", "NE", "N")
SIN = "SIN"

_CODES = {code: code for code in (*SUBSYSTEMS, SIN)} | {
    "SECO": "SE",
    "SUDESTE": "SE",
    "SUDESTECENTROOESTE": "SE",
    "SUL": "S",
    "NORDESTE": "NE",
    "NORTE": "N",
}


def area_code(name: str) -> str:
    """The code that results use: `SE` for `SECO` or `SE/CO`, and other areas as they are named."""
    return _CODES.get(re.sub(r"[\s/_-]", "", name).upper(), name.strip())


def area_label(code: str) -> str:
    """The name that operators use."""
    return "SE/CO" if code == "SE" else code


def in_sector_order(codes: Iterable[str]) -> list[str]:
    """Subsystems in the order of the dispatch models, then SIN, then the rest by name."""
    rank = {code: place for place, code in enumerate((*SUBSYSTEMS, SIN))}
    return sorted(codes, key=lambda code: (rank.get(code, len(rank)), _with_padded_numbers(code)))


def _with_padded_numbers(name: str) -> str:
    """So that feeder 2 comes before feeder 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), name)
