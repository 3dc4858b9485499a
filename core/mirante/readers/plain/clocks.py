"""The clock that a plain table's times are written on."""

from zoneinfo import ZoneInfo

import numpy as np

from mirante.i18n import Message
from mirante.readers.doubts import DoubtKind, Standing
from mirante.readers.plain.rows import Rows
from mirante.readers.table import file_note
from mirante.series import Times

_BRAZILIAN_ZONES = tuple(
    f"America/{city}"
    for city in ("Sao_Paulo", "Bahia", "Fortaleza", "Belem", "Cuiaba", "Manaus", "Rio_Branco")
)


def is_in_utc(rows: Rows, notes: list[Message], *, is_weather: bool) -> bool:
    """Load is usually on the local clock, while weather is as often in UTC."""
    own, standing, reason = "local", Standing.USUAL, None
    if rows.stamps.offsets is not None:
        own, standing = "utc", Standing.SHOWN
    elif is_weather:
        standing = Standing.ASSUMED
        reason = Message("its times name no zone, so they were taken to be on the local clock")
    return rows.table.inquiry.settle(DoubtKind.CLOCK, own, standing, notes, reason) == "utc"


def note_zone(
    rows: Rows, written: Times, instants: Times, local: Times, zone: ZoneInfo, notes: list[Message]
) -> None:
    """For a load whose `written` times were moved to the `local` clock."""
    inquiry, reason = rows.table.inquiry, None
    standing = Standing.SHOWN if np.array_equal(written, local) else Standing.USUAL
    if standing is Standing.USUAL and np.array_equal(written, instants):
        text = Message("its times are in UTC, and were put on the clock of {zone}", zone=zone.key)
        notes.append(file_note(rows.table.place, text))
    elif standing is Standing.USUAL:
        standing = Standing.ASSUMED
        reason = Message(
            "its offsets are not those of {zone}, to whose clock its times were moved",
            zone=zone.key,
        )
    # A project has one clock, which its first load sets.
    if inquiry.whole.held.areas or inquiry.chosen(DoubtKind.TIMEZONE):
        if reason:
            notes.append(file_note(rows.table.place, reason))
        standing, reason = Standing.CHOSEN, None
    if not inquiry.whole.held.areas:
        inquiry.record(DoubtKind.TIMEZONE, [zone.key], standing, notes, reason, _BRAZILIAN_ZONES)
