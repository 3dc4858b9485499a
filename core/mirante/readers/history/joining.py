"""One history for each area, from the files that hold parts of it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from mirante.areas import area_code, area_label, in_sector_order
from mirante.dataset import AreaData
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.readers import limits
from mirante.readers.history.basis import basis_change, share_hours, step_at_join
from mirante.readers.history.resolutions import side_by_side
from mirante.readers.names import is_planned
from mirante.readers.plain.load import Piece
from mirante.readers.table import file_note, name_of
from mirante.series import Series


def spans_too_long(first: Series, second: Series) -> bool:
    span = max(first.end, second.end) - min(first.start, second.start)
    return span.days > limits.MAX_SPAN_YEARS * 366


def pieces_by_area(
    pieces: Sequence[Piece], asked: Sequence[str], notes: list[Message]
) -> dict[str, list[Piece]]:
    """Each area's pieces, oldest first. One area `asked` for names a load that has no name."""
    if len(asked) == 1 and _is_one_nameless_load(pieces):
        pieces = [replace(piece, area=area_code(asked[0])) for piece in pieces]
    found: dict[str, list[Piece]] = {}
    spelling: dict[str, str] = {}
    for piece in sorted(pieces, key=lambda piece: piece.data.load.end):
        code = spelling.setdefault(piece.area.casefold(), piece.area)
        found.setdefault(code, []).append(piece)
    return {code: _measured(found[code], notes) for code in in_sector_order(found)}


def joined(code: str, pieces: Sequence[Piece], notes: list[Message]) -> AreaData:
    """Daily load is kept apart from the rest."""
    kinds = ([each for each in pieces if each.data.is_daily == daily] for daily in (False, True))
    first, *daily = (_spliced(code, alike, notes) for alike in kinds if alike)
    return side_by_side(code, first, daily[0], notes) if daily else first


def _spliced(code: str, pieces: Sequence[Piece], notes: list[Message]) -> AreaData:
    """Where files overlap, the one that reaches further wins."""
    first, *later = pieces
    load = first.data.load
    for previous, piece in zip(pieces, later, strict=False):
        new = piece.data.load
        if cause := _conflict(code, load, previous, piece):
            raise FileError(piece.place, cause)
        if not share_hours(load, new) and (step := step_at_join(load, new)):
            text = Message(
                "the load of {area} steps by {percent:.1f} % from {other} to this file, and may be "
                "on another basis",
                area=area_label(code),
                percent=100 * step,
                other=name_of(previous.place),
            )
            notes.append(file_note(piece.place, text))
        old = load.between(new.start, new.end).values
        if count := int(np.count_nonzero(np.abs(old - new.values) > 0)):
            text = Message(
                "it restates {count} value(s) of {area} from another file, and its own are used",
                count=count,
                area=area_label(code),
            )
            notes.append(file_note(piece.place, text))
        load = load.overlaid(new)
    # Only a deck brings weather and special days of its own, and there is one of each kind.
    richest = max(
        pieces,
        key=lambda piece: (
            len(piece.data.weather) + len(piece.data.daily_weather) + len(piece.data.special_days)
        ),
    )
    findings = tuple(dict.fromkeys(each for piece in pieces for each in piece.data.findings))
    return replace(richest.data, load=load, findings=findings)


def _conflict(code: str, load: Series, previous: Piece, piece: Piece) -> Message | None:
    area, other, new = area_label(code), name_of(previous.place), piece.data.load
    if (previous.data.unit, load.step) != (piece.data.unit, new.step):
        return Message(
            "its load of {area} has another unit or time step than {other}; give only one of them",
            area=area,
            other=other,
        )
    if spans_too_long(load, new):
        return Message("the dates span over {limit} years", limit=limits.MAX_SPAN_YEARS)
    change = basis_change(load, new)
    if change is None:
        return None
    return Message(
        "its load of {area} differs from that of {other} by {percent:.1f} % on the same hours, so "
        "they cannot be joined; give only one of them",
        area=area,
        other=other,
        percent=100 * change.size,
    )


def _is_one_nameless_load(pieces: Sequence[Piece]) -> bool:
    if any(piece.is_named for piece in pieces):
        return False
    return not any(a.area != b.area and _overlap(a, b) for a, b in combinations(pieces, 2))


def _overlap(first: Piece, second: Piece) -> bool:
    one, other = first.data.load, second.data.load
    return one.start < other.end and other.start < one.end


def _measured(pieces: list[Piece], notes: list[Message]) -> list[Piece]:
    """Without the files named as a programme or a forecast, if any other file has the area."""
    planned = [piece for piece in pieces if is_planned(name_of(piece.place))]
    if len(planned) == len(pieces):
        return pieces
    text = Message("it was left out, since its name says that it is not measured load")
    notes += [file_note(piece.place, text) for piece in planned]
    return [piece for piece in pieces if not is_planned(name_of(piece.place))]
