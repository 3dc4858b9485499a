"""An area's load and calendar, as rows of days."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from mirante.calendars.day_types import DayType
from mirante.calendars.weeks import weekdays_from
from mirante.models.interface import ModelInputs
from mirante.models.tlsar.day_classes import day_classes
from mirante.series import DAY, Flags, Floats, Ints

YEAR = 365


@dataclass(frozen=True, eq=False)
class History:
    """Row 0 is `first`. The rows go on past the origins, so every reader stops at its own.

    `mornings` has only the slots that a forecast is given of its first day. The `usable` days,
    whole and not marked as atypical, are those that the models are fitted on.
    """

    first: date
    load: Floats
    mornings: Floats
    usable: Flags
    classes: Ints
    weekdays: Ints
    months: Ints

    @classmethod
    def of(cls, inputs: ModelInputs, first: date, end: date) -> "History":
        days = (end - first).days
        load, mornings = inputs.load.by_day(first, days), inputs.mornings.by_day(first, days)
        mornings[:, inputs.given_slots :] = np.nan
        typical = inputs.calendar.day_types(first, days) != DayType.ATYPICAL
        return cls(
            first,
            load,
            mornings,
            typical & ~np.isnan(load.sum(axis=1)),
            day_classes(inputs.calendar, first, days),
            weekdays_from(first, days),
            np.array([(first + row * DAY).month for row in range(days)]),
        )
