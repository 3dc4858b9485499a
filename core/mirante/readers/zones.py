"""From UTC to the local clock."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from mirante.series import DAY, MINUTE, Flags, Ints, Times

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_DAY = DAY // MINUTE


def local_times(utc: Times, zone: ZoneInfo) -> Times:
    """The zone is asked once a day, and row by row only on the days when its clock changes."""
    minutes = utc.astype(np.int64)
    days, day_of_row = np.unique(minutes // _DAY, return_inverse=True)
    at_start, at_end = _offsets(days * _DAY, zone), _offsets((days + 1) * _DAY, zone)
    offsets = at_start[day_of_row]
    changing = (at_start != at_end)[day_of_row]
    offsets[changing] = _offsets(minutes[changing], zone)
    return (minutes + offsets).astype("datetime64[m]")


def doubled(local: Times, zone: ZoneInfo) -> Flags:
    """Whether the clock shows each time again, after going back."""
    days, day_of_row = np.unique(local.astype(np.int64) // _DAY, return_inverse=True)
    goes_back = _offsets((days - 1) * _DAY, zone) > _offsets((days + 2) * _DAY, zone)
    flags: Flags = goes_back[day_of_row]
    flags[flags] = [
        (zone.utcoffset(moment) or timedelta())
        > (zone.utcoffset(moment.replace(fold=1)) or timedelta())
        for moment in local[flags].tolist()
    ]
    return flags


def _offsets(utc_minutes: Ints, zone: ZoneInfo) -> Ints:
    moments = ((_EPOCH + minute * MINUTE).astimezone(zone) for minute in utc_minutes.tolist())
    offsets = [(moment.utcoffset() or timedelta()) // MINUTE for moment in moments]
    return np.array(offsets, dtype=np.int64)
