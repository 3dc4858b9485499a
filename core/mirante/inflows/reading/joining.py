"""Joining the pieces of all tables into one history, and saying what it lacks."""

import numpy as np

from mirante.areas import SIN, SUBSYSTEMS, area_label, in_sector_order
from mirante.errors import FileError
from mirante.i18n import Message
from mirante.inflows.reading.months import last_likely_year, month_text
from mirante.inflows.reading.pieces import Piece
from mirante.readers.names import SECTOR_AREAS
from mirante.readers.numbers import USUAL_SUBSYSTEM_MW
from mirante.readers.table import name_of
from mirante.series import Floats, Ints

_SAME_WITHIN = 1e-6
_LISTED_STRETCHES = 6
# No more than a year of rows, this far from all the others, has a mistyped year.
_STRAY_MONTHS, _STRAY_DISTANCE = 12, 120


def join(pieces: list[Piece], notes: list[Message]) -> tuple[tuple[str, ...], int, Floats]:
    """The areas, the first year, and the values as areas by years by months."""
    areas = _areas_to_keep(pieces, notes)
    pieces = [_known_part(piece) for piece in pieces if piece.area in areas]
    months = np.unique(np.concatenate([piece.months for piece in pieces]))
    _refuse_unlikely_years(pieces, months)
    first_year, last = int(months[0]) // 12, int(months[-1])
    start = 12 * first_year
    values = np.full((len(areas), 12 * (last // 12 + 1) - start), np.nan)
    for area, own in zip(areas, values, strict=True):
        _fill(own, start, [piece for piece in pieces if piece.area == area])
        notes += _gap_notes(area, np.flatnonzero(np.isnan(own[: last + 1 - start])) + start)
        notes += _size_notes(area, own)
    return tuple(areas), first_year, values.reshape(len(areas), -1, 12)


def _areas_to_keep(pieces: list[Piece], notes: list[Message]) -> list[str]:
    areas = {piece.area for piece in pieces if np.any(piece.values > 0)}
    if not areas:
        cause = Message("it holds no inflow above zero")
        raise FileError(pieces[0].place, cause, int(pieces[0].lines[0]))
    for area in in_sector_order({piece.area for piece in pieces} - areas):
        notes.append(
            Message("{area} has no inflow above zero, and was left out.", area=area_label(area))
        )
    if areas >= {SIN, *SUBSYSTEMS}:
        notes.append(Message("SIN is the sum of the subsystems, and was left out."))
        areas.remove(SIN)
    return in_sector_order(areas)


def _known_part(piece: Piece) -> Piece:
    known = piece.values > 0
    parts = piece.months[known], piece.values[known], piece.lines[known]
    return Piece(piece.area, piece.is_named, piece.place, *parts)


def _refuse_unlikely_years(pieces: list[Piece], months: Ints) -> None:
    if months[-1] // 12 > last_likely_year():
        month = int(months[-1])
        cause = Message("{month} is in the future; check the year", month=month_text(month))
        raise _error_at(pieces, month, cause)
    runs = np.split(months, np.flatnonzero(np.diff(months) > _STRAY_DISTANCE) + 1)
    stray = min(runs, key=len)
    if len(stray) <= _STRAY_MONTHS < max(map(len, runs)):
        month = int(stray[0])
        cause = Message(
            "{month} is over ten years from the other rows; check the year", month=month_text(month)
        )
        raise _error_at(pieces, month, cause)


def _error_at(pieces: list[Piece], month: int, cause: Message) -> FileError:
    piece = next(piece for piece in pieces if month in piece.months)
    return FileError(piece.place, cause, int(piece.lines[piece.months == month][0]))


def _fill(values: Floats, start: int, pieces: list[Piece]) -> None:
    origins: dict[int, tuple[str, int]] = {}
    for piece in pieces:
        rows = zip(piece.months.tolist(), piece.values.tolist(), piece.lines.tolist(), strict=True)
        for month, value, line in rows:
            if month not in origins:
                origins[month], values[month - start] = (piece.place, line), value
            elif abs(value - (earlier := float(values[month - start]))) > _SAME_WITHIN * value:
                cause = Message(
                    "{area} has {value:.2f} for {month} here, and {earlier:.2f} in line {line} of "
                    "{file}; keep only one",
                    area=area_label(piece.area),
                    value=value,
                    month=month_text(month),
                    earlier=earlier,
                    line=origins[month][1],
                    file=name_of(origins[month][0]),
                )
                raise FileError(piece.place, cause, line)


def _gap_notes(area: str, missing: Ints) -> list[Message]:
    if not len(missing):
        return []
    runs = np.split(missing, np.flatnonzero(np.diff(missing) > 1) + 1)
    listed = [_stretch(int(run[0]), int(run[-1])) for run in runs[:_LISTED_STRETCHES]]
    stretches = listed[0]
    for stretch in listed[1:]:
        stretches = Message("{first}, {second}", first=stretches, second=stretch)
    if more := len(runs) - len(listed):
        stretches = Message("{listed} and {count} more", listed=stretches, count=more)
    note = Message(
        "{area} has no inflow above zero in {stretches}. The models bridge what is missing.",
        area=area_label(area),
        stretches=stretches,
    )
    return [note]


def _stretch(first: int, last: int) -> Message | str:
    is_whole_years = first % 12 == 0 and last % 12 == 11
    start, end = (str(each // 12) if is_whole_years else month_text(each) for each in (first, last))
    return start if start == end else Message("{start} to {end}", start=start, end=end)


def _size_notes(area: str, values: Floats) -> list[Message]:
    low, high = USUAL_SUBSYSTEM_MW
    median = float(np.nanmedian(values))
    if area not in SECTOR_AREAS or low <= median <= high:
        return []
    note = Message(
        "{area} has about {value:load} MWmed, which is unlike a subsystem. If that is another "
        "unit, name it in the header. A percentage of the long-run mean will not do.",
        area=area_label(area),
        value=median,
    )
    return [note]
