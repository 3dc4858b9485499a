"""Writing fixed-column load records, as DESSEM and DECOMP both have them."""

import re
from collections.abc import Iterable, Mapping

from mirante.areas import area_label
from mirante.i18n import Message
from mirante.readers.fixed_width import Field, Record
from mirante.readers.forecasts import SYNTHETIC_TAG
from mirante.results import SYNTHETIC_NOTE

_OLD_LOAD = re.compile(r"(?:[+-]?(?=\.?\d)\d*(?P<point>\.(?P<decimals>\d*))?)?", re.ASCII)
# Well beyond the difference between two forecasts of the same days.
_SURPRISING_CHANGE = 0.25


def fixed_line(fields: Mapping[Field, object]) -> str:
    """Each value at the right of its columns."""
    line = ""
    for field in sorted(fields):
        line = line.ljust(field.first - 1) + str(fields[field]).rjust(field.width)
    return line


def crlf_lines(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode()


def synthetic_comment() -> str:
    return f"& {SYNTHETIC_TAG} {SYNTHETIC_NOTE}"


def with_loads(record: Record, loads: Mapping[Field, float]) -> bytes:
    """The line with its new loads, each with as many decimals as the old one, if they fit."""
    body = record.raw.rstrip(b"\r\n")
    line_end = record.raw[len(body) :]
    for field, load in loads.items():
        old = _OLD_LOAD.fullmatch(record.text(field))
        if not old:
            raise record.bad_field(field)
        decimals = min(len(old["decimals"] or ""), field.width - len(f"{load:.0f}."))
        text = f"{load:{'#' if old['point'] else ''}{field.width}.{decimals}f}"
        body = body[: field.first - 1] + text.encode() + body[field.last :]
    return body + line_end


def surprise_notes(area: str, old_energy: float, new_energy: float) -> list[Message]:
    if old_energy <= 0 or abs(new_energy / old_energy - 1) <= _SURPRISING_CHANGE:
        return []
    return [
        Message(
            "The new load of {area} is {percent:.0f} % of the deck's. Check its area and unit.",
            area=area_label(area),
            percent=100 * new_energy / old_energy,
        )
    ]
