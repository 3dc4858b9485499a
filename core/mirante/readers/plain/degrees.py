"""The scale that a temperature is in."""

import re
from enum import Enum

import numpy as np

from mirante.series import Floats

NO_READING = -999.0


class Scale(Enum):
    CELSIUS = "°C"
    FAHRENHEIT = "°F"
    KELVIN = "K"

    def to_celsius(self, values: Floats) -> Floats:
        if self is Scale.FAHRENHEIT:
            return (values - 32) / 1.8
        return values - 273.15 if self is Scale.KELVIN else values


_NAMES = {
    scale: re.compile(rf"{word}|([°º(\[_ ]|deg|temp)\s*{word[0]}[)\]]?$|[°º]{word[0]}\b", re.I)
    for scale, word in zip(Scale, ("celsius", "fahrenheit", "kelvin"), strict=True)
}
# In °C: the air's extremes where people live, and the highest that its median can be.
_COLDEST, _HOTTEST, _HOTTEST_MEDIAN = -55.0, 50.0, 39.0


def scale_by_name(name: str) -> Scale | None:
    return next((scale for scale, pattern in _NAMES.items() if pattern.search(name)), None)


def fits(scale: Scale, values: Floats) -> bool:
    """Whether nearly all the values could be the air's temperature on this scale."""
    known = values[values > NO_READING]
    if not len(known):
        return False
    low, median, high = scale.to_celsius(np.percentile(known, [2, 50, 98]))
    return bool(low >= _COLDEST and median <= _HOTTEST_MEDIAN and high <= _HOTTEST)


def scale_by_range(values: Floats) -> Scale | None:
    """None also for rain, sunshine and flags, which rest at zero for much of the time."""
    known = values[values > NO_READING]
    if len(known) >= 24 and np.mean(known == 0) > 0.3:
        return None
    return next((scale for scale in Scale if fits(scale, known)), None)
