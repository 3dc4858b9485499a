"""What a fit had to do without."""

from collections.abc import Iterator

import numpy as np

from mirante.i18n import Message
from mirante.models.tlsar.fit import Fit
from mirante.series import DAY, Floats


def fit_notes(fit: Fit, origin: int, load: Floats, longest_lag: int) -> Iterator[Message]:
    history, terms, autoregression = fit.history, fit.potential.terms, fit.autoregression
    yield Message("TLSAR uses no temperature, so a change in the weather does not move it.")
    if not terms.has_cycle:
        yield Message(
            "The history does not cover a whole year, so there is no trend and no yearly cycle, "
            "and the intervals do not know the other seasons."
        )
    elif not terms.has_trend:
        yield Message("The history is too short to tell a trend from the seasons, so it has none.")
    unseen = np.flatnonzero(~np.isin(history.classes[origin : origin + len(load)], terms.classes))
    if len(unseen):
        yield Message(
            "The history has too few days like {day}. A holiday is taken as a Sunday, and a day "
            "beside one as its usual weekday.",
            day=history.first + int(origin + unseen[0]) * DAY,
        )
    if autoregression.order < longest_lag:
        yield Message("The history has too many gaps for some of the lags, which were left out.")
    if autoregression.was_damped:
        yield Message("The autoregression of some hours would grow without end, and was damped.")
    if np.isnan(history.load[origin - autoregression.order : origin]).any():
        yield Message("The last days have gaps, so the model's own forecasts stand in for them.")
    if (load <= fit.floor).any():
        yield Message("Some values were raised to half of the lowest load measured at their hour.")
