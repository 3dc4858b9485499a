"""What a forecast ignored, or had to do without."""

from collections.abc import Iterator

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.i18n import Message
from mirante.models.artmap.feedback import Path
from mirante.models.artmap.history import History

_WORKING_DAYS = DayType.NORMAL, DayType.HOLIDAY_EVE, DayType.AFTER_HOLIDAY, DayType.ATYPICAL
_STALE_DAYS = 7


def path_notes(history: History, origin: int, path: Path, bridged_days: int) -> Iterator[Message]:
    yield Message("The model takes no weather, so a change in the weather does not move it.")
    asked = np.arange(origin + bridged_days, origin + len(path.load))
    special = asked[~np.isin(history.day_types[asked], _WORKING_DAYS)]
    if len(special):
        yield Message(
            "The model knows no holidays. {count} special day(s), the first being {day}, are "
            "forecast as ordinary days, and their intervals are no wider.",
            count=len(special),
            day=history.date_of(special[0]),
        )
    if history.lacks_lags(origin):
        yield Message("The last values of the load are missing, so estimates stand in for them.")
    last = int(history.usable_before(origin)[-1])
    if origin - last > _STALE_DAYS:
        yield Message(
            "The last day learnt is {day}, and the intervals do not allow for the time since.",
            day=history.date_of(last),
        )
    if path.unmatched:
        yield Message(
            "At {count} step(s) no category passed the vigilance, so the best of all stood in.",
            count=path.unmatched,
        )
    if path.held:
        yield Message(
            "{count} value(s) were held within the range of the load that was learnt.",
            count=path.held,
        )
