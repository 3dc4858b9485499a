"""The ways in which a member may come to a day's curve."""

from enum import IntEnum


class Route(IntEnum):
    NORMAL = 0
    QUANTILE = 1
    AFTER_SPECIAL = 2
    DYNAMIC = 3
    SIMILAR_PU = 4
    SIMILAR_MW = 5
    # For a special day whose type the history does not have.
    WEEKEND = 6
    AS_NORMAL = 7


class Correction(IntEnum):
    """What the checks did to a special day's mean."""

    NONE = 0
    AVERAGED = 1
    INTERVAL = 2
    RATIO = 3
