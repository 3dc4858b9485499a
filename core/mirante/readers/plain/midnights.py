"""Days that close at 00:00 of their own date, as a spreadsheet shows 24:00."""

from dataclasses import replace

import numpy as np

from mirante.i18n import Message
from mirante.readers.stamps import Stamps
from mirante.readers.table import Column
from mirante.series import DAY, HOUR, MINUTE, Ints

_DAY = DAY // MINUTE


def with_closing_midnights(stamps: Stamps, column: Column, notes: list[Message]) -> Stamps:
    """Such a 00:00 is moved to the next date. Only the order of the rows can show it."""
    minutes = stamps.written.astype(np.int64)
    # The areas of a long table may share each time.
    times = minutes[np.diff(minutes, prepend=minutes[0] - 1) != 0]
    is_closing = _follow_their_evenings(times) or _follow_their_evenings(times[::-1])
    if stamps.offsets is not None or not is_closing:
        return stamps
    # Times sorted as text also put 12 AM after 11 PM.
    if np.median(np.abs(np.diff(times))) > HOUR // MINUTE:
        return stamps
    is_midnight = minutes % _DAY == 0
    text = Message("00:00 comes at the end of each day, so it was read as 24:00")
    notes.append(column.note(text, int(is_midnight.argmax())))
    written = (minutes + _DAY * is_midnight).astype("datetime64[m]")
    return replace(stamps, written=written, reaches_24=True)


def _follow_their_evenings(times: Ints) -> bool:
    midnights = np.flatnonzero(times % _DAY == 0)
    if not len(midnights) or not midnights[0]:
        return False
    before = times[midnights - 1] - times[midnights]
    return bool(((before >= _DAY // 2) & (before < _DAY)).all())
