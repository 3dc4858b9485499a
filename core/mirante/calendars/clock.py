"""The local clock."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message
from mirante.series import DAY, Flags


def find_zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise MiranteError(
            Message('"{name}" is not a time zone. Use one like America/Sao_Paulo.', name=name)
        ) from None


def daylight_saving(zone_name: str, first: date, days: int) -> Flags:
    """For each day, whether its noon is on summer time."""
    zone = find_zone(zone_name)
    noon = datetime.combine(first, time(12))
    return np.array([bool(zone.dst(noon + day * DAY)) for day in range(days)], dtype=bool)
